"""The network of core/adaptive/network.h, for PyTorch."""

from typing import Any, NamedTuple

import numpy as np
import torch
from torch.nn import functional

from conditions import Conditions, gates, levels

Tensor = Any

SYMMETRIES = 8
BLOCK = 8
# The polynomial that has the means of seven pixels differs by this from a pixel in its halves.
SMOOTH_DETAIL = torch.tensor([-5, 44, -201, 0, 201, -44, 5]) / 1024


class Shape(NamedTuple):
    inputs: int
    side: int  # of the first layer's filters
    stride: int
    fields: int  # each is eight channels
    depth: int  # the residual layers
    outputs: int
    terms: int = 1  # sets of weights, which the gates blend
    levels: int = 0  # with any, the first layer has a bias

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


def unfolded(filters: Tensor, images: Tensor) -> Tensor:
    """[picture][filter][weight] becomes [picture][filter][symmetry][channel][row][column]."""
    return filters.flatten(0, 1).T.contiguous().index_select(0, images.flatten()).T.reshape(
        *filters.shape[:2], *images.shape)


class Residual(torch.autograd.Function):  # type: ignore[misc]  # PyTorch may be missing
    """A residual layer. PyTorch's own gradient of the cropping would double the fitting's time."""

    @staticmethod
    def forward(context: Any, values: Tensor, filters: Tensor, groups: int) -> Tensor:
        context.given, context.groups = (values.relu(), filters), groups
        return functional.conv2d(*context.given, groups=groups).add_(cropped(values, 1))

    @staticmethod
    def backward(context: Any, *gradients: Tensor) -> tuple[Tensor, Tensor, None]:
        gradient = gradients[0].contiguous(memory_format=torch.channels_last)
        of_values, of_filters, _ = torch.ops.aten.convolution_backward(
            gradient, *context.given, None, (1, 1), (0, 0), (1, 1), False, (0, 0), context.groups,
            (True, True, False))
        of_values = torch.ops.aten.threshold_backward(of_values, context.given[0], 0)
        cropped(of_values, 1).add_(gradient)
        return of_values, of_filters, None


class Network:
    """Each row of a parameter is one filter, of which the network runs all eight images."""

    def __init__(self, shape: Shape) -> None:
        width, taps = SYMMETRIES * shape.fields, shape.inputs * shape.side ** 2
        self.shape, self.period = shape, BLOCK // shape.stride
        firsts = [torch.randn(shape.fields, taps) / taps ** 0.5,
                  *(0.5 * torch.randn(shape.fields, 9 * width) / (9 * width) ** 0.5
                    for _ in range(shape.depth)),
                  torch.randn(shape.outputs, 9 * width) / (9 * width) ** 0.5]
        self.layers = [functional.pad(first, (0, 0, 0, (shape.terms - 1) * len(first)))
                       for first in firsts]
        self.thresholds = torch.randn(shape.fields) / 4 + torch.zeros(shape.levels, 1)
        self.tile = self.thresholds[:1].T + torch.zeros(self.period ** 2 if shape.levels else 0)
        self.projection = blind_to_planes(shape.inputs, shape.side)
        self.orbits = (orbit(shape.inputs, shape.side, False), orbit(width, 3, True),
                       orbit(1, self.period, False))
        self.quarters = torch.tensor([[float(moved(g, 1, 1) == (x, y)) for g in range(SYMMETRIES)]
                                      for y in (-1, 1) for x in (-1, 1)]) / SYMMETRIES

    def parameters(self) -> list[Tensor]:
        """In the order in which core/adaptive/layers.c reads them."""
        return self.layers + [self.tile, self.thresholds] * (self.shape.levels > 0)

    def bias(self, told: list[Conditions], side: int) -> Tensor:
        phases = (torch.arange(side) - self.shape.depth - 1) % self.period
        tile = self.tile[:, self.orbits[2]].flatten(0, 2)
        thresholds = torch.tensor([levels(one)[:self.shape.levels] for one in told],
                                  dtype=torch.float32) @ self.thresholds
        tiles = (torch.tensor([one.jpeg for one in told], dtype=torch.float32).view(-1, 1, 1, 1)
                 * tile + thresholds.repeat_interleave(SYMMETRIES, 1)[..., None, None]) / BLOCK
        return tiles.permute(0, 2, 3, 1).index_select(2, phases).index_select(1, phases).flatten(1,
                                                                                                 2)

    def __call__(self, pictures: Tensor, told: list[Conditions], fast: bool = False) -> Tensor:
        """Four quarters of each output for each position, as channels. Each picture has conditions
        and so weights of its own, or all share one. A block begins `reach` pixels inside."""
        shape, count = self.shape, len(told)
        mix = torch.tensor([gates(one)[:shape.terms] for one in told], dtype=torch.float32)
        first, *residual, last = ((mix @ layer.view(shape.terms, -1)).view(count, -1,
                                                                           layer.shape[1])
                                  for layer in self.layers)
        kind = {"dtype": torch.bfloat16 if fast else torch.float32,
                "memory_format": torch.channels_last}
        taps = pictures.unfold(2, shape.side, shape.stride).unfold(3, shape.side, shape.stride)
        side = taps.shape[2]
        values = (taps.permute(0, 2, 3, 1, 4, 5).reshape(count, -1, first.shape[2])
                  @ unfolded(first @ self.projection, self.orbits[0]).flatten(1, 2).flatten(2).mT)
        if shape.levels:
            values = values + self.bias(told, side)
        values = values.to(kind["dtype"]).transpose(0, 1).reshape(
            len(pictures) // count, side, side, -1).permute(0, 3, 1, 2)
        for layer in residual:
            filters = unfolded(layer, self.orbits[1]).flatten(0, 2).to(**kind)
            values = Residual.apply(values, filters, count)
        filters = torch.einsum("qg,pogcyx->poqcyx", self.quarters, unfolded(last, self.orbits[1]))
        quarters = functional.conv2d(values.relu(), filters.flatten(0, 2).to(**kind), groups=count)
        return quarters.float().reshape(len(pictures), -1, *quarters.shape[2:])
