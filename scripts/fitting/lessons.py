"""What each network is shown, and what it is asked for."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import torch
from scipy import ndimage
from torch.nn import functional

from camera import Habits, Shot, shoot
from conditions import Conditions
from estimator import PATCH, Estimator, encoded
from network import Network, Shape, cropped, doubled_smoothly
from pictures import Picture, Pool, edge

Array = Any
Tensor = Any

BATCH, SIDE = 8, 40
YCBCR = np.array([[0.299, 0.587, 0.114], [-0.168736, -0.331264, 0.5], [0.5, -0.418688, -0.081312]],
                 "f4")
CLEAN = Habits(0.22)
SOURCES = [CLEAN, Habits(0.12, blur=0.1, antialiasing=1),
           Habits(0.17, blur=1, antialiasing=0.2, noise=0.2),
           Habits(0.11, blur=0.7, antialiasing=0.2, noise=1, noise_removed=0.85),
           Habits(0.15, compression="jpeg"),
           Habits(0.13, 0.7, 0.3, noise=0.45, noise_removed=0.25, compression="jpeg"),
           Habits(0.04, blur=0.15, antialiasing=0.3, compression="webp"),
           Habits(0.06, blur=0.1, compression="resized")]
# The estimator takes its prior from these: most JPEGs have come through a lens.
LIKELY_SOURCES = [*SOURCES[:4], SOURCES[4]._replace(share=0.06), SOURCES[5]._replace(share=0.22),
                  *SOURCES[6:]]
COLOURED_SOURCES = [Habits(0.55, compression="jpeg"), Habits(0.2, noise=1, noise_removed=1),
                    Habits(0.13, noise=1, noise_removed=1, compression="jpeg"),
                    Habits(0.06, compression="webp"), Habits(0.06, compression="resized")]


class Stage(NamedTuple):
    """A stretch of the fitting, over which the rate falls to zero."""

    steps: int
    rate: float
    generated_kept: float  # of the generated pictures that the pool draws
    halo_cost: float = 0
    edges: float = 0  # the share of pictures that are one edge, where a halo is seen best
    soft: float = 0  # the share of photographs that are a little soft, and should stay so


class Context(NamedTuple):
    stage: Stage
    pool: Pool
    random: Any
    networks: dict[str, Any]
    fast: bool


def scene(context: Context, side: int, colour: bool = False, count: int = 1) -> Picture:
    """Squares with other colours, tones and texture, in levels."""
    random = context.random
    pixels, drawing = (edge(random, side) if random.random() < context.stage.edges
                       else context.pool.squares(random, side, context.stage.generated_kept, count))
    values = pixels[..., random.permutation(3) if random.random() < 0.5 else slice(3)].astype("f4")
    if not colour:
        values = values @ YCBCR[0]
    if random.random() < 0.15:
        values = 255 - values
    if random.random() < 0.3:
        values = 128 + (values - 128) * np.float32(random.uniform(0.4, 1))
    if not drawing and random.random() < context.stage.soft:
        values = ndimage.gaussian_filter(values, random.uniform(0.35, 0.8))
    if not drawing and random.random() < 0.35:
        values += random.standard_normal(values.shape, "f4") * np.float32(random.exponential(1.5))
    return Picture(values.clip(0, 255), drawing)


def shot(context: Context, picture: Picture, sources: list[Habits], factor: int,
         corner: int) -> Shot:
    """Drawings are clean more often than photographs."""
    habits = sources[context.random.choice(len(sources), p=[kind.share for kind in sources])]
    if picture.drawing and CLEAN in sources and context.random.random() < 0.45:
        habits = CLEAN
    return shoot(context.random, picture, habits, factor, corner)


def batch(arrays: Any) -> Tensor:
    return torch.from_numpy(np.stack([np.atleast_3d(a) for a in arrays]).astype("f4")
                            ).permute(0, 3, 1, 2) / 255


def doubled(network: Network, small: Tensor, told: list[Conditions], fast: bool) -> Tensor:
    added = network(small, told, fast)
    consistent = torch.tensor([one.consistent for one in told]).view(-1, 1, 1, 1)
    return (functional.pixel_shuffle(added - consistent * added.mean(1, keepdim=True), 2)
            + doubled_smoothly(cropped(small, network.shape.reach - 3)))


def loss(found: Tensor, truth: Tensor, halo_costs: list[float]) -> Tensor:
    """The root of each example's squared error, in which a halo may count many times."""
    border = (truth.shape[-1] - found.shape[-1]) // 2
    errors = (found - cropped(truth, border)).square().mean((1, 2, 3))
    for index in np.flatnonzero(halo_costs):
        low, high = (sign * functional.max_pool2d(functional.max_pool2d(
            sign * cropped(truth[index], border - 2), (5, 1), 1), (1, 5), 1) for sign in (-1, 1))
        halo = found[index] - found[index].detach().clamp(low, high)
        errors = errors + halo_costs[index] * halo.square().mean() * torch.eye(len(errors))[index]
    return (errors + (0.7 / 255) ** 2).sqrt().mean()


def halo_costs(context: Context, scenes: list[Picture], shots: list[Shot]) -> list[float]:
    """Only a drawing is known to have none. Compression makes some that cannot be helped."""
    return [picture.drawing * (not told.noise) * context.stage.halo_cost
            / (1 if told.consistent else 6) for picture, (_, told, _) in zip(scenes, shots)]


def luma_loss(context: Context, network: Network) -> Tensor:
    reach = network.shape.reach
    scenes = [scene(context, 2 * (SIDE + 2 * reach)) for _ in range(BATCH)]
    shots = [shot(context, picture, SOURCES, 2, reach) for picture in scenes]
    found = doubled(network, batch(s.pixels for s in shots), [s.told for s in shots], context.fast)
    truth = (cropped(batch(s.pixels for s in scenes), 6)
             + doubled_smoothly(batch(s.noise_kept for s in shots)))
    return loss(found, truth, halo_costs(context, scenes, shots))


def later_loss(context: Context, network: Network) -> Tensor:
    """Later doublings are given what the first has made."""
    first = context.networks["luma"]
    side = 4 * (SIDE // 2 + network.shape.reach + 2 * first.shape.reach)
    sources = [CLEAN._replace(share=0.85), Habits(0.15, compression="jpeg")]
    scenes = [scene(context, side) for _ in range(BATCH)]
    shots = [shot(context, picture, sources, 4, first.shape.reach) for picture in scenes]
    with torch.no_grad():
        middle = doubled(first, batch(s.pixels for s in shots), [s.told for s in shots],
                         context.fast).clamp(0, 1)
    return loss(doubled(network, middle, [Conditions()], context.fast),
                batch(s.pixels for s in scenes), halo_costs(context, scenes, shots))


def chroma_loss(context: Context, network: Network) -> Tensor:
    """It is told the noise that it is to remove."""
    reach = network.shape.reach
    scenes = [scene(context, 3 * SIDE // 2 + 2 * reach, True) for _ in range(BATCH)]
    shots = [shot(context, picture, COLOURED_SOURCES, 1, reach) for picture in scenes]
    given = batch(s.pixels @ YCBCR.T for s in shots)
    added = functional.pixel_shuffle(network(given, [s.told for s in shots], context.fast), 2)
    return loss(cropped(given[:, 1:], reach) + added,
                batch(s.pixels @ YCBCR[1:].T for s in scenes), [])


def estimator_loss(context: Context, estimator: Estimator) -> Tensor:
    """Too much costs more than too little, so it finds a low quantile. Below 0 is as good as 0."""
    pictures, count, margin = 12, 6, 4
    side, quantiles = PATCH + 2 * margin, torch.tensor([0.42, 0.5, 0.4, 0.4])
    shots = [shot(context, scene(context, 2 * side, count=count), LIKELY_SOURCES, 2,
                  context.random.integers(8)) for _ in range(pictures)]
    strips = batch(s.pixels for s in shots).view(pictures, side, count, side)
    found = estimator.estimate(cropped(strips.transpose(1, 2), margin),
                               torch.tensor([s.told.jpeg for s in shots]), context.fast)
    truth = torch.tensor([encoded(s.told) for s in shots], dtype=torch.float32)
    errors = torch.where(truth > 0, found - truth, (found + 0.02).relu())
    return torch.maximum((1 - quantiles) * errors, -quantiles * errors).mean()


class Task(NamedTuple):
    kind: type[Network]
    shape: Shape
    loss: Callable[[Context, Any], Tensor]
    stage: Stage


TASKS = {
    "luma": Task(Network, Shape(1, 5, 1, 4, 5, 1, 8, 4), luma_loss,
                 Stage(110000, 1e-3, 0.45, halo_cost=20, edges=0.025)),
    "later": Task(Network, Shape(1, 5, 1, 2, 3, 1), later_loss,
                  Stage(6000, 1e-3, 0.5, halo_cost=60, edges=0.15)),
    "chroma": Task(Network, Shape(3, 6, 2, 4, 4, 2, 2, 2), chroma_loss, Stage(9000, 8e-4, 0.3)),
    "estimator": Task(Estimator, Shape(1, 5, 1, 4, 1, 8), estimator_loss,
                      Stage(6000, 9e-4, 0.25, soft=0.25)),
}
