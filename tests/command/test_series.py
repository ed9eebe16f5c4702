"""`respline align` on what real series have: stars, hot pixels, blur, zooms, slants and pages."""

import json

import numpy as np
import pytest
import scipy.ndimage
import tifffile

from support import bursts, pairs, pictures
from support.pairs import pair_of, turn


def mean_error(found, matrix, side):
    """Within the circle that the stars fill."""
    ring = 0.3 * side * np.exp(1j * np.arange(12))
    points = np.array([ring.real + side / 2, ring.imag + side / 2, np.ones(12)])
    ours, true = np.reshape(found, (3, 3)) @ points, matrix @ points
    return np.hypot(*(ours[:2] / ours[2] - true[:2] / true[2])).mean()


@pytest.mark.parametrize("count", [12, 40, 400])
@pytest.mark.parametrize("degrees, hot", [(0, 600), (0.3, 0), (37, 150), (-158, 0)])
def test_night_skies(align, count, degrees, hot):
    matrix = turn(degrees, shift=(7.3, -4.6), middle=240)
    found = align(*bursts.skies(np.random.default_rng(count), count, matrix, hot))["matrix"]
    assert mean_error(found, matrix, 480) < 0.1


@pytest.mark.parametrize("count, hot", [(12, 0), (12, 600), (400, 0)])
def test_other_skies_are_refused(align, count, hot):
    """A mirrored sky on the same sensor."""
    mirror = np.array([[-1, 0, 480], [0, 1, 0], [0, 0, 1]])
    first, other = bursts.skies(np.random.default_rng(1), count, mirror, hot)
    assert align(first, other, status=1)["matrix"] is None


def test_a_grid_of_dots_is_no_sky(align):
    y, x = np.mgrid[:1500, :1500] % 60 - 30
    assert align(*pair_of(np.exp(-(x * x + y * y) / 30),
                 turn(1, 1, (14.2, 8.5))), status=1)["matrix"] is None


def test_a_sky_that_stands_still(align):
    found = align(*bursts.skies(np.random.default_rng(3), 40, np.eye(3), 100))["matrix"]
    assert mean_error(found, np.eye(3), 480) < 0.05


@pytest.mark.parametrize("marks", ["hot", "dust"])
def test_a_sensors_marks_do_not_hold_a_faint_scene(align, marks):
    random, matrix = np.random.default_rng(4), turn(0.5, shift=(6.4, 3.3))
    spots = np.zeros((320, 320, 1))
    spots[tuple(random.integers(320, size=(2, 400 if marks == "hot" else 40)))] = 1
    spots = 20000 * spots if marks == "hot" else -2e5 * \
        scipy.ndimage.gaussian_filter(spots, (2, 2, 0))
    pair = pair_of(0.3 + 0.15 * pairs.original("Dune"), matrix)
    assert mean_error(align(*((view + spots).astype("u2")
                      for view in pair))["matrix"], matrix, 320) < 0.1


def test_information_on_a_smooth_picture_without_noise(align):
    scene = pictures.photo("LadyBird", 1200, 760)[:300, -400:]
    found = align(scene[:280, :380], scene[3:283, 5:385], "--metric", "information")["matrix"]
    assert mean_error(found, turn(0, shift=(5, 3)), 280) < 0.05


def test_a_focus_that_wanders_is_no_motion(align):
    """A lens blurs to one side before the focus, and to the other behind it."""
    scene, depth = pairs.view(pairs.original("Garden")), np.linspace(0, 1, 960)

    def focused(place):
        return sum(np.maximum(1 - abs(depth - own) * 6, 0) * scipy.ndimage.shift(
            scipy.ndimage.gaussian_filter(scene, 14 * abs(own - place)
                                          ), (0, 5 * (own - place) * (own - 0.5)),
            order=1, mode="nearest") for own in np.linspace(0, 1, 7))

    random = np.random.default_rng(5)
    found = align(*(pairs.taken(random, focused(place)) for place in (0.1, 0.9)))["matrix"]
    assert mean_error(found, np.eye(3), 320) < 0.2


@pytest.mark.parametrize("matrix", [turn(140, 0.25), turn(-75, 0.4, (30, 10)),
                                    turn(8, tilt=(1.2e-3, 0)) @ np.diag([0.65, 1, 1])],
                         ids=["zoom 4", "zoom 2.5", "slant"])
def test_far_views(align, matrix):
    found = align(*pair_of(pairs.original("Dune"), matrix), "--model", "auto")["matrix"]
    assert mean_error(found, matrix, 320) < 0.2


def test_auto_takes_the_simplest_model(align):
    def found(matrix):
        entry = align(*pair_of(pairs.original("Dune"), matrix), "--model", "auto")
        assert pairs.corner_error(entry["matrix"], matrix) < 0.05
        return entry["matrix"]

    assert np.delete(found(turn(0, shift=(4.2, 9.1))), [2, 5]).tolist() == [1, 0, 0, 1, 0, 0, 1]
    assert np.hypot(*found(turn(3))[:2]) == pytest.approx(1, abs=1e-12)
    assert found(turn(3, tilt=(2e-4, 0)))[6] != 0


def test_pages_that_drift_are_chained_and_written_as_one(respline, tmp_path):
    scene = pictures.photo("Dune", 700, 200)[..., 1]
    pages = np.stack([scene[:, x:x + 240] for x in (0, 125, 250)])
    tifffile.imwrite(tmp_path / "a.tif", pages, imagej=True, metadata={"axes": "TYX"})
    words = ["align", "a.tif", "--model", "translation", "--json"]
    assert "a.tif[3]" in respline(*words, status=1).stderr
    entries = json.loads(respline(*words, "--chain", "--out", "b.tif").stdout)
    assert [entry["matrix"][2] for entry in entries] == pytest.approx([125, 250], abs=0.02)
    result = tifffile.imread(tmp_path / "b.tif")
    assert result.shape == pages.shape and np.abs(
        result[1, :, 130:] - pages[0, :, 130:].astype(int)).max() <= 1


@pytest.mark.parametrize("moving", ["Garden", "Blinds"])
def test_highlights_of_unrelated_photographs_are_no_stars(respline, moving):
    paths = [pictures.PHOTOS / f"{name}.jpg" for name in ("Storm", moving)]
    assert "No match" in respline("align", *paths, "--json", status=1).stderr
