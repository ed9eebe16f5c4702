"""What happens to a scene on its way into a file: a lens, pixels, noise and compression."""

import io
from typing import Any, NamedTuple

import numpy as np
from PIL import Image, JpegPresets
from scipy import ndimage

from conditions import Conditions
from pictures import Picture

Array = Any

# The steps that measure a JPEG's strength, as in core/adaptive/blocks.c, and theirs at quality 50.
LOW = (np.add.outer(range(8), range(8)) <= 3) & (np.arange(64).reshape(8, 8) > 0)
STANDARD_STEPS = np.array([11, 10, 16, 12, 12, 14, 14, 13, 14])


class Habits(NamedTuple):
    """How often a source of one kind has each trouble."""

    share: float
    blur: float = 0
    antialiasing: float = 0
    noise: float = 0
    noise_removed: float = 0
    compression: str = ""


class Shot(NamedTuple):
    pixels: Array  # in levels
    told: Conditions
    noise_kept: Array  # what the result should still show


def coded(pixels: Array, codec: str, **settings: Any) -> Image.Image:
    file = io.BytesIO()
    Image.fromarray(pixels.round().clip(0, 255).astype("u1")).save(file, codec, **settings)
    return Image.open(file)


def resized(pixels: Array, shape: Any, kernel: Any) -> Array:
    planes = [np.array(Image.fromarray(np.ascontiguousarray(plane, "f4")).resize(
        shape[1::-1], kernel)) for plane in np.atleast_3d(pixels).transpose(2, 0, 1)]
    return np.stack(planes, 2) if pixels.ndim == 3 else planes[0]


def through_lens(random: Any, scene: Array, deviation: float) -> Array:
    """Mostly a Gaussian; else a disc or a glow of about its effect, or a blur of linear light."""
    kind = random.random()
    if kind < 0.06 and deviation > 0.8:
        y, x = np.mgrid[-7:8, -7:8]
        disc = (1.9 * deviation + 0.4 - np.hypot(x, y)).clip(0, 1)
        return ndimage.convolve(scene, disc / disc.sum())
    if kind < 0.12:
        return (0.7 * ndimage.gaussian_filter(scene, 0.8 * deviation)
                + 0.3 * ndimage.gaussian_filter(scene, 1.6 * deviation))
    if kind < 0.2:
        return ndimage.gaussian_filter(scene ** 2, deviation) ** 0.5
    return ndimage.gaussian_filter(scene, deviation)


def sharpened(random: Any, pixels: Array, blur: float) -> tuple[Array, float]:
    """A camera's unsharp mask, and the Gaussian that it leaves at 0.22 cycles a pixel."""
    radius, amount, scale = random.uniform(0.6, 1.2), random.uniform(0.3,
                                                                     1), 2 * (0.22 * np.pi) ** 2
    gain = 1 + amount * (1 - np.exp(-scale * radius ** 2))
    return (pixels + amount * (pixels - ndimage.gaussian_filter(pixels, radius)),
            max(blur ** 2 - np.log(gain) / scale, 0) ** 0.5)


def sampled(scene: Array, factor: int, antialiasing: float) -> Array:
    kernels, first = (Image.BOX, Image.BICUBIC, Image.LANCZOS), min(int(antialiasing), 1)
    shape, rest = [side // factor for side in scene.shape[:2]], antialiasing - first
    return sum(share * resized(scene, shape, kernels[first + i])
               for i, share in enumerate((1 - rest, rest)) if share)


def jpeg(random: Any, pixels: Array, corner: Any, best: int = 97) -> tuple[Array, float]:
    """With a block at `corner`. It gives the strength as it might be found."""
    settings: dict[str, Any] = {"quality": int(np.interp(random.random(), (0, 0.1, 0.9, 1),
                                                         (22, 45, best - 6, best)))}
    if random.random() < 0.12 and best > 90:
        name = random.choice(["web_low", "web_medium", "web_high", "low", "medium", "high"])
        settings = {"qtables": JpegPresets.presets[name]["quantization"]}
    if pixels.ndim == 3:
        settings["subsampling"] = int(random.choice([0, 1, 2], p=[0.15, 0.1, 0.75]))
    y, x = -np.asarray(corner) % 8 + 8 * random.integers(2, size=2)
    decoded = coded(np.pad(pixels, [(y, 0), (x, 0), (0, 0)][:pixels.ndim], "symmetric"), "JPEG",
                    **settings)
    steps = np.reshape(decoded.quantization[0], (8, 8))[LOW]
    return (np.array(decoded)[y:, x:].astype("f4"),
            float(np.exp(np.log(steps / STANDARD_STEPS).mean() + random.normal() * 0.06) / 2))


def webp(random: Any, pixels: Array) -> tuple[Array, float]:
    quality, (y, x) = int(random.integers(35, 88)), random.integers(4, size=2)
    decoded = coded(np.pad(pixels, [(y, 0), (x, 0), (0, 0)][:pixels.ndim], "symmetric"), "WEBP",
                    quality=quality, method=1).convert("L" if pixels.ndim == 2 else "RGB")
    return np.array(decoded)[y:, x:].astype("f4"), 0.6 * (1 - quality / 100)


def resized_jpeg(random: Any, scene: Array, factor: int) -> tuple[Array, float]:
    """A JPEG of another size, whose grid is lost. Reducing it hides some of its artefacts."""
    zoom = np.exp(random.uniform(-0.25, 0.33))
    shape = np.array(scene.shape[:2]) // factor
    pixels, strength = jpeg(random, resized(scene, (shape / zoom).round().astype(int).tolist(),
                                            Image.LANCZOS), random.integers(8, size=2), 88)
    kernel = Image.BICUBIC if random.random() < 0.7 else Image.LANCZOS
    return resized(pixels, shape.tolist(), kernel), strength * min(zoom, 1) ** 2


def shoot(random: Any, scene: Picture, habits: Habits, factor: int, corner: int) -> Shot:
    """A JPEG's block begins `corner` pixels from the source's own."""
    pixels, blur, antialiasing, noise, kept = scene.pixels, 0.0, 0.0, 0.0, 1.0
    jpeg_strength, gridless = 0.0, 0.0
    if random.random() < habits.blur:
        blur = np.interp(random.random(), (0, 0.15, 0.93, 1), (0.1, 0.35, 0.95, 1.5))
        pixels = through_lens(random, pixels, factor * blur)
    if habits.compression == "resized":
        (pixels, gridless), antialiasing = resized_jpeg(random, pixels, factor), 2
    else:
        if random.random() < habits.antialiasing:
            antialiasing = np.interp(random.random(), (0, 0.2, 0.7, 0.9, 1), (0.2, 1, 1, 2, 2))
        pixels = sampled(pixels, factor, antialiasing)
    if blur > 0.4 and random.random() < 0.1:
        pixels, blur = sharpened(random, pixels, blur)
    grain = np.zeros_like(pixels)
    if random.random() < habits.noise:
        removed = random.random() < habits.noise_removed
        noise = np.exp(random.uniform(0.3, 2.6) if removed else random.uniform(-0.4, 1.9))
        kept = max(random.uniform(-4, 1), 0) if removed else 1
        grain = random.standard_normal(pixels.shape, "f4")
        if pixels.ndim == 3:  # A camera's colours share some of their noise.
            grain += random.choice([0, 1]) * random.standard_normal((*pixels.shape[:2], 1), "f4")
        if random.random() < 0.25:  # So do its neighbouring pixels.
            grain = ndimage.gaussian_filter(grain, (0.5, 0.5, 0)[:pixels.ndim])
        grain *= noise / grain.std()
    pixels = (pixels + grain).clip(0, 255)
    if habits.compression == "jpeg":
        # Now and then the grid is not where it is thought to be.
        pixels, jpeg_strength = jpeg(
            random, pixels, random.integers(8, size=2) if random.random() < 0.01 else (corner,) * 2)
    elif habits.compression == "webp":
        pixels, gridless = webp(random, pixels)
    rounding = bool(blur or habits.compression) or random.random() < 0.85
    return Shot(pixels.round() if rounding else pixels,
                Conditions(blur, antialiasing, noise / 255, kept, jpeg_strength, gridless,
                           rounding),
                kept * grain)
