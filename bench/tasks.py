"""What the benchmark's Python parts share: the tasks, and their scores."""

import dataclasses
from collections.abc import Callable
from typing import Any

import numpy as np
from PIL import Image

from timing import in_turn, print_row

PHOTO = "/usr/share/backgrounds/mate/abstract/Elephants_5640x3172.jpg"
WAVES = 12
SCORED_SIDE = 100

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


def compete(job: str, peer: str, task: Task, pair: list[Contestant], target: float | None) -> None:
    photo = task.photo()
    times = in_turn([lambda: pair[0](photo)[0], lambda: pair[1](photo)[0]])
    scores = (f"{task.score(contestant(task.waves())[1]):.1f}" for contestant in pair)
    print_row(job, peer, times, target, *scores)
