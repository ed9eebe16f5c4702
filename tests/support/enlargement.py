"""Scores an enlargement against Pillow's Lanczos-3. `enlarge` takes grey bytes and a factor."""

import io

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage


def lanczos(pixels, factor):
    return np.array(
        Image.fromarray(pixels).resize(
            np.multiply(pixels.shape[1::-1], factor).tolist(), Image.LANCZOS))


def block_means(pixels, factor):
    rows, columns = np.array(pixels.shape) // factor
    blocks = pixels[:rows * factor, :columns * factor].reshape(rows, factor, columns, factor)
    return blocks.mean((1, 3))


def through_jpeg(pixels, quality, codec="JPEG"):
    file = io.BytesIO()
    picture = Image.fromarray(pixels)
    picture.save(file, codec, quality=quality)
    return np.array(Image.open(file).convert(picture.mode))


def resized(pixels, factor, kernel):
    return np.array(Image.fromarray(pixels).resize(
        [round(side * factor) for side in pixels.shape[1::-1]], kernel))


def shot(photo, blur=0, noise=0):
    """At half the size, through a lens whose blur is in the pixels of that."""
    small = block_means(ndimage.gaussian_filter(photo.astype(float), 2 * blur), 2)
    small += noise * np.random.default_rng(1).normal(size=small.shape)
    return small.round().clip(0, 255).astype("u1")


# Ways to halve a photo whose sides are multiples of 18, and the levels of noise that each adds.
SOURCES = {
    "sharp": (shot, 0),
    "cubic": (lambda photo: resized(photo, 1 / 2, Image.BICUBIC), 0),
    "blur 0.5": (lambda photo: shot(photo, 0.5), 0),
    "blur 0.8": (lambda photo: shot(photo, 0.8), 0),
    "blur 0.5, JPEG 85": (lambda photo: through_jpeg(shot(photo, 0.5), 85), 0),
    "blur 0.5, noise 3": (lambda photo: shot(photo, 0.5, 3), 3),
    "noise 6": (lambda photo: shot(photo, 0, 6), 6),
    "WebP 70": (lambda photo: through_jpeg(shot(photo), 70, "WEBP"), 0),
    "JPEG 60, resized": (lambda photo: resized(through_jpeg(
        resized(photo, 4 / 9, Image.LANCZOS), 60), 9 / 8, Image.BICUBIC), 0),
}


def gain_over(enlarge, small, photo, factor=2):
    """In dB."""
    truth = photo[:small.shape[0] * factor, :small.shape[1] * factor].astype(float)
    theirs, ours = (np.mean((f(small, factor) - truth)[8:-8, 8:-8]**2) for f in (lanczos, enlarge))
    return 10 * np.log10(theirs / ours)


def gain(enlarge, photo, factor, quality=None):
    """In dB, after a reduction by pixel areas, and perhaps JPEG."""
    small = block_means(photo, factor).round().astype("u1")
    return gain_over(enlarge, through_jpeg(small, quality) if quality else small, photo, factor)


def slanted_edge(enlarge, degrees):
    """At four times: the staircase in levels, and the overshoot as a share of the step."""
    def distances(fineness):
        y, x = (np.mgrid[:64 * fineness, :64 * fineness] + 0.5) / fineness - 32
        return x * np.cos(np.radians(degrees)) + y * np.sin(np.radians(degrees))

    large = enlarge(block_means(40 + 175 * (distances(32) > 0), 32).round().astype("u1"), 4)
    large, distance = large[32:-32, 32:-32].astype(float), distances(4)[32:-32, 32:-32]
    near = np.abs(distance) < 2
    profile = np.polynomial.Chebyshev.fit(distance[near], large[near], 40)
    return np.std(large[near]
                  - profile(distance[near])), max(large.max() - 215, 40 - large.min()) / 175


def page_of_text():
    page = Image.new("L", (480, 240), 255)
    for line in range(6):
        font = ImageFont.truetype("DejaVuSansMono.ttf", 16 + 4 * line)
        ImageDraw.Draw(page).text((9, 38 * line),
                                  "Sphinx of black quartz, judge my vow; 0123456789", 0, font)
    return np.array(page)
