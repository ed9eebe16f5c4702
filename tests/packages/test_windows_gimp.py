"""GIMP for Windows with its windows, under Wine, after our installer has run. RESPLINE_SCREENSHOTS
names a folder for pictures of the dialogs."""

import contextlib
import gettext
import re
import time

import numpy as np
import pytest

from support import packages, pictures, xcf
from support.gimp import wait_for
from support.metadata import set_tags, tags_of
from support.windows import GIMP, Windows, WindowsSession

DIALOGS = [("scale-image", "Scale Image (Respline)", 0, 0, "", ""),
           ("rotate-image", "Rotate Image (Respline)", 0.0, "", ""),
           ("transform-layer", "Transform Layer (Respline)", "", "", ""),
           ("compare", "Compare Kernels"),
           ("align-layers", "Align Layers (Respline)", "", "", ""),
           ("reslice", "Reslice Stack", "", ""),
           ("pyramid", "Pyramid", 0, "", "")]
WITHOUT_IMAGE = [('(plug-in-respline-chart 0 "chirp" 64 64)', "Test Chart"),
                 ("(plug-in-respline-scale-files 0)", "Scale Files")]
SCALE = ("scale-image", r"Scale Image \(Respline", 0, 0, "", "")
EFFECTS = "gegl-0.4/plug-ins/respline.dll"


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    system = Windows(tmp_path_factory.mktemp("windows"))
    system.register_gimp()
    system.install(status=1)
    system.run(GIMP / "bin/gimp-3.0.exe", "-nidf", "--quit", timeout=300)
    system.install()
    yield system
    system.stop()


@contextlib.contextmanager
def started(windows, folder, language="en", zoom=1, settings=""):
    """Under Wine, GTK has a complaint about a font."""
    (windows.local / "respline/settings.ini").write_text(f"[Respline]\nversion=1\n{settings}")
    session = WindowsSession(windows, folder, language, zoom)
    try:
        session.image = session.gimp.open(xcf.flat(pictures.photo()))
        yield session
        assert not re.search(r"\(respline:\d+\): (Respline-|(?!Pango)\S+CRITICAL)",
                             session.gimp.log.read_text(errors="replace"))
    finally:
        windows.stop()
        session.close()


def is_whole(session, window, folder):
    """Wine cuts a window off at the screen's edge. A whole one, once drawn, ends in its shadow."""
    session.desktop.screenshot(window, folder / "window.png")
    pixels = pictures.read(folder / "window.png")
    return pixels.any() and not (pixels[-1].any() or pixels[:, -1].any())


def test_the_check(windows):
    assert re.search(r"GIMP 3.0.4, x64.*The plug-in works.*Юлия.*The layer effects work",
                     windows.check(), re.S)
    (windows.local / EFFECTS).write_bytes(b"")
    assert "The layer effects do not load" in windows.check(status=1)
    plug_in = windows.roaming / "GIMP/3.0/plug-ins/respline/respline.exe"
    plug_in.write_bytes(plug_in.read_bytes().replace(b"libgimpui-", b"libabsent-"))
    assert "The plug-in does not load" in windows.check(status=1)
    plug_in.unlink()
    assert "The plug-in is missing" in windows.check(status=1)
    windows.install()


@pytest.mark.parametrize("language, zoom", [("en", 1), ("de", 1), ("en", 2)])
def test_each_dialog_opens_and_fits(windows, tmp_path, language, zoom):
    texts = gettext.translation("respline", windows.local / "respline/locale", [language],
                                fallback=language == "en")
    with started(windows, tmp_path, language, zoom) as session:
        layers = [xcf.Item(name, pictures.photo(width=1200, height=800)) for name in "ab"]
        image = session.gimp.open(xcf.Document(1200, 800, layers))
        for call, title in WITHOUT_IMAGE + [
                (session.gimp.call_text(name, image, *arguments, mode=0), title)
                for name, title, *arguments in DIALOGS]:
            # xdotool compares bytes.
            session.title = re.sub(r"\W|[^ -~]", ".*", texts.gettext(title))
            session.gimp.send(call)
            window = session.desktop.activate(session.title)
            session.keep_screenshot(window, f"windows-{language}-{zoom}-{title}")
            wait_for(lambda: is_whole(session, window, tmp_path), f"{title} does not fit")
            session.cancel()


def test_scaling_and_a_layer_effect(windows, tmp_path):
    with started(windows, tmp_path) as session:
        gimp, image = session.gimp, session.image
        packages.assert_is_doubled(gimp.apply(xcf.flat(pictures.photo()), "scale-image", 720, 480,
                                              "bspline:3", packages.EXACT)["layer"].pixels)
        expected = gimp.apply(xcf.flat(pictures.photo()), "scale-image", 720, 480, "",
                              "preset=automatic")["layer"].pixels
        window = session.start(*SCALE)
        for usual_sizes_then_double in (242, 295):
            session.click(window, 850, usual_sizes_then_double)
            time.sleep(1.5)
        session.keep_screenshot(window, "windows-doubled")
        session.confirm(window)
        gimp.receive()
        assert np.array_equal(session.read()["layer"].pixels, expected)

        gimp.run(f'(gimp-drawable-append-new-filter {gimp.layers(image)[0]} "respline:transform" '
                 '"" LAYER-MODE-REPLACE 1.0 "angle" 180.0)')
        gimp.run(f"(gimp-image-flatten {image})")
        assert np.array_equal(session.read().layers[0].pixels, np.rot90(expected, 2))


def test_scale_files_into_a_folder_of_another_script(windows, tmp_path):
    set_tags(pictures.write(windows.home / "фото.jpg", pictures.photo()), {"EXIF:Artist": "Anyone"})
    pictures.write(windows.home / "Ωμέγα.png", pictures.photo())
    results = [windows.home / "малые" / name for name in ("фото.jpg", "Ωμέγα.png")]
    with started(windows, tmp_path, settings="[files]\nwidth=90\nfolder=малые\n") as session:
        session.gimp.send("(plug-in-respline-scale-files 0)")
        window = session.desktop.activate("^Scale Files")
        session.click(window, 186, 86)
        chooser = session.desktop.activate("^Add a Folder")
        time.sleep(2)
        session.confirm(chooser)
        session.desktop.await_closing("^Add a Folder")
        session.confirm(session.desktop.activate("^Scale Files"))
        try:
            wait_for(lambda: all(path.exists() for path in results), "not all were scaled", 90)
        finally:
            session.keep_screenshot(window, "windows-files")
    assert [pictures.read(path).shape for path in results] == [(60, 90, 3)] * 2
    assert tags_of(results[0])["Artist"] == "Anyone"


@pytest.mark.parametrize("way", ["Install Them", "the installer"])
def test_effects_are_replaced_while_gimp_has_them_loaded(windows, tmp_path, way):
    effects = windows.local / EFFECTS
    new = (windows.roaming / "GIMP/3.0/plug-ins/respline/operations/respline.dll").read_bytes()
    version = packages.find("-windows-setup.exe").name.split("-")[1]
    effects.write_bytes(new.replace(version.encode(), b"0" + version[1:].encode()))
    with started(windows, tmp_path) as session:
        windows.run("cmd", "/c", "del", effects.name, cwd=effects.parent, status=None)
        assert effects.read_bytes() != new, "Wine lets a loaded DLL be deleted"
        if way == "the installer":
            windows.install()
        else:
            window = session.start(*SCALE)
            session.keep_screenshot(window, "windows-notice")
            session.click(window, -90, 92)
        wait_for(lambda: effects.exists() and effects.read_bytes() == new, "the old file stayed")
    windows.install()
    assert list(effects.parent.iterdir()) == [effects]
