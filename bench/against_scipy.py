"""Cubic splines in two and three dimensions, against SciPy and SimpleITK on one thread."""

import functools
import subprocess
from typing import Any

import numpy as np
import scipy.ndimage
from scipy.spatial.transform import Rotation

import library
from tasks import ROTATE, compete
from timing import in_turn, pin, print_head, print_row, timed

try:
    import SimpleITK
except ImportError:  # Debian does not have it.
    SimpleITK = None

SIDE = 256
OPTIONS = "kernel=bspline:3 method=sample bounds=keep outside=extend"
VOLUMES = [("256³ to 320³", 320, (0, 0, 0), 0.05), ("256³ to 160³", 160, (0, 0, 0), 0.05),
           ("256³, turned obliquely", SIDE, (20, -35, 50), 0.1)]


def rotate(source: Any, result: Any) -> None:
    scipy.ndimage.rotate(source[..., 0], -ROTATE.degrees, reshape=False, output=result[..., 0],
                         mode="reflect")


def ours(side: int, angles: tuple[int, ...]) -> float:
    return float(
        subprocess.check_output([
            "bench/bench", "--volume",
            str(SIDE), f"{side}x{side}x{side}", ",".join(map(str, angles)), OPTIONS
        ]))


def with_scipy(cube: Any, side: int, back: Any) -> float:
    if side != SIDE:
        return timed(lambda: scipy.ndimage.zoom(cube, side / SIDE, mode="reflect", grid_mode=True))
    centre = np.full(3, (SIDE - 1) / 2)
    return timed(lambda: scipy.ndimage.affine_transform(cube, back, centre - back @ centre,
                                                        mode="reflect"))


def with_itk(cube: Any, side: int, back: Any) -> float:
    image, step = SimpleITK.GetImageFromArray(cube), SIDE / side
    turn = SimpleITK.AffineTransform(back.ravel(), [0] * 3, [(SIDE - 1) / 2] * 3)
    return timed(lambda: SimpleITK.Resample(image, [side] * 3, turn, SimpleITK.sitkBSpline,
                                            [(step - 1) / 2] * 3, [step] * 3))


def main() -> None:
    pin()
    peers, versions = {"scipy.ndimage": with_scipy}, f"SciPy {scipy.__version__}"
    if SimpleITK:
        SimpleITK.ProcessObject.SetGlobalDefaultNumberOfThreads(1)
        peers["SimpleITK"] = with_itk
        versions += f", SimpleITK {SimpleITK.__version__}"
    print_head(versions, "ours, dB", "theirs, dB")
    spline = functools.partial(library.rotate, options="kernel=bspline:3 outside=extend")
    compete("rotate, float grey", "scipy.ndimage", ROTATE,
            [library.rotating(spline, 1, "f4"), library.rotating(rotate, 1, "f4")], 0.1)
    cube = np.random.default_rng(1).random((SIDE,) * 3, "f4")
    for job, side, angles, target in VOLUMES:
        back = Rotation.from_euler("xyz", angles, degrees=True).inv().as_matrix()
        mine, *others = in_turn([functools.partial(ours, side, angles), *(
            functools.partial(peer, cube, side, back) for peer in peers.values())])
        for (name, peer), other in zip(peers.items(), others):
            print_row(job, name, [mine, other], target if peer is with_scipy else None, "", "")


if __name__ == "__main__":
    main()
