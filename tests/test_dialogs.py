"""The dialogs in the real GIMP, driven by keyboard and pointer on a screen of 1366x768."""

import os
import pathlib
import signal
import time

import numpy as np
import pytest

from support import documents, pictures, xcf
from support.gimp import ScriptError, wait_for
from support.session import Session

SCALE, ROTATE = r"Scale Image \(Respline", r"Rotate Image \(Respline"
TRANSFORM = r"Transform Layer \(Respline"
NO_SIZE = (0, 0, "", "")


def scaled(command, size, *options):
    return command("scale", pictures.photo(), "--size", size, *options)


def test_type_a_width_and_press_enter_then_undo_and_redo(session, command):
    before = session.read()
    window = session.choose("Scale Image (Respline", SCALE)
    assert session.desktop.geometry(window)["HEIGHT"] <= 730
    session.desktop.type("150\n")
    session.await_width(150)
    session.desktop.await_closing(SCALE)
    time.sleep(1)
    after = session.read()
    assert np.array_equal(after["layer"].pixels, scaled(command, "150x100"))
    session.undo_or_redo("ctrl+z", before)
    session.undo_or_redo("ctrl+y", after)


@pytest.mark.parametrize("name, arguments, layers", [
    ("scale-image", (77, 260, "", ""), None),
    ("scale-image", (200, 150, "mitchell", ""), None),
    ("rotate-image", (12.0, "", "bounds=keep"), None),
    ("rotate-image", (90.0, "", ""), None),
    ("rotate-layer", (180.0, "", ""), ["group"]),
    ("scale-layer", (61, 140, "", ""), ["group"]),
    ("transform-layer", ("1.2,0.3,4,-0.1,0.9,2,0.001,0,1", "", ""), ["bottom"]),
])
def test_one_undo_restores_a_whole_document(session, name, arguments, layers):
    """The document is a duplicate, on which GIMP 3.0 records no undo for some changes."""
    original = session.gimp.open(documents.rich())
    session.show(session.gimp.number(f"(gimp-image-duplicate {original})"))
    before = session.read()
    session.gimp.call(name, session.image, *arguments, layers=layers)
    session.gimp.run("(gimp-displays-flush)")
    after = session.read()
    assert after.differences(before)
    session.undo_or_redo("ctrl+z", before)
    session.undo_or_redo("ctrl+y", after)


def test_one_undo_restores_text_and_a_floating_selection(session):
    documents.add_text(session.gimp, session.image)
    documents.add_floating_selection(session.gimp, session.image)
    before = session.read()
    session.gimp.call("rotate-image", session.image, 12.0, "", "")
    session.gimp.run("(gimp-displays-flush)")
    assert session.read().differences(before)
    session.undo_or_redo("ctrl+z", before)


def test_cancel_changes_nothing(session, settings):
    before = session.read()
    session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.type("100\t")
    session.cancel()
    assert session.read().differences(before) == []
    assert not settings.exists()


def test_a_kill_while_computing_changes_nothing(session):
    before = session.read()
    session.gimp.send(session.gimp.call_text("transform-layer", session.image,
                                             "15,1,0,-1,15,0", "said:0.1,0", ""))

    def computing():
        found = session.gimp.plug_ins()
        ticks = found and int(pathlib.Path(f"/proc/{found[0]}/stat").read_text().split()[13])
        return ticks and ticks > 80 and found[0]

    os.kill(wait_for(computing, "the plug-in did not start to compute"), signal.SIGKILL)
    with pytest.raises(ScriptError):
        session.gimp.receive()
    assert session.read().differences(before) == []


def await_preview(session, expected, path, tolerance=0):
    """Types a width of 400, and looks for these pixels anywhere in the dialog."""
    window = session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.type("400\t")
    height, width = expected.shape[:2]

    def shows_them():
        session.desktop.screenshot(window, path)
        screen = pictures.read(path)[..., :3].astype(float)
        starts = (np.abs(screen[:-height, :-width] - expected[0, 0]) <= tolerance).all(2)
        return any(np.abs(screen[y:y + height, x:x + width] - expected).max() <= tolerance
                   for y, x in np.argwhere(starts))

    wait_for(shows_them, "the preview differs from the result", 15)
    session.cancel()


def test_the_preview_shows_the_true_pixels(session, command, tmp_path):
    await_preview(session, scaled(command, "400x")[100:130, 60:120], tmp_path / "dialog.png")


def test_the_preview_goes_from_the_images_profile_to_the_monitors(environment, settings, command,
                                                                  tmp_path):
    (tmp_path / "monitor.icc").write_bytes(pictures.profile_with_gamma(2.5))
    session = Session(environment, tmp_path,
                      f'(color-management (display-profile "{tmp_path}/monitor.icc"))\n')
    profile = {xcf.PARASITES: xcf.parasite("icc-profile", pictures.profile_with_gamma(1.5))}
    expected = 255 * pictures.unit(scaled(command, "400x")[100:130, 60:120]) ** (1.5 / 2.5)
    try:
        session.show(session.gimp.open(xcf.flat(pictures.photo(), properties=profile)))
        await_preview(session, expected, tmp_path / "dialog.png", tolerance=1)
    finally:
        session.close()


def test_settings_are_remembered_and_repeated(session, command):
    session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.type("180\t")
    session.press("alt+t")
    session.desktop.keys("2", "Right")
    session.finish("alt+s")
    expected = scaled(command, "180x120", "--kernel", "said:0.294,0.64")
    assert np.array_equal(session.read()["layer"].pixels, expected)

    again = session.gimp.apply(xcf.flat(pictures.photo()), "scale-image", *NO_SIZE, mode=2)
    assert np.array_equal(again["layer"].pixels, expected)


def test_settings_of_version_1_are_read(session, settings, command):
    settings.mkdir()
    (settings / "settings.ini").write_text(
        "[Respline]\nversion=1\n[scale]\nsize=50%\nagainst=1\noptions=kernel=keys:-0.6 "
        "antiring=0.3 method=stretch light=stored edge=wrap denoise=0\n")
    result = session.gimp.apply(xcf.flat(pictures.photo()), "scale-image", *NO_SIZE, mode=2)
    assert np.array_equal(result["layer"].pixels, scaled(
        command, "50%", "--kernel=keys:-0.6", "--antiring=0.3", "--light=stored", "--edge=wrap"))


def test_a_saved_preset_serves_the_command(session, command):
    session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.keys("alt+d")
    session.desktop.type("5\t")
    session.desktop.keys("alt+p", "Tab", "space")
    session.desktop.activate("Save Preset")
    session.desktop.type("My prints\n")
    session.desktop.await_closing("Save Preset")
    session.cancel()
    assert np.array_equal(scaled(command, "70%", "--preset", "my prints"),
                          scaled(command, "70%", "--kernel", "omoms:5"))


def test_straighten_along_a_line(session, command):
    window = session.start("rotate-image", ROTATE, 0.0, "", "")
    session.press("alt+s")
    session.desktop.drag(window, (100, 200), (500, 240))
    session.finish("alt+e")
    angle = f"{-np.degrees(np.arctan(0.1)):.2f}"
    assert np.array_equal(session.read()["layer"].pixels, command(
        "rotate", pictures.photo(), "--angle", angle, "--outside", "#ffffff"))


def test_drag_a_corner(session, settings, tmp_path):
    window = session.start("transform-layer", TRANSFORM, "", "", "")
    time.sleep(1)
    session.desktop.screenshot(window, tmp_path / "dialog.png")
    screen = pictures.read(tmp_path / "dialog.png")[:, :500, :3].astype(int)
    handle = np.argwhere((screen[..., 2] > 200) & (screen[..., 0] < 90))
    y, x = handle[handle.sum(1).argmin()] + 3
    session.desktop.drag(window, (x, y), (x + 60, y + 40))
    session.finish("alt+m")

    corners = session.transformed_corners(settings)
    assert corners[0] == pytest.approx([60, 40], abs=6)
    assert corners[1:] == pytest.approx(np.array([[360, 0], [360, 240], [0, 240]]))
    assert list(session.read()["layer"].pixels[5, 5]) == [255, 255, 255]


@pytest.mark.parametrize("key", ["alt+h", "F1"])
def test_help_opens_the_manual(session, key):
    session.start("scale-image", SCALE, *NO_SIZE)
    session.press(key)
    assert session.desktop.activate("Respline Manual")
    session.desktop.keys("Escape")
    session.desktop.await_closing("Respline Manual")
    session.cancel()
