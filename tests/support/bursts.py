"""Hand-held bursts and night skies, with known motions."""

import numpy as np
import scipy.ndimage
import scipy.special

from . import enlargement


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
