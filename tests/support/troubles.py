"""Seeded pairs for the verifier: unrelated ones, and related ones with random troubles."""

import functools
import io

import numpy as np
import scipy.ndimage
from PIL import Image

from . import bursts, pairs, pictures

SIDE = pairs.SIDE
SHARP = ["Dune", "GreenMeadow", "Garden", "Wood", "LadyBird", "YellowFlower", "TwoWings"]
ANY = [*SHARP, "Aqua", "Blinds", "FreshFlower", "RainDrops", "Storm"]


@functools.cache
def scene(name):
    """Reduced, so that a view is most of its height."""
    picture = Image.open(pictures.PHOTOS / f"{name}.jpg").convert("L").convert("F")
    size = (picture.width * 440 // picture.height, 440)
    return np.array(picture.resize(size, Image.LANCZOS)) / 255


def view(picture, matrix=np.eye(3), offset=(0, 0)):
    y, x = np.mgrid[:SIDE, :SIDE] + 0.5
    u, v, w = np.tensordot(matrix, [x, y, np.ones_like(x)], 1)
    points = [along / w - SIDE / 2 + size / 2 - 0.5 + more
              for along, size, more in zip((v, u), picture.shape, offset)]
    return scipy.ndimage.map_coordinates(picture, points, mode="nearest")


def stored(random, picture, noise=0.004):
    levels = np.round(255 * (picture + random.normal(0, noise, picture.shape)))
    return levels.clip(0, 255).astype("u1")[..., None]


def blotches(random, sigma):
    field = scipy.ndimage.gaussian_filter(random.normal(size=(SIDE, SIDE)), sigma)
    return field / field.std()


def pattern(random):
    y, x = np.mgrid[:SIDE, :SIDE] * 2 * np.pi / random.uniform(5, 60)
    angle = random.uniform(0, np.pi)
    u, v = x * np.cos(angle) + y * np.sin(angle), y * np.cos(angle) - x * np.sin(angle)
    return 0.5 + 0.3 * np.tanh(2 * [np.sin(u) * np.sin(v), np.sin(u), np.sin(u) + np.sin(v) - 1][
        random.integers(3)])


def stranger(random, kind, name):
    if kind == "sky":
        return bursts.skies(random, random.choice([15, 60, 400]), np.eye(3), side=SIDE)[0]
    return stored(random, {
        "photo": lambda: view(scene(name), pairs.turn(0, random.uniform(0.5, 1.2)),
                              random.uniform(-20, 20, 2)),
        "noise": lambda: 0.5 + 0.1 * blotches(random, random.uniform(0, 8)),
        "flat": lambda: np.full((SIDE, SIDE), random.uniform(0.1, 0.9)),
        "pattern": lambda: pattern(random)}[kind]())


def unrelated(seed):
    """Two pictures, mostly of one kind."""
    random = np.random.default_rng([1, seed])
    kinds = random.choice(["photo"] * 4 + ["sky", "sky", "noise", "flat", "pattern"], 2)
    kinds[1] = kinds[int(random.random() < 0.3)]
    return [stranger(random, *each) for each in zip(kinds, random.permutation(ANY))]


def behind_stop(random, pair):
    y, x = np.mgrid[:SIDE, :SIDE] - SIDE / 2
    stop = np.clip(random.uniform(0.4, 0.5) * SIDE - np.hypot(x, y), 0, 1)
    return [stop * (0.4 + 0.2 * picture) for picture in pair]


def under_fixed_pattern(random, pair):
    marks = random.normal(0, 0.02, (SIDE, SIDE)) + random.normal(0, 0.01, SIDE)
    return [0.3 + 0.3 * picture + marks for picture in pair]


def under_dust(random, pair):
    specks = np.zeros((SIDE, SIDE))
    specks[tuple(random.integers(SIDE, size=(2, 40)))] = 8
    return [picture * (1 - scipy.ndimage.gaussian_filter(specks, 2)) for picture in pair]


def with_hot_pixels(random, pair):
    hot = random.random((SIDE, SIDE)) < 0.004
    return [np.where(hot, 1, picture) for picture in pair]


def compressed(random, picture):
    file = io.BytesIO()
    Image.fromarray(stored(random, picture)[..., 0]).save(file, "JPEG", quality=50)
    return np.array(Image.open(file)) / 255


def vignetted(_, pair):
    y, x = np.mgrid[:SIDE, :SIDE] / SIDE - 0.5
    return [picture * (1 - x * x - y * y) for picture in pair]


def of_moving(change):
    return lambda random, pair: [pair[0], change(random, pair[1])]


# In the order in which they happen.
TROUBLES = {
    "object": of_moving(pairs.with_object),
    "blur": of_moving(lambda random, one: scipy.ndimage.gaussian_filter(one, random.uniform(1, 3))),
    "exposure": of_moving(pairs.exposed),
    "vignetting": vignetted,
    "stop": behind_stop,
    "dust": under_dust,
    "fixed pattern": under_fixed_pattern,
    "noise": lambda random, pair: [one + random.normal(0, 0.025, one.shape) for one in pair],
    "hot pixels": with_hot_pixels,
    "JPEG": lambda random, pair: [compressed(random, one) for one in pair]}


def related(seed):
    """The reference, the moving picture, the matrix, and the names of up to two troubles."""
    random = np.random.default_rng([2, seed])
    if random.random() < 0.1:
        matrix = pairs.turn(random.uniform(-180, 180) * random.choice([0.01, 1]),
                            shift=random.uniform(-20, 20, 2))
        return *bursts.skies(random, random.choice([20, 60, 300]), matrix, random.choice([0, 300]),
                             SIDE), matrix, ["sky"]
    chosen = random.choice([*TROUBLES], 2)
    names = [name for name in TROUBLES if name in chosen]
    small = {"stop", "fixed pattern"} & {*names}
    matrix = pairs.motion(random, *((0.5, 0.3, 9) if small else
                                    [(2, 1, 8), (10, 4, 25), (170, 6, 30)][random.integers(3)]))
    picture = scene(random.choice(SHARP))
    pair = [view(picture), view(picture, matrix)]
    for name in names:
        pair = TROUBLES[name](random, pair)
    return *(stored(random, one) for one in pair), matrix, names
