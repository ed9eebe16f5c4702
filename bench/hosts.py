"""The rows of the benchmark whose peers are other programs: SciPy, and GIMP's own commands.

Run by `make bench`, with the build folder as its argument.
"""

import ctypes
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.ndimage
from PIL import Image

from support import xcf
from support.gimp import VERSION, Gimp

PHOTO = "/usr/share/backgrounds/mate/abstract/Elephants_5640x3172.jpg"
TURNS = 3
FLOAT_SAMPLES = 2

Contestant = Callable[[], float]


def photo(width: int, height: int) -> Any:
    pixels = np.array(Image.open(PHOTO))
    return np.pad(pixels, ((0, height), (0, width), (0, 0)), "symmetric")[:height, :width]


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def print_row(job: str, peer: str, ours: Contestant, theirs: Contestant, target: float) -> None:
    turns = [(ours(), theirs()) for _ in range(TURNS)]
    mine, other = (statistics.median(turn[side] for turn in turns) for side in (0, 1))
    missed = ", missed" if mine / other > target else ""
    print(f"| {job} | {peer} | {1000 * mine:.0f} | {1000 * other:.0f} | {mine / other:.2f} "
          f"| {target}{missed} |", flush=True)


def against_scipy(build: pathlib.Path) -> None:
    library = ctypes.CDLL(str(build / "core/.libs/librespline.so"))
    grey = photo(4000, 3000)[..., 1].astype("f4") / 255
    results = [np.zeros_like(grey), np.zeros_like(grey)]
    stride = ctypes.c_size_t(grey.strides[0])

    def make(name: str, *arguments: object) -> ctypes.c_void_p:
        function = getattr(library, name)
        function.restype = ctypes.c_void_p
        return ctypes.c_void_p(function(*arguments))

    source = make("rsp_source_new_from_memory", 4000, 3000, 1, FLOAT_SAMPLES,
                  ctypes.c_void_p(grey.ctypes.data), stride)
    job = make("rsp_job_new")
    library.rsp_job_set_threads(job, 1)

    def ours() -> None:
        plan = make("rsp_plan_new_rotate", source, ctypes.c_double(7),
                    b"kernel=bspline:3 bounds=keep outside=extend", None)
        library.rsp_plan_render(plan, source, 0, 0, 4000, 3000,
                                ctypes.c_void_p(results[0].ctypes.data), stride, job, None)
        library.rsp_plan_free(plan)

    def theirs() -> None:
        scipy.ndimage.rotate(grey, -7, reshape=False, output=results[1], mode="reflect")

    print_row("rotate, float grey, bspline:3", "scipy.ndimage", lambda: timed(ours),
              lambda: timed(theirs), 0.1)
    if np.abs(results[0] - results[1]).max() > 5e-5:
        sys.exit("the two rotations differ")


def against_gimp(gimp: Gimp) -> None:
    gimp.run("(gimp-context-set-interpolation INTERPOLATION-NOHALO)")

    def compare(job: str, size: tuple[int, int], ours: Callable[[int], Any],
                theirs: Callable[[int], str], target: float) -> None:
        original = gimp.open(xcf.flat(photo(*size)))

        def on_a_copy(script: Callable[[int], str]) -> float:
            image = gimp.number(f"(gimp-image-duplicate {original})")
            text = script(image)
            seconds = timed(lambda: gimp.run(text))
            gimp.run(f"(gimp-image-delete {image})")
            return seconds

        print_row(f"in GIMP {'2.10' if VERSION == 2 else 3}: {job}", "GIMP NoHalo",
                  lambda: on_a_copy(ours), lambda: on_a_copy(theirs), target)
        gimp.run(f"(gimp-image-delete {original})")

    compare("reduce", (6000, 4000), lambda i: gimp.call_text("scale-image", i, 1920, 1280, "", ""),
            lambda i: f"(gimp-image-scale {i} 1920 1280)", 0.6)
    compare("enlarge", (1920, 1280), lambda i: gimp.call_text("scale-image", i, 4800, 3200, "", ""),
            lambda i: f"(gimp-image-scale {i} 4800 3200)", 0.25)
    compare("rotate", (4000, 3000), lambda i: gimp.call_text("rotate-layer", i, 7.0, "", ""),
            lambda i: f"(gimp-item-transform-rotate {gimp.layers(i)[0]} {np.radians(7)} 1 0 0)",
            0.25)


def main() -> None:
    build = pathlib.Path(sys.argv[1]).resolve()
    print("\n| job | against | ours, ms | theirs, ms | ratio | target |")
    print("| --- | --- | --- | --- | --- | --- |")
    against_scipy(build)
    with tempfile.TemporaryDirectory() as home:
        environment = {"HOME": home, "PATH": os.environ["PATH"]}
        subprocess.run(["make", "-s", "-C", build, "install-user"], env=environment, check=True)
        gimp = Gimp(environment, pathlib.Path(home))
        try:
            against_gimp(gimp)
        finally:
            gimp.close()


if __name__ == "__main__":
    main()
