"""Documents with everything in them."""

import struct

import numpy as np

from . import pictures, xcf
from .gimp import VERSION

YES = xcf.words(1)


def ramp(width, height, offset=(0, 0)):
    """Each sample tells where on the canvas it lies."""
    y, x = np.mgrid[:height, :width] + 0.5
    return ((x + offset[0] + 100 + 2 * (y + offset[1])) / 1000).astype("f4")[..., None]


def layer(name, width, height, offset, channels=4, **more):
    pixels = np.repeat(ramp(width, height, offset), channels, 2)
    pixels[..., 3:] = 1
    return xcf.Item(name, pixels, offset, **more)


def rich():
    inner = layer("inner", 90, 70, (31, 17), mask=xcf.Item("mask", ramp(90, 70, (31, 17))))
    nested = xcf.Item("nested", children=[inner], properties={xcf.MODE: xcf.words(61)})
    group = xcf.Item("group", offset=(31, 17), mask=xcf.Item("mask", ramp(130, 100, (31, 17))),
                     children=[nested, layer("sibling", 80, 70, (81, 47))])
    locked = layer("locked", 75, 66, (-20, 9), properties={
        xcf.LOCK_CONTENT: YES, xcf.LOCK_POSITION: YES, xcf.LOCK_ALPHA: YES,
        xcf.VISIBLE: xcf.words(0), xcf.MODE: xcf.words(30), xcf.OPACITY: xcf.words(51),
        xcf.PARASITES: xcf.parasite("note", b"kept")})
    layers = [layer("speck", 1, 1, (101, 50)), locked, layer("away", 60, 60, (300, -90)),
              xcf.Item("empty", children=[]), group, layer("bottom", 200, 150, (0, 0), 3)]
    selection = np.zeros((150, 200, 1), "f4")
    selection[30:90, 40:120] = 1
    channel = xcf.Item("channel", ramp(200, 150), properties={xcf.LOCK_CONTENT: YES})
    return xcf.Document(200, 150, layers, xcf.FLOAT, 0, [channel], selection,
                        {xcf.GUIDES: struct.pack(">ib", 30, 1) + struct.pack(">ib", 40, 2)})


def indexed():
    palette = pictures.noise(8, 1, 3).tobytes()
    return xcf.Document(40, 30, [xcf.Item("layer", pictures.noise(40, 30, 1) // 32)], base=2,
                        properties={xcf.COLORMAP: xcf.words(8) + palette})


def add_text(gimp, image):
    font = "(car (gimp-context-get-font))" if VERSION == 3 else '"Sans"'
    text = gimp.number(f'(gimp-text-layer-new {image} "Spline" {font} 30 0)')
    gimp.run(f"(gimp-image-insert-layer {image} {text} 0 0)")


def add_floating_selection(gimp, image):
    """Copies 30 x 20 pixels at (10, 20) of the bottom layer, and pastes them in place."""
    bottom = gimp.layers(image)[-1]
    gimp.run(f"(gimp-image-select-rectangle {image} 2 10 20 30 20)")
    gimp.run(f"(gimp-edit-copy {f'(vector {bottom})' if VERSION == 3 else bottom})")
    gimp.run(f"(gimp-edit-paste {bottom} 0)")
