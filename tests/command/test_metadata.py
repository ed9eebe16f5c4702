"""Colour tags and metadata survive, and stay true. ExifTool and tifffile read the results."""

import struct
import subprocess

import numpy as np
import pytest
import tifffile
from PIL import Image

from support import pictures
from support.metadata import in_srgb, set_tags, tags_of

HALF = ["--size", "50%"]
PHOTO = pictures.photo(width=60, height=40)
BOARD = (np.indices((16, 16, 3))[:2].sum(0) % 2 * 255).astype("u1")
CAMERA = {"Make": "Acme", "Artist": "The photographer", "Copyright": "CC0", "GPSLatitude": 12.5,
          "DateTimeOriginal": "2020:01:02 03:04:05", "Title": "A title"}


@pytest.mark.parametrize("source", ["jpg", "tif", "png"])
@pytest.mark.parametrize("target", ["jpg", "tif", "png", "webp"])
def test_a_cameras_tags_survive(respline, tmp_path, source, target):
    set_tags(pictures.write(tmp_path / f"a.{source}", PHOTO),
             {("XMP:" if name == "Title" else "EXIF:") + name: value
              for name, value in CAMERA.items()})
    assert respline("scale", f"a.{source}", f"b.{target}", *HALF).stderr == ""
    tags = tags_of(tmp_path / f"b.{target}")
    assert {name: tags.get(name) for name in CAMERA} == CAMERA and tags["ExifImageWidth"] == 30


@pytest.mark.parametrize("target", ["jpg", "tif", "png"])
def test_maker_notes_and_comments_survive(respline, tmp_path, target):
    exif = Image.Exif()
    exif[0x8769] = {0x927c: b"a maker's own bytes"}
    pictures.write(tmp_path / "a.jpg", PHOTO, exif=exif, comment="A remark")
    respline("scale", "a.jpg", f"b.{target}", *HALF)
    assert b"a maker's own bytes" in subprocess.check_output([
        "exiftool", "-b", "-u", "-MakerNotes:all", "-MakerNoteUnknownText", tmp_path / f"b.{target}"
    ])
    assert "A remark" in tags_of(tmp_path / f"b.{target}").values()


def test_xmp_follows_the_picture(respline, tmp_path):
    set_tags(
        pictures.write(tmp_path / "a.jpg", PHOTO), {
            "EXIF:Orientation": 6, "XMP-tiff:Orientation": 6, "XMP-tiff:ImageWidth": 60,
            "XMP-exif:ExifImageHeight": 40
        })
    respline("scale", "a.jpg", "b.jpg", *HALF)
    tags = tags_of(tmp_path / "b.jpg", "-XMP:all")
    assert (tags["Orientation"], tags["ImageWidth"], tags["ExifImageHeight"]) == (1, 20, 30)


def test_xmp_claims_nothing_that_is_gone(respline, tmp_path):
    packet = b"""http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x="adobe:ns:meta/">
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description
        xmlns:hdrgm="http://ns.adobe.com/hdr-gain-map/1.0/" hdrgm:Version="1.0"
        xmlns:Container="http://ns.google.com/photos/1.0/container/"
        xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmp:Rating="4"><Container:Directory><rdf:Seq>
        <rdf:li rdf:parseType="Resource"><Container:Item Container:Mime="video/mp4"/></rdf:li>
        </rdf:Seq></Container:Directory></rdf:Description></rdf:RDF></x:xmpmeta>"""
    plain = pictures.write(tmp_path / "a.jpg", PHOTO).read_bytes()
    (tmp_path / "a.jpg").write_bytes(plain[:3] + b"\xe1" + struct.pack(">H",
                                                                       len(packet) + 2) + packet
                                     + plain[2:])
    assert "gain map" in respline("scale", "a.jpg", "b.jpg", *HALF).stderr
    result = (tmp_path / "b.jpg").read_bytes()
    assert b"hdrgm" not in result and b"Container" not in result and b'Rating="4"' in result


def test_strip_keeps_only_the_colours(respline, tmp_path):
    profile = pictures.profile_with_gamma(1.5)
    set_tags(pictures.write(tmp_path / "a.jpg", PHOTO, icc_profile=profile),
             {**CAMERA, "Comment": "x", "Orientation": 6})
    assert respline("scale", "a.jpg", "b.jpg", *HALF, "--strip").stderr == ""
    result = Image.open(tmp_path / "b.jpg")
    assert (result.size, result.info["icc_profile"]) == ((20, 30), profile)
    assert [name for name, _ in result.applist] == ["APP0", "APP2"]


@pytest.mark.parametrize("chunks, level", [
    ({"gAMA": struct.pack(">I", 100000)}, 127.5), ({"cICP": bytes([1, 8, 0, 1])}, 127.5),
    ({"gAMA": struct.pack(">I", 45455)}, 187.5), ({"cICP": bytes([9, 16, 0, 1])}, 0.9265 * 255)])
def test_png_tags_stay_and_set_the_light(respline, tmp_path, chunks, level):
    (tmp_path / "a.png").write_bytes(pictures.png(16, 16, 8, 2, BOARD, **chunks))
    respline("scale", "a.png", "b.png", *HALF)
    assert abs(pictures.read(tmp_path / "b.png")[4, 4, 0] - level) < 1
    assert all(name.encode() + data in (tmp_path / "b.png").read_bytes()
               for name, data in chunks.items())


@pytest.mark.parametrize("chunks, expected",
                         [({"gAMA": struct.pack(">I", 100000)}, (229, 168, 122)),
                          ({"cICP": bytes([12, 13, 0, 1])}, (215, 93, 31))])
def test_tags_become_a_profile_or_are_applied(respline, tmp_path, chunks, expected):
    """The colours follow from sRGB's curve, and from the matrix between Display P3 and sRGB."""
    (tmp_path / "a.png").write_bytes(
        pictures.png(8, 8, 8, 2, np.full((8, 8, 3), (200, 100, 50), "u1"), **chunks))
    respline("scale", "a.png", "b.webp", *HALF)
    assert "converted to sRGB" in respline("scale", "a.png", "b.ppm", *HALF).stderr
    for pixels in (in_srgb(tmp_path / "b.webp"), pictures.read(tmp_path / "b.ppm")):
        assert np.abs(pixels.astype(int) - expected).max() <= 1


def test_a_grey_profile_becomes_one_that_fits(respline, tmp_path):
    (tmp_path / "a.png").write_bytes(
        pictures.png(8, 8, 8, 0, np.full((8, 8), 55, "u1"), gAMA=struct.pack(">I", 100000)))
    respline("scale", "a.png", "b.tif", *HALF)
    respline("scale", "b.tif", "c.webp", *HALF)
    assert Image.open(tmp_path / "b.tif").info["icc_profile"][16:20] == b"GRAY"
    assert np.abs(in_srgb(tmp_path / "c.webp").astype(int) - 128).max() <= 1


@pytest.mark.parametrize("suffix", ["tif", "jpg", "png"])
@pytest.mark.parametrize("words, dpi", [(["rotate", "--angle", 90], (98, 204)),
                                        (["scale", *HALF], (204, 98)),
                                        (["scale", "--size", "100%x200%"], (204, 196)),
                                        (["scale", "--size", "1x1in", "--dpi", 50], (50, 50))])
def test_resolutions(respline, tmp_path, suffix, words, dpi):
    Image.fromarray(PHOTO).save(tmp_path / f"a.{suffix}", dpi=(204, 98))
    respline(*words, f"a.{suffix}", f"b.{suffix}")
    assert Image.open(tmp_path / f"b.{suffix}").info["dpi"] == pytest.approx(dpi, abs=0.02)


def test_an_imagej_stack_stays_one(respline, tmp_path):
    stack = np.arange(6, dtype="u2").reshape(3, 2, 1, 1) + np.zeros((20, 30), "u2")
    tifffile.imwrite(tmp_path / "a.tif", stack, imagej=True, resolution=(2, 2),
                     metadata={"axes": "ZCYX", "unit": "um", "spacing": 4})
    respline("scale", "a.tif", "b.tif", *HALF)
    result = tifffile.TiffFile(tmp_path / "b.tif")
    assert np.array_equal(result.asarray(), stack[..., :10, :15])
    assert (result.imagej_metadata["unit"], result.imagej_metadata["spacing"]) == ("um", 4)
    assert [result.pages[0].tags[name].value
            for name in ("XResolution", "ResolutionUnit")] == [(1, 1), 1]
    assert set(np.diff([page.dataoffsets[0] for page in result.pages])) == {300}


def test_ome_and_shapes_follow(respline, tmp_path):
    stack = np.zeros((2, 5, 20, 30), "u2")
    tifffile.imwrite(tmp_path / "a.tif", stack)
    tifffile.imwrite(tmp_path / "a.ome.tif", stack,
                     metadata={"axes": "TZYX", "PhysicalSizeX": 0.5, "PhysicalSizeY": 2})
    for name in ("a.tif", "a.ome.tif"):
        respline("rotate", name, "b.tif", "--angle", 90)
        respline("scale", "b.tif", "b.tif", *HALF)
        assert tifffile.imread(tmp_path / "b.tif").shape == (2, 5, 15, 10)
    pixels = tifffile.xml2dict(tifffile.TiffFile(tmp_path
                                                 / "b.tif").ome_metadata)["OME"]["Image"]["Pixels"]
    assert (pixels["PhysicalSizeX"], pixels["PhysicalSizeY"]) == (4, 1)


@pytest.mark.parametrize("raster_type, corner", [(1, [5000, 4000]), (2, [5015, 3985])])
def test_no_data_and_geo_tags(respline, tmp_path, raster_type, corner):
    ground = np.full((32, 32), 100, "i2")
    ground[:, :16] = -9999
    tifffile.imwrite(tmp_path / "a.tif", ground, extratags=[
        (33550, "d", 3, (30, 30, 0)), (33922, "d", 6, (0, 0, 0, 5000, 4000, 0)),
        (34735, "H", 8, (1, 1, 0, 1, 1025, 0, 1, raster_type)), (42113, "s", 0, "-9999")])
    respline("scale", "a.tif", "b.tif", *HALF)
    page = tifffile.TiffFile(tmp_path / "b.tif").pages[0]
    assert np.array_equal(page.asarray(), ground[::2, ::2])
    assert [page.tags[tag].value for tag in (33550, 33922, 42113)] == [(60, 60, 0),
                                                                       (0, 0, 0, *corner, 0),
                                                                       "-9999"]
    assert "geo tags" in respline("scale", "a.tif", "b.v", *HALF).stderr


def test_iptcs_regions_follow(respline, tmp_path):
    regions = ("[{RegionBoundary={RbShape=rectangle,RbUnit=pixel,RbX=40,RbY=20,RbW=100,RbH=60}},"
               "{RegionBoundary={RbShape=circle,RbUnit=relative,RbX=0.5,RbY=0.25,RbRx=0.1}},"
               "{RegionBoundary={RbShape=polygon,RbUnit=pixel,"
               "RbVertices=[{RbX=1,RbY=2},{RbX=30,RbY=40}]}}]")
    set_tags(pictures.write(tmp_path / "a.jpg", pictures.photo()),
             {"XMP-iptcExt:ImageRegion": regions})
    assert respline("rotate", "a.jpg", "b.jpg", "--angle=90").stderr == ""
    box, circle, polygon = (region["RegionBoundary"]
                            for region in tags_of(tmp_path / "b.jpg", "-struct")["ImageRegion"])
    assert [box[key] for key in ("RbX", "RbY", "RbW", "RbH")] == pytest.approx([160, 40, 60, 100])
    assert [circle[key] for key in ("RbX", "RbY", "RbRx")] == pytest.approx([0.75, 0.5, 0.15])
    assert polygon["RbVertices"][1] == pytest.approx({"RbX": 200, "RbY": 30})
