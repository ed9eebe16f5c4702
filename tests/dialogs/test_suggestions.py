"""The dialogs suggest a preset for the kind of picture."""

import numpy as np

from support import kinds, xcf


def test_a_suggestion_is_taken(session):
    sprite = kinds.sprite()
    session.show(session.gimp.open(xcf.flat(sprite)))
    window = session.start("scale-image", r"Scale Image \(Respline", 0, 0, "", "")
    session.desktop.type("360\t")
    session.keep_screenshot(window, "suggestion")
    session.press("alt+p")
    session.desktop.keys("Tab", "Tab", "space")
    session.finish("alt+s")
    assert np.array_equal(session.read()["layer"].pixels, sprite.repeat(15, 0).repeat(15, 1))
