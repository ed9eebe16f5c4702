"""The papers' experiments, and whether their claims hold."""

import json
import os
import pathlib
import statistics
import time
from typing import Any

from PIL import Image

from tools import IMAGES, respline, table

PHOTOS = ["Dune", "Wood", "RainDrops"]
TESTS = ["rotate15", "rotate16", "rotate-uneven", "shift", "roundtrip"]
KERNELS = ["gimp-cubic", "gimp-nohalo", "gimp-lohalo", "linear", "keys:-0.5", "lanczos:3",
           "said:0.31,0", "bspline:3", "omoms:3", "bspline:5", "omoms:5", "omoms:7"]
PROJECTED = ["linear", "bspline:3", "omoms:3", "omoms:5"]
SINCS = ["lanczos:2", "lanczos:3", "hann:3", "blackman:3", "welch:3", "rectangular:3"]

Scores = dict[str, float]


def compare(picture: pathlib.Path, test: str, kernels: list[str], *more: object) -> Scores:
    chosen = [f"--kernel={kernel}" for kernel in kernels]
    rows = json.loads(respline("compare", picture, "--test", test, "--json", *chosen, *more))
    return {row["kernel"]: row["snr"] for row in rows}


def make_pictures(folder: pathlib.Path) -> dict[str, pathlib.Path]:
    pictures = {"chirp": folder / "chirp.tif"}
    respline("chart", "chirp", pictures["chirp"])
    for name in PHOTOS:
        photo = Image.open(f"/usr/share/backgrounds/mate/nature/{name}.jpg").convert("L").reduce(2)
        left, top = (photo.width - 512) // 2, (photo.height - 512) // 2
        pictures[name] = folder / f"{name}.png"
        photo.crop((left, top, left + 512, top + 512)).save(pictures[name])
    return pictures


def verdict(claim: str, cases: dict[str, bool]) -> str:
    failed = [name for name, held in cases.items() if not held]
    listed = ", ".join(failed[:8]) + (", and more" if len(failed) > 8 else "")
    return f"- **{claim}** Held in {len(cases) - len(failed)} of {len(cases)} cases." + (
        f" Not for {listed}." if failed else "")


def spline_cases(surveys: dict[str, Scores]) -> dict[str, bool]:
    kernels = list(next(iter(surveys.values())))
    support = {row["kernel"]: row["support"]
               for row in json.loads(respline("kernels", *kernels, "--json"))}
    cases = {}
    for name, scores in surveys.items():
        for spline in (f"bspline:{degree}" for degree in range(2, 10)):
            rival = max((k for k in kernels if support[k] == support[spline] and k != spline),
                        key=scores.__getitem__)
            lead = scores[spline] - scores[rival]
            cases[f"`{spline}` on {name} (`{rival}` by {-lead:.2f} dB)"] = lead > 0
    return cases


def draw_figures(chirp: pathlib.Path) -> None:
    shown = ["gimp-cubic", "gimp-nohalo", "keys", "lanczos:3", "omoms:3"]
    compare(chirp, "rotate15", shown, "--sheet", IMAGES / "rotations.png")
    with Image.open(IMAGES / "rotations.png") as sheet:
        sheet.convert("L").save(IMAGES / "rotations.png", optimize=True)
    respline("kernels", "omoms:3", "bspline:3", "keys", "lanczos:3", "said", "linear", "--plot",
             IMAGES / "kernels.svg")


def section(folder: pathlib.Path) -> str:
    pictures = make_pictures(folder)
    draw_figures(pictures["chirp"])
    snr = {(name, test): compare(path, test, KERNELS)
           for name, path in pictures.items() for test in TESTS}
    methods = {(name, method): compare(path, "roundtrip", PROJECTED, "--method", method)
               for name, path in pictures.items() for method in ("sample", "stretch", "area",
                                                                 "project")}
    drift = {(name, raw): compare(path, "rotate15", SINCS, *["--unnormalised"][:raw])
             for name, path in pictures.items() for raw in (0, 1)}
    surveys = {name: compare(pictures[name], "rotate-uneven", [], "--set=survey", "--unnormalised")
               for name in ("chirp", *PHOTOS[1:])}
    start = time.perf_counter()
    surveys[PHOTOS[0]] = compare(pictures[PHOTOS[0]], "rotate-uneven", [], "--set=survey",
                                 "--unnormalised", "--plot", IMAGES / "survey.svg")
    seconds = time.perf_counter() - start

    def mean(results: Any, key: object, kernel: str) -> float:
        return float(statistics.mean(results[name, key][kernel] for name in PHOTOS))

    claims = "\n".join([
        verdict("At a support of 4, o-Moms beats the B-spline, which beats Keys.", {
            f"{test} on {name}": s["omoms:3"] > s["bspline:3"] > s["keys:-0.5"]
            for (name, test), s in snr.items()}),
        verdict("Splines beat the survey's other kernels of equal support.", spline_cases(surveys)),
        verdict("Unnormalised sincs drift, so they score lower.", {
            f"`{k}` on {name}": drift[name, 1][k] < drift[name, 0][k]
            for name in pictures for k in SINCS}),
        verdict("Least squares beats `stretch` in the round trip.", {
            f"`{k}` on {name}": methods[name, "project"][k] > methods[name, "stretch"][k]
            for name in pictures for k in PROJECTED})])
    return f"""## The papers' experiments

All numbers are SNR in dB, for the
[experiments](mathematics.md#experiments) on pictures of 512 × 512. The photographs are
{", ".join(PHOTOS)} from Debian's mate-backgrounds: halved, in grey, and averaged. GIMP's
samplers run through GEGL, on the same values.

![The chirp after fifteen turns](images/rotations.png)

### Their claims

{claims}

### The chirp

{table(["kernel", *TESTS], [[f"`{k}`", *(snr["chirp", t][k] for t in TESTS)] for k in KERNELS])}

The chirp is finer than a reduction to 70% can hold, so its round trip is poor for every kernel.

### Photographs

{table(["kernel", *TESTS], [[f"`{k}`", *(mean(snr, t, k) for t in TESTS)] for k in KERNELS])}

### Methods, in the photographs' round trip

{table(["kernel", "sample", "stretch", "area", "project"],
       [[f"`{k}`", *(mean(methods, m, k) for m in ("sample", "stretch", "area", "project"))]
        for k in PROJECTED])}

### Windowed sincs, after fifteen turns of the photographs

{table(["kernel", "normalised", "as the papers measure them"],
       [[f"`{k}`", mean(drift, 0, k), mean(drift, 1, k)] for k in SINCS])}

### The survey

Meijering's 126 kernels, unnormalised, in `rotate-uneven` on {PHOTOS[0]}. The whole survey took
{seconds:.0f} s on {os.cpu_count()} cores.

![Error against time](images/survey.svg)
"""
