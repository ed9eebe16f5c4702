"""The packages for Windows, under Wine."""

import os
import pathlib
import re
import shutil
import subprocess

import numpy as np
import pytest

from support import packages, pictures
from support.gimp import wait_for

# As MSYS2 names them, and so GIMP's installer; and Windows's own.
GIMPS_LIBRARIES = (
    r"lib(gimp(base|color|config|math|ui|widgets)?-3\.0-0|g(lib|object|io|module|dk_pixbuf)-2\.0-0"
    r"|g[td]k-3-0|atk-1\.0-0|gegl-0\.4-0|babl-0\.1-0|cairo-2|pango(cairo)?-1\.0-0|intl-8)\.dll"
    r"|api-ms-win-crt-[a-z]+-l1-1-0\.dll|KERNEL32\.dll")


def wine(*words, alone=True, **more):
    """Unless it is not `alone`, a program finds no DLL but its own."""
    environment = {**os.environ, **({"WINEPATH": ""} if alone else {})}
    return subprocess.run(["wine", *map(str, words)], env=environment, capture_output=True,
                          check=True, **more).stdout


def users_folder(name):
    (folder,) = pathlib.Path(os.environ["WINEPREFIX"]).glob(f"drive_c/users/*/AppData/{name}")
    return folder


@pytest.mark.parametrize("name", ["respline.exe", "operations/respline.dll"])
def test_it_imports_only_what_gimp_3_0_0_ships(tmp_path, name):
    headers = subprocess.check_output([
        "x86_64-w64-mingw32ucrt-objdump", "-p",
        packages.unpack("-windows-gimp3.zip", tmp_path) / "respline" / name
    ], text=True)
    libraries = re.findall(r"DLL Name: (\S+)", headers)
    assert "libglib-2.0-0.dll" in libraries
    assert [library for library in libraries if not re.fullmatch(GIMPS_LIBRARIES, library)] == []
    # Debian records the version that each of libgimp's symbols came with.
    symbols = pathlib.Path("/var/lib/dpkg/info/libgimp-3.0-0:amd64.symbols").read_text()
    wanted = set(re.findall(r"\bgimp_\w+", headers))
    assert wanted <= set(re.findall(r"(\w+)@Base (?:2\.|3\.0\.0)", symbols))
    assert ("gimp_main" in wanted) == ("Windows GUI" in headers) == name.endswith("exe")


def test_the_installer_and_the_operations(tmp_path):
    wine("wineboot")
    gimps = [users_folder("Roaming") / "GIMP" / series for series in ("3.0", "3.2", "2.10")]
    for folder in gimps:
        folder.mkdir(parents=True, exist_ok=True)
    wine(packages.find("-windows-setup.exe"), "/S")
    assert [(folder / "plug-ins/respline/respline.exe").exists()
            for folder in gimps] == [True, True, False]

    pictures.write(tmp_path / "a.png", pictures.photo())
    wine("gegl.exe", "a.png", "-o", "b.png", "--", "respline:transform", "scale-x=2", "scale-y=2",
         "kernel=bspline:3", "centre-x=0", "centre-y=0", alone=False, cwd=tmp_path)
    subprocess.run(["vips", "copy", "b.png", "b.tif"], cwd=tmp_path, check=True)
    packages.assert_is_doubled(pictures.read(tmp_path / "b.tif")[..., :3] / 257)

    wine(users_folder("Local") / "Programs/Respline/uninstall.exe", "/S")
    wait_for(lambda: all("Temp" in path.parts
                         for path in users_folder("Local").parent.rglob("[Rr]espline*")),
             "something was left")
    shutil.rmtree(gimps[0].parent)


def test_the_command(tmp_path):
    folder = packages.unpack("-windows-command.zip", tmp_path)
    program = folder / "bin/respline.exe"
    names = ["Grüße.png", "写真.tif", "фото.webp"]
    (tmp_path / "in").mkdir()
    for name in names:
        pictures.write(tmp_path / "in" / name, pictures.photo(),
                       **({"lossless": True} if "webp" in name else {}))
    wine(program, "scale", "in\\*", "--out-dir", "in", "--size", "200%", "--kernel",
         "bspline:3", "--antiring", 0, cwd=tmp_path)
    for name in names:
        packages.assert_is_doubled(pictures.read(tmp_path / "in" / name))
    given = pictures.write(tmp_path / "a.ppm", pictures.photo()).read_bytes()
    assert wine(program, "rotate", "-", "-", "--angle", 180, "--format", "ppm",
                input=given).endswith(np.rot90(pictures.photo(), 2).tobytes())
    assert b"26.38" in wine(program, "compare",
                            pictures.write(tmp_path / "c.tif", pictures.chirp()), "--test",
                            "rotate15", "--kernel", "omoms:3", "--sheet", tmp_path / "sheet.png")
    assert all(
        any(licences.iterdir()) for licences in (folder / "licences").iterdir()
        if licences.is_dir())
