"""Text layers, and the link and vector layers of GIMP 3.2: they follow, and are undone."""

import numpy as np
import pytest

from support import documents, pictures, xcf
from support.gimp import GENERATES, literal

KINDS = ["text", "link", "vector", "twin vector", "painted vector"] if GENERATES else ["text"]
TURN = np.exp(1j * np.radians(20))


def add_layer(gimp, image, kind):
    """Adds a layer with a mask, away from the middle."""
    if kind == "text":
        documents.add_text(gimp, image)
    elif kind == "link":
        name = literal(str(pictures.write(gimp.folder / "link.png", pictures.noise(30, 20, 3))))
        layer = gimp.number(f"(gimp-link-layer-new {image} {name})")
        gimp.run(f"(gimp-image-insert-layer {image} {layer} 0 0)")
    else:
        path = gimp.number(f'(gimp-path-new {image} "path")')
        gimp.run(f"(gimp-image-insert-path {image} {path} -1 0)")
        gimp.run(f"(gimp-path-bezier-stroke-new-ellipse {path} 60 40 30 15 0)")
        for _ in range(1 + kind.startswith("twin")):
            layer = gimp.number(f"(gimp-vector-layer-new {image} {path})")
            gimp.run(f"(gimp-image-insert-layer {image} {layer} 0 0)")
            gimp.run(f"(gimp-vector-layer-refresh {layer})")
    layer = gimp.layers(image)[0]
    if kind.startswith("painted"):
        gimp.run(f"(gimp-drawable-invert {layer} 0)")
    if "vector" not in kind:
        gimp.run(f"(gimp-layer-set-offsets {layer} 20 30)")
    gimp.run(f"(gimp-layer-add-mask {layer} (car (gimp-layer-create-mask {layer} 0)))")


def centre_of(layer):
    alpha = layer.pixels[..., -1] if layer.pixels.shape[2] == 4 else np.ones(layer.pixels.shape[:2])
    y, x = np.mgrid[:alpha.shape[0], :alpha.shape[1]] + 0.5
    return complex(*layer.offset) + np.average(x + 1j * y, weights=alpha)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name, arguments, moved", [
    ("scale-image", (400, 200, "", ""), lambda z, _: 2 * z),
    ("scale-image", (100, 50, "", ""), lambda z, _: z / 2),
    ("rotate-image", (90.0, "", ""), lambda z, _: 100 + 1j * z),
    ("rotate-image", (20.0, "", "bounds=keep"), lambda z, _: (z - 100 - 50j) * TURN + 100 + 50j),
    ("transform-layer", ("2,0,5,0,2,7", "", ""), lambda z, corner: 2 * z - corner + 5 + 7j),
])
def test_the_layer_follows(gimp, kind, name, arguments, moved):
    image = gimp.open(xcf.flat(pictures.photo(width=200, height=100)))
    add_layer(gimp, image, kind)
    before = gimp.read(image).layers[0]
    gimp.call(name, image, *arguments)
    expected = moved(centre_of(before), complex(*before.offset))
    for after in gimp.read(image).layers[:-1]:
        assert abs(centre_of(after) - expected) < 1


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name, arguments", [("scale-image", (90, 70)), ("rotate-image", (9.0,))])
def test_one_undo_restores_it(session, kind, name, arguments):
    add_layer(session.gimp, session.image, kind)
    before = session.read()
    session.gimp.call(name, session.image, *arguments, "", "")
    session.gimp.run("(gimp-displays-flush)")
    assert session.read().differences(before)
    session.undo_or_redo("ctrl+z", before)
