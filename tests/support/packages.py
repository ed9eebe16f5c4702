"""The packages that `scripts/package --all` has made."""

import hashlib
import pathlib
import shutil

import numpy as np
import scipy.ndimage

from . import pictures, xcf
from .gimp import Gimp

FOLDER = pathlib.Path(__file__).resolve().parents[2] / "build/package"
EXACT = "light=stored antiring=0"


def find(ending):
    (path,) = FOLDER.glob(f"*{ending}")
    assert f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}" in (
        FOLDER / "SHA256SUMS").read_text()
    return path


def unpack(ending, folder):
    shutil.unpack_archive(find(ending), folder / "moved 写真")
    (top,) = (folder / "moved 写真").iterdir()
    return top


def assert_is_doubled(result):
    expected = scipy.ndimage.zoom(pictures.photo().astype(float), (2, 2, 1), mode="reflect",
                                  grid_mode=True)
    assert np.abs(result - expected.clip(0, 255)).max() < 0.6


def assert_gimp_scales(environment, folder, preferences=""):
    gimp = Gimp(environment, folder, preferences)
    try:
        assert_is_doubled(
            gimp.apply(xcf.flat(pictures.photo()), "scale-image", 720, 480, "bspline:3",
                       EXACT)["layer"].pixels)
    finally:
        gimp.close()
