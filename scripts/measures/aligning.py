"""The accuracy of alignment, on pairs with a known answer."""

import collections
import json
import pathlib
import subprocess

import numpy as np

from support import pairs, pictures, troubles
from tools import respline, table

SEEDS, VERIFIED = 3, 500
KINDS = {"near": "a few degrees, per cent and pixels apart",
         "exposure": "another exposure and gamma, with clipped highlights",
         "object": "an object that moved, covering a sixth",
         "far": "up to 40° and 45 pixels apart",
         "remapped": "tones remapped without order, with `information`"}


def write_pair(folder: pathlib.Path, *pair: object) -> list[pathlib.Path]:
    return [pictures.write(folder / f"{index}.tif", pixels) for index, pixels in enumerate(pair)]


def corner_error(folder: pathlib.Path, photo: str, kind: str, seed: int) -> float:
    *pair, matrix = pairs.pair(pairs.original(photo), kind, seed)
    found, = json.loads(respline("align", *write_pair(folder, *pair), "--json", "--metric",
                                 pairs.KINDS[kind][2]))
    return float(pairs.corner_error(found["matrix"], matrix))


def elastic_error(folder: pathlib.Path, photo: str, seed: int) -> float:
    random, scene = np.random.default_rng(seed), pairs.original(photo)
    reference = pairs.taken(random, pairs.view(scene))
    moving = pairs.taken(random, pairs.view(scene, bend=pairs.deformation(random)))
    respline("align", *write_pair(folder, reference, moving), "--model=elastic", "--outside=extend",
             "--out-dir", folder / "aligned")
    return float(pairs.remaining_shift(reference, pictures.read(folder / "aligned/1.tif")))


def verdict(folder: pathlib.Path, seed: int, related: bool) -> str:
    pair = troubles.related(seed) if related else troubles.unrelated(seed)
    try:
        found, = json.loads(respline("align", *write_pair(folder, *pair[:2]), "--json"))
    except subprocess.CalledProcessError:
        return "refused"
    right = related and pairs.mean_error(found["matrix"], pair[2], troubles.SIDE) <= 2
    return "right" if right else "wrong"


def verdicts(folder: pathlib.Path, related: bool) -> list[str]:
    counts = collections.Counter(verdict(folder, seed, related) for seed in range(VERIFIED))
    return [str(counts[word]) for word in ("right", "refused", "wrong")]


def section(folder: pathlib.Path) -> str:
    errors = {label: [[corner_error(folder, photo, kind, seed) for seed in range(SEEDS)]
                      for photo in pairs.PHOTOS] for kind, label in KINDS.items()}
    errors["elastic: a smooth deformation of up to 5 pixels"] = [
        [elastic_error(folder, photo, 1)] for photo in pairs.PHOTOS]
    return f"""## Alignment

A large photograph from mate-backgrounds is moved by SciPy. Both views are reduced by pixel areas
to {pairs.SIDE} pixels a side, and get noise of 0.4% of the range. The figure is the mean error of
the four corners under the affine model, in pixels, for the worst of {SEEDS} pairs. For `elastic`
it is the mean shift that Lucas and Kanade's estimate still finds where there is texture. In a
photograph that is mostly out of focus, the noise sets the limit.

{table(["pairs", *pairs.PHOTOS],
       [[label, *(f"{max(seeds):.3f}" for seeds in row)] for label, row in errors.items()])}

### Right, or refused

`tests/support/troubles.py` makes {VERIFIED} seeded pairs of each kind. The unrelated ones are
photographs, skies, noise, and flat and repeating pictures. The related ones have up to two troubles
each: a moving object, blur, exposure, vignetting, noise, JPEG, hot pixels, dust, or a faint subject
behind a field stop or under a sensor's pattern.

{table(["pairs", "aligned within 2 pixels", "refused", "wrong"],
       [["related", *verdicts(folder, True)], ["unrelated", *verdicts(folder, False)]])}
"""
