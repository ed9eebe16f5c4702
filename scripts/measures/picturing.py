"""The figure of docs/kinds.md."""

import pathlib
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from support import enlargement, kinds
from tools import IMAGES, respline

SIDE, CAPTION, GAP = 192, 26, 24


def cases() -> list[tuple[Any, str, str, int]]:
    """A picture, its new size, what suits it, and the zoom at which the result is shown."""
    packed = np.dstack([kinds.tile(), np.tri(128, dtype="u1") * 255])
    return [((kinds.stars() // 257 + 40).clip(0, 255).astype("u1")[40:, 40:], "70%",
             "--preset=automatic", 4),
            (enlargement.page_of_text(), "45%", "--preset=document", 2),
            (kinds.sprite(), "450%", "--preset=crisp-pixels", 2),
            (kinds.halftone(), "33%", "--preset=halftone", 2),
            (kinds.normal_map(), "25%", "--preset=normal-map", 6),
            (packed, "150%", "--alpha=separate", 1)]


def draw_figure(folder: pathlib.Path) -> None:
    sheet = Image.new("RGB", (3 * (2 * SIDE + 4 + GAP) - GAP, 2 * (SIDE + CAPTION)), "white")
    for index, (pixels, size, flag, zoom) in enumerate(cases()):
        x, y = index % 3 * (2 * SIDE + 4 + GAP), index // 3 * (SIDE + CAPTION)
        Image.fromarray(pixels).save(folder / "kind.png")
        for side in range(2):
            respline("scale", folder / "kind.png", folder / "result.png", "--size", size,
                     *[flag][:side])
            result = np.array(Image.open(folder / "result.png").convert("RGB"))
            sheet.paste(Image.fromarray(result.repeat(zoom, 0).repeat(zoom, 1)[:SIDE, :SIDE]),
                        (x + side * (SIDE + 4), y))
        ImageDraw.Draw(sheet).text((x, y + SIDE + 3), f"To {size}; right: {flag}", "black",
                                   ImageFont.truetype("DejaVuSans.ttf", 14))
    sheet.save(IMAGES / "kinds.png", optimize=True)
