"""How much better than Lanczos-3 the preset `automatic` enlarges."""

import json

import numpy as np
import pytest
from PIL import Image, ImageFilter

from support import enlargement, pictures, xcf

NAMES = ["LadyBird", "Dune", "Wood", "GreenMeadow"]


@pytest.fixture
def enlarge(command):
    return lambda pixels, factor: command("scale", pixels[..., None], "--size", f"{100 * factor}%",
                                          "--preset", "automatic", "--sharpen=0")[..., 0]


@pytest.mark.figures
@pytest.mark.parametrize("factor", [2, 3, 4])
def test_no_picture_is_worse(enlarge, factor):
    photos = [pictures.photo(name)[..., 1] for name in NAMES]
    assert np.mean([enlargement.gain(enlarge, photo, factor) for photo in photos]) > 0.5
    for picture in [*photos, enlargement.page_of_text(), pictures.noise(240, 240, 1)[..., 0]]:
        assert enlargement.gain(enlarge, picture, factor) > 0


@pytest.mark.figures
@pytest.mark.parametrize("degrees", [17, 33])
def test_slanted_edges(enlarge, degrees):
    staircase, overshoot = enlargement.slanted_edge(enlarge, degrees)
    assert staircase < 0.5 * enlargement.slanted_edge(enlargement.lanczos, degrees)[0]
    assert overshoot <= 0.03


@pytest.mark.parametrize("factor", [2, 4])
def test_black_on_white_comes_back(enlarge, factor):
    page = enlargement.page_of_text()
    assert np.abs(enlargement.block_means(enlarge(page, factor), factor) - page).max() <= 0.5


@pytest.mark.parametrize("size", ["200%", "300%", "800%"])
@pytest.mark.parametrize("more", [[], ["--sharpen=0.5"]])
def test_a_layer_of_one_colour_keeps_it(command, size, more):
    """Its alpha has letters, and a soft shadow that never comes near 0."""
    ink = 255 - enlargement.page_of_text()[:96, :96]
    for alpha in (ink, 128 + np.array(Image.fromarray(ink).reduce(2)) // 2):
        layer = np.dstack([np.full((*alpha.shape, 3), (200, 60, 30), "u1"), alpha])
        large = command("scale", layer, "--size", size, "--preset", "automatic", *more)
        assert (large[large[..., 3] > 0][:, :3] == (200, 60, 30)).all()


def test_an_opaque_alpha_changes_nothing(command):
    photo = pictures.photo("Dune")
    opaque = np.dstack([photo, np.full(photo.shape[:2], 255, "u1")])
    plain, with_alpha = (scaled(command, pixels, "--preset", "automatic", "--sharpen", 0.5)
                         for pixels in (photo, opaque))
    assert np.abs(with_alpha[..., :3] - plain).max() <= 1


def test_a_photo_that_fades_is_still_sharpened(command):
    photo = np.array(Image.fromarray(pictures.photo("Dune")).filter(ImageFilter.GaussianBlur(0.8)))
    fade = np.broadcast_to(np.linspace(255, 100, photo.shape[1]).astype("u1"), photo.shape[:2])
    plain, sharp, faded = (
        scaled(command, pixels, "--method", "adaptive", "--sharpen", blur)[..., :3]
        for pixels, blur in ((photo, 0), (photo, 0.8), (np.dstack([photo, fade]), 0.8)))
    assert np.std(faded - sharp) < np.std(faded - plain)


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
    expected = command("scale", pictures.photo(), "--size", "250%", "--preset", "automatic")
    assert np.abs(result["layer"].pixels.astype(int) - expected).max() <= 1


def scaled(command, pixels, *words):
    return command("scale", np.atleast_3d(pixels), "--size", "200%", *words).astype(int)


@pytest.mark.figures
@pytest.mark.parametrize("quality", [90, 75, 50])
def test_a_jpeg_gains_too(enlarge, quality):
    """Without the clean-up, they gain 0.5 dB at quality 90 and nothing at 50."""
    gains = [enlargement.gain(enlarge, pictures.photo(name)[..., 1], 2, quality) for name in NAMES]
    assert np.mean(gains) > 0.7 and min(gains) > -0.1
    assert enlargement.gain(enlarge, enlargement.page_of_text(), 2, quality) > 2


@pytest.mark.figures
@pytest.mark.parametrize("quality", [90, 75, 40])
@pytest.mark.parametrize("turns, crop", [(0, 0), (0, 3), (1, 0), (3, 13)])
def test_the_grid_and_the_strength_are_found(command, quality, turns, crop):
    """libjpeg scales its table by 200 - 2 quality percent, and below 50 by 5000 / quality."""
    def moved(pixels, factor=1):
        return np.rot90(pixels[factor * crop:, 2 * factor * crop:], turns)

    jpeg = enlargement.through_jpeg(pictures.photo("Dune"), quality)
    strength = 1 - quality / 100 if quality > 50 else 25 / quality
    expected = moved(scaled(command, jpeg, "--method", "adaptive", "--deblock", strength), 2)
    found = scaled(command, moved(jpeg), "--method", "adaptive", "--deblock", "auto")
    assert np.abs(found - expected)[40:-40, 40:-40].max() <= 1
    assert np.abs(found - scaled(command, moved(jpeg), "--method", "adaptive")).max() > 4


@pytest.mark.figures
def test_a_clean_picture_is_not_cleaned(command):
    dots = (pictures.noise(200, 200, 1) > 250).astype("u1") * 255
    photos = [np.array(Image.fromarray(pictures.photo(name, 600, 400)).reduce(2)) for name in NAMES]
    for picture in [*photos, enlargement.page_of_text(), dots, pictures.noise(99, 99, 3),
                    pictures.noise(12, 12, 3).repeat(8, 0).repeat(8, 1), pictures.noise(3, 2, 3)]:
        assert np.array_equal(scaled(command, picture, "--preset", "automatic", "--sharpen=0"),
                              scaled(command, picture, "--method", "adaptive"))


def test_the_colours_of_a_jpeg_follow_its_luma(command):
    """The chroma's error at the edges of coloured discs must fall by a quarter."""
    y, x = np.mgrid[:320, :320]
    disc = (np.hypot(x % 53 - 26, y % 47 - 23) < 15)[..., None]
    truth = np.where(disc, [190, 30, 40], [220, 215, 130]).astype("u1")
    jpeg = enlargement.through_jpeg(np.array(Image.fromarray(truth).reduce(2)), 85)
    ours, theirs = (np.std(np.diff(large - truth.astype(int))) for large in (
        scaled(command, jpeg, "--preset", "automatic"), enlargement.lanczos(jpeg, 2)))
    assert ours < 0.75 * theirs


@pytest.mark.parametrize("dtype", ["u2", "f4"])
def test_a_jpeg_with_another_depth_and_alpha(command, dtype):
    jpeg = enlargement.through_jpeg(pictures.photo("Dune"), 60)
    deep = (np.dstack([jpeg, np.full(jpeg.shape[:2], 255)])
            * (pictures.top_of(dtype) / 255)).astype(dtype)
    found = 255 * pictures.unit(command("scale", deep, "--size", "200%", "--preset", "automatic"))
    assert np.abs(found[..., :3] - scaled(command, jpeg, "--preset", "automatic")).mean() < 0.3
    assert found[..., 3] == pytest.approx(255)


def test_gimp_cleans_a_jpeg_as_the_command_does(gimp, command):
    jpeg = enlargement.through_jpeg(pictures.photo(), 50)[3:, 6:]
    result = gimp.apply(xcf.flat(jpeg), "scale-image", 708, 474, "", "preset=automatic")
    assert np.abs(result["layer"].pixels - scaled(command,
                  jpeg, "--preset", "automatic")).max() <= 1
