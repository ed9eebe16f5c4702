"""The whole command against vips's, with default options, from file to file on all cores."""

import os
import pathlib
import shutil
import subprocess
import tempfile

import numpy as np
from PIL import Image

from tasks import REDUCE
from timing import in_turn, print_head, print_row, timed

RESPLINE = pathlib.Path("cli/respline").resolve()
BATCH = [f"in/{number}.jpg" for number in range(100)]
MEMORY_TARGET = 1.25
PREDICTOR = 317

# What both do, and the target.
JOBS = [("start-up", "scale tiny.tif out.tif --size 50%", "vips resize tiny.tif out.tif 0.5", 1.1),
        ("to 32%, uncompressed", "scale in.tif out.tif --size 32%",
         "vips resize in.tif out.tif 0.32", 1),
        ("rotate by 7°", "rotate in.tif out.tif --angle 7", "vips rotate in.tif out.tif 7", 0.45),
        ("JPEG to 1920 wide", "scale in.jpg out.jpg --size 1920x",
         "vips thumbnail in.jpg out.jpg 1920", 0.8),
        ("the same, both in linear light", "scale in.jpg out.jpg --size 1920x",
         "vips thumbnail in.jpg out.jpg 1920 --linear", None),
        ("JPEG to 400 wide", "scale in.jpg out.jpg --size 400x",
         "vips thumbnail in.jpg out.jpg 400", 0.9),
        ("PNG to 50%", "scale in.png out.png --size 50%", "vips resize in.png out.png 0.5", 1),
        ("PNG of 6 MP to 200%", "scale half.png out.png --size 200%",
         "vips resize half.png out.png 2", 1),
        ("to 50%, TIFF with Deflate", "scale packed.tif out.tif --size 50%",
         "vips resize packed.tif out.tif[compression=deflate] 0.5", None),
        ("100 JPEGs of 6 MP to 1024 wide", f"scale {' '.join(BATCH)} --out-dir out --size 1024x",
         f"vipsthumbnail {' '.join(BATCH)} -s 1024 -o %s-small.jpg", None), ]


def write_inputs() -> None:
    photo = Image.fromarray(np.rint(255 * REDUCE.photo()).astype("u1"))
    photo.save("in.tif")
    photo.save("packed.tif", compression="tiff_adobe_deflate", tiffinfo={PREDICTOR: 2})
    photo.save("in.png")
    photo.reduce(2).save("half.png")
    photo.save("in.jpg", quality=90)
    photo.resize((16, 16)).save("tiny.tif")
    for folder in ("in", "out"):
        os.mkdir(folder)
    photo.reduce(2).save("half.jpg", quality=90)
    for name in BATCH:
        shutil.copy("half.jpg", name)


def results() -> list[pathlib.Path]:
    return [path for pattern in ("out.*", "out/*", "in/*-small.jpg")
            for path in pathlib.Path().glob(pattern)]


def run(command: str, costs: dict[str, tuple[int, int]]) -> float:
    """GNU time measures the peak, as a child of ours would start with our own."""
    for result in results():
        result.unlink()
    seconds = timed(lambda: subprocess.run(
        ["/usr/bin/time", "-f", "%M", "-o", "peak", *command.split()], check=True))
    costs[command] = (int(pathlib.Path("peak").read_text()) // 1024,
                      sum(result.stat().st_size for result in results()))
    return seconds


def compare(job: str, ours: str, theirs: str, target: float | None) -> None:
    costs: dict[str, tuple[int, int]] = {}
    times = in_turn([lambda: run(f"{RESPLINE} {ours}", costs), lambda: run(theirs, costs)])
    (mine, my_size), (other, other_size) = costs.values()
    print_row(job, " ".join(word for word in theirs.split()[:2] if word.isalpha()), times, target,
              f"{mine}{', missed' if mine > MEMORY_TARGET * other else ''}", str(other),
              f"{my_size / other_size:.2f}")


def main() -> None:
    print_head(subprocess.check_output(["vips", "--version"], text=True).strip(),
               "ours, MB", "theirs, MB", "size of our file")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        write_inputs()
        for job in JOBS:
            compare(*job)


if __name__ == "__main__":
    main()
