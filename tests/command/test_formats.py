"""The result is right, or the file is refused with its cause named: samples, bands and frames."""

import io
import struct
import subprocess

import numpy as np
import pytest
import tifffile
from PIL import Image, ImageSequence

from support import pictures

HALF, SAME, TURN = ["--size", "50%"], ["--size", "100%"], ["--angle", 90]
PHOTO = pictures.photo()


def test_damage_is_refused_and_harmless_flaws_are_not(respline, tmp_path):
    whole = pictures.write(tmp_path / "a.jpg", PHOTO).read_bytes()
    middle, table = len(whole) // 2, whole.index(b"\xff\xdb")
    for data in (whole[:middle] + b"\xff\xd9", whole[:middle] + whole[middle + 900:]):
        (tmp_path / "b.jpg").write_bytes(data)
        assert "damaged" in respline("scale", "b.jpg", "c.png", *HALF, status=1).stderr
    for data in (whole[:-2], whole + b"tail", whole[:table] + b"\0\0" + whole[table:]):
        (tmp_path / "b.jpg").write_bytes(data)
        respline("scale", "b.jpg", "c.png", *SAME)
        assert np.array_equal(pictures.read(tmp_path / "c.png"), pictures.read(tmp_path / "a.jpg"))


def vips_has(operation, environment):
    return operation in subprocess.check_output(["vips", "-l", "foreign"], text=True,
                                                env=environment)


@pytest.mark.parametrize(
    "data, expected",
    [(b"P5 2 1 1023\n\x03\xff\x01\x55", [65535, 21845]),
     (b"P5\n# note\n2 1\n15\n\x0f\x05", [255, 85]), (b"P2 2 1 3 3 1", [255, 85]),
     (b"P1 2 1 01", [255, 0]), (b"P4 2 1\n\x40", [255, 0]),
     (b"Pf\n1 2\n2.0\n" + struct.pack(">2f", 1, 3), [6, 2]),
     (b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\nEXPOSURE=4\n\n-Y 1 +X 1\n\x80\x80\x80\x82", [0.5] * 3)])
def test_scales_in_headers(respline, tmp_path, data, expected):
    (tmp_path / "a").write_bytes(data)
    respline("scale", "a", "b.tif", *SAME)
    assert list(np.array(Image.open(tmp_path / "b.tif").convert("L")).flat if data[1] in b"14"
                else pictures.read(tmp_path / "b.tif").flat) == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize("suffix", ["jxl", "hdr", "pfm"])
def test_grey_floats_come_back(respline, tmp_path, suffix):
    values = 0.1 + pictures.noise(20, 10, 1, "f4")
    respline("scale", pictures.write(tmp_path / "a.tif", values), f"b.{suffix}", *SAME)
    respline("scale", f"b.{suffix}", "c.tif", *SAME)
    assert np.abs(pictures.read(tmp_path / "c.tif") / values - 1).max() < 0.01


def test_openexr_is_premultiplied(respline, environment, tmp_path):
    def attribute(name, kind, value):
        return name + b"\0" + kind + b"\0" + struct.pack("<i", len(value)) + value

    channels = b"".join(bytes([name, 0]) + struct.pack("<4i", 2, 0, 1, 1)
                        for name in b"ABGR") + b"\0"
    window = struct.pack("<4i", 0, 0, 1, 1)
    head = (b"v/1\x01\x02\0\0\0" + attribute(b"channels", b"chlist", channels)
            + attribute(b"compression", b"compression", b"\0")
            + attribute(b"dataWindow", b"box2i", window)
            + attribute(b"displayWindow", b"box2i", window) + b"\0")
    rows = [struct.pack("<2i8f", y, 32, *[0.5] * 2, *[0.125] * 6) for y in range(2)]
    offsets = struct.pack("<2q", len(head) + 16, len(head) + 16 + len(rows[0]))
    (tmp_path / "a.exr").write_bytes(b"".join([head, offsets, *rows]))
    if vips_has("openexrload", environment):
        respline("scale", "a.exr", "b.tif", *SAME)
        assert pictures.read(tmp_path / "b.tif").tolist() == [[[0.25, 0.25, 0.25, 0.5]] * 2] * 2
    else:
        assert "this libvips" in respline("scale", "a.exr", "b.tif", *SAME, status=1).stderr


@pytest.mark.parametrize("dtype", ["u1", "i1", "u2", "i2", "u4", "i4", "f2", "f4", "f8"])
@pytest.mark.parametrize("layout", [{}, {"tile": (16, 16), "byteorder": ">", "compression": "zlib"},
                                    {"planarconfig": "separate", "rowsperstrip": 7}])
def test_every_tiff_turns_exactly(respline, tmp_path, dtype, layout):
    bands = pictures.noise(37, 21, 5, dtype)
    tifffile.imwrite(tmp_path / "a.tif",
                     bands.transpose(2, 0, 1) if "planarconfig" in layout else bands,
                     photometric="minisblack", **{"planarconfig": "contig", **layout})
    assert respline("rotate", "a.tif", "b.tif", *TURN).stderr == ""
    result = tifffile.imread(tmp_path / "b.tif")
    assert result.dtype == dtype and np.array_equal(result, np.rot90(bands, -1))


@pytest.mark.parametrize("tags",
                         [{"photometric": "rgb", "extrasamples": [0]}, {"photometric": "separated"}]
                         )
def test_bands_and_inks_are_resampled_as_stored(respline, command, tmp_path, tags):
    bands = pictures.noise(30, 20, 4, "u2")
    bands[:, :15, 3] = 0
    tifffile.imwrite(tmp_path / "a.tif", bands, **tags)
    respline("scale", "a.tif", "b.tif", *HALF)
    # Inks count down from white paper.
    paper = np.uint16(0 if "extrasamples" in tags else 65535)
    alone = [command("scale", bands[..., i:i + 1] ^ paper, *HALF, "--light", "stored") ^ paper
             for i in range(4)]
    assert np.abs(tifffile.imread(tmp_path / "b.tif").astype(int) - np.dstack(alone)).max() <= 1


def test_cmyk_jpeg(respline, tmp_path):
    Image.new("CMYK", (32, 32), (10, 60, 120, 200)).save(tmp_path / "a.jpg", quality=100)
    for name in ("b.jpg", "b.tif"):
        respline("rotate", "a.jpg", name, "--angle", 45, "--quality", 100)
        result = Image.open(tmp_path / name)
        assert result.getpixel((22, 22)) == pytest.approx((10, 60, 120, 200), abs=1)
        assert result.getpixel((0, 0)) == pytest.approx((0, 0, 0, 0), abs=1)
    assert "CMYK" in respline("scale", "a.jpg", "b.png", *HALF, status=1).stderr


@pytest.mark.parametrize("compression", ["raw", "jpeg"])
def test_ycbcr_tiff(respline, tmp_path, compression):
    Image.new("RGB", (32, 32), (200, 40, 40)).convert("YCbCr").save(tmp_path / "a.tif",
                                                                    compression=compression)
    respline("scale", "a.tif", "b.png", *HALF)
    assert np.abs(pictures.read(tmp_path / "b.png") - [200, 40, 40]).max() <= 2


@pytest.mark.parametrize("source", ["gif", "webp"])
@pytest.mark.parametrize("target", ["gif", "webp"])
def test_animations(respline, environment, tmp_path, source, target):
    frames = [Image.new("RGB", (16, 12), (level, 0, 0)) for level in (50, 120, 200)]
    frames[0].save(tmp_path / f"a.{source}", save_all=True, append_images=frames[1:], lossless=True,
                   duration=[40, 500, 70], loop=3)
    words = ["scale", f"a.{source}", f"b.{target}", *HALF]
    if not vips_has(f"{target}save", environment):
        assert "no encoder" in respline(*words, status=1).stderr
        return
    respline(*words)
    result = Image.open(tmp_path / f"b.{target}")
    # A GIF counts its repeats, and a WebP its plays.
    assert result.info["loop"] == 3 + (source == "gif") - (target == "gif")
    assert [(frame.convert("RGB").getpixel((7, 5))[0], frame.info["duration"], frame.size)
            for frame in ImageSequence.Iterator(result)] == [(50, 40, (8, 6)), (120, 500, (8, 6)),
                                                             (200, 70, (8, 6))]


def test_apng_is_named(respline, tmp_path):
    Image.new("L", (8, 8)).save(tmp_path / "a.png", save_all=True,
                                append_images=[Image.new("L", (8, 8), 9)])
    assert "APNG" in respline("scale", "a.png", "b.png", *HALF, status=1).stderr
    respline("scale", "a.png", "b.png", *HALF, "--page", 1)


def test_pages_of_any_size_but_no_thumbnails(respline, tmp_path):
    with tifffile.TiffWriter(tmp_path / "a.tif") as file:
        for side, kind in ((8, 1), (40, 0), (20, 0)):
            file.write(np.full((side, side), side, "u1"), subfiletype=kind, metadata=None)
    respline("scale", "a.tif", "b.tif", *HALF)
    assert [page.asarray().tolist() for page in tifffile.TiffFile(tmp_path / "b.tif").pages] == [
        [[40] * 20] * 20, [[20] * 10] * 10]


@pytest.mark.parametrize("suffix, mode, options",
                         [("png", "RGB", {}), ("png", "P", {}), ("png", "1", {}),
                          ("webp", "RGB", {"lossless": True}), ("jp2", "RGB", {}),
                          ("tif", "1", {"compression": "group4"}),
                          ("tif", "RGB", {"compression": "tiff_lzw"}),
                          ("tif", "P", {"compression": "tiff_adobe_deflate"}),
                          ("tif", "L", {"compression": "packbits"})])
def test_lossless_stays_lossless_and_small(respline, tmp_path, suffix, mode, options):
    image = Image.fromarray(PHOTO).convert(mode, dither=0)
    image.save(tmp_path / f"a.{suffix}", **options)
    turned = image.transpose(Image.ROTATE_270)
    turned.save(tmp_path / f"theirs.{suffix}", **options)
    assert respline("rotate", f"a.{suffix}", f"b.{suffix}", *TURN).stderr == ""
    assert np.array_equal(
        Image.open(tmp_path / f"b.{suffix}").convert("RGB"), turned.convert("RGB"))
    assert (tmp_path
            / f"b.{suffix}").stat().st_size < 1.1 * (tmp_path / f"theirs.{suffix}").stat().st_size


@pytest.mark.parametrize("name, words", [("JPEG", []), ("WEBP", []), ("WEBP", ["--quality", 50])])
def test_lossy_stays_as_small(respline, tmp_path, name, words):
    Image.fromarray(pictures.photo("Wood", 900, 600)).save(tmp_path / "a", name, quality=95)
    respline("scale", "a", "b", *SAME, "--format", name, "--quality=92", *words)
    theirs = io.BytesIO()
    Image.open(tmp_path / "a").save(theirs, name, quality=words[1] if words else 92, subsampling=0)
    assert (tmp_path / "b").stat().st_size == pytest.approx(theirs.tell(), rel=0.1)


@pytest.mark.parametrize("suffix", ["avif", "heic", "gif"])
def test_a_missing_encoder_is_named(environment, tmp_path, suffix):
    pictures.write(tmp_path / "a.png", PHOTO[:64, :64])
    result = subprocess.run(["respline", "scale", "a.png", f"b.{suffix}", *SAME], cwd=tmp_path,
                            text=True, env={**environment, "LIBHEIF_PLUGIN_PATH":
                                            str(tmp_path)}, capture_output=True, check=False)
    assert ("no encoder" in result.stderr) == (result.returncode
                                               == 1) != (tmp_path / f"b.{suffix}").exists()


def test_losses_are_said_in_one_line(respline, tmp_path):
    pictures.write(tmp_path / "a.tif", pictures.noise(8, 8, 4, "u2"), description="A caption")
    said = respline("scale", "a.tif", "b.ppm", *HALF, "--depth", 8).stderr
    assert said.count("\n") == 1 and "transparency" in said and "the comment" in said


@pytest.mark.parametrize("name, mode", [("a.tga", "LA"), ("a.pcx", "1")])
def test_what_libvips_misreads_is_refused(respline, tmp_path, name, mode):
    Image.fromarray(pictures.photo()).convert(mode).save(tmp_path / name)
    assert "misreads" in respline("scale", name, "b.png", "--size=50%", status=1).stderr
    Image.fromarray(pictures.photo()).save(tmp_path / name)
    respline("scale", name, "b.png", "--size=100%")
    assert np.array_equal(pictures.read(tmp_path / "b.png"), pictures.photo())
