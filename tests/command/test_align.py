"""`respline align`, on pairs with a known answer."""

import json

import numpy as np
import pytest
import scipy.ndimage
from PIL import Image

from support import enlargement, pairs, pictures
from support.pairs import pair_of, turn


@pytest.mark.figures
@pytest.mark.parametrize("kind, asked", [("near", 0.007), ("exposure", 0.03), ("object", 0.03),
                                         ("far", 0.015), ("remapped", 0.05)])
@pytest.mark.parametrize("name", ["Dune", "GreenMeadow"])
def test_accuracy(align, name, kind, asked):
    reference, moving, matrix = pairs.pair(pairs.original(name), kind, 7)
    entry = align(reference, moving, "--metric", pairs.KINDS[kind][2])
    assert pairs.corner_error(entry["matrix"], matrix) < asked


@pytest.mark.figures
@pytest.mark.parametrize("seed", [1, 2])
def test_folded_tones_are_not_taken_for_sharper_focus(align, seed):
    reference, moving, matrix = pairs.pair(pairs.original("Garden"), "remapped", seed)
    entry = align(reference, moving, "--metric", "information")
    assert pairs.corner_error(entry["matrix"], matrix) < 0.05


@pytest.mark.figures
@pytest.mark.parametrize("model, matrix", [
    ("translation", turn(0, shift=(70.3, -41.8))), ("rigid", turn(-172, shift=(9, 4))),
    ("similarity", turn(11, 0.66)), ("perspective", turn(3, tilt=(2e-4, -3e-4)))])
def test_models(align, model, matrix):
    found = align(*pair_of(pairs.original("Dune"), matrix), "--model", model)["matrix"]
    assert pairs.corner_error(found, matrix) < 0.05
    assert (found[6:] == [0, 0, 1]) == (model != "perspective")
    if model in ("translation", "rigid"):
        assert np.hypot(*found[:2]) == pytest.approx(1, abs=1e-12)


def text():
    page = np.vstack([np.roll(enlargement.page_of_text(), 37 * i * i, 1) for i in range(3)])
    return scipy.ndimage.zoom(np.hstack([page, page[::-1]]) / 300, 2, order=1)


@pytest.mark.figures
@pytest.mark.parametrize("scene, change, asked", [
    (pairs.stars, lambda fine: fine, 0.03), (text, lambda fine: fine, 0.03),
    (lambda: pairs.original("Dune"), lambda fine: scipy.ndimage.gaussian_filter(fine, 7), 0.1)],
    ids=["stars", "text", "focus"])
def test_other_scenes(align, scene, change, asked):
    matrix = turn(7, 1.01, (23.4, -17.2))
    found = align(*pair_of(scene(), matrix, change))["matrix"]
    assert pairs.corner_error(found, matrix) < asked


@pytest.mark.figures
@pytest.mark.parametrize("period", [5.3, 11, 27, 64])
def test_a_repeating_pattern_is_refused_unless_it_has_a_flaw(align, period):
    y, x = np.mgrid[:1500, :1500] * 2 * np.pi / (period * pairs.FINENESS)
    tiles, matrix = 0.4 + 0.3 * np.tanh(3 * np.sin(x) * np.sin(y)), turn(1, 1, (14.2, 8.5))
    assert align(*pair_of(tiles, matrix), status=1)["matrix"] is None
    stained = tiles * (0.6 + 0.8 * pairs.original("Garden")[:1500, :1500])
    assert pairs.corner_error(align(*pair_of(stained, matrix))["matrix"], matrix) < 0.05


@pytest.mark.figures
def test_what_cannot_be_aligned_is_not(align):
    random = np.random.default_rng(5)
    views = [pairs.taken(random, pairs.view(pairs.original(name))) for name in pairs.PHOTOS]
    y, x = np.mgrid[:320, :320]
    edge = (20000 + 20000 * np.tanh(y - 150 + x / 9)).astype("u2")[..., None]
    cases = [*zip(views, views[1:]), (views[1], views[1][::-1]), (edge, edge),
             (views[0], views[0] * 0), (views[0][:2, :2], views[0])]
    for pair, flag in zip(cases, ["--model=elastic", "--metric=information"] * 4):
        entry = align(*pair, flag, status=1)
        assert entry["matrix"] is None and entry["error"]
    turned = pair_of(pairs.original("Dune"), turn(4))
    assert align(*turned, "--model", "translation", status=1)["matrix"] is None


@pytest.mark.figures
@pytest.mark.parametrize("name", ["Dune", "GreenMeadow"])
def test_elastic(align, tmp_path, name):
    """The error is read off the aligned picture, as the shift that is left at each place."""
    random, scene = np.random.default_rng(2), pairs.original(name)
    reference = pairs.taken(random, pairs.view(scene))
    moving = pairs.taken(random, pairs.view(scene, turn(2, 1, (3, 1)), pairs.deformation(random)))
    align(reference, moving, "--model", "elastic", "--out-dir", "out", "--outside", "extend")
    assert pairs.remaining_shift(reference, pictures.read(tmp_path / "out/b.tif")) < 0.1


@pytest.mark.figures
@pytest.mark.parametrize("name", ["Dune", "GreenMeadow"])
def test_a_picture_that_only_bends_gets_its_grid(align, tmp_path, name):
    """No matrix does much better than standing still here."""
    random, scene = np.random.default_rng(1), pairs.original(name)
    reference = pairs.taken(random, pairs.view(scene))
    moving = pairs.taken(random, pairs.view(scene, bend=pairs.deformation(random)))
    align(reference, moving, "--model", "elastic", "--out-dir", "out", "--outside", "extend")
    assert pairs.remaining_shift(reference, pictures.read(tmp_path / "out/b.tif")) < 0.1


def test_sizes_depths_and_transparency(respline, tmp_path):
    whole = Image.open(pictures.PHOTOS / "Dune.jpg")
    whole.crop((300, 200, 1500, 980)).reduce(3).save(tmp_path / "a.png")
    part = np.array(whole.crop((400, 240, 1400, 940)).convert("L").reduce(2), "u2") * 257
    alpha = np.full_like(part, 65535)
    part[:, :200], alpha[:, :200] = part[:, 300:], 0
    pictures.write(tmp_path / "b.tif", np.dstack([part, alpha]))
    found = json.loads(respline("align", "a.png", "b.tif", "--json").stdout)[0]["matrix"]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.png", "b.tif"]
    assert pairs.corner_error(found, np.array([[2, 0, 100], [0, 2, 40], [0, 0, 3]]),
                              (500, 350)) < 0.03


@pytest.mark.parametrize("kind", ["mean", "median"])
def test_merging_and_the_matrix_that_transform_takes(respline, tmp_path, kind):
    scene, shifts = pictures.photo("Dune", 400, 300), [(20, 20), (25, 17), (11, 30)]
    shots = [np.clip(scene + np.random.default_rng(x).normal(0, 3, scene.shape), 0, 255).round()
             for x, _ in shifts]
    for index, (x, y) in enumerate(shifts):
        pictures.write(tmp_path / f"{index}.png", shots[index][y:y + 240, x:x + 360].astype("u1"))
    pictures.write(tmp_path / "other.png", pictures.photo("Wood"))
    result = respline("align", "0.png", "1.png", "other.png", "2.png", "--json", "--merge", kind,
                      "--out", "all.png", "--out-dir", "out", "--model", "translation", status=1)
    assert "other.png" in result.stderr
    expected = getattr(np, kind)(shots, 0)[20:260, 20:380]
    assert np.abs(pictures.read(tmp_path / "all.png") - expected)[12:-12, 12:-12].max() < 1.5
    entries = json.loads(result.stdout)
    assert [entry["file"] for entry in entries] == ["1.png", "other.png", "2.png"]
    respline("transform", "2.png", "same.png", "--bounds=keep", "--matrix",
             ",".join(map(str, entries[2]["matrix"])))
    assert np.array_equal(*(pictures.read(tmp_path / name) for name in ("same.png", "out/2.png")))
    assert not (tmp_path / "out/other.png").exists()
