"""The archive for this system's GIMP."""

import re
import shutil
import subprocess

import pytest

from conftest import variables_for
from support import packages, pictures
from support.gimp import VERSION

NUMBER = subprocess.check_output(["gimp-console", "--version"], text=True).split()[-1]
SERIES = NUMBER.rsplit(".", 1)[0]


@pytest.fixture
def archive(tmp_path):
    return packages.unpack(f"-linux-gimp{VERSION}.tar.xz", tmp_path)


@pytest.fixture
def home(tmp_path):
    (tmp_path / "a home").mkdir()
    return tmp_path / "a home"


@pytest.fixture
def install(archive, home, tmp_path):
    """Runs the script. Programs in the test's folder come first on the path."""
    def run(*words, status=0):
        environment = {**variables_for(home), "PATH": f"{tmp_path}:/usr/bin:/bin"}
        result = subprocess.run([archive / "install", *words], env=environment, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        assert result.returncode == status, result.stdout
        return result.stdout
    return run


def script(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return path


@pytest.fixture
def no_gimp(tmp_path):
    script(tmp_path / "gimp-console", "exit 1")


def test_it_installs_works_and_goes(install, archive, home, tmp_path):
    environment = variables_for(home)
    assert "The plug-in is missing" in install("--check", status=1)
    assert not list(home.rglob("respline*"))
    report = install()
    assert f"The plug-in works: {home}/.config/GIMP/{SERIES}/plug-ins/respline/respline" in report
    assert f"The layer effects work: {home}/.local/share/gegl-0.4/plug-ins/respline.so" in report
    packages.assert_gimp_scales(environment, tmp_path)
    pictures.write(tmp_path / "a.png", pictures.photo())
    subprocess.run(["gegl", "a.png", "-o", "b.png", "--", "respline:transform", "angle=90"],
                   cwd=tmp_path, env=environment, check=True)
    assert pictures.read(tmp_path / "b.png").shape[:2] == (360, 240)
    subprocess.run([archive / "install", "--remove"], env=environment, check=True)
    assert not list(home.rglob("respline*"))


def test_the_check_names_the_cause(install, home):
    install()
    install("--check")
    plug_in = home / f".config/GIMP/{SERIES}/plug-ins/respline/respline"
    plug_in.chmod(0o644)
    assert "may not be run" in install("--check", status=1)
    plug_in.chmod(0o755)
    # GIMP still lists a plug-in that it has once seen.
    plug_in.write_bytes(plug_in.read_bytes().replace(b"libgimpui-", b"libabsent-"))
    assert re.search("does not load.*libabsent-", install("--check", status=1), re.S)
    install()
    effects = home / ".local/share/gegl-0.4/plug-ins/respline.so"
    effects.write_bytes(b"")
    assert "The layer effects do not load" in install("--check", status=1)


def test_a_folder_without_its_gimp(install, home, no_gimp):
    assert "Found no GIMP" in install(status=1)
    (home / f".config/GIMP/{VERSION}.10").mkdir(parents=True)
    assert "nothing was tried" in install()
    assert (home / f".config/GIMP/{VERSION}.10/plug-ins/respline/locale/fr").is_dir()


def test_a_gimp_of_the_other_version(install, tmp_path):
    script(tmp_path / "gimp-console", f"echo GNU Image Manipulation Program {5 - VERSION}.10.2")
    assert f"Take the one named linux-gimp{5 - VERSION}" in install(status=1)


def test_the_flatpak(install, home, tmp_path, no_gimp):
    """Its GIMP is this system's, with the Flatpak's folder for data."""
    data = home / ".var/app/org.gimp.GIMP/data"
    script(tmp_path / "flatpak", f"""[ $1 = run ] || exec echo '  Version: {NUMBER}'
        shift 2; XDG_DATA_HOME='{data}' exec /usr/bin/gimp-console "$@" """)
    assert re.search(f"the Flatpak\n  The plug-in works.*\n  The layer effects work: {data}/",
                     install())


def test_the_snap(install, home, tmp_path, no_gimp):
    script(tmp_path / "snap", f"echo Name Version Rev; echo gimp {NUMBER} 1")
    for folder in (f".config/GIMP/{SERIES}", "snap/gimp/current"):
        (home / folder).mkdir(parents=True)
    assert "The Snap may not run programs" in install(status=1)
    assert not list(home.rglob("respline*"))
    (tmp_path / "gimp-console").unlink()
    assert re.search("The plug-in works.*the Snap\n  Respline will not work", install(), re.S)


def test_an_appimage_is_run_only_if_it_is_named(install, home, no_gimp):
    image = script(home / "Downloads" / f"GIMP-{VERSION}.10.2-x86_64.AppImage", f"""
        touch "$HOME/ran"; [ $1 != --version ] || exec echo GNU Image Program {VERSION}.10.2
        exec /usr/bin/gimp-console "$@" """)
    assert "The plug-in is missing" in install(status=1)
    assert not (home / "ran").exists()
    assert "The plug-in works" in install(image)
    assert "not a GIMP" in install(shutil.which("true"), status=1)


if VERSION == 3:
    def test_the_appimage_of_gimp_3_0(install, home, no_gimp):
        script(home / "Downloads/GIMP-3.0.4-x86_64.AppImage", "exit 1")
        (home / ".config/GIMP/3.0").mkdir(parents=True)
        assert "does not find GIMP's libraries" in install(status=1)
        assert not list(home.rglob("respline*"))


@pytest.mark.parametrize("name", ["respline", "operations/respline.so"])
def test_it_needs_only_what_gimp_brings(archive, name):
    headers = subprocess.check_output(["objdump", "-p", archive / "respline" / name], text=True)
    for library in re.findall(r"NEEDED +(\S+)", headers):
        assert re.match(
            r"ld-linux|lib(c|m|gimp\w*|gegl|babl|g(lib|object|io|module|tk|dk\w*)"
            r"|atk|cairo|pango\w*)\b",
            library)
    assert max(int(minor) for minor in re.findall(r"GLIBC_2\.(\d+)", headers)) <= 36
    assert "RUNPATH" not in headers
