"""The flags that finish an export. ExifTool, Pillow and Little CMS read the results."""

import io
import subprocess

import numpy as np
import pytest
from PIL import Image, ImageCms

from support import pictures
from support.metadata import in_srgb, set_tags, tags_of

PHOTO = pictures.photo()
HALF = ["--size", "50%"]
PLACES = {"EXIF:GPSLatitude": 12.5, "EXIF:GPSLongitude": 7.25, "XMP-exif:GPSLatitude": 12.5,
          "XMP-photoshop:City": "Elsewhere", "XMP-photoshop:State": "Elsewhere",
          "XMP-photoshop:Country": "Elsewhere", "XMP-iptcCore:Location": "Elsewhere",
          "XMP-iptcCore:CountryCode": "ELS", "XMP-iptcExt:LocationCreatedCity": "Elsewhere",
          "XMP-iptcExt:LocationShownSublocation": "Elsewhere",
          "XMP-drone-dji:AbsoluteAltitude": 12.5}
IPTC_PLACES = {f"IPTC:{name}": "Elsewhere" for name in (
    "City", "Sub-location", "Province-State", "Country-PrimaryLocationName", "ContentLocationName")}
OTHERS = {"EXIF:Artist": "The photographer", "EXIF:ISO": 200, "XMP:Title": "A title"}


def test_no_flag_takes_an_empty_value(respline, tmp_path):
    before = pictures.write(tmp_path / "a.png", PHOTO).read_bytes()
    assert "empty" in respline("scale", "a.png", "--out-dir", "", *HALF, status=2).stderr
    for name in ("scale", "rotate", "align", "reslice", "compare", "kernels"):
        words = respline(name, "--help").stdout.split()
        for flag in (word.split("=")[0] for word in words if word[:2] == "--" and "=" in word):
            assert f"{flag} has an empty value" in respline(name, "a.png", flag, "",
                                                            status=2).stderr
    assert (tmp_path / "a.png").read_bytes() == before


@pytest.mark.parametrize("seed", range(6))
def test_a_pad_surrounds_the_fit_and_a_cover_is_part_of_the_whole(command, seed):
    random = np.random.default_rng(seed)
    (width, height), anchor = random.integers(20, 300, 2), random.choice([0, 0.25, 0.5, 1], 2)
    size, place = f"{width}x{height}", ["--anchor", "{},{}".format(*anchor)]
    fit, whole = command("scale", PHOTO, "--size", size, "--fit"), command(
        "scale", PHOTO, "--size", size + "^")
    expected = np.full((height, width, 3), [16, 32, 250], "u1")
    x, y = (anchor * np.subtract((width, height), fit.shape[1::-1])).astype(int)
    expected[y:y + len(fit), x:x + fit.shape[1]] = fit
    assert np.array_equal(command("scale", PHOTO, "--size", size, "--pad", "#1020fa", *place),
                          expected)
    x, y = (anchor * np.subtract(whole.shape[1::-1], (width, height))).astype(int)
    cover = command("scale", PHOTO, "--size", size, "--cover", *place)
    assert np.abs(cover.astype(int) - whole[y:y + height, x:x + width]).max() <= 1


def test_a_pad_brings_what_it_needs(command, respline, tmp_path):
    grey = PHOTO[..., :1]
    assert command("scale", grey, "--size=90x90", "--pad=#404040")[0, 0].tolist() == [64]
    assert command("scale", grey, "--size=90x90", "--pad=#ff0000")[0, 0].tolist() == [255, 0, 0]
    clear = command("scale", grey, "--size=900x900>", "--pad=transparent")
    assert np.array_equal(clear[330:570, 270:630, :1], grey) and clear[...,
                                                                       1].sum() == 255 * grey.size
    linear = command("scale", (PHOTO / 255).astype("f4"), "--size=90x90", "--pad=#808080")
    assert linear[0, 0] == pytest.approx(0.2159, abs=1e-3)
    pictures.write(tmp_path / "a.png", PHOTO, icc_profile=pictures.profile_with_gamma(1.5))
    respline("scale", "a.png", "b.png", "--size=90x90", "--pad=#c86432")
    assert np.abs(in_srgb(tmp_path / "b.png")[0, 0].astype(int) - [200, 100, 50]).max() <= 1
    for words in (["--size=90x"], ["--size=90x90", "--cover"], ["--size=90x90", "--anchor=2,0"]):
        respline("scale", "a.png", "b.png", "--pad=#ffffff", *words, status=2)


@pytest.mark.parametrize("words, shape", [(["--size=150x100", "--cover"], (150, 100)),
                                          (["--size=150x120", "--pad=#000000"], (150, 120)),
                                          (["--size=90x"], (90, 60))])
def test_the_size_turns_with_the_picture(command, words, shape):
    assert command("scale", np.rot90(PHOTO), *words, "--match-orientation").shape[:2] == shape
    assert command("scale", PHOTO, *words, "--match-orientation").shape[1::-1] == shape


def test_profiles(respline, tmp_path):
    (tmp_path / "other.icc").write_bytes(pictures.profile_with_gamma(2.8))
    pictures.write(tmp_path / "a.png", PHOTO, icc_profile=pictures.profile_with_gamma(1.5))
    pictures.write(tmp_path / "plain.png", PHOTO)
    respline("scale", "a.png", "b.png", "--size=100%", "--profile=srgb")
    assert "icc_profile" not in Image.open(tmp_path / "b.png").info
    found = pictures.read(tmp_path / "b.png").astype(int)
    assert np.abs(found - in_srgb(tmp_path / "a.png")).max() <= 1
    respline("scale", "plain.png", "b.png", "--size=100%", "--profile=other.icc")
    assert Image.open(tmp_path / "b.png").info["icc_profile"] == pictures.profile_with_gamma(2.8)
    assert np.abs(in_srgb(tmp_path / "b.png").astype(int) - PHOTO).max() <= 2
    assert "profile" in respline("scale", "a.png", "b.ppm", *HALF, "--profile=other.icc",
                                 status=1).stderr
    assert "ICC" in respline("scale", "a.png", "b.png", *HALF, "--profile=a.png", status=2).stderr


def test_a_cameras_adobe_rgb_becomes_srgb(respline, tmp_path):
    set_tags(pictures.write(tmp_path / "a.jpg", np.full((32, 32, 3), [200, 100, 50], "u1")),
             {"ColorSpace": 65535, "InteropIndex": "R03"})
    respline("scale", "a.jpg", "b.jpg", *HALF, "--profile=srgb")
    tags = tags_of(tmp_path / "b.jpg")
    assert tags["ColorSpace"] == 1 and "InteropIndex" not in tags
    # Linear red is 1.398 of Adobe's red less 0.398 of its green.
    assert abs(int(pictures.read(tmp_path / "b.jpg")[5, 5, 0]) - 227) <= 2


@pytest.mark.parametrize("name", ["a.jpg", "a.png", "a.tif", "a.webp"])
@pytest.mark.parametrize("size", ["50%", "100%"])
def test_only_the_location_is_left_out(respline, tmp_path, name, size):
    has_iptc = name in ("a.jpg", "a.tif")
    set_tags(pictures.write(tmp_path / name, PHOTO),
             {**PLACES, **OTHERS, **({**IPTC_PLACES, "IPTC:Keywords": "kept"} if has_iptc else {})})
    respline("scale", name, "--out-dir=out", "--size", size, "--strip-location")
    tags = tags_of(tmp_path / "out" / name)
    assert not [key for key in tags if "GPS" in key or "Altitude" in key or "Country" in key]
    assert b"Elsewhere" not in (tmp_path / "out" / name).read_bytes()
    assert "Elsewhere" not in str(tags) and not tags_of(tmp_path / "out" / name,
                                                        "-location:all").keys() - {"SourceFile"}
    assert [tags.get(key.split(":")[1]) for key in OTHERS] == list(OTHERS.values())
    assert tags.get("Keywords") == ("kept" if has_iptc else None)


@pytest.mark.parametrize("extension", ["jpg", "webp"])
@pytest.mark.parametrize("most, limit", [("3k", 3072), ("7000", 7000)])
def test_the_highest_quality_that_fits(respline, tmp_path, extension, most, limit):
    def made(*words):
        respline("scale", "a.png", f"b.{extension}", "--size=80%", *words)
        return (tmp_path / f"b.{extension}").read_bytes()

    pictures.write(tmp_path / "a.png", PHOTO)
    found = made("--max-bytes", most)
    quality = next(q for q in range(100, 0, -1) if len(made("--quality", q)) <= limit)
    assert len(found) <= limit and found == made("--quality", quality)


@pytest.mark.parametrize("name", ["b.jpg", "b.png", "b.tif"])
def test_a_file_that_cannot_fit_is_refused(respline, tmp_path, name):
    pictures.write(tmp_path / "a.png", PHOTO)
    (tmp_path / name).write_text("old")
    assert "at least" in respline("scale", "a.png", name, *HALF, "--max-bytes=200", status=1).stderr
    assert (tmp_path / name).read_text() == "old"
    respline("scale", "a.png", name, *HALF, "--max-bytes=1M")


@pytest.mark.parametrize("name", ["a.jpg", "a.png", "a.tif", "a.webp", "a.gif"])
def test_what_would_not_change_is_copied(respline, tmp_path, name):
    before = pictures.write(tmp_path / name, PHOTO).read_bytes()
    words = ["--out-dir=out", "--size=999x999>", "--preset=automatic", "--profile=srgb"]
    respline("scale", name, *words, *["--quality=92"] * (name == "a.jpg"))
    assert (tmp_path / "out" / name).read_bytes() == before
    respline("scale", name, *words, "--sharpen=0.5")
    assert (tmp_path / "out" / name).read_bytes() != before
    (tmp_path / name).write_bytes(before[:len(before) // 2])
    if name != "a.gif":
        respline("scale", name, *words, status=1)


def test_what_would_change_is_not_copied(respline, tmp_path):
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    before = pictures.write(tmp_path / "a.jpg", PHOTO, quality=75, icc_profile=srgb).read_bytes()
    respline("scale", "a.jpg", "b.jpg", "--size=100%", "--profile=srgb")
    assert (tmp_path / "b.jpg").read_bytes() == before
    for flag in ("--quality=50", f"--max-bytes={len(before) // 2}"):
        respline("scale", "a.jpg", "b.jpg", "--size=100%", flag)
        assert (tmp_path / "b.jpg").stat().st_size < len(before)
    respline("scale", "a.jpg", "b.jpg", "--size=100%", "--dpi=300")
    assert Image.open(tmp_path / "b.jpg").info["dpi"] == (300, 300)
    assert np.array_equal(pictures.read(tmp_path / "b.jpg"), pictures.read(tmp_path / "a.jpg"))
    (tmp_path / "c.png").write_bytes(before)
    respline("scale", "c.png", "d.png", "--size=100%")
    assert Image.open(tmp_path / "d.png").format == "PNG"


@pytest.mark.parametrize("mode, subsampling",
                         [("RGB", 0), ("RGB", 1), ("RGB", 2), ("L", 0), ("CMYK", 0)])
def test_a_jpeg_turns_without_loss(respline, tmp_path, mode, subsampling):
    Image.fromarray(PHOTO[:96, :160]).convert(mode).save(tmp_path / "0.jpg",
                                                         subsampling=subsampling)
    first = pictures.read(tmp_path / "0.jpg")
    for turns in range(1, 5):
        respline("rotate", f"{turns - 1}.jpg", f"{turns}.jpg", "--angle=90")
        assert np.abs(pictures.read(tmp_path / f"{turns}.jpg").astype(int)
                      - np.rot90(first, -turns)).mean() < 0.5
    assert np.array_equal(pictures.read(tmp_path / "4.jpg"), first)


def test_a_jpeg_of_broken_blocks_is_encoded_again(respline, tmp_path):
    source = pictures.read(pictures.write(tmp_path / "a.jpg", PHOTO[:99, :150]))
    for turns in (1, 2, 3):
        respline("rotate", "a.jpg", "b.jpg", "--angle", 90 * turns)
        assert np.abs(pictures.read(tmp_path / "b.jpg").astype(int) - np.rot90(source,
                                                                               -turns)).mean() < 2


def with_gain_map(path, gains):
    """As Android's Ultra HDR format has it, with a little-endian index."""
    def jpeg(pixels, description, more=b""):
        file = io.BytesIO()
        Image.fromarray(pixels).save(file, "JPEG", quality=95)
        xmp = (b'http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x="adobe:ns:meta/">'
               b'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
               b'<rdf:Description xmlns:hdrgm="http://ns.adobe.com/hdr-gain-map/1.0/" '
               b'hdrgm:Version="1.0" %s/></rdf:RDF></x:xmpmeta>' % description)
        return b"\xff\xd8" + more + b"\xff\xe1" + (len(xmp) + 2).to_bytes(
            2, "big") + xmp + file.getvalue()[2:]

    def index(*numbers):
        tags = np.array([0x7b000, 4, 0x30303130, 0x4b001, 1, 2, 0x7b002, 32, 50, 0, *numbers],
                        "<u4")
        return b"\xff\xe2\0\x58MPF\0II*\0\x08\0\0\0\x03\0" + tags.tobytes()

    attached = jpeg(gains, b'hdrgm:GainMapMax="2.5"')
    size = len(jpeg(PHOTO, b"", index(*[0] * 8)))
    path.write_bytes(jpeg(PHOTO, b"", index(0x30000, size, 0, 0, 0, len(attached), size - 10, 0))
                     + attached)


@pytest.mark.parametrize("words, moved", [
    (["scale", *HALF], lambda gains: gains.reshape(30, 2, 45, 2).mean((1, 3))),
    (["rotate", "--angle=90"], lambda gains: np.rot90(gains, -1)),
    (["scale", "--size=240x240", "--cover", "--anchor=1,0"], lambda gains: gains[:, 30:])])
def test_a_gain_map_follows(respline, tmp_path, words, moved):
    gains = np.add.outer(np.arange(60) * 2, np.arange(90)).astype("u1")
    with_gain_map(tmp_path / "a.jpg", gains)
    assert respline(words[0], "a.jpg", "b.jpg", *words[1:]).stderr == ""
    attached = subprocess.check_output(["exiftool", "-b", "-MPImage2", tmp_path / "b.jpg"])
    tags = tags_of(tmp_path / "b.jpg")
    assert (tmp_path / "b.jpg").read_bytes().endswith(attached) and b'GainMapMax="2.5"' in attached
    assert (tags["DirectoryItemLength"], tags["Version"]) == (len(attached), 1)
    assert np.abs(np.array(Image.open(io.BytesIO(attached))) - moved(gains.astype(int))).max() <= 3
    assert "gain map" in respline(words[0], "a.jpg", "b.png", *words[1:]).stderr


def test_a_saved_export(respline, tmp_path, settings):
    settings.mkdir(parents=True)
    (settings / "exports.ini").write_text(
        "[Respline]\nversion=1\n[For the Web]\nsize=90x90\npad=#ff0000\nformat=jpg\nquality=70\n"
        "subfolder=web\nstrip=yes\noptions=kernel=keys sharpen=0.4\n[odd]\nsise=1x1\n")
    (tmp_path / "in").mkdir()
    pictures.write(tmp_path / "in/a.png", PHOTO)
    same = ["--size=90x90", "--quality=70", "--strip", "--kernel=keys", "--sharpen=0.4"]
    respline("scale", "in", "--export", "for-the-web")
    respline("scale", "in/a.png", "b.jpg", *same, "--pad=#ff0000")
    assert (tmp_path / "in/web/a.jpg").read_bytes() == (tmp_path / "b.jpg").read_bytes()
    respline("scale", "in/a.png", "c.jpg", "--export", "For the Web", "--cover", "--kernel=linear")
    respline("scale", "in/a.png", "b.jpg", *same, "--cover", "--kernel=linear")
    assert (tmp_path / "c.jpg").read_bytes() == (tmp_path / "b.jpg").read_bytes()
    assert "For the Web" in respline("scale", "in", "--export=print", status=2).stderr
    assert "sise" in respline("scale", "in", "--export=odd", status=2).stderr
