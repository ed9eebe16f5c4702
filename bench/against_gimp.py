"""Our procedures against GIMP's own commands, on all cores."""

import os
import pathlib
import subprocess
import tempfile
from collections.abc import Callable
from typing import Any

import numpy as np

from support import xcf
from support.gimp import VERSION, Gimp
from tasks import ENLARGE, REDUCE, ROTATE, SCORED_SIDE, Contestant, Task, compete
from timing import print_head, timed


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

    def compare(job: str, task: Task, options: str, target: float) -> None:
        def ours(image: int) -> str:
            return str(gimp.call_text("rotate-layer", image, float(task.degrees), "", "")
                       if task.degrees else
                       gimp.call_text("scale-image", image, *task.new_size, "", options))

        def theirs(image: int) -> str:
            return (f"(gimp-item-transform-rotate {gimp.layers(image)[0]} "
                    f"{np.radians(task.degrees)} 1 0 0)" if task.degrees else
                    f"(gimp-image-scale {image} {task.new_size[0]} {task.new_size[1]})")

        compete(f"in GIMP {'2.10' if VERSION == 2 else 3}: {job}", "GIMP NoHalo", task,
                [contestant(task, ours), contestant(task, theirs)], target)

    gimp.run("(gimp-context-set-interpolation INTERPOLATION-NOHALO)")
    compare("reduce", REDUCE, "", 0.35)
    compare("enlarge", ENLARGE, "", 0.25)
    compare("enlarge, automatic", ENLARGE, "preset=automatic", 0.4)
    compare("rotate", ROTATE, "", 0.25)


def main() -> None:
    print_head(subprocess.check_output(["gimp-console", "--version"], text=True).strip(),
               "ours, dB", "theirs, dB")
    with tempfile.TemporaryDirectory() as home:
        environment = {"HOME": home, "PATH": os.environ["PATH"],
                       "RESPLINE_CPU": os.environ.get("RESPLINE_CPU", "")}
        subprocess.run(["make", "-s", "install-user"], env=environment, check=True)
        gimp = Gimp(environment, pathlib.Path(home))
        try:
            against_gimp(gimp)
        finally:
            gimp.close()


if __name__ == "__main__":
    main()
