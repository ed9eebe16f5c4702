"""The adaptive enlargement, against Lanczos-3."""

import functools
import pathlib
import subprocess
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from support import enlargement, pictures
from tools import IMAGES, respline, table

PRESETS = ["automatic", "photo"]
FACTORS = [2, 3, 4]
# Of the photograph's own pixels: what is enlarged, and what is shown of that.
CROP, SHOWN = (2672, 1760, 3152, 2144), (180, 130, 313, 250)
CAPTION = 28
LOMIRI = ("Aitzol Berasategi, Bolly, Clemens Engelhardt, Trevor \"Freespace\", Sander Klootwijk, "
          "Jakub Mede and Peter Nerlich")


def enlarge(folder: pathlib.Path, flags: list[str], pixels: Any, factor: int) -> Any:
    Image.fromarray(pixels).save(folder / "small.tif")
    respline("scale", folder / "small.tif", folder / "large.tif", "--size", f"{100 * factor}%",
             *flags)
    return np.array(Image.open(folder / "large.tif"))


def waves_score(action: Any, fineness: int) -> float:
    """The SNR at twice the size, of waves whose pixels are means of so many samples a side."""
    def waves(side: int) -> Any:
        y, x = (np.mgrid[:side * fineness, :side * fineness] + 0.5) * 100 / side / fineness
        return enlargement.block_means(sum(
            10.2 * np.cos(0.7 * np.pi * i / 12 * (x * np.cos(2.4 * i) + y * np.sin(2.4 * i)) + i)
            for i in range(1, 13)), fineness)

    exact = waves(200)[20:-20, 20:-20]
    found = action(np.round(128 + waves(100)).astype("u1"), 2)[20:-20, 20:-20] - 128.0
    return float(10 * np.log10((exact ** 2).sum() / ((found - exact) ** 2).sum()))


def draw_figure(folder: pathlib.Path, photo: str) -> None:
    Image.open(photo).crop(CROP).save(folder / "crop.png", icc_profile=None)
    for sampler in ("cubic", "nohalo"):
        subprocess.run(["gegl", "crop.png", "-o", f"{sampler}.png", "--", "gegl:scale-ratio",
                        "x=3", "y=3", f"sampler={sampler}"], cwd=folder, check=True)
    respline("scale", folder / "crop.png", folder / "ours.png", "--size=300%", "--preset=automatic")
    left, top, right, bottom = (3 * side for side in SHOWN)
    row = Image.new("RGB", (3 * (right - left + 6) - 6, bottom - top + CAPTION), "white")
    captions = {"cubic": "GIMP Cubic", "nohalo": "GIMP NoHalo", "ours": "Respline, Automatic"}
    for index, (name, caption) in enumerate(captions.items()):
        x = index * (right - left + 6)
        row.paste(Image.open(folder / f"{name}.png").crop((left, top, right, bottom)), (x, 0))
        ImageDraw.Draw(row).text((x + 4, bottom - top + 4), caption, "black",
                                 ImageFont.truetype("DejaVuSans.ttf", 16))
    row.save(IMAGES / "enlargement.png", optimize=True)


def restoring_table(folder: pathlib.Path, photos: list[Any]) -> str:
    """The photographs are reduced further, since most of them are soft at their own size."""
    scenes = [enlargement.resized(photo, 1 / 2, Image.LANCZOS) for photo in photos]
    scenes = [scene[:len(scene) // 18 * 18, :scene.shape[1] // 18 * 18] for scene in scenes]
    rows = []
    for name, (shoot, noise) in enlargement.SOURCES.items():
        action = functools.partial(enlarge, folder,
                                   ["--preset=automatic", f"--noise={noise / 255}"])
        gains = [enlargement.gain_over(action, shoot(scene), scene) for scene in scenes]
        rows.append([name, np.mean(gains), min(gains)])
    return table(["source", "mean", "the worst"], rows)


def section(folder: pathlib.Path) -> str:
    photos = [np.array(Image.open(path).convert("L").reduce(2))
              for path in sorted(pictures.PHOTOS.glob("*.jpg"))]
    actions = {preset: functools.partial(enlarge, folder, [f"--preset={preset}", "--sharpen=0"])
               for preset in PRESETS}

    def gains(preset: str, some: list[Any], quality: int | None = None) -> Any:
        return np.array([[enlargement.gain(actions[preset], picture, factor, quality)
                          for factor in FACTORS] for picture in some])

    plain, jpegs = gains("automatic", photos), {q: gains(
        "automatic", photos, q) for q in (90, 75, 50)}
    noise = np.random.default_rng(1).integers(0, 256, (480, 480), "u1")
    rows = {"photographs, mean": plain.mean(0), "photographs, the worst": plain.min(0),
            "text": gains("automatic", [enlargement.page_of_text()])[0],
            "white noise": gains("automatic", [noise])[0],
            **{f"from a JPEG of quality {q}, mean": jpeg.mean(0) for q, jpeg in jpegs.items()},
            "the worst of those JPEGs": np.vstack(list(jpegs.values())).min(0),
            "photographs with `photo`, mean": gains("photo", photos).mean(0)}
    resamplers = {**{f"`{name}`": action for name, action in actions.items()},
                  "Lanczos-3": enlargement.lanczos}
    edges = {name: np.array([enlargement.slanted_edge(action, angle) for angle in (17, 33, 44)])
             for name, action in resamplers.items()}
    return f"""## Enlargement

A picture is reduced by pixel areas, rounded to 8 bits and enlarged again. The table gives the gain
of `automatic` over Pillow's Lanczos-3, in dB of PSNR. The photographs are the {len(photos)} of
nature in Debian's mate-backgrounds, halved and in grey. None of them was fitted on. Here `sharpen`
is 0, since a photograph that is soft itself scores a sharper result as an error.

{table(["picture", *(f"{n}×" for n in FACTORS)], [[name, *row] for name, row in rows.items()])}

Real sources are blurred, noisy or compressed. For these rows the photographs are halved again,
and then taken at half their size in each way. `automatic` enlarges them at 2× as it comes, and is
told only the `noise`. Blur is in the source's pixels, and noise in levels. The worst case of the
first two rows is a cloudy sky that is soft everywhere: it is taken for blurred, and sharpened.

{restoring_table(folder, photos)}

The staircase is the deviation of a slanted edge from its mean profile at 4×, as a share of
Lanczos's. The waves are those of the [benchmark](performance.md), at 2×, in dB of SNR.

{table(["", "staircase at 17°", "33°", "44°", "overshoot, %", "waves as pixel means", "as points"],
       [[name, *edges[name][:, 0] / edges["Lanczos-3"][:, 0], 100 * edges[name][:, 1].max(),
         waves_score(action, 6), waves_score(action, 1)] for name, action in resamplers.items()])}

`automatic` takes a pixel for the mean over its area, as a camera's is. Point samples have not lost
the contrast that it restores, so for those take `photo` with `antiring=0`.

### What the networks were fitted on

`scripts/fit-adaptive` fits them for the least squared error, on generated shapes and text, and on
photographs from these packages of Debian's. It goes on from the weights that are there, and
takes about two hours on one core.

| package | by | licences |
| --- | --- | --- |
| plasma-workspace-wallpapers | the KDE Visual Design Group and its contributors | LGPL-3, GPL-2+ |
| lomiri-wallpapers-16.04 | {LOMIRI} | CC-BY-4.0, CC-BY-SA-4.0, CC0 |
| libjxl-testdata | the JPEG XL project and its contributors | BSD-3-Clause, CC0 |
"""
