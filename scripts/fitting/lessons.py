"""What each network is shown, and what it is asked for."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import torch
from PIL import Image, JpegPresets
from torch.nn import functional

from network import Network, Shape, cropped, doubled_smoothly
from pictures import Picture, Pool, edge, through_jpeg

Array = Any
Tensor = Any

BATCH, SIDE = 8, 40
YCBCR = np.array([[0.299, 0.587, 0.114], [-0.168736, -0.331264, 0.5], [0.5, -0.418688, -0.081312]],
                 "f4")
# The steps that measure a JPEG's strength, as in core/adaptive/blocks.c, at quality 50.
LOW = (np.add.outer(range(8), range(8)) <= 3) & (np.arange(64).reshape(8, 8) > 0)
STANDARD_STEPS = through_jpeg(np.zeros((8, 8), "u1"), quality=50)[1][LOW]


class Stage(NamedTuple):
    """A stretch of the fitting, over which the rate falls to zero."""

    steps: int
    rate: float = 2.5e-3
    generated_kept: float = 1  # of the generated pictures that the pool draws
    soft: bool = True  # some sources are reduced with a cubic
    halo_cost: float = 12
    edges: float = 0  # the share of pictures that are one edge, where a halo is seen best


class Context(NamedTuple):
    stage: Stage
    pool: Pool
    random: Any
    networks: dict[str, Network]
    fast: bool


def scene(context: Context, side: int, colour: bool = False) -> Picture:
    """A square with other colours, tones and noise, in levels."""
    random = context.random
    pixels, drawing = (edge(random, side) if random.random() < context.stage.edges
                       else context.pool.square(random, side, context.stage.generated_kept))
    values = pixels[..., random.permutation(3) if random.random() < 0.5 else slice(3)].astype("f4")
    if not colour:
        values = values @ YCBCR[0]
    if random.random() < 0.15:
        values = 255 - values
    if random.random() < 0.3:
        values = 128 + (values - 128) * np.float32(random.uniform(0.4, 1))
    if not drawing and random.random() < 0.4:
        values += random.standard_normal(values.shape, "f4") * np.float32(random.exponential(1.8))
    return Picture(values.clip(0, 255), drawing)


def reduced(context: Context, picture: Picture, factor: int) -> Array:
    """By pixel areas, or with the softer cubic of lenses and of the literature; as bytes."""
    soft = context.stage.soft and not picture.drawing
    softness = np.clip(context.random.uniform(-4.5, 2.5), 0, 1) if soft else 0
    planes = []
    for plane in np.atleast_3d(picture.pixels).transpose(2, 0, 1):
        image = Image.fromarray(np.ascontiguousarray(plane, "f4"))
        sharp = np.array(image.reduce(factor))
        cubic = np.array(image.resize(sharp.shape, Image.BICUBIC)) if softness else sharp
        planes.append(sharp + softness * (cubic - sharp))
    return np.stack(planes, 2).squeeze().round().clip(0, 255).astype("u1")


def compressed(context: Context, pixels: Array, reach: int) -> tuple[Array, float]:
    """A JPEG with a block `reach` pixels from its corner, and its strength as it might be found."""
    random = context.random
    settings: dict[str, Any] = {"quality": int(np.interp(random.random(), (0, 0.1, 0.9, 1),
                                                         (22, 45, 91, 97)))}
    if random.random() < 0.12:
        name = random.choice(["web_low", "web_medium", "web_high", "low", "medium", "high"])
        settings = {"qtables": JpegPresets.presets[name]["quantization"]}
    if pixels.ndim == 3:
        settings["subsampling"] = int(random.choice([0, 1, 2], p=[0.15, 0.1, 0.75]))
    # Now and then the grid is not where it is thought to be.
    y, x = (random.integers(16, size=2) if random.random() < 0.03
            else -reach % 8 + 8 * random.integers(2, size=2))
    padded = np.pad(pixels, [(y, 0), (x, 0), (0, 0)][:pixels.ndim], "symmetric")
    decoded, steps = through_jpeg(padded, **settings)
    strength = np.exp(np.log(steps[LOW] / STANDARD_STEPS).mean() + random.normal() * 0.06) / 2
    return decoded[y:, x:], float(strength)


def batch(arrays: Any) -> Tensor:
    return torch.from_numpy(np.stack([np.atleast_3d(a) for a in arrays]).astype("f4")
                            ).permute(0, 3, 1, 2) / 255


def doubled(network: Network, small: Tensor, strengths: Tensor, fast: bool) -> Tensor:
    """Only the network for JPEGs may change the mean of a pixel's quarters."""
    added = network(small, strengths, fast)
    if not network.shape.biased:
        added = added - functional.interpolate(functional.avg_pool2d(added, 2), scale_factor=2)
    return added + doubled_smoothly(cropped(small, network.shape.reach - 3))


def loss(context: Context, found: Tensor, truth: Tensor, scenes: list[Picture]) -> Tensor:
    """The root of each example's squared error. In a drawing, a halo counts many times."""
    border = (truth.shape[-1] - found.shape[-1]) // 2
    errors = (found - cropped(truth, border)).square().mean((1, 2, 3))
    for index in (index for index, picture in enumerate(scenes) if picture.drawing):
        low, high = (sign * functional.max_pool2d(functional.max_pool2d(
            sign * cropped(truth[index], border - 2), (5, 1), 1), (1, 5), 1) for sign in (-1, 1))
        halo = found[index] - found[index].detach().clamp(low, high)
        cost = context.stage.halo_cost * halo.square().mean()
        errors = errors + cost * torch.eye(len(scenes))[index]
    return (errors + (0.7 / 255) ** 2).sqrt().mean()


def first_doubling(context: Context, network: Network, scenes: list[Picture],
                   factor: int) -> Tensor:
    smalls, strengths = [reduced(context, picture, factor) for picture in scenes], None
    if network.shape.biased:
        pairs = [compressed(context, small, network.shape.reach) for small in smalls]
        smalls, strengths = [pair[0] for pair in pairs], torch.tensor([pair[1] for pair in pairs])
    return doubled(network, batch(smalls), strengths, context.fast)


def luma_loss(context: Context, network: Network) -> Tensor:
    scenes = [scene(context, 2 * (SIDE + 2 * network.shape.reach)) for _ in range(BATCH)]
    found = first_doubling(context, network, scenes, 2)
    return loss(context, found, batch(s.pixels for s in scenes), scenes)


def later_loss(context: Context, network: Network) -> Tensor:
    """Later doublings are given what the first has made."""
    first = context.networks["jpeg" if context.random.random() < 0.15 else "clean"]
    side = 4 * (SIDE // 2 + network.shape.reach + 2 * first.shape.reach)
    scenes = [scene(context, side) for _ in range(BATCH)]
    with torch.no_grad():
        middle = first_doubling(context, first, scenes, 4).clamp(0, 1)
    found = doubled(network, middle, None, context.fast)
    return loss(context, found, batch(s.pixels for s in scenes), scenes)


def chroma_loss(context: Context, network: Network) -> Tensor:
    reach = network.shape.reach
    truths = [scene(context, 3 * SIDE // 2 + 2 * reach, True).pixels for _ in range(BATCH)]
    pairs = [compressed(context, truth.round().astype("u1"), reach) for truth in truths]
    given = batch(pair[0] @ YCBCR.T for pair in pairs)
    added = network(given, torch.tensor([pair[1] for pair in pairs]), context.fast)
    found = cropped(given[:, 1:], reach) + added
    return loss(context, found, batch(truth @ YCBCR[1:].T for truth in truths), [])


class Task(NamedTuple):
    shape: Shape
    loss: Callable[[Context, Network], Tensor]
    stages: list[Stage]


# Generated pictures teach edges and text quickly; photographs then have the last word.
TASKS = {
    "jpeg": Task(Shape(1, 5, 1, 4, 5, 1, True), luma_loss,
                 [Stage(40000), Stage(40000, 1.5e-3, 0.25, False, 3)]),
    "clean": Task(Shape(1, 5, 1, 4, 4, 1, False), luma_loss,
                  [Stage(40000), Stage(18000, 1.2e-3, 0.4, halo_cost=20, edges=0.04)]),
    "later": Task(Shape(1, 5, 1, 2, 3, 1, False), later_loss,
                  [Stage(12000), Stage(6000, 1.5e-3, 0.5, halo_cost=60, edges=0.15)]),
    "chroma": Task(Shape(3, 6, 2, 4, 4, 2, True), chroma_loss,
                   [Stage(16000), Stage(8000, 1.2e-3, 0.3)]),
}
