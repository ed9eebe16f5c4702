"""The network of core/adaptive/network.h, for PyTorch."""

from typing import Any, NamedTuple

import numpy as np
import torch
from torch.nn import functional

Tensor = Any

SYMMETRIES = 8
BLOCK = 8
UNIT = 4096
# The polynomial that has the means of seven pixels differs by this from a pixel in its halves.
SMOOTH_DETAIL = torch.tensor([-5, 44, -201, 0, 201, -44, 5]) / 1024


class Shape(NamedTuple):
    inputs: int
    side: int  # of the first layer's filters
    stride: int
    fields: int  # each is eight channels
    depth: int  # the residual layers
    outputs: int
    biased: bool

    @property
    def reach(self) -> int:
        return (self.side - self.stride) // 2 + self.stride * (self.depth + 1)


def moved(symmetry: int, x: int, y: int) -> tuple[int, int]:
    x, y = (y, x) if symmetry & 4 else (x, y)
    return -x if symmetry & 1 else x, -y if symmetry & 2 else y


def composed(first: int, second: int) -> int:
    return next(g for g in range(SYMMETRIES)
                if moved(g, 1, 2) == moved(second, *moved(first, 1, 2)))


def orbit(channels: int, side: int, fields: bool) -> Tensor:
    """For each symmetry, the weights of a filter in the order of that filter's image."""
    order = np.zeros((SYMMETRIES, channels, side, side), int)
    for g in range(SYMMETRIES):
        for index, (c, row, column) in enumerate(np.ndindex(channels, side, side)):
            x, y = moved(g, 2 * column + 1 - side, 2 * row + 1 - side)
            to = c - c % SYMMETRIES + composed(c % SYMMETRIES, g) if fields else c
            order[g, to, (y + side) // 2, (x + side) // 2] = index
    return torch.tensor(order)


def blind_to_planes(inputs: int, side: int) -> Tensor:
    """The projection onto filters that give zero for any plane."""
    y, x = np.mgrid[:side, :side].reshape(2, -1)
    planes = np.stack([x ** 0, x, y], 1)
    projection = np.eye(side ** 2) - planes @ np.linalg.pinv(planes)
    return torch.tensor(np.kron(np.eye(inputs), projection), dtype=torch.float32)


def doubled_smoothly(pictures: Tensor) -> Tensor:
    """Loses three pixels at each border."""
    halves = torch.eye(7)[3] + torch.stack([-SMOOTH_DETAIL, SMOOTH_DETAIL])
    filters = (halves[:, None, :, None] * halves[None, :, None, :]).reshape(4, 1, 7, 7)
    return functional.pixel_shuffle(functional.conv2d(pictures, filters), 2)


def cropped(pictures: Tensor, border: int) -> Tensor:
    return pictures[..., border:pictures.shape[-2] - border, border:pictures.shape[-1] - border]


class Network:
    """Each row of a parameter is one filter, of which the network runs all eight images."""

    def __init__(self, shape: Shape) -> None:
        width, taps = SYMMETRIES * shape.fields, shape.inputs * shape.side ** 2
        self.shape, self.period = shape, BLOCK // shape.stride
        self.first = torch.randn(shape.fields, taps) / taps ** 0.5
        self.layers = [0.5 * torch.randn(shape.fields, 9 * width) / (9 * width) ** 0.5
                       for _ in range(shape.depth)]
        self.last = torch.zeros(shape.outputs, 9 * width)
        self.bias = torch.randn(shape.fields, 1) / 4 + torch.zeros(self.period ** 2)
        self.projection = blind_to_planes(shape.inputs, shape.side)
        self.orbits = (orbit(shape.inputs, shape.side, False), orbit(width, 3, True),
                       orbit(1, self.period, False))
        self.quarters = torch.tensor([[float(moved(g, 1, 1) == (x, y)) for g in range(SYMMETRIES)]
                                      for y in (-1, 1) for x in (-1, 1)])

    def parameters(self) -> list[Tensor]:
        return [self.first, *self.layers, self.last] + [self.bias] * self.shape.biased

    def __call__(self, pictures: Tensor, strengths: Tensor = None, fast: bool = False) -> Tensor:
        """Four quarters for each position. A JPEG's block begins `reach` pixels from the corner."""
        filters = (self.first @ self.projection)[:, self.orbits[0]].flatten(0, 1)
        values = functional.conv2d(pictures, filters, stride=self.shape.stride)
        if self.shape.biased:
            phases = (torch.arange(values.shape[-1]) - self.shape.depth - 1) % self.period
            tile = self.bias[:, self.orbits[2]].flatten(0, 2)[:, phases][:, :, phases]
            values = values + strengths.view(-1, 1, 1, 1) / BLOCK * tile
        values = values.to(torch.bfloat16 if fast else torch.float32,
                           memory_format=torch.channels_last)
        for layer in self.layers:
            filters = layer[:, self.orbits[1]].flatten(0, 1).to(values.dtype)
            values = cropped(values, 1) + functional.conv2d(values.relu(), filters)
        filters = torch.einsum("qg,ogcyx->oqcyx", self.quarters, self.last[:, self.orbits[1]])
        quarters = functional.conv2d(values.relu(), filters.flatten(0, 1).to(values.dtype) / 8)
        return functional.pixel_shuffle(quarters.float(), 2)

    def table(self) -> list[int]:
        """The weights as core/adaptive/network.c reads them."""
        numbers = torch.cat([part.detach().flatten() for part in self.parameters()]) * UNIT
        if numbers.abs().max() >= 2 ** 15 - 1:
            raise OverflowError("a weight does not fit in 16 bits")
        return [int(number) for number in numbers.round()]
