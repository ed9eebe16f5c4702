"""How much better than Lanczos-3 the preset `automatic` enlarges."""

import json

import numpy as np
import pytest

from support import enlargement, pictures, xcf

NAMES = ["LadyBird", "Dune", "Wood", "GreenMeadow"]


@pytest.fixture
def enlarge(command):
    return lambda pixels, factor: command("scale", pixels[..., None], "--size", f"{100 * factor}%",
                                          "--preset", "automatic")[..., 0]


@pytest.mark.parametrize("factor", [2, 3, 4])
def test_no_picture_is_worse(enlarge, factor):
    photos = [pictures.photo(name)[..., 1] for name in NAMES]
    assert np.mean([enlargement.gain(enlarge, photo, factor) for photo in photos]) > 0.5
    for picture in [*photos, enlargement.page_of_text(), pictures.noise(240, 240, 1)[..., 0]]:
        assert enlargement.gain(enlarge, picture, factor) > 0


@pytest.mark.parametrize("degrees", [17, 33])
def test_slanted_edges(enlarge, degrees):
    staircase, overshoot = enlargement.slanted_edge(enlarge, degrees)
    assert staircase < 0.5 * enlargement.slanted_edge(enlargement.lanczos, degrees)[0]
    assert overshoot <= 0.03


@pytest.mark.parametrize("factor", [2, 4])
def test_black_on_white_comes_back(enlarge, factor):
    page = enlargement.page_of_text()
    assert np.abs(enlargement.block_means(enlarge(page, factor), factor) - page).max() <= 0.5


def test_clean_detail_draws_no_ripples(command):
    line = np.full((64, 64, 1), 10, "u1")
    line[:, 31] = 255
    for size in ("60%", "300%"):
        row = command("scale", line, "--size", size, "--preset", "clean-detail")[9, :,
                                                                                 0].astype(int)
        peak = row.argmax()
        assert (np.diff(row[:peak]) >= 0).all() and (np.diff(row[peak:]) <=
                                                     0).all() and row.min() == 10


def test_users_can_check_the_claim(respline, tmp_path):
    pictures.write(tmp_path / "a.png", pictures.photo())
    rows = json.loads(
        respline("compare", "a.png", "--test", "enlarge", "--preset", "automatic", "--kernel",
                 "lanczos:3", "--kernel", "gimp-nohalo", "--json").stdout)
    assert max(rows, key=lambda row: row["psnr"])["kernel"] == "automatic"


def test_gimp_gives_what_the_command_gives(gimp, command):
    result = gimp.apply(xcf.flat(pictures.photo()), "scale-image", 900, 600, "", "preset=automatic")
    expected = command("scale", pictures.photo(), "--size", "250%", "--method", "adaptive")
    assert np.abs(result["layer"].pixels.astype(int) - expected).max() <= 1
