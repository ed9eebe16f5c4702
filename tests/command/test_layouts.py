"""Hundreds of layouts from independent writers must be read as an independent reader reads them."""

import subprocess

import numpy as np
import pytest
import tifffile
from PIL import Image

from support import pictures

SAME = ["--size", "100%"]


def pick(random, *choices):
    return choices[random.integers(len(choices))]


def pixels_for(random, channels, dtype):
    """Alpha is never 0, where the colour would be free."""
    pixels = pictures.noise(*random.integers(1, 50, 2), channels, dtype, random.integers(1 << 30))
    return np.maximum(pixels, pixels.dtype.type(pictures.top_of(dtype) / 8))


def by_tifffile(random, path):
    dtype = pick(random, "u1", "u2", "u4", "i1", "i2", "i4", "f2", "f4", "f8")
    pixels, compression = pixels_for(random, pick(
        random, 1, 2, 3, 4), dtype), pick(random, None, "zlib")
    layout = pick(random, {"tile": (16, 32)}, {"rowsperstrip": int(random.integers(1, 20))})
    planar = pixels.shape[2] > 1 and pick(random, True, False)
    tifffile.imwrite(
        path, pixels.transpose(
            2, 0, 1) if planar else pixels[..., 0] if pixels.shape[2] == 1 else pixels,
        photometric="rgb" if pixels.shape[2] > 2 else "minisblack", metadata=None, **layout,
        planarconfig="separate" if planar else "contig" if pixels.shape[2] > 1 else None,
        extrasamples=["unassalpha"] * (1 - pixels.shape[2] % 2), compression=compression,
        predictor=bool(compression) and dtype[0] != "f" and pick(random, True, False),
        byteorder=pick(random, "<", ">"), bigtiff=pick(random, True, False))
    return pixels


def by_gdal(random, path):
    dtype = pick(random, "u1", "u2", "i2", "u4", "f4", "f8")
    pixels = pixels_for(random, pick(random, 1, 3), dtype)
    compression = pick(random, "NONE", "LZW", "DEFLATE", "PACKBITS", "ZSTD", "LZMA")
    options = {"COMPRESS": compression, "TILED": pick(random, "YES", "NO"), "BLOCKXSIZE": 16,
               "BLOCKYSIZE": 16, "INTERLEAVE": pick(random, "PIXEL", "BAND"),
               "PHOTOMETRIC": "RGB" if pixels.shape[2] == 3 else "MINISBLACK"}
    if compression in ("LZW", "DEFLATE", "ZSTD"):
        options["PREDICTOR"] = pick(random, 1, 3 if dtype[0] == "f" else 2)
    plain = pictures.write(path.parent.parent / "plain.tif", pixels)
    subprocess.run(["gdal_translate", "-q", plain, path,
                    *(word for pair in options.items() for word in ("-co", "%s=%s" % pair))],
                   check=True)
    return pixels


def as_pillow_reads(path):
    image = Image.open(path)
    mode = {"P": "RGB", "1": "L", "YCbCr": "RGB"}.get(image.mode, image.mode)
    return np.atleast_3d(np.array(image.convert(mode)))


def by_pillow(random, path):
    modes = {".jpg": ["L", "RGB"], ".png": ["1", "L", "LA", "P", "RGB", "RGBA"],
             ".tif": ["1", "L", "LA", "P", "RGB", "RGBA", "CMYK"]}[path.suffix]
    image = Image.fromarray(pixels_for(random, 4, "u1"))
    mode = pick(random, *modes)
    image = (image if "A" in mode else image.convert("RGB")).convert(mode)
    schemes = ["raw", "tiff_lzw", "packbits", "tiff_adobe_deflate"] + \
        ["group3", "group4"] * (mode == "1")
    image.save(path, **{
        ".jpg": {"quality": int(random.integers(20, 100)), "subsampling": pick(random, 0, 1, 2),
                 "progressive": pick(random, True, False), "optimize": pick(random, True, False)},
        ".png": {"optimize": pick(random, True, False)},
        ".tif": {"compression": pick(random, *schemes)}}[path.suffix])
    return as_pillow_reads(path)


def by_imagemagick(random, path):
    plain = pictures.write(path.parent.parent / "plain.png", pixels_for(random, 3, "u1"))
    words = ["-type", pick(random, "TrueColor", "Grayscale", "Palette")] + {
        ".jpg": ["-sampling-factor", pick(random, "1x1", "2x1", "1x2", "2x2", "4x1"),
                 "-interlace", pick(random, "None", "JPEG")],
        ".png": ["-interlace", pick(random, "None", "PNG"),
                 "-colors", pick(random, "3", "12", "200")],
        ".tif": ["-compress", pick(random, "None", "LZW", "Zip", "RLE"), "-depth", "8", "-define",
                 pick(random, "tiff:tile-geometry=16x16", "tiff:rows-per-strip=3",
                      "tiff:endian=msb")],
    }[path.suffix]
    subprocess.run(["convert", plain, *words, path], check=True)
    return as_pillow_reads(path)


@pytest.mark.parametrize("writer, suffix, count", [
    (by_tifffile, "tif", 150), (by_gdal, "tif", 40), (by_pillow, "tif", 50), (by_pillow, "png", 40),
    (by_pillow, "jpg", 40), (by_imagemagick, "tif", 30), (by_imagemagick, "png", 30),
    (by_imagemagick, "jpg", 30)])
def test_layouts(respline, tmp_path, writer, suffix, count):
    random = np.random.default_rng(22)
    (tmp_path / "in").mkdir()
    expected = [writer(random, tmp_path / f"in/{index}.{suffix}") for index in range(count)]
    respline("scale", "in", "--out-dir", "out", "--format", "tif", *SAME, "--strip")
    # libtiff decodes whichever compression the results have inherited.
    for index, pixels in enumerate(expected):
        subprocess.run(
            ["tiffcp", "-c", "none", f"out/{index}.tif", "read.tif"], cwd=tmp_path, check=True)
        found = (as_pillow_reads if writer in (by_pillow, by_imagemagick) else pictures.read)(
            tmp_path / "read.tif")
        assert found.shape[:2] == pixels.shape[:2] and (found == pixels).all(), index


@pytest.mark.parametrize("space", ["lab", "labs", "xyz"])
def test_libvips_reads_what_our_reader_declines(respline, tmp_path, space):
    """Its TIFF of XYZ is in LogLuv, whose steps are about 1% of a colour."""
    photo = pictures.write(tmp_path / "a.png", pictures.photo(width=60, height=40))
    subprocess.run(["vips", "colourspace", photo, tmp_path / "a.tif", space], check=True)
    respline("scale", "a.tif", "b.png", *SAME, "--depth", 8)
    assert np.abs(pictures.read(tmp_path / "b.png") - pictures.read(photo).astype(int)).mean() < 1.5
