"""merge=detail, on computed bursts."""

import pathlib
from typing import Any

from PIL import Image, ImageDraw, ImageFont

from support import bursts, enlargement, pictures
from tools import IMAGES, respline, table

NAMES = ["Dune", "GreenMeadow", "Garden", "Wood"]
CAPTION = 28


def merge(folder: pathlib.Path, frames: list[Any]) -> Any:
    paths = [pictures.write(folder / f"{index}.tif", frame) for index, frame in enumerate(frames)]
    respline("align", *paths, "--merge", "detail", "--out", folder / "all.tif")
    return pictures.read(folder / "all.tif")


def draw_figure(folder: pathlib.Path) -> None:
    frames = bursts.burst(pictures.photo("Dune", 512, 384))
    panes = {"One frame, Lanczos-3": enlargement.lanczos(frames[0], 2),
             "Eight frames, More detail": merge(folder, frames)}
    sheet = Image.new("RGB", (2 * 486 - 6, 320 + CAPTION), "white")
    for index, (caption, pixels) in enumerate(panes.items()):
        sheet.paste(Image.fromarray(pixels[110:270, 136:376].repeat(
            2, 0).repeat(2, 1)), (486 * index, 0))
        ImageDraw.Draw(sheet).text((486 * index + 4, 324), caption, "black",
                                   ImageFont.truetype("DejaVuSans.ttf", 16))
    sheet.save(IMAGES / "burst.png", optimize=True)


def section(folder: pathlib.Path) -> str:
    def gain(frames: list[Any], scene: Any) -> float:
        return float(bursts.gain(merge(folder, frames), frames[0], scene))

    draw_figure(folder)
    scenes = [pictures.photo(name, 256, 256) for name in NAMES]
    rows = {"grey": [gain(bursts.burst(scene[..., 1]), scene[..., 1]) for scene in scenes],
            "colour": [gain(bursts.burst(scene), scene) for scene in scenes],
            "grey, three of them shaken by 5 pixels": [
                gain(bursts.burst(scene[..., 1], change=bursts.shaken), scene[..., 1])
                for scene in scenes],
            "as from a camera": [gain(bursts.from_camera(scene), scene) for scene in scenes]}
    return f"""## Bursts

A square of a photograph is the scene. Seven of eight frames are turned by up to 0.5° and shifted
by up to 6 pixels. Each is halved by pixel areas, and gets noise of 2 levels. The table gives the
gain of `merge=detail` at 2× over Lanczos-3 of the first frame, in dB of PSNR. The computed camera
adds a lens's blur of {bursts.LENS_SIGMA} of the scene's pixels, a Bayer mosaic, and a JPEG of
quality 95.

{table(["frames", *NAMES], [[name, *row] for name, row in rows.items()])}
"""
