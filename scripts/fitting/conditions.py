"""What a network is told about its source, as in core/adaptive/conditions.h."""

from typing import NamedTuple


class Conditions(NamedTuple):
    blur: float = 0  # a Gaussian's deviation, in pixels
    antialiasing: float = 0  # pixel areas at 0, a cubic at 1, Lanczos-3 at 2
    noise: float = 0  # a share of the range
    noise_kept: float = 0  # a share of that
    jpeg: float = 0  # the strength of blocks whose grid is known
    gridless: float = 0  # the same for artefacts without one
    rounding: float = 0  # 1 for samples of 8 bits

    @property
    def consistent(self) -> bool:
        """The quarters of each pixel keep its mean."""
        return not (self.blur or self.antialiasing or self.jpeg or self.gridless
                    or self.noise * (1 - self.noise_kept))


def saturated(value: float, half: float) -> float:
    return value / (value + half)


def gates(told: Conditions) -> list[float]:
    """How much of each term is added to the weights. A network has the first so many."""
    blur, noise = 1.5 * saturated(told.blur ** 2, 0.5), saturated(told.noise, 2 / 255)
    return [1, noise, noise * told.noise_kept, blur, blur ** 2, told.antialiasing / 1.5,
            saturated(told.jpeg, 0.08), saturated(told.gridless, 0.08)]


def levels(told: Conditions) -> list[float]:
    """What the first layer's thresholds grow with, on the scale of a JPEG's strength."""
    return [20 * told.noise, told.gridless, told.rounding / 40, saturated(told.blur ** 2, 0.5) / 20]
