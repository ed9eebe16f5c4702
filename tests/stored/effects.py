"""Runs inside GIMP 3. `save` makes effects.xcf, with a layer for each of our effects, and `render`
writes what each layer of such a file shows as a PNG of its name.

The files beside this one were saved and rendered by commit 12c3ffa, in GIMP 3.0.4.
"""

from gi.repository import Gegl, Gimp, Gio

SIDE = 48
EFFECTS = {
    "transform": {"angle": 17.0, "scale-x": 0.8, "shear-y": 0.1, "shift-x": 2.5, "centre-y": 0.4,
                  "matrix": "1,0,0,0,1,0,0.002,0,1", "kernel": "said:0.4,0.2", "antiring": 0.5,
                  "light": "linear", "edge": "wrap", "bounds": "keep", "outside": "#336699"},
    "lens": {"k1": 0.2, "k2": -0.1, "zoom": 1.1, "kernel": "keys:-0.75", "outside": "extend"},
    "polar": {"unroll": True, "angle": 30.0, "kernel": "bspline:5", "edge": "clamp"},
    "smooth": {"degree": "5", "lambda": 3.0, "edge": "mirror"},
    "derive": {"derivative": "laplacian", "gain": 0.5, "lambda": 0.5},
    "display": {"light": "linear"},
}


def save(path):
    image = Gimp.Image.new(SIDE, SIDE, Gimp.ImageBaseType.RGB)
    pixels = bytes(value for y in range(SIDE) for x in range(SIDE)
                   for value in (5 * x, 255 * ((x // 6 + y // 9) % 2), x * y % 256, 255))
    for name, properties in EFFECTS.items():
        layer = Gimp.Layer.new(image, name, SIDE, SIDE, Gimp.ImageType.RGBA_IMAGE, 100,
                               Gimp.LayerMode.NORMAL)
        image.insert_layer(layer, None, 0)
        buffer = layer.get_buffer()
        buffer.set(Gegl.Rectangle.new(0, 0, SIDE, SIDE), "R'G'B'A u8", pixels)
        buffer.flush()
        effect = Gimp.DrawableFilter.new(layer, f"respline:{name}", name)
        for key, value in properties.items():
            effect.get_config().set_property(key, value)
        effect.update()
        layer.append_filter(effect)
    Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path(path))


def render(path):
    for name in EFFECTS:
        image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(path))
        for layer in image.get_layers():
            layer.set_visible(layer.get_name() == name)
        assert len(image.get_layer_by_name(name).get_filters()) == 1
        image.flatten()
        Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path(f"{name}.png"))
