"""`respline align` on what real series have: stars, hot pixels, blur, zooms, slants and pages."""

import json

import numpy as np
import pytest
import scipy.ndimage
import tifffile

from support import bursts, pairs, pictures
from support.pairs import mean_error, pair_of, turn


@pytest.mark.figures
@pytest.mark.parametrize("count", [12, 40, 400])
@pytest.mark.parametrize("degrees, hot", [(0, 600), (0.3, 0), (37, 150), (-158, 0)])
def test_night_skies(align, count, degrees, hot):
    matrix = turn(degrees, shift=(7.3, -4.6), middle=240)
    found = align(*bursts.skies(np.random.default_rng(count), count, matrix, hot))["matrix"]
    assert mean_error(found, matrix, 480) < 0.1


@pytest.mark.figures
@pytest.mark.parametrize("count, hot", [(12, 0), (12, 600), (400, 0)])
def test_other_skies_are_refused(align, count, hot):
    """A mirrored sky on the same sensor."""
    mirror = np.array([[-1, 0, 480], [0, 1, 0], [0, 0, 1]])
    first, other = bursts.skies(np.random.default_rng(1), count, mirror, hot)
    assert align(first, other, status=1)["matrix"] is None


@pytest.mark.figures
def test_a_grid_of_dots_is_no_sky(align):
    y, x = np.mgrid[:1500, :1500] % 60 - 30
    assert align(*pair_of(np.exp(-(x * x + y * y) / 30),
                 turn(1, 1, (14.2, 8.5))), status=1)["matrix"] is None


def test_a_sky_that_stands_still(align):
    found = align(*bursts.skies(np.random.default_rng(3), 40, np.eye(3), 100))["matrix"]
    assert mean_error(found, np.eye(3), 480) < 0.05


@pytest.mark.figures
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


@pytest.mark.figures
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


@pytest.mark.figures
@pytest.mark.parametrize("matrix", [turn(140, 0.25), turn(-75, 0.4, (30, 10)),
                                    turn(8, tilt=(1.2e-3, 0)) @ np.diag([0.65, 1, 1])],
                         ids=["zoom 4", "zoom 2.5", "slant"])
def test_far_views(align, matrix):
    found = align(*pair_of(pairs.original("Dune"), matrix), "--model", "auto")["matrix"]
    assert mean_error(found, matrix, 320) < 0.2


@pytest.mark.figures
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


def focus_stack(count=6):
    """The lens breathes, by less from step to step than its blur can mimic."""
    random, depth = np.random.default_rng(6), np.linspace(0, 1, 960)[:, None]
    for index in range(count):
        matrix = turn(0, 1 - 0.004 * index, (-0.3 * index, 0.4 * index))
        fine = pairs.view(pairs.original("Dune"), matrix)
        yield matrix, pairs.taken(random, sum(
            np.maximum(1 - abs(depth - own) * 4, 0)
            * scipy.ndimage.gaussian_filter(fine, 10 * abs(own - index / (count - 1)))
            for own in np.linspace(0, 1, 5)))


@pytest.mark.figures
def test_the_small_steps_of_a_focus_stack_add_up(respline, tmp_path):
    matrices, frames = zip(*focus_stack())
    paths = [pictures.write(tmp_path / f"{i}.tif", frame) for i, frame in enumerate(frames)]
    entries = json.loads(respline("align", *paths, "--chain", "--model", "auto", "--json").stdout)
    for entry, matrix in zip(entries, matrices[1:], strict=True):
        assert pairs.corner_error(entry["matrix"], matrix) < 0.5


@pytest.mark.figures
def test_a_chain_of_shifts_stays_one_of_shifts(respline, tmp_path):
    random = np.random.default_rng(7)
    paths = [pictures.write(tmp_path / f"{i}.tif", pairs.taken(random, pairs.view(
        pairs.original("Dune"), turn(0, shift=(2.3 * i, -1.1 * i))))) for i in range(4)]
    last = json.loads(respline("align", *paths, "--chain", "--model", "auto", "--json").stdout)[-1]
    assert last["matrix"] == pytest.approx([1, 0, 6.9, 0, 1, -3.3, 0, 0, 1], abs=0.02)
    assert last["matrix"][:2] == [1, 0]


@pytest.mark.parametrize("chain", [[], ["--chain"]])
def test_crop_keeps_the_common_area_of_every_result(respline, tmp_path, chain):
    scene = pictures.photo("Dune", 400, 300)
    for index, (x, y) in enumerate([(20, 20), (25, 17), (11, 30)]):
        pictures.write(tmp_path / f"{index}.png", scene[y:y + 240, x:x + 360])
    respline("align", "0.png", "1.png", "2.png", "--model", "translation", "--crop", *chain,
             "--out-dir", "out", "--merge", "mean", "--out", "all.png")
    common = scene[30:257, 25:371].astype(int)
    for name in ("out/0.png", "out/1.png", "out/2.png", "all.png"):
        result = pictures.read(tmp_path / name)
        # A shift that is found a hair too long costs a row or a column.
        assert np.abs(np.subtract(result.shape[:2], common.shape[:2])).max() <= 2
        assert min(np.abs(result[:220, :340, :3] - common[y:y + 220, x:x + 340]).max()
                   for x in (0, 1) for y in (0, 1)) <= 1
        assert result.shape[2] == 3 or result[..., 3].min() == 255
