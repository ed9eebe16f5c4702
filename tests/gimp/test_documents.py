"""Whole documents in the real GIMP: everything follows, and nothing is lost."""

import struct

import numpy as np
import pytest
from PIL import Image

from support import documents, pictures, xcf
from support.gimp import GENERATES, VERSION, ScriptError
from support.random_documents import PATH, point_of

KEPT = [xcf.LOCK_CONTENT, xcf.LOCK_POSITION, xcf.LOCK_ALPHA, xcf.VISIBLE, xcf.MODE, xcf.OPACITY,
        xcf.PARASITES, xcf.PATH]
RAMPS = ["inner", "inner/mask", "sibling", "group/mask", "locked", "away", "bottom", "channel"]


def assert_registered(before, after, back, names=RAMPS, margin=9):
    """Every drawable shows the ramp where `back` says it came from, to a hundredth of a pixel."""
    for name in names:
        old, new = before[name.split("/")[0]], after[name.split("/")[0]]
        pixels = after[name].pixels[..., 0]
        y, x = np.mgrid[:pixels.shape[0], :pixels.shape[1]] + 0.5
        u, v = back(x + new.offset[0], y + new.offset[1])
        height, width = before[name].pixels.shape[:2]
        inside = ((np.abs(u - old.offset[0] - width / 2) < width / 2 - margin)
                  & (np.abs(v - old.offset[1] - height / 2) < height / 2 - margin))
        assert inside.sum() > 100, name
        assert np.abs(pixels * 1000 - (u + 100 + 2 * v))[inside].max() < 0.01 * np.hypot(1, 2), name


def assert_nothing_lost(before, after):
    assert list(after.items()) == list(before.items())
    for name, item in before.items().items():
        assert [after[name].properties.get(kind) for kind in KEPT] == [
            item.properties.get(kind) for kind in KEPT], name


def guides_of(document):
    return sorted(struct.iter_unpack(">ib", document.properties[xcf.GUIDES]))


def add_path(gimp, image):
    path = gimp.number(f'(gimp-{PATH}-new {image} "path")')
    gimp.run(f"(gimp-image-insert-{PATH} {image} {path} {0 if VERSION == 2 else -1} 0)")
    gimp.run(f"(gimp-{PATH}-bezier-stroke-new-moveto {path} 40 30)")
    return path


@pytest.mark.parametrize("width, height", [(150, 111), (333, 260), (200, 150)])
def test_scale_image(gimp, width, height):
    image = gimp.open(documents.rich())
    path, before = add_path(gimp, image), gimp.read(image)
    gimp.call("scale-image", image, width, height, "", "antiring=0 method=project")
    after = gimp.read(image)
    assert_registered(before, after, lambda x, y: (x * 200 / width, y * 150 / height), margin=15)
    assert_nothing_lost(before, after)
    assert after.selection.sum() == pytest.approx(4800 * width * height / 30000, rel=0.01)
    assert point_of(gimp, path) == pytest.approx([40 * width / 200, 30 * height / 150])
    assert guides_of(after) == [(30 * height // 150, 1), (40 * width // 200, 2)]


def test_a_layer_keeps_one_pixel(gimp):
    after = gimp.apply(documents.rich(), "scale-image", 4, 3, "", "")
    assert np.array_equal(after["speck"].pixels, documents.rich()["speck"].pixels)
    assert after["speck"].offset == (2, 1)


@pytest.mark.parametrize("degrees, bounds", [(17.0, "expand"), (-5.0, "crop"), (30.0, "keep")])
def test_rotate_image(gimp, degrees, bounds):
    image = gimp.open(documents.rich())
    path, before = add_path(gimp, image), gimp.read(image)
    gimp.call("rotate-image", image, degrees, "", f"bounds={bounds}")
    after = gimp.read(image)
    turn, centre = np.exp(1j * np.radians(degrees)), (after.width + 1j * after.height) / 2

    def back(x, y):
        z = (x + 1j * y - centre) / turn + 100 + 75j
        return z.real, z.imag

    assert_registered(before, after, back)
    assert_nothing_lost(before, after)
    assert back(*point_of(gimp, path)) == pytest.approx((40, 30), abs=1e-3)
    rows, columns = np.nonzero(after.selection[..., 0] > 0.5)
    assert back(columns.mean() + 0.5, rows.mean() + 0.5) == pytest.approx((80, 60), abs=0.1)


def test_a_quarter_turn_is_exact(gimp):
    before = documents.rich()
    after = gimp.apply(before, "rotate-image", 90.0, "", "")
    for name in RAMPS:
        assert np.array_equal(after[name].pixels, np.rot90(before[name].pixels, -1)), name
    assert np.array_equal(after.selection, np.rot90(before.selection, -1))
    assert guides_of(after) == [(40, 1), (120, 2)]


@pytest.mark.parametrize("name", ["rotate-image", "rotate-layer"])
@pytest.mark.parametrize("precision", [300, 350, 700, "palette"])
def test_a_quarter_turn_copies_what_floats_cannot_hold(gimp, name, precision):
    if precision == "palette":
        before = documents.indexed()
        before.properties[xcf.COLORMAP] = xcf.words(8) + pictures.noise(4, 1, 3).tobytes() * 2
    else:
        before = xcf.flat(pictures.noise(40, 30, 4, xcf.dtype_of(precision)), precision)
    after = gimp.apply(before, name, 90.0, "", "")
    assert np.array_equal(after["layer"].pixels, np.rot90(before["layer"].pixels, -1))


def test_sample_points_stay_on_their_pixels(gimp):
    image = gimp.open(xcf.flat(pictures.noise(40, 30, 3)))
    gimp.run(
        f"(begin (gimp-image-add-sample-point {image} 0 0) "
        f"(gimp-image-add-sample-point {image} 39 7))"
    )
    gimp.call("rotate-image", image, 90.0, "", "")
    points = np.frombuffer(gimp.read(image).properties[xcf.SAMPLE_POINTS], ">i4").reshape(-1, 5)
    assert points[:, :2].tolist() == [[29, 0], [22, 39]]


@pytest.mark.parametrize("precision", [150, 200, 650] + [175, 675] * (VERSION == 3))
def test_a_pyramid_keeps_the_colours(gimp, precision):
    profile = pictures.profile_with_gamma(1.5)
    before = xcf.flat(pictures.noise(8, 8, 3, xcf.dtype_of(precision)), precision,
                      properties={xcf.PARASITES: xcf.parasite("icc-profile", profile)})
    image = gimp.open(before)
    after = gimp.read(gimp.number(gimp.call_text("pyramid", image, 1, "", "")))
    assert after.precision == precision and profile in after.properties[xcf.PARASITES]
    assert np.array_equal(after.layers[-1].pixels, before["layer"].pixels)


def test_a_group_is_scaled_with_its_masks(gimp):
    before = documents.rich()
    after = gimp.apply(before, "scale-layer", 260, 200, "", "antiring=0", layers=["group"])
    assert_registered(before, after, lambda x, y: ((x - 96) / 2 + 96, (y - 67) / 2 + 67), RAMPS[:4])
    assert np.array_equal(after.selection, before.selection)
    assert np.array_equal(after["bottom"].pixels, before["bottom"].pixels)


def test_a_group_is_transformed_with_its_masks(gimp):
    matrix = np.array([[1.3, 0.2, 4], [-0.1, 1.2, 2], [0.0005, 0, 1]])
    before = documents.rich()
    after = gimp.apply(before, "transform-layer", ",".join(map(str, matrix.flat)), "", "",
                       layers=["group"])

    def back(x, y):
        u, v, w = np.tensordot(np.linalg.inv(matrix), [x - 31, y - 17, np.ones_like(x)], 1)
        return u / w + 31, v / w + 17

    assert_registered(before, after, back, RAMPS[:4])
    assert np.array_equal(after.selection, before.selection)


def test_layers_with_one_pattern_stay_registered(gimp):
    """GIMP's own Scale Image lets these slip by up to half a pixel."""
    pattern = pictures.unit(pictures.photo()[..., 1:2]).astype("f4")
    document = xcf.flat(pattern)
    document.layers.insert(0, xcf.Item("part", pattern[13:213, 37:338], (37, 13)))
    after = gimp.apply(document, "scale-image", 251, 167, "", "")
    (x, y), part = after["part"].offset, after["part"].pixels
    whole = after["layer"].pixels[y:y + part.shape[0], x:x + part.shape[1]]
    assert np.abs(part - whole)[16:-16, 16:-16].max() < 1e-5


@pytest.mark.parametrize("name, arguments", [
    ("scale-image", (77, 50)), ("rotate-image", (9.0,)), ("transform-layer", ("2,0,0,0,1,0",))])
def test_metadata_profile_and_resolution_stay(gimp, tmp_path, name, arguments):
    exif = Image.Exif()
    exif[315] = "The photographer"
    image = gimp.load(pictures.write(tmp_path / "a.jpg", pictures.photo(), exif=exif, dpi=(96, 96),
                                     icc_profile=pictures.profile_with_gamma(1.5)))
    gimp.call(name, image, *arguments, "", "")
    parasites = gimp.read(image).properties[xcf.PARASITES]
    assert b"The photographer" in parasites and pictures.profile_with_gamma(1.5) in parasites
    assert float(gimp.run(f"(car (gimp-image-get-resolution {image}))")) == 96


@pytest.mark.parametrize("name, message", [("locked", "'locked' are locked"), ("empty", "empty")])
def test_layers_that_are_refused(gimp, name, message):
    with pytest.raises(ScriptError, match=message):
        gimp.apply(documents.rich(), "rotate-layer", 10.0, "", "", layers=[name])


@pytest.mark.parametrize("name, arguments", [("scale-image", (80, 60)), ("rotate-image", (90.0,))])
def test_indexed_images_keep_their_palette(gimp, name, arguments):
    before = documents.indexed()
    after = gimp.apply(before, name, *arguments, "nearest", "")
    pixels = before["layer"].pixels
    assert after.properties[xcf.COLORMAP] == before.properties[xcf.COLORMAP]
    assert np.array_equal(after["layer"].pixels, np.rot90(pixels, -1) if name == "rotate-image"
                          else pixels.repeat(2, 0).repeat(2, 1))


def test_a_floating_selection_follows(gimp):
    image = gimp.open(xcf.flat(pictures.photo(width=80, height=60)))
    documents.add_floating_selection(gimp, image)
    gimp.call("scale-image", image, 160, 120, "nearest", "")
    floating = gimp.read(image).layers[0]
    assert gimp.number(f"(gimp-image-get-floating-sel {image})") == gimp.layers(image)[0]
    assert floating.offset == (20, 40)
    assert np.array_equal(floating.pixels[::2, ::2, :3],
                          pictures.photo(width=80, height=60)[20:40, 10:40])


def test_text_is_resampled_or_redrawn_and_keeps_its_text(gimp):
    image = gimp.open(xcf.flat(pictures.photo(width=200, height=100)))
    documents.add_text(gimp, image)
    before = gimp.read(image).layers[0]
    gimp.call("scale-image", image, 400, 200, "nearest", "")
    after = gimp.read(image).layers[0]
    assert np.array_equal(after.pixels, before.pixels.repeat(2, 0).repeat(2, 1)) != GENERATES
    assert b"Spline" in after.properties[xcf.PARASITES]
