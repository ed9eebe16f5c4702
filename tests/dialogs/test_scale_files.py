"""Scale Files is a face of the command. ExifTool, Pillow and tifffile read its results."""

import os
import pathlib
import shutil
import time

import numpy as np
import pytest
import tifffile
from PIL import Image, ImageOps, ImageSequence

from support import pictures, xcf
from support.gimp import wait_for
from support.metadata import in_srgb, set_tags, tags_of

PROFILE = pictures.profile_with_gamma(1.5)
TAGS = {"EXIF:Artist": "The photographer", "EXIF:GPSLatitude": 12.5, "XMP:Title": "A title",
        "IPTC:City": "A town"}


@pytest.fixture
def home(session):
    folder = pathlib.Path(session.desktop.environment["HOME"])
    before = set(folder.iterdir())
    yield folder
    for path in set(folder.iterdir()) - before:
        if not path.name.startswith("."):
            (shutil.rmtree if path.is_dir() else os.remove)(path)


@pytest.fixture
def scale_files(session, settings, home):
    """Scales the home folder with an export or an older release's settings, up to `last`."""
    def run(last, export=None, **choices):
        settings.mkdir(exist_ok=True)
        (settings / "settings.ini").write_text(
            "[Respline]\nversion=1\n"
            + ("[export]\nsubfolder=out\n" if export
               else "[files]\nwidth=60\nheight=60\nfolder=out\n")
            + "".join(f"{key.replace('_', '-')}={value}\n" for key,
                      value in (export or choices).items()))
        session.gimp.send("(plug-in-respline-scale-files 0)")
        session.desktop.activate("^Scale Files")
        session.press("alt+f")
        session.desktop.activate("^Add a Folder")
        session.press("alt+o")
        session.desktop.await_closing("^Add a Folder")
        window = session.desktop.activate("^Scale Files")
        session.press("alt+s")
        wait_for(lambda: list(home.glob(f"out/{last}")), "the files were not scaled", 120)
        if "*" in last:
            session.press("Escape")
        wait_for(lambda: len(session.gimp.plug_ins()) == 1, "the command did not end", 3
                 if "*" in last else 60)
        time.sleep(0.5)
        session.keep_screenshot(window, "files-" + last.replace("/", "-")[:-4])
        session.title = "^Scale Files"
        session.cancel()
        return home / "out"
    return run


def tagged(path, **options):
    return set_tags(pictures.write(path, pictures.photo(), icc_profile=PROFILE, **options), TAGS)


def frames():
    return [Image.new("RGB", (120, 80), (level, 0, 0)) for level in (50, 120, 200)]


def test_from_the_menu(session, command, home):
    pictures.write(home / "a.png", pictures.photo())
    exif = Image.Exif()
    exif[274] = 6
    pictures.write(home / "c.jpg", pictures.photo(), exif=exif)
    (home / "b.png").write_bytes(b"no picture")
    session.choose("Scale Files", "^Scale Files")
    session.press("alt+f")
    session.desktop.activate("^Add a Folder")
    session.press("alt+o")
    session.desktop.await_closing("^Add a Folder")
    session.desktop.activate("^Scale Files")
    session.desktop.keys("alt+z")
    session.desktop.type("150\t150\n")
    wait_for((home / "scaled/c.jpg").exists, "the files were not scaled")
    wait_for(lambda: len(session.gimp.plug_ins()) == 1, "the command did not end")
    time.sleep(0.5)
    session.desktop.activate("^Scale Files")
    session.desktop.keys("Escape")
    session.desktop.await_closing("^Scale Files")
    expected = command("scale", pictures.photo(), "--size=150x", "--preset=automatic")
    assert sorted(os.listdir(home / "scaled")) == ["a.png", "c.jpg"]
    assert np.array_equal(pictures.read(home / "scaled/a.png"), expected)
    upright = np.array(ImageOps.exif_transpose(Image.open(home / "scaled/c.jpg")), int)
    assert np.abs(upright - np.rot90(expected, -1)).mean() < 4


def test_profile_metadata_depth_frames_and_pages_stay(scale_files, home):
    os.utime(set_tags(tagged(home / "a.jpg"), {"Comment": "A remark"}), (1e9, 1e9))
    tagged(home / "a.png")
    tagged(home / "a.webp")
    Image.fromarray(pictures.photo()).save(home / "a.tif", icc_profile=PROFILE)
    set_tags(home / "a.tif", TAGS)
    tifffile.imwrite(home / "deep.tif", np.full((80, 120, 3), 1234, "u2"), photometric="rgb")
    for name in ("frames.gif", "frames.webp", "frames.tif"):
        frames()[0].save(home / name, save_all=True, append_images=frames()[1:], lossless=True,
                         duration=[40, 500, 70], loop=0)
    Image.new("CMYK", (120, 80)).save(home / "inks.jpg")
    frames()[0].save(home / "moving.png", save_all=True, append_images=frames()[1:])
    (home / "sub").mkdir()
    pictures.write(home / "sub/z.png", pictures.photo())
    out = scale_files("sub/z.png", recursive=1, keeps_dates=1, suffix="")

    for name in ("a.jpg", "a.png", "a.tif", "a.webp"):
        tags = tags_of(out / name)
        assert Image.open(out / name).info["icc_profile"] == PROFILE, name
        assert [tags.get(key) for key in ("Artist", "GPSLatitude", "Title", "ImageWidth")] == [
            "The photographer", 12.5, "A title", 60], name
    assert [tags_of(out / "a.jpg").get(key)
            for key in ("City", "Comment")] == ["A town", "A remark"]
    assert (out / "a.jpg").stat().st_mtime == 1e9
    assert np.abs(tifffile.imread(out / "deep.tif").astype(int) - 1234).max() <= 1
    for name in ("frames.gif", "frames.webp", "frames.tif"):
        found = [(frame.convert("RGB").getpixel((30, 20))[0], frame.info.get("duration"))
                 for frame in ImageSequence.Iterator(Image.open(out / name))]
        assert found == list(zip((50, 120, 200), [None] * 3 if "tif" in name else (40, 500, 70)))
    assert not (out / "moving.png").exists()


def test_quality_and_leaving_out_metadata(scale_files, home):
    frames()[0].save(home / "a.gif", save_all=True, append_images=frames()[1:])
    tagged(home / "b.png")
    out = scale_files("b-small.jpg", format=1, quality=50, strips=1, suffix="-small")
    assert os.listdir(out) == ["b-small.jpg"]
    # Quality 50 is the table of ITU-T T.81, annex K.
    assert Image.open(out / "b-small.jpg").quantization[0][0] == 16
    assert not {"Artist", "GPSLatitude", "Title", "City"} & set(tags_of(out / "b-small.jpg"))
    assert np.abs(in_srgb(out / "b-small.jpg").mean((0, 1))
                  - in_srgb(home / "b.png").mean((0, 1))).max() < 3


def test_the_same_bytes_as_the_command(scale_files, respline, home, tmp_path):
    export = {"size": "3x2cm", "dpi": 200, "pad": "#102030", "anchor": "0.25,1", "quality": 80,
              "match-orientation": "yes", "profile": "srgb", "strip-location": "yes",
              "max-bytes": "8k"}
    tagged(home / "a.jpg")
    tagged(home / "b.webp")
    pictures.write(home / "c.jpg", np.rot90(pictures.photo()))
    out = scale_files("c.jpg", {**export, "preset": "automatic", "sharpen": 0.45})
    respline("scale", home, "--out-dir=own", "--preset=automatic", "--sharpen=0.45",
             *(f"--{flag}={value}".replace("=yes", "") for flag, value in export.items()))
    assert len(os.listdir(out)) == 3
    assert {path.name: path.read_bytes() for path in out.iterdir()} == {
        path.name: path.read_bytes() for path in (tmp_path / "own").iterdir()}


@pytest.mark.parametrize("extension", ["png", "xcf"])
def test_gimp_reads_and_writes_what_the_command_cannot(scale_files, session, command, home,
                                                       extension):
    patch = np.full((100, 100, 3), [200, 30, 30], "u1")
    xcf.write(home / "a.xcf", xcf.Document(360, 240, [xcf.Item("patch", patch),
                                                      xcf.Item("photo", pictures.photo())]))
    Image.new("LA", (20, 20), (183, 200)).save(home / "b.tga")
    out = scale_files(f"a.{extension}",
                      {"size": "50%", **{"png": {"format": "png"}}.get(extension, {})})
    flat = pictures.photo()
    flat[:100, :100] = patch
    found = (pictures.read(out / "a.png") if extension == "png"
             else xcf.read(out / "a.xcf").layers[0].pixels)
    assert np.abs(found.astype(int) - command("scale", flat, "--size=50%")).max() <= 1
    assert Image.open(next(out.glob("b.*"))).convert("LA").getpixel((5, 5)) == (183, 200)


def test_cancel_stops_within_a_file(scale_files, home):
    pictures.write(home / "a.png", pictures.photo())
    assert os.listdir(scale_files(".respline-*", {"size": "9000%"})) == []
