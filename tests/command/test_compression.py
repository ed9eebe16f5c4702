"""PNG and TIFF are compressed in strips, on several threads. Other decoders read the results."""

import struct
import subprocess
import zlib

import numpy as np
import pytest
import tifffile
from PIL import Image

from support import pictures

SIZE = (700, 900)


def mixed(channels, dtype):
    """Noise, few values, a photograph and a flat area: each has filters and blocks of its own."""
    pixels = pictures.noise(*SIZE, channels, dtype)
    pixels[200:400] = pixels[200:400] % 4 * (pictures.top_of(dtype) // 3)
    pixels[400:700] = pictures.photo(width=SIZE[0], height=300)[..., 1:2].astype(dtype)
    pixels[700:] = 9
    return pixels


def copy_on_threads(respline, folder, source, ending):
    for threads in (1, 2, 5):
        respline("scale", source, f"{threads}{ending}", "--size=100%", f"--threads={threads}")
    assert len({(folder / f"{threads}{ending}").read_bytes() for threads in (1, 2, 5)}) == 1
    return folder / f"1{ending}"


def inflated(path):
    """zlib checks the one stream that the chunks must make."""
    data, parts = path.read_bytes()[8:], []
    while data:
        size, name = struct.unpack(">I4s", data[:8])
        assert data[8 + size:12 + size] == struct.pack(">I", zlib.crc32(data[4:8 + size]))
        parts += [data[8:8 + size]] if name == b"IDAT" else []
        data = data[12 + size:]
    assert len(parts) > 1 and name == b"IEND"
    return zlib.decompress(b"".join(parts))


@pytest.mark.parametrize("dtype", ["u1", "u2"])
@pytest.mark.parametrize("channels", [1, 2, 3, 4])
def test_png(respline, tmp_path, channels, dtype):
    pixels = mixed(channels, dtype)
    if channels % 2 == 0:
        pixels[..., -1] |= 1
    result = copy_on_threads(respline, tmp_path, pictures.write(tmp_path / "a.tif", pixels), ".png")
    assert len(inflated(result)) == pixels.nbytes + SIZE[1]
    subprocess.run(["vips", "copy", result, tmp_path / "b.tif"], check=True)
    assert np.array_equal(tifffile.imread(tmp_path / "b.tif").reshape(pixels.shape), pixels)


def gradient():
    y, x = np.mgrid[:1500, :2000]
    return Image.fromarray(np.dstack([x / 8, y / 6, np.hypot(x, y) / 10]).astype("u1"))


def photograph():
    return Image.fromarray(pictures.photo(width=1500, height=1000))


def poster():
    return photograph().convert("P", dither=0).convert("RGB")


@pytest.mark.parametrize("picture", [photograph, poster, gradient])
@pytest.mark.parametrize("ending, options", [
    ("png", {}), ("tif", {"compression": "tiff_adobe_deflate", "tiffinfo": {317: 2}})])
def test_a_file_is_about_as_small_as_by_default(respline, tmp_path, picture, ending, options):
    source, result = tmp_path / f"a.{ending}", tmp_path / f"b.{ending}"
    picture().save(source, **options)
    respline("scale", source, result, "--size=100%")
    assert np.array_equal(Image.open(result), picture())
    assert result.stat().st_size < 1.1 * source.stat().st_size


@pytest.mark.parametrize("scheme", ["tiff_lzw", "tiff_adobe_deflate", "packbits"])
def test_tiff(respline, tmp_path, scheme):
    pixels = mixed(3, "u1")
    Image.fromarray(pixels).save(tmp_path / "a.tif", compression=scheme)
    with Image.open(copy_on_threads(respline, tmp_path, "a.tif", ".tif")) as result:
        assert result.info["compression"] == scheme and len(result.tag_v2[273]) > 5
        assert np.array_equal(result, pixels)
