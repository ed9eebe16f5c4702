"""The source, built against a libvips outside the loader's path, as Homebrew's is."""

import os
import pathlib
import shutil
import subprocess

from conftest import ROOT
from support import pictures


def variable_of_vips(name):
    return pathlib.Path(
        subprocess.check_output(["pkg-config", f"--variable={name}", "vips"], text=True).strip())


def test_libvips_is_sought_where_configure_found_it(tmp_path):
    kept = tmp_path / "Cellar/vips/8.0/lib"
    kept.mkdir(parents=True)
    (tmp_path / "opt").mkdir()
    (tmp_path / "opt/vips").symlink_to(kept.parent)
    shutil.copy(variable_of_vips("libdir") / "libvips.so.42", kept)
    lines = (variable_of_vips("pcfiledir") / "vips.pc").read_text().splitlines()
    (kept / "vips.pc").write_text(
        "\n".join(f"libdir={kept}" if line.startswith("libdir=") else line for line in lines))
    shutil.copytree(ROOT, tmp_path / "source", ignore=shutil.ignore_patterns(".git", "build"))
    subprocess.run("autoreconf -i && ./configure CFLAGS=-O0 && make -j2 cli/respline", shell=True,
                   cwd=tmp_path / "source", env={**os.environ, "PKG_CONFIG_PATH": str(kept)},
                   check=True)

    def loaded():
        log = subprocess.run(["source/cli/respline", "scale", "a.webp", "b.png", "--size=50%"],
                             cwd=tmp_path, env={"LD_DEBUG": "libs"}, check=True, text=True,
                             capture_output=True).stderr
        (line,) = (line for line in log.splitlines() if "init: " in line and "libvips.so" in line)
        return pathlib.Path(line.split("init: ")[1])

    pictures.write(tmp_path / "a.webp", pictures.photo())
    assert loaded() == tmp_path / "opt/vips/lib/libvips.so.42"
    shutil.rmtree(kept)
    assert tmp_path not in loaded().parents
