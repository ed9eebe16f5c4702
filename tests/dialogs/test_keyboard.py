"""Every control of the dialogs is reached and set without a pointer.

test_dialogs.py does so for the size and the tuner, and test_compare.py for Compare Kernels."""

import numpy as np

from support import pictures
from support.gimp import wait_for


def type_in_turn(session, *entries):
    """Each entry is a number to type, or keys to press, before Tab moves on."""
    for entry in entries:
        if isinstance(entry, str):
            session.desktop.keys(*entry.split(), "Tab")
        else:
            session.desktop.type(f"{entry}\t")


def test_scale(session, command):
    session.start("scale-image", r"Scale Image \(Respline", 0, 0, "", "")
    type_in_turn(session, "", "", "", "Up Up Up")
    session.desktop.keys("alt+z")
    type_in_turn(session, 200, 90)
    session.press("alt+j")
    session.press("alt+v")
    type_in_turn(session, "", "Up", "End", "End")
    session.finish("alt+s")
    assert np.array_equal(session.read()["layer"].pixels, command(
        "scale", pictures.photo(), "--size=200x90", "--method=area", "--light=stored",
        "--edge=wrap"))


def test_rotate(session, command):
    session.start("rotate-image", r"Rotate Image \(Respline", 0.0, "", "")
    type_in_turn(session, 90, "", "", 120, 120, "Down", "Down")
    session.finish("alt+e")
    assert np.array_equal(session.read()["layer"].pixels[:, :240],
                          np.rot90(pictures.photo()[:, :240], -1))
    assert np.array_equal(session.read()["layer"].pixels[:, 240:],
                          np.rot90(pictures.photo()[:120, :240])[::-1])


def test_transform(session, settings):
    session.start("transform-layer", r"Transform Layer \(Respline", "", "", "")
    type_in_turn(session, 50, "space", 200, "", 180, 0, 0, 3, 4, "End", -7, 9)
    session.finish("alt+m")
    assert np.allclose(session.transformed_corners(settings),
                       [[273, 364], [93, 364], [93, -116], [273 - 7, -116 + 9]])


def test_a_correction(session):
    """The corners mark an upright rectangle, so the result is a crop, and so is the canvas."""
    session.start("transform-layer", r"Transform Layer \(Respline", "", "", "")
    session.press("alt+i")
    session.desktop.keys("Tab")
    for keys, x, y in [("Home", 60, 40), ("Down", -100, 40), ("Down", -100, -50),
                       ("Down", 60, -50)]:
        type_in_turn(session, keys, x, y)
        session.desktop.keys(*["shift+Tab"] * 3)
    session.finish("alt+m")
    result = session.read()
    layer = result["layer"]
    assert (result.width, result.height, layer.offset) == (200, 150, (0, 0))
    assert np.array_equal(layer.pixels, pictures.photo()[40:190, 60:260])


def new_image(session, known):
    return session.gimp.read(min(wait_for(lambda: set(session.gimp.images()) - known, "no image")))


def test_pyramid(session):
    known = set(session.gimp.images())
    session.start("pyramid", "^Pyramid", 0, "", "")
    session.finish("2", "Return")
    assert [layer.name for layer in new_image(session, known).layers] == [
        "90 × 60", "180 × 120", "360 × 240"]


def test_chart(session):
    known = set(session.gimp.images())
    session.choose("Test Chart", "^Test Chart")
    session.desktop.keys("alt+t")
    type_in_turn(session, "Down", 300, 200)
    session.press("alt+e")
    chart = new_image(session, known)
    assert (chart.width, chart.height, chart.layers[0].name) == (300, 200, "Zone plate")
