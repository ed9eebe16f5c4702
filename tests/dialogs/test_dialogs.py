"""The dialogs in the real GIMP, driven by keyboard and pointer on a screen of 1366x768."""

import os
import pathlib
import signal
import struct
import time

import numpy as np
import pytest

from support import documents, enlargement, pictures, xcf
from support.gimp import VERSION, ScriptError, wait_for
from support.session import Session

SCALE, ROTATE = r"Scale Image \(Respline", r"Rotate Image \(Respline"
TRANSFORM = r"Transform Layer \(Respline"
NO_SIZE = (0, 0, "", "")


def scaled(command, size, *options):
    return command("scale", pictures.photo(), "--size", size, *options)


def automatic(command, size):
    return scaled(command, size, "--preset", "automatic")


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


def await_preview(session, expected, path, tolerance=0, held=None):
    """Types a width of 400, and looks for these pixels anywhere in the dialog."""
    window = session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.type("400\t")
    if held:
        session.desktop.do("keydown", held)
    height, width = expected.shape[:2]

    def shows_them():
        session.desktop.screenshot(window, path)
        screen = pictures.read(path)[..., :3].astype(float)
        starts = (np.abs(screen[:-height, :-width] - expected[0, 0]) <= tolerance).all(2)
        return any(np.abs(screen[y:y + height, x:x + width] - expected).max() <= tolerance
                   for y, x in np.argwhere(starts))

    wait_for(shows_them, "the preview differs from the result", 15)
    if held:
        session.desktop.do("keyup", held)
    session.cancel()


def test_the_preview_shows_the_true_pixels(session, command, tmp_path):
    await_preview(session, automatic(command, "400x")[100:130, 60:120], tmp_path / "dialog.png")


def test_a_held_key_shows_gimps_side_everywhere(session, tmp_path):
    own = session.gimp.open(xcf.flat(pictures.photo()))
    session.gimp.run(f"(begin (gimp-context-set-interpolation 2) (gimp-image-scale {own} 400 267))")
    expected = session.gimp.read(own)["layer"].pixels[100:130, 60:120]
    await_preview(session, expected, tmp_path / "dialog.png", tolerance=1, held="b")


if VERSION == 3:
    def test_a_dense_screen_shows_pixel_for_pixel(environment, settings, command, tmp_path):
        session = Session({**environment, "GDK_SCALE": "2"}, tmp_path, screen="2732x1536")
        try:
            session.show(session.gimp.open(xcf.flat(pictures.photo())))
            await_preview(session, automatic(command, "400x")[100:130, 60:120], tmp_path / "a.png")
        finally:
            session.close()


def test_the_preview_goes_from_the_images_profile_to_the_monitors(environment, settings, command,
                                                                  tmp_path):
    (tmp_path / "monitor.icc").write_bytes(pictures.profile_with_gamma(2.5))
    session = Session(environment, tmp_path,
                      f'(color-management (display-profile "{tmp_path}/monitor.icc"))\n')
    profile = {xcf.PARASITES: xcf.parasite("icc-profile", pictures.profile_with_gamma(1.5))}
    expected = 255 * pictures.unit(automatic(command, "400x")[100:130, 60:120]) ** (1.5 / 2.5)
    try:
        session.show(session.gimp.open(xcf.flat(pictures.photo(), properties=profile)))
        await_preview(session, expected, tmp_path / "dialog.png", tolerance=1)
    finally:
        session.close()


def test_settings_are_remembered_and_repeated(session, settings, command):
    session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.type("180\t")
    session.press("alt+j")
    session.press("alt+t")
    session.desktop.keys("2", "Right")
    session.finish("alt+s")
    expected = scaled(command, "180x120", "--kernel", "said:0.294,0.64")
    assert np.array_equal(session.read()["layer"].pixels, expected)

    again = session.gimp.apply(xcf.flat(pictures.photo()), "scale-image", *NO_SIZE, mode=2)
    assert np.array_equal(again["layer"].pixels, expected)
    assert "unfolded=1" in (settings / "settings.ini").read_text()


def test_a_kernel_control_leaves_the_adaptive_method(session, command):
    session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.type("720\t")
    session.press("alt+j")
    session.desktop.keys("alt+d")
    session.desktop.type("0\t")
    session.finish("alt+s")
    assert np.array_equal(session.read()["layer"].pixels,
                          pictures.photo().repeat(2, 0).repeat(2, 1))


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
    session.press("alt+j")
    session.desktop.keys("alt+d")
    session.desktop.type("5\t")
    session.desktop.keys("alt+p", "Tab", "space")
    session.desktop.activate("Save Preset")
    session.desktop.type("My prints\n")
    session.desktop.await_closing("Save Preset")
    session.cancel()
    assert np.array_equal(scaled(command, "70%", "--preset", "my prints"),
                          scaled(command, "70%", "--kernel", "omoms:5"))


def test_a_print_in_one_step(session, command):
    session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.keys("alt+z", "Tab", "Tab", "Tab", "Home", "Down", "alt+n")
    session.desktop.type("2\t3\t\t254\t")
    session.finish("alt+s")
    result = session.read()
    assert struct.unpack(">2f", result.properties[xcf.RESOLUTION]) == (254, 254)
    assert (result.width, result.height, result["layer"].offset) == (200, 300, (0, 0))
    expected = scaled(command, "200x300", "--cover", "--preset=automatic")
    assert np.array_equal(result["layer"].pixels, expected)


def test_a_second_side_is_offered_a_crop_that_can_be_dragged(session, settings, command):
    window = session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.type("100\t200\t")
    session.desktop.keys("alt+u", "Tab", "space")
    time.sleep(0.5)
    session.desktop.drag(window, (250, 280), (20, 280))
    session.finish("alt+s")
    expected = scaled(command, "100x200", "--cover", "--anchor=0,0.5", "--preset=automatic")
    assert np.array_equal(session.read()["layer"].pixels, expected)
    assert "recent=100x200 cover anchor=0,0.5\n" in (settings / "settings.ini").read_text()


def test_a_percentage_is_remembered_as_one(session, settings):
    session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.type("50%\t")
    session.finish("alt+s")
    assert "recent=50% keep\n" in (settings / "settings.ini").read_text()


def test_a_huge_result_is_asked_about(session):
    before = session.read()
    session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.type("60000\n")
    session.desktop.activate("Confirm Scaling")
    session.desktop.keys("Escape")
    session.desktop.await_closing("Confirm Scaling")
    session.cancel()
    assert session.read().differences(before) == []


def test_the_angle_is_suggested(session, settings):
    y, x = np.mgrid[:240, :360]
    sea = np.clip(y - 100 - x * np.tan(np.radians(3)), 0, 1)[..., None]
    session.show(session.gimp.open(xcf.flat((pictures.photo() * (1 - 0.7 * sea)).astype("u1"))))
    session.start("rotate-image", ROTATE, 0.0, "", "")
    session.press("alt+g")
    session.finish("alt+e")
    angle = (settings / "settings.ini").read_text().split("angle=")[1].split()[0]
    assert float(angle) == pytest.approx(-3, abs=0.1)


def test_the_dialog_takes_the_selection_and_one_undo_restores_it(session):
    session.gimp.run(f"(gimp-image-select-rectangle {session.image} 2 40 30 100 60)")
    before = session.read()
    session.start("rotate-layer", r"Rotate Layer \(Respline", 0.0, "", "")
    session.desktop.type("180\t")
    session.finish("alt+e")
    after = session.read()
    assert np.array_equal(after.layers[0].pixels[..., :3], pictures.photo()[89:29:-1, 139:39:-1])
    session.undo_or_redo("ctrl+z", before)
    session.undo_or_redo("ctrl+y", after)


def test_straighten_along_a_line(session, command):
    window = session.start("rotate-image", ROTATE, 0.0, "", "")
    session.press("alt+s")
    session.desktop.drag(window, (100, 200), (500, 240))
    session.finish("alt+e")
    angle = f"{-np.degrees(np.arctan(0.1)):.2f}"
    assert np.array_equal(session.read()["layer"].pixels, command(
        "rotate", pictures.photo(), "--angle", angle, "--bounds=crop", "--preset=automatic"))


def test_bounds_that_were_chosen_stay(session, settings):
    settings.mkdir()
    (settings / "settings.ini").write_text("[Respline]\nversion=1\n[rotate]\noptions=bounds=keep\n")
    window = session.start("rotate-image", ROTATE, 0.0, "", "")
    session.press("alt+s")
    session.desktop.drag(window, (100, 200), (500, 240))
    session.finish("alt+e")
    assert session.read()["layer"].pixels.shape[:2] == (240, 360)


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


def test_automatic_of_version_1_cleans_a_jpeg_up(session, settings, command):
    settings.mkdir()
    (settings / "settings.ini").write_text(
        "[Respline]\nversion=1\n[scale]\noptions=kernel=omoms:3 antiring=0.8 "
        "method=adaptive light=auto edge=reflect denoise=0\n[tuner]\nunfolded=1\n")
    jpeg = enlargement.through_jpeg(pictures.photo(), 50)
    session.show(session.gimp.open(xcf.flat(jpeg)))
    window = session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.type("1080\t")
    session.press("alt+v")
    session.keep_screenshot(window, "clean-up")
    session.finish("alt+s")
    expected = command("scale", jpeg, "--size", "300%", "--preset", "automatic")
    assert np.abs(session.read()["layer"].pixels - expected.astype(int)).max() <= 1
