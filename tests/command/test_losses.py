"""What is tied to positions follows them, and whatever else cannot be carried over is named."""

import re
import struct
import subprocess
import xml.etree.ElementTree as xml

import numpy as np
import pytest
import tifffile
from PIL import Image, JpegImagePlugin

from support import pictures
from support.metadata import in_srgb, set_tags, tags_of

HALF, SAME = ["--size", "50%"], ["--size", "100%"]
PHOTO = pictures.photo(width=96, height=64)


def with_segment(path, marker, data):
    whole = pictures.write(path, PHOTO).read_bytes()
    path.write_bytes(whole[:2] + struct.pack(">2BH", 255, marker, len(data) + 2) + data + whole[2:])


def test_ome_forgets_the_old_file_and_maps_its_regions(respline, tmp_path):
    text = """<?xml version="1.0"?><OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06"
      UUID="urn:uuid:1"><Image ID="Image:0"><Pixels ID="Pixels:0"
      DimensionOrder="XYZCT" Type="uint8"
      SizeX="96" SizeY="64" SizeZ="2" SizeC="1" SizeT="1"><Channel ID="Channel:0"/>
      <TiffData IFD="0" FirstZ="0"><UUID FileName="a.ome.tif">urn:uuid:1</UUID></TiffData>
      <TiffData IFD="1" FirstZ="1"><UUID FileName="a.ome.tif">urn:uuid:1</UUID></TiffData>
      </Pixels></Image><ROI ID="ROI:0"><Union><Polygon ID="Shape:1" Points="10,20 30,8 4,6"/>
      <Rectangle ID="Shape:0" X="60" Y="40" Width="30" Height="20"/></Union></ROI></OME>"""
    tifffile.imwrite(tmp_path / "a.ome.tif", np.zeros((2, 64, 96), "u1"), description=text,
                     metadata=None)
    assert respline("scale", "a.ome.tif", "b.ome.tif", *HALF).stderr == ""
    with tifffile.TiffFile(tmp_path / "b.ome.tif") as result:
        assert result.asarray().shape == (2, 32, 48) and "a.ome" not in result.ome_metadata
        polygon, box = xml.fromstring(result.ome_metadata).find(".//{*}Union")
    assert [float(box.get(name)) for name in ("X", "Y", "Width", "Height")] == [30, 20, 15, 10]
    assert [float(n) for n in re.split("[ ,]", polygon.get("Points"))] == [5, 10, 15, 4, 2, 3]


@pytest.mark.parametrize("orientation, words, area", [
    (1, ["scale", *HALF], [0.2, 0.3, 0.1, 0.2]), (6, ["scale", *HALF], [0.7, 0.2, 0.2, 0.1]),
    (2, ["scale", *HALF], [0.8, 0.3, 0.1, 0.2]),
    (1, ["rotate", "--angle", 180], [0.8, 0.7, 0.1, 0.2])])
def test_a_face_stays_on_the_face(respline, tmp_path, orientation, words, area):
    set_tags(pictures.write(tmp_path / "a.jpg", PHOTO), {
        "Orientation": orientation,
        "RegionInfo": "{AppliedToDimensions={W=96,H=64,Unit=pixel},RegionList=[{Name=Sample,"
                      "Type=Face,Area={X=0.2,Y=0.3,W=0.1,H=0.2,Unit=normalized}}]}"})
    assert respline(words[0], "a.jpg", "b.jpg", *words[1:]).stderr == ""
    tags = tags_of(tmp_path / "b.jpg")
    assert [tags[f"RegionArea{name}"] for name in "XYWH"] == pytest.approx(area)
    assert tags["RegionAppliedToDimensionsW"] == tags["ImageWidth"]


@pytest.mark.parametrize("words, moved", [
    (["scale", *HALF], lambda x, y: (x, y)),
    (["rotate", "--angle", 180], lambda x, y: (1 - x, 1 - y))])
def test_a_clipping_path_follows(respline, tmp_path, words, moved):
    def path_through(points):
        return struct.pack(">2H22x", 0, len(points)) + b"".join(
            struct.pack(">H6i", 1, *[int(y * 2 ** 24), int(x * 2 ** 24)] * 3) for x, y in points)

    points = [(0.25, 0.125), (0.75, 0.25), (0.5, 0.875)]
    with_segment(tmp_path / "a.jpg", 0xed, b"Photoshop 3.0\08BIM" + struct.pack(
        ">H2xI", 2000, 4 * 26) + path_through(points))
    assert respline(words[0], "a.jpg", "b.jpg", *words[1:]).stderr == ""
    assert path_through([moved(*point) for point in points]) in (tmp_path / "b.jpg").read_bytes()


def test_adobe_rgb_by_its_exif_index(respline, tmp_path):
    """Adobe's specification gives the curve, and the matrix to sRGB follows from its primaries."""
    colour = np.array([90, 160, 80])
    set_tags(pictures.write(tmp_path / "a.jpg", np.full((16, 16, 3), colour, "u1"), quality=100),
             {"ColorSpace": 65535, "InteropIndex": "R03"})
    respline("scale", "a.jpg", "b.png", *HALF, "--strip")
    light = np.array([[1.3982, -0.3982, 0], [0, 1, 0], [0, -0.0429, 1.0429]]) @ (
        pictures.read(tmp_path / "a.jpg")[0, 0] / 255) ** (563 / 256)
    assert in_srgb(tmp_path / "b.png")[0, 0] == pytest.approx(
        255 * (1.055 * light ** (1 / 2.4) - 0.055), abs=2)


def test_a_tiffs_further_tags_are_kept_or_named(respline, tmp_path):
    kept = {"Rating": 2, "XPKeywords": "lake", "PageName": "sheet"}
    set_tags(pictures.write(tmp_path / "a.tif", PHOTO), {f"IFD0:{k}": v for k, v in kept.items()})
    assert respline("scale", "a.tif", "b.tif", *HALF).stderr == ""
    assert kept.items() <= tags_of(tmp_path / "b.tif").items()
    pictures.write(tmp_path / "a.tif", PHOTO, extratags=[(65001, "I", 2, (7, 8))])
    assert "65001" in respline("scale", "a.tif", "b.png", *HALF).stderr


def test_unknown_segments_and_chunks_are_named(respline, tmp_path):
    with_segment(tmp_path / "a.jpg", 0xe7, b"Acme\0data")
    assert re.search("APP7.*Acme", respline("scale", "a.jpg", "b.jpg", *HALF).stderr)
    (tmp_path / "a.png").write_bytes(pictures.png(2, 2, 8, 0, [[1, 2]] * 2, acME=b"data"))
    assert "acME" in respline("scale", "a.png", "b.png", *HALF).stderr


@pytest.mark.parametrize("suffix", ["jpg", "png", "tif", "ppm"])
def test_bytes_after_the_end_are_named(respline, tmp_path, suffix):
    path = pictures.write(tmp_path / f"a.{suffix}", PHOTO)
    path.write_bytes(path.read_bytes() + b"\x01ftypmp42" * 100)
    assert "900 bytes after the end" in respline("scale", path, "b.png", *HALF).stderr


def test_each_picture_of_a_netpbm_file(respline, tmp_path):
    frames = np.stack([pictures.noise(6, 4, 3, seed=seed) for seed in range(3)])
    (tmp_path / "a.ppm").write_bytes(b"".join(b"P6 6 4 255\n" + f.tobytes() for f in frames))
    respline("scale", "a.ppm", "b.tif", *SAME)
    with tifffile.TiffFile(tmp_path / "b.tif") as result:
        assert np.array_equal([page.asarray() for page in result.pages], frames)


def test_zeros_before_a_jpegs_markers_lose_no_pixel(respline, tmp_path):
    subprocess.run(["vips", "jpegsave", pictures.write(tmp_path / "a.png", PHOTO),
                    tmp_path / "a.jpg", "--restart-interval", "2"], check=True)
    head, marker, scan = (tmp_path / "a.jpg").read_bytes().rpartition(b"\xff\xda")
    padded = re.sub(b"\xff[\xd0-\xd9]", lambda found: bytes(12) + found[0], scan)
    (tmp_path / "b.jpg").write_bytes(head + marker + padded)
    assert respline("scale", "b.jpg", "c.png", *SAME).stderr == ""
    assert np.array_equal(pictures.read(tmp_path / "c.png"), pictures.read(tmp_path / "a.jpg"))
    (tmp_path / "b.jpg").write_bytes(head + marker + padded[:100] + padded[400:])
    assert "damaged" in respline("scale", "b.jpg", "c.png", *SAME, status=1).stderr


@pytest.mark.parametrize("subsampling", [0, 1, 2])
def test_a_jpeg_keeps_its_chroma_subsampling(respline, tmp_path, subsampling):
    pictures.write(tmp_path / "a.jpg", PHOTO, subsampling=subsampling)
    respline("scale", "a.jpg", "b.jpg", *HALF)
    assert JpegImagePlugin.get_sampling(Image.open(tmp_path / "b.jpg")) == subsampling


def test_a_raw_file_is_not_taken_for_its_thumbnail(respline, tmp_path):
    with tifffile.TiffWriter(tmp_path / "a.dng") as file:
        file.write(PHOTO, subfiletype=1, subifds=1, extratags=[(50706, "B", 4, b"\1\4\0\0")])
        file.write(np.zeros((128, 192), "u2"), photometric=32803)
    assert "camera's raw file" in respline("scale", "a.dng", "b.png", *HALF, status=1).stderr
