"""The packages for Windows, under Wine. test_windows_gimp.py runs them in GIMP."""

import pathlib
import re
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest

from support import packages, pictures
from support.gimp import wait_for
from support.metadata import set_tags, tags_of
from support.windows import FROM_STORE, Windows, header_for

STORE = "GIMP.43237F745459"
PUBLISHER = "nq49gba4h4mx8"

# As MSYS2 names them, and so GIMP's installer; and Windows's own.
GIMPS_LIBRARIES = (
    r"lib(gimp(base|color|config|math|ui|widgets)?-3\.0-0|g(lib|object|io|module|dk_pixbuf)-2\.0-0"
    r"|g[td]k-3-0|atk-1\.0-0|gegl-0\.4-0|babl-0\.1-0|cairo-2|pango(cairo)?-1\.0-0|intl-8)\.dll"
    r"|api-ms-win-crt-[a-z]+-l1-1-0\.dll|KERNEL32\.dll")


@pytest.fixture(scope="module")
def booted(tmp_path_factory):
    system = Windows(tmp_path_factory.mktemp("windows"))
    yield system
    system.stop()


@pytest.fixture
def windows(booted):
    booted.forget_gimps()
    return booted


def assert_uninstalls(windows):
    windows.run(windows.local / "Programs/Respline/uninstall.exe", "/S")
    wait_for(lambda: all("Temp" in path.parts for path in windows.home.rglob("*[Rr]espline*")),
             "something was left")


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


@pytest.mark.parametrize("package, name", [
    ("gimp3", "respline/respline.exe"), ("command", "bin/respline.exe"),
    ("command", "bin/respline-figures.exe")])
def test_the_manifest(tmp_path, package, name):
    program = packages.unpack(f"-windows-{package}.zip", tmp_path) / name
    manifest = ElementTree.fromstring(
        subprocess.check_output(["wrestool", "-x", "--raw", "--type=24", "--name=1", program]))
    assert manifest.findtext(".//{*}activeCodePage") == "UTF-8"
    assert manifest.findtext(".//{*}longPathAware") == "true"


def test_folders_without_their_gimps(windows):
    windows.install(status=1)
    folders = [windows.roaming / "GIMP" / series for series in ("3.0", "3.2", "2.10")]
    for folder in folders:
        folder.mkdir(parents=True)
    windows.install()
    assert [(folder / "plug-ins/respline/respline.exe").exists()
            for folder in folders] == [True, True, False]
    assert windows.check().count("not tried") == 4
    assert_uninstalls(windows)


@pytest.mark.parametrize("version, settings", [
    ("3.0.41.0", f"Local/Packages/{STORE}_{PUBLISHER}/LocalCache/Roaming/GIMP/3.0"),
    ("3.2.60.0", "Roaming/GIMP/3.2")])
def test_the_stores_gimp(windows, version, settings):
    windows.set_value(rf"{FROM_STORE}\{STORE}_{version}_x64__{PUBLISHER}", "PackageID", "")
    folder = windows.home / "AppData" / settings
    folder.mkdir(parents=True)
    windows.install()
    assert (folder / "plug-ins/respline/respline.exe").exists()
    assert list(windows.local.glob("Packages/*/LocalCache/Local/gegl-0.4/plug-ins/respline.dll"))
    assert_uninstalls(windows)


@pytest.mark.parametrize("processor, machine", [("ARM64", 0xAA64), ("x86", 0x14C), ("ARM64", None)])
def test_a_gimp_for_another_processor(windows, tmp_path, processor, machine):
    if machine:
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin/gimp-3.2.exe").write_bytes(header_for(machine))
        windows.register_gimp(tmp_path, "3.2.6")
    else:
        windows.set_value(rf"{FROM_STORE}\{STORE}_3.2.60.0_arm64__{PUBLISHER}", "PackageID", "")
    (windows.roaming / "GIMP/3.2").mkdir(parents=True)
    windows.install(status=1)
    assert not [*windows.home.rglob("respline.exe"), *windows.home.rglob("respline.dll")]
    check = packages.unpack("-windows-gimp3.zip", tmp_path) / "check.exe"
    assert f"is built for {processor}" in windows.check(check, status=1)


def test_metadata_in_a_long_path_of_another_script(windows, tmp_path):
    program = packages.unpack("-windows-command.zip", tmp_path) / "bin/respline.exe"
    folder = tmp_path.joinpath(*["фото" * 20] * 4)
    folder.mkdir(parents=True)
    set_tags(pictures.write(folder / "写真.jpg", pictures.photo()), {"EXIF:Artist": "Anyone"})
    windows.run(program, "scale", folder / "写真.jpg", folder / "小.tif", "--size=50%")
    assert tags_of(folder / "小.tif")["Artist"] == "Anyone"


def test_a_mixed_folder_in_place(windows, tmp_path):
    """A WebP gets a process of its own, which must not hold the other files open."""
    program = packages.unpack("-windows-command.zip", tmp_path) / "bin/respline.exe"
    paths = [pictures.write(tmp_path / f"{number}.{ending}", pictures.photo())
             for number in range(4) for ending in ("png", "webp", "jpg")]
    windows.run(program, "scale", *paths, "--out-dir", tmp_path, "--size=50%", "--threads=4")
    assert {pictures.read(path).shape for path in paths} == {(120, 180, 3)}


def test_the_command(windows, tmp_path):
    folder = packages.unpack("-windows-command.zip", tmp_path)
    program = folder / "bin/respline.exe"
    names = ["Grüße.png", "写真.tif", "фото.webp"]
    (tmp_path / "in").mkdir()
    for name in names:
        pictures.write(tmp_path / "in" / name, pictures.photo(),
                       **({"lossless": True} if "webp" in name else {}))
    windows.run(program, "scale", "in\\*", "--out-dir", "in", "--size", "200%", "--kernel",
                "bspline:3", "--antiring", 0, cwd=tmp_path)
    for name in names:
        packages.assert_is_doubled(pictures.read(tmp_path / "in" / name))
    given = pictures.write(tmp_path / "a.ppm", pictures.photo()).read_bytes()
    assert windows.run(program, "rotate", "-", "-", "--angle", 180, "--format", "ppm",
                       input=given).endswith(np.rot90(pictures.photo(), 2).tobytes())
    assert b"26.38" in windows.run(
        program, "compare", pictures.write(tmp_path / "c.tif", pictures.chirp()), "--test",
        "rotate15", "--kernel", "omoms:3", "--sheet", tmp_path / "sheet.png")
    assert all(
        any(licences.iterdir()) for licences in (folder / "licences").iterdir()
        if licences.is_dir())
