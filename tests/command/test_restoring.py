"""The adaptive method undoes blur and noise. tests/support/enlargement.py makes the sources."""

import numpy as np
import pytest
from PIL import Image, ImageOps
from scipy import ndimage

from support import enlargement, pictures

# Reduced so far that each has parts that are sharp.
PHOTOS = [np.array(ImageOps.fit(Image.open(pictures.PHOTOS / f"{name}.jpg").convert("L"),
                                (360, 360), Image.LANCZOS))
          for name in ("LadyBird", "Dune", "Blinds", "GreenMeadow")]


@pytest.fixture
def doubled(command):
    return lambda pixels, *words: command("scale", np.atleast_3d(pixels), "--size=200%",
                                          "--preset=automatic", *words).squeeze().astype(float)


@pytest.mark.figures
@pytest.mark.parametrize("source, least", [
    ("cubic", 0.2), ("blur 0.5", 2), ("blur 0.8", 2), ("blur 0.5, JPEG 85", 0.5),
    ("blur 0.5, noise 3", 1), ("noise 6", 1), ("WebP 70", 0.1), ("JPEG 60, resized", 0.3)])
def test_each_fault_is_found_and_undone(doubled, source, least):
    """The gain in dB, over the same method when it is told to keep each pixel's mean."""
    make, noise = enlargement.SOURCES[source]

    def gain(photo, *words):
        return enlargement.gain_over(lambda small, _: doubled(small, *words), make(photo), photo)

    gains = [gain(photo, "--noise", noise / 255) - gain(photo, "--sharpen=0", "--deblock=0")
             for photo in PHOTOS]
    assert sum(gains) / len(PHOTOS) > least


def test_what_is_sharp_is_left_alone(doubled):
    for picture in [*map(enlargement.shot, PHOTOS), enlargement.page_of_text()]:
        assert np.abs(enlargement.block_means(doubled(picture), 2) - picture).max() <= 0.5


def test_the_sharpest_part_decides(doubled):
    picture = enlargement.shot(PHOTOS[1], 1)
    picture[:, :60] = enlargement.shot(PHOTOS[1])[:, :60]
    assert np.abs(enlargement.block_means(doubled(picture), 2) - picture).mean() < 0.5


@pytest.mark.figures
@pytest.mark.parametrize("quality", [None, 92])
def test_grain_is_kept_and_not_raised(doubled, quality):
    photo = PHOTOS[0].copy()
    photo[:, :120] = 150
    small = enlargement.shot(photo, 0.6, 3)
    small = enlargement.through_jpeg(small, quality) if quality else small
    kept, removed = (enlargement.block_means(doubled(small, "--sharpen=0.6", *words), 2)
                     for words in ([], ["--noise", 3 / 255]))
    kept, removed = (result[:, :50].std() / small[:, :50].std() for result in (kept, removed))
    assert 0.7 < kept < 1.1 and removed < 0.35


def test_noise_leaves_the_colours_too(doubled):
    flat = np.random.default_rng(1).normal([170, 120, 90], 6, (96, 96, 3)).round().astype("u1")
    assert doubled(flat, "--noise", 6 / 255).std((0, 1)).max() < 2.5


@pytest.mark.parametrize("blur", [0.5, 1, 1.5])
def test_a_blur_that_is_given_leaves_no_halo(doubled, blur):
    y, x = np.mgrid[:256, :256]
    disc = np.where(np.hypot(x - 128, y - 128) < 70, 200.0, 50.0)
    small = enlargement.shot(disc, blur)
    large = doubled(small, "--sharpen", blur)
    assert np.abs(large - disc).mean() < 0.6 * np.abs(enlargement.lanczos(small, 2) - disc).mean()
    assert np.abs(large - 125).max() < 75 + 0.06 * 150


def test_softening_is_a_gaussian(doubled):
    small = enlargement.shot(PHOTOS[0])
    expected = ndimage.gaussian_filter(doubled(small, "--sharpen=0"), 1.3)
    assert np.abs(doubled(small, "--sharpen=-0.6") - expected).mean() < 0.3


def test_what_cannot_work_is_said(respline, tmp_path):
    pictures.write(tmp_path / "a.png", pictures.photo())
    Image.new("CMYK", (40, 40)).save(tmp_path / "inks.jpg")
    adaptive = ["b.jpg", "--method=adaptive"]
    assert "method=adaptive" in respline("rotate", "a.png", "b.png", "--angle=3", "--sharpen=auto",
                                         status=2).stderr
    assert "--sharpen auto has no effect" in respline(
        "scale", "a.png", *adaptive, "--size=50%", "--sharpen=auto").stderr
    assert "--deblock has no effect" in respline(
        "scale", "inks.jpg", *adaptive, "--size=200%", "--deblock=0.5").stderr
