"""The estimator of core/adaptive/estimate.c, for PyTorch."""

from typing import Any

import torch
from torch.nn import functional

from conditions import Conditions
from network import Network, Shape

Tensor = Any

PATCH, HEADS, HIDDEN = 32, 4, 40


def encoded(told: Conditions) -> list[float]:
    """What is estimated, on scales on which errors count alike."""
    return [told.blur, told.antialiasing / 4, (told.noise * 255) ** 0.5 / 4, told.gridless]


def dense(inputs: int, outputs: int) -> Tensor:
    """The last column is the bias."""
    return functional.pad(torch.randn(outputs, inputs) / inputs ** 0.5, (0, 1))


def applied(layer: Tensor, values: Tensor) -> Tensor:
    return functional.linear(values, layer[:, :-1], layer[:, -1])


class Estimator(Network):
    """The moments of a network's outputs describe each patch. A weighted mean of the patches'
    descriptions, whose weights are learnt too, describes the picture (Ilse and others, 2018)."""

    def __init__(self, shape: Shape) -> None:
        super().__init__(shape)
        self.dense = [dense(3 * shape.outputs + 1, HIDDEN), dense(HIDDEN, HIDDEN + HEADS),
                      dense(HIDDEN, HIDDEN), dense(HIDDEN, len(encoded(Conditions()))) / 8]

    def parameters(self) -> list[Tensor]:
        return super().parameters() + self.dense

    def estimate(self, patches: Tensor, jpeg: Tensor, fast: bool = False) -> Tensor:
        """From [picture][patch][row][column], and the strength of each picture's blocks."""
        found = self(patches.flatten(0, 1)[:, None], [Conditions()], fast).contiguous().view(
            *patches.shape[:2], self.shape.outputs, -1)
        squares = found * found
        moments = [(255 ** power * moment.sum(3) / found.shape[3] + 0.01 ** power).log() / power
                   for power, moment in ((1, found.abs()), (2, squares), (4, squares * squares))]
        strength = 2 * jpeg.sqrt().view(-1, 1, 1).expand(-1, patches.shape[1], 1)
        described = applied(self.dense[1],
                            applied(self.dense[0], torch.cat([*moments, strength], 2)).relu())
        weights = described[..., HIDDEN:].softmax(1).repeat_interleave(HIDDEN // HEADS, 2)
        pooled = (weights * described[..., :HIDDEN].relu()).sum(1)
        return applied(self.dense[3], applied(self.dense[2], pooled).relu())
