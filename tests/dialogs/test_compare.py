"""The Compare Kernels dialog in the real GIMP, driven by keyboard."""

import csv
import time

import numpy as np

from support import pictures, xcf
from support.gimp import wait_for

COMPARE = "^Compare Kernels"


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
    (settings / "settings.ini").write_text(
        "[Respline]\nversion=1\n[compare]\nshow=0\npercent=130\n")
    before = session.read()
    result = open_from_compare(session, "alt+a")
    panes = {"Automatic": "preset=automatic", "GIMP NoHalo": None, "Keys -0.5": "kernel=keys",
             "Lanczos 3": "kernel=lanczos:3"}
    assert [layer.name for layer in result.layers] == list(panes)
    for name, options in panes.items():
        if options:
            expected = session.gimp.apply(xcf.flat(pictures.photo()), "scale-image", 468, 312, "",
                                          options)
            assert np.array_equal(result[name].pixels, expected["layer"].pixels), name
    assert session.read().differences(before) == []

    # GIMP's sampler in a pane is what GIMP itself makes.
    own = session.gimp.open(xcf.flat(pictures.photo()))
    session.gimp.run("(gimp-context-set-interpolation INTERPOLATION-NOHALO)")
    session.gimp.run(f"(gimp-image-scale {own} 468 312)")
    difference = session.gimp.read(own)["layer"].pixels.astype(int) - result["GIMP NoHalo"].pixels
    assert np.abs(difference[4:-4, 4:-4]).max() <= 1


def test_contact_sheet(session):
    sheet = open_from_compare(session, "alt+s")
    assert sheet.width > 2 * 360 and sheet.height > 2 * 240


def test_rank_export_and_use(session, settings, tmp_path):
    settings.mkdir()
    (settings / "presets.ini").write_text("[Respline]\nversion=1\n[-2+3]\nkernel=lanczos:3\n")
    (settings / "settings.ini").write_text("[Respline]\nversion=1\n[compare]\nshow=2\n"
                                           "pane-2=linear\n")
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
    session.press("alt+u")
    session.finish("Escape")
    assert (settings / "settings.ini").read_text().count("\noptions=kernel=lanczos:3 ") == 2
