"""Align Layers, in GIMP."""

import numpy as np
import pytest

from support import bursts, documents, pictures, xcf
from support.gimp import VERSION, ScriptError

SCENE = pictures.photo("Dune", 460, 340)
SHIFTS = {"first": (0, 0), "second": (13, -9), "third": (-20, 6)}


def shot(name):
    x, y = np.add(SHIFTS[name], 50)
    return SCENE[y:y + 240, x:x + 360]


def stack():
    """The second layer's mask is its green, and the top layer belongs to another scene."""
    layers = [xcf.Item(name, shot(name)) for name in reversed(SHIFTS)]
    layers[1].mask = xcf.Item("mask", shot("second")[..., 1:2])
    return xcf.Document(360, 240, [xcf.Item("stranger", pictures.photo("Wood")), *layers])


def assert_shows_scene(pixels, offset, origin, channels=slice(3)):
    x, y = np.add(offset, origin) + 50
    expected = SCENE[y:, x:, channels][:pixels.shape[0], :pixels.shape[1]]
    assert np.abs(pixels[..., :3].astype(int) - expected)[4:-4, 4:-4].max() <= 2


@pytest.mark.parametrize("reference, options", [("", ""), ("third", "model=rigid"),
                                                ("", "chain=yes model=elastic")])
def test_layers_move_with_their_masks(gimp, reference, options):
    result = gimp.apply(stack(), "align-layers", reference, "", options)
    origin = SHIFTS[reference or "first"]
    for name in SHIFTS:
        assert_shows_scene(result[name].pixels, result[name].offset, origin)
    assert_shows_scene(result["second/mask"].pixels, result["second"].offset, origin, slice(1, 2))
    assert np.array_equal(result["stranger"].pixels, pictures.photo("Wood"))
    assert "stranger: No match" in gimp.log.read_text()


def test_the_selection_says_what_to_follow(gimp):
    document = xcf.Document(360, 240, [xcf.Item("top", shot("second").copy()),
                                       xcf.Item("bottom", shot("first"))])
    document["top"].pixels[:, 200:] = shot("third")[:, 200:]
    for left, name in ((0, "second"), (230, "third")):
        image = gimp.open(document)
        gimp.run(f"(gimp-image-select-rectangle {image} 2 {left} 0 130 240)")
        gimp.call("align-layers", image, "", "", "model=translation")
        assert np.abs(np.subtract(gimp.read(image)["top"].offset, SHIFTS[name])).max() <= 1


def test_what_is_hidden_or_locked_stays(gimp):
    document = stack()
    document["second"].properties = {xcf.VISIBLE: xcf.words(0)}
    document["third"].properties = {xcf.LOCK_POSITION: documents.YES}
    image = gimp.open(document)
    before = gimp.read(image)
    with pytest.raises(ScriptError, match="(?s)No layer could be aligned.*third: It is locked"):
        gimp.call("align-layers", image, "", "", "")
    assert gimp.read(image).differences(before) == []


if VERSION == 3:
    def test_only_the_selected_layers_move(gimp):
        result = gimp.apply(stack(), "align-layers", "", "", "", layers=["first", "third"])
        assert result["second"].offset == (0, 0) != result["third"].offset


def test_the_dialog_crops_merges_and_is_one_undo(session):
    session.show(session.gimp.open(stack()))
    before = session.read()
    session.start("align-layers", r"Align Layers \(Respline", "", "", "")
    session.desktop.keys("alt+e", "End", "Up")
    session.press("alt+a")
    session.finish("alt+g")
    after = session.read()
    assert (after.width, after.height) == pytest.approx((360 - 33, 240 - 15), abs=2)
    assert after.layers[0].name == "Median"
    assert_shows_scene(after.layers[0].pixels, (0, 0), (0, 0))
    session.undo_or_redo("ctrl+z", before)
    session.undo_or_redo("ctrl+y", after)


def test_detail_makes_a_new_image_as_the_command_does(gimp, respline, tmp_path):
    frames = bursts.burst(SCENE, 4)
    document = xcf.Document(230, 170, [xcf.Item(str(i), frames[i]) for i in (3, 2, 1, 0)])
    image = gimp.open(document)
    before = gimp.read(image)
    gimp.call("align-layers", image, "", "", "merge=detail zoom=2")
    assert not gimp.read(image).differences(before)
    respline("align", *(pictures.write(tmp_path / f"{i}.png", frames[i]) for i in range(4)),
             "--merge", "detail", "--out", "all.png")
    merged = gimp.read(max(gimp.images()))["More detail"].pixels
    assert np.abs(merged.astype(int) - pictures.read(tmp_path / "all.png")).max() <= 1


def test_the_dialog_previews_detail_and_opens_it(session):
    frames = bursts.burst(pictures.photo("Dune", 800, 500), 6)
    layers = [xcf.Item(f"Frame {i + 1}", frame) for i, frame in enumerate(frames)]
    session.show(session.gimp.open(xcf.Document(400, 250, layers[::-1])))
    window = session.start("align-layers", r"Align Layers \(Respline", "", "", "")
    session.desktop.keys("alt+e", "End")
    session.keep_screenshot(window, "detail")
    session.finish("alt+g")
    assert session.gimp.number(session.gimp.width_call(max(session.gimp.images()))) == 800
