"""Alignment is right or says no. `scripts/quality` runs 500 seeds of each kind."""

import numpy as np
import pytest
import scipy.ndimage

from support import bursts, pairs, pictures, troubles
from support.pairs import mean_error, pair_of, turn


@pytest.mark.figures
@pytest.mark.parametrize("seed", range(8))
def test_unrelated_pairs_are_refused(align, seed):
    assert align(*troubles.unrelated(seed), status=1)["error"]


@pytest.mark.figures
def test_related_pairs_are_right_or_now_and_then_refused(align):
    errors = []
    for reference, moving, matrix, _ in map(troubles.related, range(16)):
        found = align(reference, moving, status=(0, 1))["matrix"]
        errors += [mean_error(found, matrix, troubles.SIDE)] if found else []
    assert len(errors) >= 15 and max(errors) < 2


@pytest.mark.figures
@pytest.mark.parametrize("seed, names", [
    (240, ["vignetting", "stop"]), (395, ["fixed pattern", "noise"]),
    (422, ["fixed pattern", "hot pixels"]), (426, ["fixed pattern", "JPEG"]),
    (681, ["stop", "hot pixels"]), (953, ["object", "stop"])])
def test_the_faintest_subjects_are_found(align, seed, names):
    reference, moving, matrix, chosen = troubles.related(seed)
    assert chosen == names
    assert mean_error(align(reference, moving)["matrix"], matrix, troubles.SIDE) < 2


@pytest.mark.figures
@pytest.mark.parametrize("moving", ["Garden", "Blinds"])
def test_highlights_of_unrelated_photographs_are_no_stars(respline, moving):
    paths = [pictures.PHOTOS / f"{name}.jpg" for name in ("Storm", moving)]
    assert "No match" in respline("align", *paths, "--json", status=1).stderr


def through(trouble, first, second):
    random = np.random.default_rng(1)
    return [troubles.stored(random, one) for one in trouble(random, [first, second])]


def views(matrix, name="Dune"):
    return [troubles.view(troubles.scene(name), each) for each in (np.eye(3), matrix)]


def only_correlation():
    """Inverted tones leave no points to match, and a turn no asymmetry."""
    matrix = turn(100)
    return *pair_of(pairs.original("Garden"), matrix, lambda fine: 1 - fine), matrix


def only_asymmetry():
    matrix = turn(0, shift=(7.3, -4.6))
    return *through(lambda random, pair: troubles.behind_stop(random, [one / 5 for one in pair]),
                    *views(matrix, "Dune")), matrix


def only_stars():
    matrix = turn(127.5, 1.3)
    return *bursts.skies(np.random.default_rng(5), 16, matrix, side=320), matrix


def only_scales():
    matrix = turn(10, 0.6)
    return *pair_of(pairs.original("Garden"), matrix, lambda fine: 1 - fine), matrix


def only_features():
    matrix = turn(-75, 0.4, (30, 10))
    return *pair_of(pairs.original("Dune"), matrix), matrix


@pytest.mark.parametrize("name", ["correlation", "asymmetry", "stars", "scales", "features"])
def test_each_estimator_has_pairs_of_its_own(align, name):
    reference, moving, matrix = globals()[f"only_{name}"]()
    entry = align(reference, moving)
    assert entry["estimator"] == name and mean_error(entry["matrix"], matrix, 320) < 0.3


@pytest.mark.figures
@pytest.mark.parametrize("model", ["affine", "auto"])
@pytest.mark.parametrize("marks", ["stop", "fixed pattern", "dust", "hot pixels"])
def test_what_is_fixed_in_the_camera_does_not_win(align, marks, model):
    matrix = turn(0, shift=(7.3, -4.6))
    found = align(*through(troubles.TROUBLES[marks], *views(matrix)), "--model", model)["matrix"]
    assert mean_error(found, matrix, 320) < 0.5


@pytest.mark.parametrize("shift", [0, 8])
def test_a_subject_far_below_the_sensors_pattern_is_not_taken_for_still(align, shift):
    def buried(random, pair):
        return troubles.under_fixed_pattern(random, troubles.behind_stop(random, pair))

    entry = align(*through(buried, *views(turn(0, shift=(shift, shift)), "LadyBird")),
                  status=int(shift > 0))
    assert "pattern" in entry["error"] if shift else entry["matrix"] == [*np.eye(3).flat]


@pytest.mark.figures
@pytest.mark.parametrize("marks", ["stop", "hot pixels"])
def test_strangers_in_one_camera_are_refused(align, marks):
    pair = [troubles.view(troubles.scene(name)) for name in ("Dune", "Garden")]
    align(*through(troubles.TROUBLES[marks], *pair), status=1)


@pytest.mark.figures
def test_a_caption_does_not_make_strangers_match(align):
    pair = [troubles.view(troubles.scene(name)) for name in ("Dune", "Garden")]
    caption = np.random.default_rng(1).random((6, 100)).round().repeat(3, 0).repeat(3, 1)
    for one in pair:
        one[290:308, 10:310] = caption
    assert "only in part" in align(*through(lambda _, same: same, *pair), status=1)["error"]


@pytest.mark.figures
@pytest.mark.parametrize("what", ["train", "fence"])
def test_a_tripod_stays_still_whatever_else_fits(align, what):
    first = troubles.view(troubles.scene("Dune"))
    if what == "fence":
        first[:200] = np.tile(first[:200, :20], 16)
    second = first.copy()
    if what == "train":
        second[120:200] = np.roll(first[120:200], 9, 1)
    found = align(*through(lambda _, same: same, first, second))["matrix"]
    assert mean_error(found, np.eye(3), 320) < 0.05


def test_a_few_plain_shapes(align):
    shapes = np.zeros((440, 440))
    shapes[150:260, 120:300], shapes[280:310, 140:170] = 0.8, 0.5
    matrix = turn(3, shift=(11.5, -6.2))
    pair = [troubles.view(scipy.ndimage.gaussian_filter(0.1 + shapes, 0.8), each)
            for each in (np.eye(3), matrix)]
    assert mean_error(align(*through(lambda _, same: same, *pair))["matrix"], matrix, 320) < 0.05


def test_a_slight_stretch_in_noise_is_not_taken_for_clinging_to_marks(align):
    random = np.random.default_rng(1)
    matrix = np.array([[1.012, 0.004, -2], [0.006, 0.99, 1], [0, 0, 1]])
    pair = [troubles.stored(random, one, 0.02) for one in views(matrix, "Garden")]
    assert pairs.corner_error(align(*pair)["matrix"], matrix) < 0.2
