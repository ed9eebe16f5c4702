"""What is installed, and the examples in the manual."""

import re
import shutil
import subprocess

import numpy as np
import pytest

from conftest import ROOT
from support import pictures
from support.gimp import VERSION


def examples(page, language):
    """The blocks of code in this language that suit this GIMP."""
    blocks = re.findall(rf"```{language}(?: gimp-{VERSION})?\n(.*?)```",
                        (ROOT / "docs" / page).read_text(), re.S)
    assert blocks
    return blocks


@pytest.fixture
def shell(environment, tmp_path):
    pictures.write(tmp_path / "photo.png", pictures.photo())

    def run(script, **variables):
        result = subprocess.run(["bash", "-ec", script], cwd=tmp_path, text=True, check=False,
                                env={**environment, **variables}, capture_output=True, timeout=240)
        assert result.returncode == 0, result.stderr
        return result.stdout
    return run


@pytest.fixture(scope="module")
def staged(build, tmp_path_factory):
    root = tmp_path_factory.mktemp("staged")
    subprocess.run(["make", "-s", "-C", build, "install", f"DESTDIR={root}"], check=True,
                   capture_output=True)
    return root


def test_shell_examples(shell, tmp_path):
    for block in examples("scripting.md", "sh"):
        shell(block)
    assert pictures.read(tmp_path / "small.jpg").shape == (133, 200, 3)
    assert pictures.read(tmp_path / "halves/photo.png").shape == (120, 180, 3)
    assert pictures.read(tmp_path / "corrected.png").shape[:2] == (240, 360)


@pytest.mark.parametrize("language", ["scheme", "python"] if VERSION == 3 else ["scheme"])
def test_gimp_examples(shell, command, tmp_path, language):
    interpreter = "python-fu-eval" if language == "python" else "plug-in-script-fu-eval"
    ending = "--quit" if VERSION == 3 else "-b '(gimp-quit 0)'"
    shell(f'gimp-console -idf --batch-interpreter={interpreter} -b "$SCRIPT" {ending}',
          SCRIPT=examples("scripting.md", language)[0])
    assert np.array_equal(pictures.read(tmp_path / "result.png"), command(
        "scale", pictures.photo(), "--size=180x120", "--kernel=omoms:5", "--antiring=0.5"))


def test_the_c_example(shell, staged, tmp_path):
    (tmp_path / "example.c").write_text(examples("library.md", "c")[0])
    prefix = staged / "usr/local"
    described = (prefix / "lib/pkgconfig/respline.pc").read_text()
    (tmp_path / "respline.pc").write_text(described.replace("/usr/local", str(prefix)))
    assert shell("cc -Wall -Werror example.c $(pkg-config --cflags --libs respline) && ./a.out",
                 PKG_CONFIG_PATH=".", LD_LIBRARY_PATH=f"{prefix}/lib") == "188\n"


def test_only_the_header_is_exported(shell, staged):
    listed = shell(f"nm -D --defined-only {staged}/usr/local/lib/librespline.so")
    header = (staged / "usr/local/include/respline.h").read_text()
    assert set(re.findall(r" T (\S+)", listed)) == {
        name + ("@@RESPLINE_1.1" if "align" in name else
                "@@RESPLINE_1.2" if re.search("source_set|source_rect", name) else "@@RESPLINE_1")
        for name in re.findall(r"\b(rsp_\w+) \(", header)}


@pytest.mark.parametrize("line, expected", [
    ("ro", "rotate"), ("scale --ant", "--antiring"), ("scale --edge m", "mirror"),
    ("scale --kernel om", "omoms"), ("rotate --preset pi", "pixel-art"), ("chart z", "zone-plate")])
def test_completion(shell, staged, line, expected):
    words = ["respline", *line.split()]
    assert shell(f". {staged}/usr/local/share/bash-completion/completions/respline; "
                 f"COMP_WORDS=({' '.join(words)}); COMP_CWORD={len(words) - 1}; "
                 f"_respline respline {words[-1]} {words[-2]}; echo ${{COMPREPLY[*]}}"
                 ) == expected + "\n"


def test_the_manual_page_names_every_flag(respline, staged):
    page = (staged / "usr/local/share/man/man1/respline.1").read_text().replace("\\-", "-")
    for name in re.findall(r"^  (\w+)", respline("--help").stdout, re.M):
        for flag in re.findall(r"--[a-z-]+", respline(name, "--help").stdout):
            assert flag in page, name


@pytest.mark.parametrize("language", ["de", "fr"])
def test_translations_are_complete(shell, tmp_path, language):
    shutil.copy(ROOT / f"po/{language}.po", tmp_path)
    shell(f"xgettext --from-code=UTF-8 -k_ -kN_ -o all.pot "
          f"$(find {ROOT}/{{bridge,cli,core,draw,files,plugins,ui}} -name '*.[ch]'); "
          f"msgcmp {language}.po all.pot")


def test_install_user_and_uninstall_user(shell, build, tmp_path):
    home = tmp_path / "home"
    home.mkdir()
    ours = "find home -type f -path '*respline*'"
    assert shell(f"make -s -C {build} install-user; {ours}", HOME=str(home))
    assert list(home.glob(".config/GIMP/*/gradients")), "GIMP has set its own folder up"
    assert not shell(f"make -s -C {build} uninstall-user; {ours}", HOME=str(home))
