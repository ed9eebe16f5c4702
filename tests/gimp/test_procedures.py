"""The installed plug-in in the real GIMP, in batch mode: pixels, arguments and refusals."""

import struct

import numpy as np
import pytest
import scipy.ndimage

from support import pictures, xcf
from support.gimp import VERSION, Gimp, ScriptError

EXACT = "light=stored antiring=0"


@pytest.mark.parametrize("precision", [100, 150, 200, 250, 300, 350, 500, 550, 600, 650, 700, 750])
def test_every_precision_equals_scipy(gimp, precision):
    dtype = xcf.dtype_of(precision)
    values = 0.4 + 0.2 * pictures.noise(50, 40, 3, "f8")
    pixels = (values * pictures.top_of(dtype)).astype(dtype)
    result = gimp.apply(xcf.flat(pixels, precision), "scale-image", 83, 61, "bspline:3", EXACT)
    green = scipy.ndimage.zoom(pictures.unit(pixels)[..., 1], (61 / 40, 83 / 50), order=3,
                               mode="reflect", grid_mode=True)
    assert (result.width, result.height, result.precision) == (83, 61, precision)
    tolerance = {100: 0.6 / 255, 500: 5e-4}.get(precision // 100 * 100, 2e-5)
    assert np.abs(pictures.unit(result["layer"].pixels)[..., 1] - green).max() < tolerance


@pytest.mark.parametrize("channels", [1, 2, 3, 4])
def test_defaults_equal_the_command(gimp, command, channels):
    pixels = np.dstack([pictures.photo(), pictures.photo("Dune")])[..., :channels]
    result = gimp.apply(xcf.flat(pixels), "scale-image", 131, 90, "", "")
    assert np.array_equal(result["layer"].pixels, command("scale", pixels, "--size", "131x90"))


@pytest.mark.parametrize("precision, level", [(150, 188), (100, 127.5)])
def test_light_follows_the_precision(gimp, precision, level):
    board = (np.indices((64, 64, 1)).sum(0) % 2 * 255).astype("u1")
    result = gimp.apply(xcf.flat(board, precision), "scale-image", 32, 32, "", "")
    assert np.abs(result["layer"].pixels[4:-4, 4:-4].astype(float) - level).max() <= 1


def test_light_follows_the_profile(gimp):
    board = (np.indices((64, 64, 3))[:2].sum(0) % 2 * 255).astype("u1")
    profile = {xcf.PARASITES: xcf.parasite("icc-profile", pictures.profile_with_gamma(1.5))}
    result = gimp.apply(xcf.flat(board, properties=profile), "scale-image", 32, 32, "", "")
    assert np.abs(result["layer"].pixels[4:-4, 4:-4] - 255 * 0.5 ** (1 / 1.5)).max() <= 1
    assert b"icc-profile" in result.properties[xcf.PARASITES]


def test_fifteen_rotations_of_the_chirp(gimp):
    image = gimp.open(xcf.flat(pictures.chirp()))
    for _ in range(15):
        gimp.call("rotate-image", image, 24.0, "omoms:3", "bounds=keep outside=extend edge=mirror")
    snr = pictures.central_snr(pictures.chirp(), gimp.read(image)["layer"].pixels)
    assert snr == pytest.approx(26.38, abs=0.05)


def test_scale_layer_keeps_its_centre(gimp, command):
    document = xcf.flat(pictures.noise(90, 70, 3))
    document.layers.insert(0, xcf.Item("top", pictures.photo(width=40, height=30), (11, 7)))
    result = gimp.apply(document, "scale-layer", 60, 20, "keys", "")
    assert (result.width, result["top"].offset) == (90, (1, 12))
    assert np.array_equal(result["top"].pixels, command(
        "scale", document["top"].pixels, "--size", "60x20", "--kernel", "keys"))
    assert np.array_equal(result["layer"].pixels, document["layer"].pixels)


def test_transform_layer_uses_the_layers_own_coordinates(gimp, command):
    matrix = "1.2,0.3,4,-0.1,0.9,2,0.001,0,1"
    document = xcf.flat(pictures.noise(90, 70, 3))
    document.layers.insert(0, xcf.Item("top", pictures.photo(width=40, height=30), (11, 7)))
    result = gimp.apply(document, "transform-layer", matrix, "", "")
    expected = command("transform", document["top"].pixels, "--matrix", matrix)
    assert result["top"].offset == (11 + 4, 7 - 2)
    assert np.abs(result["top"].pixels.astype(int) - expected).max() <= 1


def test_outside_a_background_is_the_background_colour(gimp):
    document = xcf.flat(pictures.photo(width=60, height=40))
    document.layers.insert(0, xcf.Item("top", pictures.photo(width=60, height=40)))
    gimp.run("(gimp-context-set-background '(10 200 30))")
    result = gimp.apply(document, "rotate-image", 20.0, "", "")
    assert list(result["layer"].pixels[0, 0]) == [10, 200, 30]
    assert result["top"].pixels[0, 0, 3] == 0


def test_an_image_larger_than_the_tile_cache(environment, command, tmp_path):
    pixels = np.tile(pictures.photo(), (8, 8, 1))
    small = Gimp(environment, tmp_path, "(tile-cache-size 4M)\n")
    try:
        result = small.apply(xcf.flat(pixels), "scale-image", 1440, 960, "", "")
    finally:
        small.close()
    expected = command("scale", pixels, "--size", "50%")
    assert np.abs(result["layer"].pixels.astype(int) - expected).max() <= 1


def test_pyramid(gimp):
    pixels = pictures.noise(21, 10, 3, "f4")
    image = gimp.open(xcf.flat(pixels))
    result = gimp.read(gimp.number(gimp.call_text("pyramid", image, 0, "", "")))
    assert [layer.pixels.shape[1::-1] for layer in result.layers] == [
        (1, 1), (2, 1), (3, 2), (6, 3), (11, 5), (21, 10)]
    for layer in result.layers:
        assert layer.pixels.mean((0, 1)) == pytest.approx(pixels.mean((0, 1)), abs=1e-5)


def test_chart(gimp):
    result = gimp.read(gimp.number('(plug-in-respline-chart 1 "chirp" 512 512)'))
    assert np.abs(result.layers[0].pixels - pictures.chirp()).max() < 1e-6


@pytest.mark.parametrize("name, arguments, message", [
    ("scale-image", (0, 10, "", ""), "0x10.*from 1 to 524288"),
    ("scale-image", (600000, 10, "", ""), "600000x10.*from 1 to 524288"),
    ("scale-image", (500000, 500000, "", ""), "too large"),
    ("scale-layer", (10, 10, "cubic", ""), "'cubic'.*bspline, omoms"),
    ("scale-image", (10, 10, "", "edge=round"), "'round'.*reflect, mirror"),
    ("scale-image", (10, 10, "keys", "method=area"), "'area'.*bspline or omoms"),
    ("rotate-image", (5.0, "", "method=area"), "'method'.*bounds, outside"),
    ("transform-layer", ("1,2,0,2,4,0", "", ""), "singular"),
    ("transform-layer", ("1,0,0,0,1,0,-0.1,0,1", "", ""), "no bounds"),
    ("transform-layer", ("1,0,0,0,nan,0", "", ""), "'nan'.*finite"),
])
def test_refusals_change_nothing(gimp, name, arguments, message):
    document = xcf.flat(pictures.noise(30, 20, 3))
    image = gimp.open(document)
    with pytest.raises(ScriptError, match=message):
        gimp.call(name, image, *arguments)
    assert gimp.read(image).differences(document) == []


def test_several_layers_turn_together(gimp):
    document = xcf.flat(pictures.noise(90, 70, 3))
    document.layers[:0] = [xcf.Item("a", pictures.noise(10, 10, 4), (0, 0)),
                           xcf.Item("b", pictures.noise(10, 10, 4), (30, 10))]
    result = gimp.apply(document, "rotate-layer", 180.0, "", "", layers=["a", "b"])
    # GIMP 2.10 can choose only one layer.
    expected = [(30, 10), (0, 0)] if VERSION == 3 else [(0, 0), (30, 10)]
    assert [result["a"].offset, result["b"].offset] == expected


def test_scale_image_sets_the_resolution(gimp):
    result = gimp.apply(xcf.flat(pictures.photo()), "scale-image", 90, 60, "", "resolution=300")
    assert struct.unpack(">2f", result.properties[xcf.RESOLUTION]) == (300, 300)


@pytest.mark.parametrize("channels", [3, 4])
def test_the_selected_pixels_move_as_with_gimps_tool(gimp, channels):
    document = xcf.flat(pictures.noise(90, 70, channels) // 2 + 127)
    document["layer"].offset = (7, -5)
    ours, theirs = gimp.open(document), gimp.open(document)
    for image in (ours, theirs):
        gimp.run(f"(gimp-image-select-ellipse {image} 2 20 10 40 30)")
    gimp.call("transform-layer", ours, "-1,0,90,0,1,12", "", "region=selection")
    gimp.run("(gimp-context-push) (gimp-context-set-interpolation 0) (gimp-item-transform-matrix "
             f"{gimp.layers(theirs)[0]} -1 0 104 0 1 12 0 0 1) (gimp-context-pop)")
    for image in (ours, theirs):
        gimp.run(f"(gimp-floating-sel-anchor (car (gimp-image-get-floating-sel {image})))")
    a, b = (gimp.read(image)["layer"].pixels.astype(int) for image in (ours, theirs))
    seen = a[..., -1] > 0
    assert np.abs(a - b)[seen].max() <= 1 < np.abs(a - document["layer"].pixels).max()


@pytest.mark.parametrize("name", ["scale-image", "scale-layer"])
@pytest.mark.parametrize("options, flags", [
    ("fit=cover anchor=0.2,1", "--cover --anchor=0.2,1"), ("fit=inside", "--fit"),
    ("pad=#336699 anchor=1,0.25", "--pad=#336699 --anchor=1,0.25"),
    ("pad=transparent", "--pad=transparent")])
def test_shapes_are_the_commands(gimp, command, name, options, flags):
    result = gimp.apply(xcf.flat(pictures.photo()), name, 100, 120, "", options)
    expected = command("scale", pictures.photo(), "--size=100x120", *flags.split())
    assert np.array_equal(result["layer"].pixels, expected)
    if name == "scale-image":
        assert (result.height, result.width) == expected.shape[:2]
        assert result["layer"].offset == (0, 0)


def test_the_canvas_is_fitted(gimp):
    result = gimp.apply(xcf.flat(pictures.photo()), "transform-layer", "2,0,-30,0,1,50", "",
                        "canvas=fit")
    assert (result.width, result.height, result["layer"].offset) == (720, 240, (0, 0))
