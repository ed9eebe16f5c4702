"""Hand-held bursts and night skies, with known motions."""

import numpy as np
import scipy.ndimage
import scipy.special

from . import enlargement

LENS_SIGMA = 0.9


def burst(scene, count=8, zoom=2, seed=1, change=lambda index, view: view):
    """All but the first are turned by up to 0.5° and shifted by up to 6 of the scene's pixels."""
    random, frames = np.random.default_rng(seed), []
    centre = (np.array(scene.shape[:2]) - 1) / 2
    for index in range(count):
        angle, *shift = random.uniform(-1, 1, 3) * [np.radians(0.5), 6, 6] * (index > 0)
        turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
        planes = [enlargement.block_means(scipy.ndimage.affine_transform(
            plane, turn, centre - turn @ centre + shift, order=5, mode="mirror"), zoom)
            for plane in np.atleast_3d(change(index, scene.astype(float))).transpose(2, 0, 1)]
        frame = np.dstack(planes)
        frames.append(np.round(frame + random.normal(0, 2, frame.shape)).clip(0, 255).astype("u1"))
    return frames


def behind_lens(_, view):
    return scipy.ndimage.gaussian_filter(view, (LENS_SIGMA, LENS_SIGMA, 0))


def through_camera(frame):
    """A Bayer mosaic, interpolated bilinearly and compressed."""
    y, x = np.indices(frame.shape[:2]) % 2
    spread, planes = np.outer([1, 2, 1], [1, 2, 1]), []
    for plane, seen in zip(frame.transpose(2, 0, 1), (x + y == 0, x + y == 1, x + y == 2)):
        sums, counts = (scipy.ndimage.convolve(a * 1.0, spread) for a in (plane * seen, seen))
        planes.append(np.where(seen, plane, sums / counts))
    return enlargement.through_jpeg(np.dstack(planes).round().astype("u1"), 95)


def from_camera(scene):
    return [*map(through_camera, burst(scene, change=behind_lens))]


def shaken(index, view):
    """Three frames, by five pixels across or down."""
    return scipy.ndimage.uniform_filter1d(view, 5, index % 2) if index in (2, 3, 6) else view


def bracketed(index, view):
    """By 0, -1, +1 and +2 stops in linear light, and clipped."""
    linear = np.where(view > 10.3, ((view / 255 + 0.055) / 1.055) ** 2.4, view / 255 / 12.92)
    linear = np.minimum(linear * 2.0 ** [0, -1, 1, 2][index % 4], 1)
    return 255 * np.where(linear > 0.0031, 1.055 * linear ** (1 / 2.4) - 0.055, 12.92 * linear)


def gain(merged, reference, scene):
    """In dB over Lanczos-3 of the reference."""
    smooth = enlargement.lanczos(reference.squeeze(), len(scene) // len(reference))
    theirs, ours = (np.mean((large.squeeze() - scene.astype(float))[16:-16, 16:-16] ** 2)
                    for large in (smooth, merged))
    return 10 * np.log10(theirs / ours)


def skies(random, count, matrix, hot=0, side=480):
    """A reference and a picture that the matrix takes to it. Vignetting and hot pixels stay."""
    places = side / 2 + (0.46 * side * np.sqrt(random.random(count))
                         * np.exp(2j * np.pi * random.random(count))).view(float).reshape(-1, 2)
    fluxes = 250 * random.random(count) ** -0.6
    y, x = np.mgrid[:side, :side] / side - 0.5
    sensor = np.zeros((side, side))
    sensor[tuple(random.integers(side, size=(2, hot)))] = random.uniform(40, 200, hot)
    pair = []
    for back in (np.eye(3), np.linalg.inv(matrix)):
        across, down = (np.diff(scipy.special.ndtr((np.arange(side + 1) - at[:, None]) / 1.1))
                        for at in back[:2, :2] @ places.T + back[:2, 2:])
        light = (35 + (down.T * fluxes) @ across) * (1 - x * x - y * y)
        levels = np.round(light + sensor + random.normal(0, 2, x.shape))
        pair.append(levels.clip(0, 255).astype("u1")[..., None])
    return pair
