"""Reslice Stack, in GIMP."""

import numpy as np
import pytest
import scipy.ndimage
from PIL import Image

from support import xcf
from support.gimp import ScriptError, wait_for

VOLUME = np.random.default_rng(3).integers(60, 200, (9, 20, 28, 3), "u1")


def stack():
    layers = [xcf.Item(f"z{z}", pixels) for z, pixels in enumerate(VOLUME)]
    return xcf.Document(28, 20, layers[::-1])


def volume_of(document):
    return np.array([layer.pixels for layer in document.layers[::-1]])


def reslice(gimp, document, kernel, options):
    image = gimp.open(document)
    before = gimp.read(image)
    result = gimp.read(gimp.number(gimp.call_text("reslice", image, kernel, options)))
    assert not gimp.read(image).differences(before)
    return volume_of(result)


def test_views_projections_and_slices_in_between(gimp):
    assert np.array_equal(reslice(gimp, stack(), "", "view=xz"), VOLUME.swapaxes(0, 1))
    assert np.array_equal(reslice(gimp, stack(), "", "view=yz project=max")[0], VOLUME.max(2))
    expected = scipy.ndimage.zoom(VOLUME.astype(float), (3, 1, 1, 1), mode="reflect",
                                  grid_mode=True)
    for options in ("size=xx27", "spacing=1,1,3 isotropic=yes"):
        assert np.abs(reslice(gimp, stack(), "bspline:3", options) - expected).max() < 0.6


def test_one_layer_with_alpha_gives_it_to_all(gimp):
    document = stack()
    document["z4"].pixels = np.dstack([VOLUME[4], np.full((20, 28), 99, "u1")])
    result = reslice(gimp, document, "", "view=xz")
    assert np.array_equal(result[..., :3], VOLUME.swapaxes(0, 1))
    assert list(result[0, :, 0, 3]) == [255] * 4 + [99] + [255] * 4


def test_what_is_no_stack_is_refused(gimp):
    document = stack()
    document["z4"].pixels = VOLUME[4, 1:]
    with pytest.raises(ScriptError, match="differ in size or place: 'z4' has 28x19"):
        reslice(gimp, document, "", "")
    with pytest.raises(ScriptError, match="at least two layers"):
        reslice(gimp, xcf.flat(VOLUME[0]), "", "")


def confirm(session):
    return volume_of(session.gimp.read(int(session.finish("alt+s").strip("()\n ").split()[0])))


def test_the_dialog(session):
    session.show(session.gimp.open(stack()))
    session.start("reslice", "^Reslice Stack", "", "")
    session.desktop.keys("alt+n")
    session.desktop.type("27\t")
    assert np.array_equal(confirm(session), reslice(session.gimp, stack(), "", "size=xx27"))


def handles(session, window, path):
    """The centres of the two blue discs in the lower left pane, once they are drawn."""
    session.desktop.screenshot(window, path)
    red, _, blue = np.array(Image.open(path).convert("RGB"), int).transpose(2, 0, 1)
    discs, count = scipy.ndimage.label(scipy.ndimage.binary_erosion(
        (blue > 220) & (red < 80), np.ones((5, 5))))
    return count == 4 and sorted(np.flip(scipy.ndimage.center_of_mass(
        discs > 0, discs, range(1, 5)), 1).round().astype(int).tolist())[:2]


def test_dragging_a_handle_tilts_the_plane(session, settings, tmp_path):
    session.show(session.gimp.open(stack()))
    window = session.start("reslice", "^Reslice Stack", "", "")
    (left, y), (right, _) = wait_for(lambda: handles(session, window, tmp_path / "shot.png"),
                                     "no handles were drawn")
    session.desktop.drag(window, (right, y), ((left + right) // 2 + 4, y + 100))
    result = confirm(session)
    stored = (settings / "settings.ini").read_text()
    angles = [stored.split(f"angle-{axis}=")[1].split()[0] for axis in "xyz"]
    assert 75 < abs(float(angles[1])) <= 90
    assert np.array_equal(result, reslice(session.gimp, stack(), "", "angles=" + ",".join(angles)))
