"""The through-plane experiment: slices of a phantom are dropped, and interpolated back."""

import pathlib
from typing import Any

import numpy as np
import scipy.special
import tifffile

from tools import respline, table

SIDE, SLICES, BLUR = 96, 135, 0.03
STEPS = [3, 5]
KERNELS = ["nearest", "linear", "keys:-0.5", "lagrange:3", "lanczos:3", "said:0.31,0", "bspline:3",
           "omoms:3", "bspline:5", "omoms:5", "omoms:7"]
# Value, centre and radii, in a cube from -1 to 1.
ELLIPSOIDS = [(1, (0, 0, 0), (0.7, 0.85, 0.8)), (-0.7, (0, 0, 0), (0.6, 0.75, 0.7)),
              (-0.2, (0.22, 0, -0.1), (0.12, 0.3, 0.25)),
              (-0.2, (-0.22, 0, 0.05), (0.15, 0.35, 0.3)), (0.3, (0, -0.4, 0.2), (0.2, 0.2, 0.35)),
              (0.5, (0.1, 0.5, 0.3), (0.08, 0.08, 0.08))]


def phantom() -> Any:
    z, y, x = (np.linspace(-1, 1, count) for count in (SLICES, SIDE, SIDE))
    points = np.stack(np.meshgrid(z, y, x, indexing="ij")[::-1], -1)
    return np.float32(sum(
        value / 2 * scipy.special.erfc(
            (np.linalg.norm((points - centre) / radii, axis=-1) - 1) * min(radii) / BLUR / 2 ** 0.5)
        for value, centre, radii in ELLIPSOIDS))


def score(folder: pathlib.Path, whole: Any, step: int, kernel: str) -> float:
    """With an odd step, the slices that are kept lie on those of the result."""
    tifffile.imwrite(folder / "few.tif", whole[step // 2::step])
    respline("reslice", folder / "few.tif", folder / "all.tif", "--size", f"xx{SLICES}",
             "--kernel", kernel)
    dropped = np.arange(SLICES) % step != step // 2
    error = (tifffile.imread(folder / "all.tif") - whole)[dropped]
    return float(10 * np.log10((whole[dropped] ** 2).sum() / (error ** 2).sum()))


def section(folder: pathlib.Path) -> str:
    whole = phantom()
    scores = {kernel: [score(folder, whole, step, kernel) for step in STEPS] for kernel in KERNELS}
    ranking = sorted(KERNELS, key=scores.__getitem__, reverse=True)
    return f"""## Through the slices

The phantom is a head of six ellipsoids in {SIDE} × {SIDE} × {SLICES} voxels, with edges blurred by
a Gaussian of two slices. Only some slices are kept, and `respline reslice` interpolates the others
back. The figure is their SNR in dB, best first. Once slices lie further apart than edges are wide,
the kernel matters less.

{table(["kernel", *(f"one slice in {step} kept" for step in STEPS)],
       [[f"`{kernel}`", *scores[kernel]] for kernel in ranking])}
"""
