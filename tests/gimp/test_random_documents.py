"""Our procedures against GIMP's own commands, on random documents.

RESPLINE_DOCUMENTS sets how many there are. Each allowance below is one of the deliberate
differences that docs/limits.md lists.
"""

import os

import numpy as np
import pytest
import scipy.ndimage

from support import xcf
from support.gimp import VERSION, ScriptError
from support.random_documents import Maker, facts_of, paths_of, switch_of, unequal

COUNT = int(os.environ.get("RESPLINE_DOCUMENTS", 48))
COMMANDS = ["scale-image", "rotate-image", "scale-layer", "rotate-layer", "transform-layer",
            "quarter-layer"]


def layers_of(gimp, layers):
    for layer in layers:
        yield layer
        if gimp.run(f"(car (gimp-item-is-group {layer}))").strip() in ("1", "#t"):
            yield from layers_of(gimp, gimp.numbers(f"(gimp-item-get-children {layer})"))


def on_its_own(gimp, image, call):
    """Has GIMP take one whole layer: without links, other items' locks, or the selection."""
    items = [*layers_of(gimp, gimp.layers(image)), *paths_of(gimp, image),
             *gimp.numbers(f"(gimp-image-get-channels {image})")]
    held = [(name, item) for name in ["linked" if VERSION == 2 else "lock-position"]
            for item in items if switch_of(gimp, name, item)]
    for name, item in held:
        gimp.run(f"(gimp-item-set-{name} {item} 0)")
    gimp.run(f"(begin (gimp-selection-none {image}) {call})")
    for name, item in held:
        gimp.run(f"(gimp-item-set-{name} {item} 1)")


def choose(maker, command, layer, box):
    """Our arguments, and GIMP's own call."""
    (left, top), (right, bottom) = box
    width, height = (max(16, int(side * maker.random.uniform(0.6, 1.7)))
                     for side in box[1] - box[0])
    turns = maker.number(1, 3)
    if command == "scale-image":
        return (width, height), f"(gimp-image-scale IMAGE {width} {height})"
    if command == "rotate-image":
        return (90.0 * turns,), f"(gimp-image-rotate IMAGE {turns - 1})"
    if command == "scale-layer":
        return (width, height), f"(gimp-layer-scale {layer} {width} {height} 1)"
    if command == "rotate-layer":
        degrees = maker.random.uniform(-180, 180)
        c, s = (f"{f(np.radians(degrees)):.12f}" for f in (np.cos, np.sin))
        x, y = (left + right) / 2, (top + bottom) / 2
        # GIMP's own rotation takes oblong pixels for squares, so it is given the turn on paper.
        return (degrees,), (
            "(let* ((dpi (gimp-image-get-resolution IMAGE)) (a (/ (car dpi) (cadr dpi)))) "
            f"(gimp-item-transform-matrix {layer} {c} (* -1 {s} a) (+ (* (- 1 {c}) {x}) "
            f"(* {s} a {y})) (/ {s} a) {c} (- (* (- 1 {c}) {y}) (* (/ {s} a) {x})) 0 0 1))")
    own = np.eye(3)
    own[:2, 2] = maker.number(-20, 20), maker.number(-20, 20)
    own[:2, :2] = (np.linalg.matrix_power([[0, -1], [1, 0]], turns) if command == "quarter-layer"
                   else np.eye(2) + maker.random.uniform(-0.3, 0.3, (2, 2)))
    corner = np.array([[1, 0, left], [0, 1, top], [0, 0, 1]])
    numbers = " ".join(f"{value:.12f}" for value in (corner @ own @ np.linalg.inv(corner)).flat)
    return (",".join(map(str, own.flat)),), f"(gimp-item-transform-matrix {layer} {numbers})"


def with_alpha(pixels):
    return pixels if pixels.shape[2] % 2 == 0 else np.dstack([pixels, np.ones(pixels.shape[:2])])


def assert_same_pixels(name, ours, theirs, warped):
    """Compares what lies well inside both: borders are cut differently."""
    stem = name.removesuffix(": pixels")
    boxes = [facts.get(f"{stem}: box", np.array([(0, 0), facts["size"]])).astype(int)
             for facts in (ours, theirs)]
    low, high = np.maximum(boxes[0][0], boxes[1][0]), np.minimum(boxes[0][1], boxes[1][1])
    a, b = (facts[name][low[1] - box[0][1]:high[1] - box[0][1],
                        low[0] - box[0][0]:high[0] - box[0][0]]
            for facts, box in zip((ours, theirs), boxes))
    gains_alpha = a.shape[2] > b.shape[2]
    if warped and "mask" not in name:
        a, b = with_alpha(a), with_alpha(b)
    shown = (a[..., -1] > 0) if gains_alpha else (b[..., -1] > 0)
    inside = scipy.ndimage.binary_erosion(shown | ("Spline" in name), iterations=4)
    assert a.shape == b.shape, name
    errors = np.abs(a - b)[inside]
    assert (errors.mean() < 0.3 if "Spline" in name else errors.max(initial=0) < 0.02), name


def assert_agree(ours, theirs, command):
    exact = command in ("rotate-image", "quarter-layer")
    for name in unequal(ours, theirs):
        assert name in ours and name in theirs, name
        if name == "sample points" or name.endswith("point"):
            assert command == "rotate-image", name
            assert np.abs(ours[name] - theirs[name]).max() <= (0.5 if "path" in name else 1), name
        elif name.endswith("box"):
            assert not exact and np.abs(ours[name] - theirs[name]).max() <= (
                1 if "scale" in command else 2), name
        elif name.endswith("pixels") and command == "rotate-image":
            raise AssertionError(name)
        elif name.endswith("pixels"):
            assert_same_pixels(name, ours, theirs, "scale" not in command)
        else:
            assert ours[name] == theirs[name], name


def is_locked(document, name):
    """Whether the layer, a group around it or a layer in it is."""
    places = {layer.name: place for place, layer in xcf.walk(document.layers)}
    return any(
        any(layer.properties.get(kind, b"")) for kind in (xcf.LOCK_CONTENT, xcf.LOCK_POSITION)
        for place, layer in xcf.walk(document.layers)
        if all(a == b for a, b in zip(place, places[name])))


@pytest.mark.parametrize("seed", range(COUNT))
def test_it_does_what_gimp_does(gimp, seed):
    maker, command = Maker(seed), COMMANDS[seed % len(COMMANDS)]
    ours, theirs = maker.open(gimp), Maker(seed).open(gimp)
    document, before = gimp.read(ours), facts_of(gimp, ours)
    name = str(maker.random.choice([layer.name for _, layer in xcf.walk(document.layers)]))
    whole = command.endswith("image")
    box = np.array([(0, 0), before["size"]]) if whole else before[f"{name}: box"]
    arguments, call = choose(maker, command, gimp.layer(theirs, name), box)
    procedure = command.replace("quarter", "transform")

    if not whole and is_locked(document, name):
        with pytest.raises(ScriptError, match="locked"):
            gimp.call(procedure, ours, *arguments, "", "", layers=[name])
        assert not unequal(facts_of(gimp, ours), before)
    else:
        gimp.call(procedure, ours, *arguments, "", "", layers=[name])
        gimp.run("(gimp-context-set-interpolation INTERPOLATION-LINEAR)")
        call = call.replace("IMAGE", str(theirs))
        if whole:
            gimp.run(call)
        else:
            on_its_own(gimp, theirs, call)
        result, expected = facts_of(gimp, ours), facts_of(gimp, theirs)
        if not whole and "selection: pixels" in before:
            assert np.array_equal(result.pop("selection: pixels"), before["selection: pixels"])
        if command == "scale-layer":
            assert np.array_equal(result[f"{name}: box"], expected[f"{name}: box"])
        assert_agree(result, expected, command)
    gimp.run(f"(begin (gimp-image-delete {ours}) (gimp-image-delete {theirs}))")
