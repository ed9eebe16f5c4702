"""The pictures that the networks are fitted on: photographs from Debian, and generated ones."""

import pathlib
import string
import subprocess
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont
from scipy import ndimage

Array = Any

# docs/quality.md credits them. Tests and scores use other photographs.
PHOTOGRAPHS = {
    "plasma-workspace-wallpapers": [
        f"{name}/contents/images/2560x1600.jpg"
        for name in ("Autumn", "BytheWater", "ColdRipple", "ColorfulCups", "EveningGlow",
                     "FallenLeaf", "Grey", "Kite", "OneStandsOut", "Path")],
    "lomiri-wallpapers-16.04": [
        f"{name}_by_*.jpg"
        for name in ("Bridge", "Dragonfly", "Picture_0B", "Picture_1A", "Wine", "aitzgorri", "free",
                     "friends", "greentock", "life", "picosdeeuropa", "seeding", "sunset")],
    "libjxl-testdata": ["jxl/flower/flower.png", "wesaturate/500px/*_srgb8.png"],
}
FONTS = pathlib.Path("/usr/share/fonts/truetype/dejavu")
# How many pictures are generated, their sides, and how much finer they are drawn.
GENERATED, SIDE, FINENESS = 256, 384, 4


class Picture(NamedTuple):
    pixels: Array  # RGB bytes
    drawing: bool  # free of noise and of halos


def photographs(folder: pathlib.Path) -> Iterator[Image.Image]:
    for package, patterns in PHOTOGRAPHS.items():
        if not (folder / package).exists():
            subprocess.run(["apt-get", "download", package], cwd=folder, check=True)
            subprocess.run(["dpkg-deb", "-x", next(folder.glob(f"{package}_*.deb")), package],
                           cwd=folder, check=True)
        for pattern in patterns:
            paths = sorted((folder / package).rglob(pattern))
            if not paths:
                raise FileNotFoundError(f"{package} has no {pattern}")
            yield from (Image.open(path).convert("RGB") for path in paths)


def reductions(photograph: Image.Image) -> Iterator[Picture]:
    """Reducing removes the traces of the photograph's own compression."""
    sizes = ((1600, Image.BICUBIC), (1200, Image.LANCZOS), (900, Image.BOX), (680, Image.LANCZOS),
             (500, Image.BICUBIC), (400, Image.BOX))
    for side, kernel in sizes:
        factor = side / max(photograph.size)
        if factor <= 1:
            size = [round(factor * length) for length in photograph.size]
            yield Picture(np.array(photograph.resize(size, kernel)), False)


def texture(random: Any, slope: float) -> Array:
    """Noise of unit variance, whose spectrum falls with this slope; it is often stretched."""
    fy, fx = np.fft.fftfreq(SIDE, 1)[:, None], np.fft.rfftfreq(SIDE, 1)
    angle, stretch = random.uniform(0, np.pi), random.choice([1, 1, 2, 5])
    along, across = fx * np.cos(angle) + fy * np.sin(angle), fy * np.cos(angle) - fx * np.sin(angle)
    spectrum = np.fft.rfft2(random.normal(size=(SIDE, SIDE)))
    noise = np.fft.irfft2(spectrum / (np.hypot(along * stretch, across) + 0.01) ** slope)
    return noise / noise.std()


def font(random: Any, size: float) -> Any:
    faces = ["Sans", "Serif", "Sans-Bold", "Serif-Bold", "Sans-Oblique", "SansCondensed"]
    return ImageFont.truetype(str(FONTS / f"DejaVu{random.choice(faces)}.ttf"), int(size))


def words(random: Any, length: int) -> str:
    letters = string.ascii_lowercase * 4 + string.ascii_uppercase + string.digits + " " * 20
    return "".join(random.choice(list(letters), length))


def draw_leaf(random: Any, pen: Any, size: float, tone: int, kind: int) -> None:
    centre, angle = complex(*random.uniform(0, SIDE * FINENESS, 2)), random.uniform(0, 2 * np.pi)
    if random.random() < 0.3:
        angle = np.pi / 2 * random.integers(4) + random.normal() * 0.05

    def placed(outline: Array) -> list[tuple[float, float]]:
        return [(z.real, z.imag) for z in centre + size * np.exp(1j * angle) * outline]

    along, turns = np.linspace(-4, 4, 24), np.linspace(0, 2 * np.pi, 96)
    if kind == 0:
        pen.polygon(placed(np.cos(turns) + 1j * np.sin(turns) * random.uniform(0.3, 1)), fill=tone)
    elif kind == 1:
        corners = np.array([1, 1, -1, -1]) + 1j * np.array([1, -1, -1, 1]) * random.uniform(0.1, 1)
        pen.polygon(placed(corners), fill=tone)
    elif kind == 2:
        pen.polygon(placed(random.normal(size=3) + 1j * random.normal(size=3)), fill=tone)
    elif kind == 3:
        pen.line(placed(along + 1j * along ** 2 * random.normal() * 0.04), fill=tone,
                 width=int(random.integers(2, 5 * FINENESS)), joint="curve")
    elif kind == 4:
        period = random.uniform(4, 16) * FINENESS
        width = max(int(period * random.uniform(0.15, 0.6)), 2)
        for offset in np.arange(-size, size, period)[:24] / size:
            pen.line(placed(np.array([-1.5, 1.5]) + 1j * offset), fill=tone, width=width)
    else:
        pen.text((centre.real, centre.imag), words(random, 6), tone,
                 font(random, random.integers(12, 50) * FINENESS))


def dead_leaves(random: Any, least: float, grain: float) -> Image.Image:
    """A heap of shapes of all sizes, each with its own colour and texture (Matheron, 1968)."""
    canvas = Image.new("L", (SIDE * FINENESS, SIDE * FINENESS))
    pen, kinds = ImageDraw.Draw(canvas), random.dirichlet([1, 1, 0.7, 0.5, 0.2, 0.08])
    for _ in range(int(min(2500, 0.15 * (SIDE / least) ** 2))):
        draw_leaf(random, pen, FINENESS * min(least / np.sqrt(random.random()), SIDE / 3),
                  int(random.integers(256)), int(random.choice(6, p=kinds)))
    colours = random.random((256, 1)) + random.normal(size=(256, 3)) * random.uniform(0, 0.2)
    leaves = np.array(canvas)[FINENESS // 2::FINENESS, FINENESS // 2::FINENESS]
    gamma = random.choice([1, 2.2]) if grain else 1
    light = colours.clip(0, 1).astype("f4") ** gamma
    picture = np.stack([np.array(Image.fromarray(plane[np.array(canvas)]).reduce(FINENESS))
                        for plane in light.T], 2) ** (1 / gamma)
    for slope, strength in ((2.0, 0.08), (random.uniform(0.8, 1.6), 0.03)):
        amounts = grain * strength * random.random() * random.exponential(size=256)
        picture += (texture(random, slope) * amounts[leaves])[..., None]
    return as_image(picture)


def as_image(values: Array) -> Image.Image:
    return Image.fromarray(np.round(values.clip(0, 1) * 255).astype("u1")).convert("RGB")


def photographed(random: Any, scene: Image.Image) -> Image.Image:
    """What a lens and a camera make of it: blur that varies with depth, and sharpening."""
    near, far = (scene.filter(ImageFilter.GaussianBlur(random.uniform(*radii)))
                 for radii in ((0, 0.8), (0.6, 2.5)))
    picture = Image.composite(far, near, as_image(texture(random, 3) * 2 - 1).convert("L"))
    return picture.filter(ImageFilter.UnsharpMask(random.uniform(0.6, 1.3),
                                                  max(int(random.uniform(-100, 100)), 0), 0))


def page(random: Any) -> Image.Image:
    fineness = int(random.choice([1, FINENESS]))
    paper, ink = random.permutation([255, 0] if random.random() < 0.6 else [230, 40])
    canvas, top = Image.new("L", (SIDE * fineness, SIDE * fineness), int(paper)), 0.0
    while top < canvas.height:
        size = fineness * np.exp(random.uniform(2.5, 3.9))
        ImageDraw.Draw(canvas).text((0, top), words(random, 70), int(ink), font(random, size))
        top += 1.2 * size
    return canvas.reduce(fineness).convert("RGB")


def waves(random: Any) -> Image.Image:
    y, x = np.mgrid[:SIDE, :SIDE] + 8 * np.array([texture(random, 4), texture(random, 4)])
    frequencies = random.uniform(-0.16, 0.16, (random.integers(1, 12), 2))
    return as_image(0.5 + 0.4 * np.mean([np.cos(2 * np.pi * (fx * x + fy * y))
                                         for fx, fy in frequencies], 0))


def edge(random: Any, side: int) -> Picture:
    """One edge between two colours, straight or curved."""
    y, x = (np.mgrid[:2 * side, :2 * side].astype("f4") + 0.5 - side) / 2
    angle, bend = random.uniform(0, 2 * np.pi), random.normal() * random.choice([0, 0.01])
    distance = x * np.cos(angle) + y * np.sin(angle) + bend * (x * x + y * y) + random.normal() * 4
    cover = np.array(Image.fromarray((2 * distance + 0.5).clip(0, 1).astype("f4")).reduce(2))
    colours = random.random((2, 1)) * 235 + random.random((2, 3)) * 20
    return Picture(colours[0] + cover[..., None] * (colours[1] - colours[0]), True)


def generated(random: Any) -> Iterator[Picture]:
    for index in range(GENERATED):
        if index % 8 < 2:
            yield Picture(np.array(dead_leaves(random, random.uniform(8, 40), 0)), True)
        elif index % 8 == 2:
            yield Picture(np.array(page(random)), True)
        elif index % 64 == 3:
            yield Picture(np.array(waves(random)), False)
        elif index % 32 == 11:
            noise = texture(random, max(random.uniform(-0.6, 1.6), 0))
            yield Picture(np.array(as_image(0.5 + 0.12 * noise)), False)
        else:
            scene = dead_leaves(random, np.exp(random.uniform(0.7, 3)), 1)
            yield Picture(np.array(photographed(random, scene)), False)


class Pool:
    """Gives squares of the pictures at random, and busy ones more often than flat ones."""

    GENERATED_SHARE = 0.36
    CELL = 32

    def __init__(self, folder: pathlib.Path) -> None:
        real = [picture for photograph in photographs(folder) for picture in reductions(photograph)]
        self.pictures = real + list(generated(np.random.default_rng(2026)))
        places, chances = [], []
        for index, picture in enumerate(self.pictures):
            detail = ndimage.laplace(picture.pixels[..., 1].astype("f4")) ** 2
            energy = np.array(Image.fromarray(detail).reduce(self.CELL))
            chance = np.minimum(energy, 900).ravel() ** 0.5 / energy.size ** 0.8
            places.append(np.column_stack([np.full(energy.size, index),
                                           np.argwhere(energy >= 0) * self.CELL]))
            chances.append(chance)
        shares = [(1 - self.GENERATED_SHARE, chances[:len(real)]),
                  (self.GENERATED_SHARE, chances[len(real):])]
        self.places, self.bounds = np.vstack(places), np.cumsum([0, *map(len, places)])
        self.cumulative = np.cumsum(np.hstack([share * np.hstack(part) / np.hstack(part).sum()
                                               for share, part in shares]))

    def squares(self, random: Any, side: int, generated_kept: float, count: int) -> Picture:
        """So many squares of one picture, side by side."""
        while True:
            index = self.places[self.place(random, 0, len(self.places)), 0]
            pixels, drawing = self.pictures[index]
            room = np.array(pixels.shape[:2]) - side
            is_real = index < len(self.pictures) - GENERATED
            if room.min() >= 0 and (is_real or random.random() < generated_kept):
                break
        corners = [np.clip(self.places[self.place(random, *self.bounds[index:index + 2]), 1:]
                           + random.integers(self.CELL, size=2) - side // 2, 0, room)
                   for _ in range(count)]
        return Picture(np.hstack([pixels[y:y + side, x:x + side] for y, x in corners]), drawing)

    def place(self, random: Any, first: int, end: int) -> int:
        low = self.cumulative[first - 1] if first else 0
        return int(np.searchsorted(self.cumulative, random.uniform(low, self.cumulative[end - 1])))
