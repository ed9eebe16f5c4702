"""The rows of the benchmark whose peers are other programs: SciPy, and GIMP's own commands.

Run by `make bench`, with the build folder as its argument.
"""

import ctypes
import dataclasses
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
WAVES = 12
SCORED_SIDE = 100
FLOAT_SAMPLES = 2

# Resamples RGB pixels in [0, 1], and gives its seconds and one channel of the result's middle.
Contestant = Callable[[Any], tuple[float, Any]]


@dataclasses.dataclass
class Task:
    """A resize, or a rotation that keeps the size. Its pictures are those of pictures.c."""

    size: tuple[int, int]
    new_size: tuple[int, int]
    degrees: float = 0

    def photo(self) -> Any:
        width, height = self.size
        pixels = np.pad(Image.open(PHOTO), ((0, height), (0, width), (0, 0)), "symmetric")
        return pixels[:height, :width] / np.float32(255)

    def waves_at(self, points: Any) -> Any:
        limit = 0.7 * np.pi * min(1, self.new_size[0] / self.size[0])
        return 0.5 + sum(0.04 * np.cos(limit * i / WAVES * (points / np.exp(2.4j * i)).real + i)
                         for i in range(1, WAVES + 1))

    def waves(self) -> Any:
        pixels = np.zeros((*self.size[::-1], 3), "f4")
        middle(pixels, 8 * SCORED_SIDE)[...] = self.waves_at(square(8 * SCORED_SIDE))[..., None]
        return pixels

    def score(self, result: Any) -> float:
        back = self.size[0] / self.new_size[0] / np.exp(1j * np.radians(self.degrees))
        exact = self.waves_at(square(SCORED_SIDE) * back)
        return float(10 * np.log10(((exact - 0.5) ** 2).sum() / ((result - exact) ** 2).sum()))


REDUCE = Task((6000, 4000), (1920, 1280))
ENLARGE = Task((1920, 1280), (4800, 3200))
ROTATE = Task((4000, 3000), (4000, 3000), 7)


def square(side: int) -> Any:
    """The pixel centres around the middle of a picture, as complex numbers."""
    y, x = np.mgrid[:side, :side] + 0.5 - side / 2
    return x + 1j * y


def middle(pixels: Any, side: int = SCORED_SIDE) -> Any:
    top, left = ((length - side) // 2 for length in pixels.shape[:2])
    return pixels[top:top + side, left:left + side]


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def print_row(job: str, peer: str, task: Task, pair: list[Contestant], target: float) -> None:
    photo = task.photo()
    turns = [[contestant(photo)[0] for contestant in pair] for _ in range(TURNS)]
    mine, other = (1000 * statistics.median(times) for times in zip(*turns))
    scores = " | ".join(f"{task.score(contestant(task.waves())[1]):.1f}" for contestant in pair)
    missed = ", missed" if mine / other > target else ""
    print(f"| {job} | {peer} | {mine:.0f} | {other:.0f} | {mine / other:.2f} | {target}{missed} "
          f"| {scores} |", flush=True)


def against_scipy(build: pathlib.Path) -> None:
    library = ctypes.CDLL(str(build / "core/.libs/librespline.so"))
    grey, result = np.ones((2, *ROTATE.size[::-1]), "f4")
    stride = ctypes.c_size_t(grey.strides[0])

    def make(name: str, *arguments: object) -> ctypes.c_void_p:
        function = getattr(library, name)
        function.restype = ctypes.c_void_p
        return ctypes.c_void_p(function(*arguments))

    source = make("rsp_source_new_from_memory", *ROTATE.size, 1, FLOAT_SAMPLES,
                  ctypes.c_void_p(grey.ctypes.data), stride)
    job = make("rsp_job_new")
    library.rsp_job_set_threads(job, 1)

    def ours() -> None:
        plan = make("rsp_plan_new_rotate", source, ctypes.c_double(ROTATE.degrees),
                    b"kernel=bspline:3 bounds=keep outside=extend", None)
        library.rsp_plan_render(plan, source, 0, 0, *ROTATE.size,
                                ctypes.c_void_p(result.ctypes.data), stride, job, None)
        library.rsp_plan_free(plan)

    def theirs() -> None:
        scipy.ndimage.rotate(grey, -ROTATE.degrees, reshape=False, output=result, mode="reflect")

    def contestant(rotate: Callable[[], None]) -> Contestant:
        def run(pixels: Any) -> tuple[float, Any]:
            grey[...] = pixels[..., 1]
            return timed(rotate), middle(result)
        return run

    print_row("rotate, float grey, bspline:3", "scipy.ndimage", ROTATE,
              [contestant(ours), contestant(theirs)], 0.1)


def against_gimp(gimp: Gimp) -> None:
    def contestant(task: Task, script: Callable[[int], str]) -> Contestant:
        def run(pixels: Any) -> tuple[float, Any]:
            image = gimp.open(xcf.flat(np.rint(255 * pixels).astype("u1")))
            text = script(image)
            seconds = timed(lambda: gimp.run(text))
            left, top = ((length - SCORED_SIDE) // 2 for length in task.new_size)
            gimp.run(f"(gimp-image-crop {image} {SCORED_SIDE} {SCORED_SIDE} {left} {top})")
            gimp.run(f"(gimp-layer-resize-to-image-size {gimp.layers(image)[0]})")
            result = gimp.read(image).layers[0].pixels[..., 1] / 255
            gimp.run(f"(gimp-image-delete {image})")
            return seconds, result
        return run

    def compare(job: str, task: Task, target: float) -> None:
        def ours(image: int) -> str:
            return str(gimp.call_text("rotate-layer", image, float(task.degrees), "", "")
                       if task.degrees else
                       gimp.call_text("scale-image", image, *task.new_size, "", ""))

        def theirs(image: int) -> str:
            return (f"(gimp-item-transform-rotate {gimp.layers(image)[0]} "
                    f"{np.radians(task.degrees)} 1 0 0)" if task.degrees else
                    f"(gimp-image-scale {image} {task.new_size[0]} {task.new_size[1]})")

        print_row(f"in GIMP {'2.10' if VERSION == 2 else 3}: {job}", "GIMP NoHalo", task,
                  [contestant(task, ours), contestant(task, theirs)], target)

    gimp.run("(gimp-context-set-interpolation INTERPOLATION-NOHALO)")
    compare("reduce", REDUCE, 0.6)
    compare("enlarge", ENLARGE, 0.25)
    compare("rotate", ROTATE, 0.25)


def main() -> None:
    build = pathlib.Path(sys.argv[1]).resolve()
    print("\n| job | against | ours, ms | theirs, ms | ratio | target | ours, dB | theirs, dB |")
    print("| --- | --- | --- | --- | --- | --- | --- | --- |")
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
