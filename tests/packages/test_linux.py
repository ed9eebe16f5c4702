"""The archive for this system's GIMP."""

import re
import subprocess

import pytest

from conftest import variables_for
from support import packages, pictures
from support.gimp import VERSION


@pytest.fixture
def archive(tmp_path):
    return packages.unpack(f"-linux-gimp{VERSION}.tar.xz", tmp_path)


@pytest.fixture
def home(tmp_path):
    (tmp_path / "a home").mkdir()
    return tmp_path / "a home"


def test_it_installs_works_and_goes(archive, home, tmp_path):
    environment = variables_for(home)
    assert "Installed the plug-in" in subprocess.check_output([archive / "install"],
                                                              env=environment, text=True)
    packages.assert_gimp_scales(environment, tmp_path)
    pictures.write(tmp_path / "a.png", pictures.photo())
    subprocess.run(["gegl", "a.png", "-o", "b.png", "--", "respline:transform", "angle=90"],
                   cwd=tmp_path, env=environment, check=True)
    assert pictures.read(tmp_path / "b.png").shape[:2] == (360, 240)
    subprocess.run([archive / "install", "--remove"], env=environment, check=True)
    assert not list(home.rglob("respline*"))


@pytest.mark.parametrize("config, data", [
    (".var/app/org.gimp.GIMP/config", ".var/app/org.gimp.GIMP/data"),
    ("snap/gimp/current/.config", "snap/gimp/current/.local/share"), (".config", ".local/share")])
def test_it_finds_the_folders_of_other_gimps(archive, home, tmp_path, config, data):
    (tmp_path / "gimp-console").symlink_to("/bin/false")
    environment = {"HOME": str(home), "PATH": f"{tmp_path}:/usr/bin:/bin"}
    assert subprocess.run([archive / "install"], env=environment, check=False).returncode == 1
    (home / config / f"GIMP/{VERSION}.10").mkdir(parents=True)
    subprocess.run([archive / "install"], env=environment, check=True)
    assert (home / config / f"GIMP/{VERSION}.10/plug-ins/respline/locale/fr").is_dir()
    assert (home / data / "gegl-0.4/plug-ins/respline.so").is_file()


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
