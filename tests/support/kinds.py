"""Computed pictures of kinds other than photographs."""

import numpy as np
from scipy import ndimage


def sun():
    y, x = np.mgrid[:96, :96] + 0.5 - 48
    return np.dstack([np.where(np.hypot(x, y) < 3, 20000, 0.2)] * 3).astype("f4")


def stars():
    points = np.zeros((128, 128))
    points[tuple(np.random.default_rng(1).integers(20, 108, (2, 12)))] = 1
    light = ndimage.gaussian_filter(points, 0.6)
    return (3000 + 58000 * light / light.max()).round().astype("u2")


def sprite():
    random = np.random.default_rng(1)
    palette = np.array([[20, 20, 60], [220, 60, 50], [250, 210, 90], [60, 160, 90],
                        [240, 240, 240]], "u1")
    return palette[random.integers(0, len(palette), (24, 24))]


def normal_map():
    """It is cut from a larger one, so that it is no tile."""
    heights = 12 * ndimage.gaussian_filter(np.random.default_rng(1).normal(size=(140, 140)), 2)
    vectors = np.dstack([*np.gradient(heights)[::-1], np.ones_like(heights)])[6:-6, 6:-6]
    return (127.5
            + 127.5 * vectors / np.linalg.norm(vectors, axis=2, keepdims=True)).round().astype("u1")


def halftone():
    """An even grey, in a screen at 45 degrees with dots about 4 pixels apart."""
    y, x = np.mgrid[:300, :300] * (2 * np.pi / 5.7)
    return (127.5 + 127 * np.tanh(0.8 * (np.cos(x + y) + np.cos(x - y)))).round().astype("u1")


def tile():
    clouds = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=(128, 128, 3)), (3, 3, 0),
                                     mode="wrap")
    return (128 + 400 * clouds).clip(0, 255).astype("u1")
