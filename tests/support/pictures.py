"""Pictures for the tests, as arrays indexed by row, column and channel."""

import pathlib
import struct
import zlib

import numpy as np
import tifffile
from PIL import Image

PHOTOS = pathlib.Path("/usr/share/backgrounds/mate/nature")


def photo(name="LadyBird", width=360, height=240):
    """The middle of a photograph, halved so that it has detail down to its pixels."""
    image = Image.open(PHOTOS / f"{name}.jpg").convert("RGB").reduce(2)
    left, top = (image.width - width) // 2, (image.height - height) // 2
    return np.array(image.crop((left, top, left + width, top + height)))


def noise(width, height, channels, dtype="u1", seed=1):
    values = np.random.default_rng(seed).random((height, width, channels))
    return (values * top_of(dtype)).astype(dtype)


def top_of(dtype):
    return np.iinfo(dtype).max if np.dtype(dtype).kind in "iu" else 1


def unit(pixels):
    return pixels.astype(float) / top_of(pixels.dtype)


def chirp():
    r = np.hypot(*(np.mgrid[:512, :512] - 255.5))
    return (0.5 + 0.4 * np.cos(2 * np.pi * 0.4 * (r - r * r / 512))).astype("f4")[..., None]


def central_snr(original, result):
    middle = tuple(np.s_[side // 4:side - side // 4] for side in original.shape[:2])
    f, g = unit(original[middle]), unit(result[middle])
    return 10 * np.log10((f ** 2).sum() / ((f - g) ** 2).sum())


def write(path, pixels, **options):
    plane = pixels[..., 0] if pixels.shape[2] == 1 else pixels
    if path.suffix.lower() == ".tif":
        alpha = {"extrasamples": ["unassalpha"]} if pixels.shape[2] % 2 == 0 else {}
        tifffile.imwrite(path, plane, photometric="rgb" if pixels.shape[2] > 2 else "minisblack",
                         **{"metadata": None, **alpha, **options})
    else:
        Image.fromarray(plane).save(path, **options)
    return path


def read(path):
    is_tiff = path.suffix.lower() == ".tif"
    return np.atleast_3d(tifffile.imread(path) if is_tiff else np.array(Image.open(path)))


def png(width, height, depth, kind, rows, **chunks):
    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(
            ">I", zlib.crc32(name + data))

    return (b"\x89PNG\r\n\x1a\n"
            + chunk(b"IHDR", struct.pack(">2I5B", width, height, depth, kind, 0, 0, 0))
            + b"".join(chunk(name.encode(), data) for name, data in chunks.items())
            + chunk(b"IDAT", zlib.compress(b"".join(b"\0" + bytes(row) for row in rows)))
            + chunk(b"IEND", b""))


def profile_with_gamma(gamma):
    """An ICC profile with the primaries of sRGB and a plain power as its curve."""
    def xyz(*values):
        return b"XYZ \0\0\0\0" + struct.pack(">3i", *(round(v * 65536) for v in values))

    curve = b"curv\0\0\0\0" + struct.pack(">IH2x", 1, round(gamma * 256))
    white = xyz(0.9642, 1, 0.8249)
    tags = {b"desc": b"desc\0\0\0\0" + struct.pack(">I", 6) + b"Gamma\0" + bytes(82),
            b"wtpt": white, b"rXYZ": xyz(0.4361, 0.2225, 0.0139),
            b"gXYZ": xyz(0.3851, 0.7169, 0.0971), b"bXYZ": xyz(0.1431, 0.0606, 0.7141),
            b"rTRC": curve, b"gTRC": curve, b"bTRC": curve}
    table, data = struct.pack(">I", len(tags)), b""
    for name, content in tags.items():
        table += name + struct.pack(">2I", 132 + 12 * len(tags) + len(data), len(content))
        data += content
    header = (struct.pack(">I4xI", 128 + len(table) + len(data), 0x02100000) + b"mntrRGB XYZ "
              + bytes(12) + b"acsp" + bytes(28) + white[8:] + bytes(48))
    return header + table + data
