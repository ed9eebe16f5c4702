"""The dialogs in the real GIMP, driven by keyboard and pointer on a screen of 1366x768."""

import csv
import os
import pathlib
import re
import shutil
import signal
import time

import numpy as np
import pytest

from support import documents, pictures, xcf
from support.gimp import ScriptError, wait_for
from support.session import Session

SCALE, ROTATE = r"Scale Image \(Respline", r"Rotate Image \(Respline"
TRANSFORM, COMPARE = r"Transform Layer \(Respline", "^Compare Kernels"
NO_SIZE = (0, 0, "", "")


@pytest.fixture(scope="module")
def running(environment, tmp_path_factory):
    session = Session(environment, tmp_path_factory.mktemp("session"))
    yield session
    session.close()


@pytest.fixture
def settings(environment):
    folder = pathlib.Path(environment["HOME"], ".config", "respline")
    shutil.rmtree(folder, ignore_errors=True)
    yield folder
    shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture
def session(running, settings):
    running.show(running.gimp.open(xcf.flat(pictures.photo())))
    logged = len(running.gimp.log.read_text())
    yield running
    log = running.gimp.log.read_text()[logged:]
    running.recover()
    assert not re.search(r"\(respline:\d+\): (?!LibGimp-WARNING.*Broken pipe)", log)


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
    ("rotate-layer", (180.0, "", ""), ["group"]),
])
def test_one_undo_restores_a_whole_document(session, name, arguments, layers):
    session.show(session.gimp.open(documents.rich()))
    before = session.read()
    session.gimp.call(name, session.image, *arguments, layers=layers)
    session.gimp.run("(gimp-displays-flush)")
    after = session.read()
    assert after.differences(before)
    session.undo_or_redo("ctrl+z", before)
    session.undo_or_redo("ctrl+y", after)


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


def test_the_preview_shows_the_true_pixels(session, command, tmp_path):
    window = session.start("scale-image", SCALE, *NO_SIZE)
    session.desktop.type("400\t")
    expected = scaled(command, "400x")[100:130, 60:120]

    def shows_them():
        session.desktop.screenshot(window, tmp_path / "dialog.png")
        screen = pictures.read(tmp_path / "dialog.png")[..., :3]
        return any(np.array_equal(screen[y:y + 30, x:x + 60], expected)
                   for y, x in np.argwhere((screen == expected[0, 0]).all(2)))

    wait_for(shows_them, "the preview differs from the result", 15)
    session.cancel()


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

    text = (settings / "settings.ini").read_text().split("matrix=")[1].split()[0]
    corners = np.array(text.split(","), float).reshape(3, 3) @ [[0, 360, 360, 0], [0, 0, 240, 240],
                                                                [1, 1, 1, 1]]
    corners = (corners[:2] / corners[2]).T
    assert corners[0] == pytest.approx([60, 40], abs=6)
    assert corners[1:] == pytest.approx(np.array([[360, 0], [360, 240], [0, 240]]))
    assert list(session.read()["layer"].pixels[5, 5]) == [255, 255, 255]


def open_from_compare(session, key):
    """Presses the key until the panes are ready, and reads the image that it makes."""
    known = set(session.gimp.images())
    session.choose("Compare Kernels", COMPARE)

    def made():
        session.desktop.activate(COMPARE)
        session.press(key)
        time.sleep(1.5)
        return set(session.gimp.images()) - known

    image = min(wait_for(made, "no image was made"))
    session.desktop.activate(COMPARE)
    session.desktop.keys("Escape")
    session.desktop.await_closing(COMPARE)
    return session.gimp.read(image)


def test_compared_layers_equal_scale(session, settings):
    settings.mkdir()
    (settings / "settings.ini").write_text("[Respline]\nversion=1\n[compare]\npercent=130\n")
    before = session.read()
    result = open_from_compare(session, "alt+a")
    assert [layer.name for layer in result.layers] == [
        "omoms:3", "GIMP NoHalo", "keys:-0.5", "lanczos:3"]
    for kernel in ("omoms:3", "keys:-0.5", "lanczos:3"):
        expected = session.gimp.apply(xcf.flat(pictures.photo()), "scale-image", 468, 312, kernel,
                                      "")
        assert np.array_equal(result[kernel].pixels, expected["layer"].pixels), kernel
    assert session.read().differences(before) == []

    # GIMP's sampler in a pane is what GIMP itself makes.
    own = session.gimp.open(xcf.flat(pictures.photo()))
    session.gimp.run("(gimp-context-set-interpolation INTERPOLATION-NOHALO)")
    session.gimp.run(f"(gimp-image-scale {own} 468 312)")
    difference = session.gimp.read(own)["layer"].pixels.astype(int) - result["GIMP NoHalo"].pixels
    assert np.abs(difference[4:-4, 4:-4]).max() <= 1


def test_contact_sheet(session):
    sheet = open_from_compare(session, "alt+s")
    assert sheet.width > 2 * 512 and sheet.height > 2 * 512


def test_rank_export_and_use(session, settings, tmp_path):
    settings.mkdir()
    (settings / "presets.ini").write_text("[Respline]\nversion=1\n[-2+3]\nkernel=lanczos:3\n")
    (settings / "settings.ini").write_text("[Respline]\nversion=1\n[compare]\npane-2=linear\n")
    session.start("compare", COMPARE)
    session.press("alt+r")

    def exported():
        target = tmp_path / f"{time.monotonic_ns()}.csv"
        session.desktop.activate(COMPARE)
        session.press("alt+x")
        session.desktop.activate("Export the Table")
        session.desktop.keys("ctrl+a")
        session.desktop.type(f"{target}\n")
        wait_for(target.exists, "no file was written")
        rows = {row["kernel"]: row for row in csv.DictReader(target.read_text().splitlines())}
        return "said:0.284,0.64" in rows and rows

    rows = wait_for(exported, "the ranking did not finish", 120)
    assert float(rows["omoms:3"]["snr"]) > float(rows["'-2+3"]["snr"]) > float(
        rows["linear"]["snr"])
    session.desktop.activate(COMPARE)
    session.desktop.keys("4")
    session.finish("alt+u")
    assert (settings / "settings.ini").read_text().count("\noptions=kernel=lanczos:3 ") == 2


def test_help_opens_the_manual(session):
    session.start("scale-image", SCALE, *NO_SIZE)
    session.press("alt+h")
    assert session.desktop.activate("Respline Manual")
    session.desktop.keys("Escape")
    session.desktop.await_closing("Respline Manual")
    session.cancel()
