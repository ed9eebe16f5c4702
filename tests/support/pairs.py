"""Pairs of pictures with a known alignment.

A large original is moved by SciPy, and both are reduced by pixel areas and given noise. A matrix
goes from the moving picture to the reference.
"""

import functools

import numpy as np
import scipy.ndimage
from PIL import Image

from . import pictures

SIDE, FINENESS, NOISE = 320, 3, 0.004
PHOTOS = ["LadyBird", "Dune", "Wood", "Garden"]


@functools.cache
def original(name):
    return np.array(Image.open(pictures.PHOTOS / f"{name}.jpg").convert("L"), "f4") / 255


def motion(random, degrees, percent, pixels):
    """An affine matrix about the centre, with each part between half of this and all of it."""
    def within(most, *shape):
        return most * random.uniform(0.5, 1, shape) * random.choice([-1, 1], shape)

    angle, matrix = np.radians(within(degrees)), np.eye(3)
    matrix[:2, :2] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]] @ (
        np.eye(2) * (1 + within(percent) / 100) + within(percent, 2, 2) / 300)
    matrix[:2, 2] = SIDE / 2 - matrix[:2, :2] @ [SIDE / 2, SIDE / 2] + within(pixels, 2)
    return matrix


def view(scene, matrix=np.eye(3), bend=lambda x, y: (x, y)):
    """The scene's middle, finely, as a picture sees it that this matrix takes to the reference."""
    y, x = (np.mgrid[:SIDE * FINENESS, :SIDE * FINENESS] + 0.5) / FINENESS
    u, v, w = np.tensordot(matrix, [*bend(x, y), np.ones_like(x)], 1)
    points = [(side / w - SIDE / 2) * FINENESS + size // 2 - 0.5
              for side, size in zip((v, u), scene.shape)]
    return scipy.ndimage.map_coordinates(scene, points, mode="mirror")


def taken(random, fine):
    """As 16 bits."""
    means = fine.reshape(SIDE, FINENESS, SIDE, FINENESS).mean((1, 3))
    noisy = np.clip(means + random.normal(0, NOISE, means.shape), 0, 1)
    return np.round(noisy * 65535).astype("u2")[..., None]


def exposed(random, fine):
    gain = 1 / np.quantile(fine, random.uniform(0.85, 0.95))
    return np.clip(fine * gain, 0, 1) ** random.choice([0.7, 1.4])


def with_object(random, fine):
    side = int(len(fine) / np.sqrt(6))
    top, left = random.integers(0, len(fine) - side, 2)
    place, result = np.s_[top:top + side, left:left + side], fine.copy()
    result[place] = np.roll(fine, random.integers(8, 30, 2), (0, 1))[place]
    return result


def remapped(random, fine):
    tones = np.linspace(fine.min(), fine.max(), 6)
    return np.interp(fine, tones, random.permutation(np.linspace(0.1, 0.9, 6)))


# What is done to the moving picture, how far it moves, and the metric.
KINDS = {"near": (None, (4, 3, 6), "squares"),
         "exposure": (exposed, (4, 3, 6), "squares"),
         "object": (with_object, (4, 3, 6), "squares"),
         "far": (None, (40, 3, 45), "squares"),
         "remapped": (remapped, (4, 3, 6), "information")}


def pair(scene, kind, seed):
    """The reference, the moving picture and the matrix."""
    random, (change, reach, _) = np.random.default_rng(seed), KINDS[kind]
    matrix = motion(random, *reach)
    moving = view(scene, matrix)
    return (taken(random, view(scene)), taken(random, change(random, moving) if change else moving),
            matrix)


def corner_error(found, true, size=(SIDE, SIDE)):
    corners = np.array([[0, 1, 1, 0], [0, 0, 1, 1], [1, 1, 1, 1]]) * np.array([*size, 1])[:, None]
    a, b = np.reshape(found, (3, 3)) @ corners, true @ corners
    return np.hypot(*(a[:2] / a[2] - b[:2] / b[2])).mean()


def deformation(random):
    """Moves points smoothly, by up to 5 pixels."""
    waves, phases = random.uniform(-1.5, 1.5, (2, 3, 2)) * 2 * np.pi / SIDE, random.uniform(0, 7, 6)

    def moves(x, y):
        return np.array([sum(np.sin(u * x + v * y + phases[3 * axis + i])
                             for i, (u, v) in enumerate(waves[axis])) for axis in (0, 1)])

    scale = 5 / np.hypot(*moves(*np.mgrid[:SIDE, :SIDE])).max()
    return lambda x, y: np.array([x, y]) + scale * moves(x, y)


def remaining_shift(reference, aligned):
    """Its mean where there is texture, by Lucas and Kanade's estimate in windows."""
    a, b = (scipy.ndimage.gaussian_filter(pictures.unit(pixels[..., 0]), 1)
            for pixels in (reference, aligned))
    slopes = np.stack(np.gradient((a + b) / 2), -1)
    tensor, pull = (scipy.ndimage.gaussian_filter(products, (5, 5, 0, 0))[16:-16, 16:-16]
                    for products in (slopes[..., None] * slopes[..., None, :],
                                     (slopes * (a - b)[..., None])[..., None]))
    textured = np.linalg.eigvalsh(tensor)[..., 0] > NOISE ** 2
    return np.linalg.norm(np.linalg.solve(tensor[textured], pull[textured]), axis=1).mean()


def stars(seed=1):
    random, sky = np.random.default_rng(seed), np.zeros((1600, 1600), "f4")
    sky[tuple(random.integers(0, 1600, (2, 500)))] = 8 / random.uniform(0.05, 1, 500)
    return np.minimum(0.05 + scipy.ndimage.gaussian_filter(sky, 3), 1)


def turn(degrees, scale=1, shift=(0, 0), tilt=(0, 0), middle=SIDE / 2):
    c, s = scale * np.cos(np.radians(degrees)), scale * np.sin(np.radians(degrees))
    to_middle = np.array([[1, 0, middle], [0, 1, middle], [0, 0, 1]])
    return to_middle @ [[c, -s, shift[0]], [s, c, shift[1]], [*tilt, 1]] @ np.linalg.inv(to_middle)


def pair_of(scene, matrix, change=lambda fine: fine):
    random = np.random.default_rng(3)
    return (taken(random, view(scene)),
            taken(random, change(view(scene, matrix))))


def mean_error(found, matrix, side):
    """On a ring, which a sky's stars still fill."""
    ring = 0.3 * side * np.exp(1j * np.arange(12))
    points = np.array([ring.real + side / 2, ring.imag + side / 2, np.ones(12)])
    ours, true = np.reshape(found, (3, 3)) @ points, matrix @ points
    return np.hypot(*(ours[:2] / ours[2] - true[:2] / true[2])).mean()
