"""The files that people really have, and what happens when writing goes wrong."""

import os
import pty
import resource
import signal
import subprocess

import numpy as np
import pytest
import tifffile
from PIL import Image, ImageOps

from support import pictures
from support.gimp import wait_for
from support.pictures import png

HALF = ["--size", "50%"]
PHOTO = pictures.photo(width=60, height=40)


@pytest.fixture
def halves(respline, command, tmp_path):
    """Checks that a file gives what its clean equivalent gives."""
    def check(name, clean, *words, tolerance=0):
        respline("scale", name, "result.tif", *HALF, *words)
        result, expected = pictures.read(tmp_path / "result.tif"), command("scale", clean, *HALF)
        assert (result.shape, result.dtype) == (expected.shape, expected.dtype)
        assert np.abs(result.astype(float) - expected).max() <= tolerance
    return check


@pytest.mark.parametrize("orientation", range(1, 9))
def test_jpeg_orientation(respline, halves, tmp_path, orientation):
    exif = Image.Exif()
    exif[274], exif[315] = orientation, "Respline"
    pictures.write(tmp_path / "a.jpg", PHOTO, exif=exif, progressive=orientation % 2 == 0)
    upright = ImageOps.exif_transpose(Image.open(tmp_path / "a.jpg"))
    halves("a.jpg", np.array(upright))

    respline("scale", "a.jpg", "b.jpg", *HALF)
    kept = Image.open(tmp_path / "b.jpg").getexif()
    assert (kept.get(274, 1), kept[315]) == (1, "Respline")
    assert kept.get_ifd(0x8769)[40962] == upright.width // 2


@pytest.mark.parametrize("depth", [1, 2, 4, 8, 16])
def test_png_depths(halves, tmp_path, depth):
    values = pictures.noise(16, 10, 1, "u2") >> 16 - depth
    bits = np.unpackbits(values.astype(">u2").view("u1"), axis=2)[..., -depth:]
    (tmp_path / "a.png").write_bytes(png(16, 10, depth, 0,
                                         np.packbits(bits.reshape(10, -1), axis=1)))
    halves("a.png", values if depth == 16 else (values * (255 // (2 ** depth - 1))).astype("u1"))


def test_png_palette_with_transparency(respline, halves, tmp_path):
    palette, indices = pictures.noise(16, 1, 4)[0], pictures.noise(20, 12, 1)[..., 0] // 16
    (tmp_path / "a.png").write_bytes(png(20, 12, 8, 3, indices, PLTE=palette[:, :3].tobytes(),
                                         tRNS=palette[:, 3].tobytes()))
    halves("a.png", palette[indices])
    respline("scale", "a.png", "b.png", *HALF)
    assert np.array_equal(pictures.read(tmp_path / "b.png"), pictures.read(tmp_path / "result.tif"))


def test_other_forms(halves, tmp_path):
    pictures.write(tmp_path / "plain.png", PHOTO)
    subprocess.run(["convert", "plain.png", "-interlace", "PNG", "PNG24:interlaced.png"],
                   cwd=tmp_path, check=True)
    halves("interlaced.png", PHOTO)
    halves(pictures.write(tmp_path / "a.webp", PHOTO, lossless=True), PHOTO)
    grey = pictures.write(tmp_path / "grey.jpg", PHOTO[..., :1])
    halves(grey, pictures.read(grey))
    deep = pictures.noise(70, 50, 4, "u2")
    halves(pictures.write(tmp_path / "a.tif", deep, tile=(16, 16), byteorder=">"), deep)


@pytest.mark.parametrize("dtype", ["u1", "u2", "f4"])
def test_associated_alpha(halves, tmp_path, dtype):
    top = pictures.top_of(dtype)
    straight = pictures.noise(30, 20, 4, "f8") * [0.6, 0.6, 0.6, 0.4] + [0.3, 0.3, 0.3, 0.6]
    stored = np.dstack([straight[..., :3] * straight[..., 3:], straight[..., 3]]) * top
    stored, clean = ((np.round(a) if top > 1 else a).astype(dtype)
                     for a in (stored, straight * top))
    path = pictures.write(tmp_path / "a.tif", stored, extrasamples=["assocalpha"])
    halves(path, clean, tolerance=3 if top > 1 else 1e-5)


@pytest.mark.parametrize("dtype", ["i2", "i4"])
def test_signed_and_wide_samples_keep_their_type(command, dtype):
    values = (pictures.noise(30, 20, 1, "f8") * 3000 - 1000).astype(dtype)
    result = command("scale", values, *HALF)
    assert result.dtype == dtype
    assert np.abs(result - command("scale", values.astype("f4"), *HALF)).max() <= 0.501


def test_float_is_linear_and_not_clipped(respline, command, tmp_path):
    values = np.full((8, 8, 3), [-2, 0.5, 40], "f4")
    assert np.array_equal(command("scale", values, *HALF), values[:4, :4])
    respline("scale", "in.tif", "out.png", *HALF, "--depth", 8)
    assert list(pictures.read(tmp_path / "out.png")[0, 0]) == [0, 188, 255]


def test_non_finite_samples_give_one_warning(respline, tmp_path):
    values = pictures.noise(200, 2000, 1, "f4")
    values[100, 100], values[1900, 3] = np.nan, np.inf
    result = respline("scale", pictures.write(tmp_path / "a.tif", values), "b.tif", *HALF)
    assert result.stderr.count("NaN") == 1
    assert np.isfinite(pictures.read(tmp_path / "b.tif")).all()


@pytest.mark.parametrize("suffix", ["gif", "tif", "webp"])
def test_pages_are_not_dropped_in_silence(respline, tmp_path, suffix):
    frames = [Image.new("RGB", (16, 16), (level, 0, 0)) for level in (50, 200)]
    frames[0].save(tmp_path / f"a.{suffix}", save_all=True, append_images=frames[1:], lossless=True)
    assert "2 pages or frames" in respline("scale", f"a.{suffix}", "b.png", *HALF, status=1).stderr
    assert "no page 3" in respline("scale", f"a.{suffix}", "b.png", *HALF, "--page", 3,
                                   status=1).stderr
    respline("scale", f"a.{suffix}", "b.png", *HALF, "--page", 2)
    assert pictures.read(tmp_path / "b.png")[..., 0].tolist() == [[200] * 8] * 8


def test_the_profile_is_kept_and_sets_the_light(respline, tmp_path):
    board = (np.indices((64, 64, 3))[:2].sum(0) % 2 * 255).astype("u1")
    pictures.write(tmp_path / "a.png", board, icc_profile=pictures.profile_with_gamma(1.5))
    respline("scale", "a.png", "b.png", *HALF)
    assert Image.open(tmp_path / "b.png").info["icc_profile"] == pictures.profile_with_gamma(1.5)
    assert pictures.read(tmp_path / "b.png")[16, 16, 0] == round(255 * 0.5 ** (1 / 1.5))


def test_formats_without_alpha_get_white(respline, tmp_path):
    pictures.write(tmp_path / "rgb.png", PHOTO)
    pictures.write(tmp_path / "rgba.tif", np.full((40, 60, 4), [0, 0, 0, 65535], "u2"))
    for name in ("rgb.png", "rgba.tif"):
        respline("rotate", name, "b.jpg", "--angle", 45, "--quality", 100)
        assert pictures.read(tmp_path / "b.jpg")[0, 0].min() >= 253
    respline("rotate", "rgb.png", "b.png", "--angle", 45)
    assert pictures.read(tmp_path / "b.png")[0, 0, 3] == 0


@pytest.mark.parametrize("name",
                         ["A B.PNG", "photo [1].png", "x[Q=1].Tif", "Grüße 写真.png", "%d.png"])
@pytest.mark.parametrize("locale", ["C", "de_DE.UTF-8"])
def test_names_and_locales(respline, command, german, tmp_path, name, locale):
    (tmp_path / "from [a]").mkdir()
    source = pictures.write(tmp_path / "from [a]" / name, PHOTO)
    words = ["--size", "62.5%", "--kernel", "keys:-0.75"]
    respline("scale", source, name, *words, env={**german, "LANG": locale})
    assert np.array_equal(pictures.read(tmp_path / name), command("scale", PHOTO, *words))


def test_in_place_keeps_mode_and_links(respline, tmp_path):
    pictures.write(tmp_path / "a.png", PHOTO).chmod(0o640)
    (tmp_path / "link.png").symlink_to("a.png")
    respline("scale", "link.png", "link.png", *HALF)
    assert (tmp_path / "link.png").is_symlink()
    assert (tmp_path / "a.png").stat().st_mode & 0o777 == 0o640
    assert pictures.read(tmp_path / "a.png").shape == (20, 30, 3)


def test_in_place_keeps_owner_and_attributes(respline, tmp_path):
    path = pictures.write(tmp_path / "a.png", PHOTO)
    owner = (1234, 2345) if os.getuid() == 0 else (os.getuid(), os.getgid())
    os.chown(path, *owner)
    attributes = {"user.rating": b"\0\xff5", "user.empty": b"", "user.ünï": b"long" * 500}
    for name, value in attributes.items():
        os.setxattr(path, name, value)
    assert respline("scale", path, path, *HALF).stderr == ""
    assert (path.stat().st_uid, path.stat().st_gid) == owner
    assert {name: os.getxattr(path, name) for name in attributes} == attributes


@pytest.mark.parametrize("suffix", ["png", "tif", "webp"])
def test_standard_streams(environment, command, tmp_path, suffix):
    given = pictures.write(tmp_path / "a.png", PHOTO).read_bytes()
    result = subprocess.run(["respline", "scale", "-", "-", *HALF, "--format", suffix], input=given,
                            env=environment, capture_output=True, check=True)
    (tmp_path / f"b.{suffix}").write_bytes(result.stdout)
    assert np.array_equal(pictures.read(tmp_path / f"b.{suffix}"), command("scale", PHOTO, *HALF))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("suffix", ["png", "jpg", "tif", "webp"])
@pytest.mark.parametrize("words", [["scale", *HALF], ["rotate", "--angle", "5"]])
def test_a_truncated_input_damages_nothing(respline, tmp_path, suffix, words):
    path = pictures.write(tmp_path / f"a.{suffix}", pictures.photo())
    path.write_bytes(path.read_bytes()[:path.stat().st_size * 2 // 3])
    before = contents(tmp_path)
    assert f"Cannot read a.{suffix}" in respline(*words, path.name, path.name, status=1).stderr
    assert contents(tmp_path) == before


@pytest.mark.parametrize("suffix", ["png", "jpg", "tif"])
def test_a_full_disk_damages_nothing(respline, tmp_path, suffix):
    path = pictures.write(tmp_path / f"a.{suffix}", pictures.photo())
    before = contents(tmp_path)
    result = respline("scale", path.name, path.name, "--size", "200%", status=1,
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000)))
    assert f"Cannot write a.{suffix}" in result.stderr
    assert contents(tmp_path) == before


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_progress_and_interruption(environment, tmp_path, number):
    path = pictures.write(tmp_path / "a.png", pictures.photo())
    before, (terminal, inner) = contents(tmp_path), pty.openpty()
    # Background jobs and nohup pass on ignored signals, and the command leaves those ignored.
    process = subprocess.Popen(["respline", "scale", path, path, "--size", "60000x"], stderr=inner,
                               env=environment,
                               preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
    try:
        assert b"%" in os.read(terminal, 4096)
        wait_for(lambda: len(contents(tmp_path)) == 2, "no temporary file")
        process.send_signal(number)
        assert process.wait(60) == -number
    finally:
        process.kill()
    assert contents(tmp_path) == before


def test_a_batch_goes_on_and_overwrites_nothing(respline, tmp_path):
    for folder, width in (("x", 20), ("y", 40)):
        (tmp_path / folder).mkdir()
        pictures.write(tmp_path / folder / "same.png", pictures.noise(width, 10, 3))
    (tmp_path / "bad.png").write_text("no image")
    pictures.write(tmp_path / "last.jpg", PHOTO)
    result = respline("scale", "x/same.png", "bad.png", "missing.png", "y/same.png", "last.jpg",
                      "--out-dir", "out", *HALF, status=1)
    assert [word in result.stderr
            for word in ("bad.png", "missing.png", "y/same.png")] == [True] * 3
    assert sorted(contents(tmp_path / "out")) == ["last.jpg", "same.png"]
    assert pictures.read(tmp_path / "out/same.png").shape[1] == 10


@pytest.mark.parametrize("side, size, message", [(2000000, "50%", "too large"),
                                                 (900000, "50%", "too large"),
                                                 (60000, "50%", "Cannot read"),
                                                 (8, "1000000x1000000", "too large")])
def test_huge_claims_are_refused_within_a_memory_cap(respline, tmp_path, memory_cap, side, size,
                                                     message):
    (tmp_path / "a.png").write_bytes(png(side, side, 8, 0, np.zeros((8, 8), "u1")))
    result = respline("scale", "a.png", "b.png", "--size", size, status=1, preexec_fn=memory_cap)
    assert message in result.stderr or "Cannot read" in result.stderr and side > 1000000


@pytest.mark.parametrize("width, height, size, shape", [
    (1, 100000, "50%", (50000, 1)), (100000, 1, "1x1", (1, 1)), (1, 1, "5000x5000", (5000, 5000))])
def test_extreme_shapes(command, width, height, size, shape):
    result = command("scale", np.full((height, width, 1), 77, "u1"), "--size", size)
    assert result.shape[:2] == shape and (result == 77).all()


def test_streamed_bands_equal_random_access(respline, tmp_path):
    """Wrapping needs the last rows first, so it cannot stream; away from the border both agree."""
    tifffile.imwrite(tmp_path / "a.tif", pictures.noise(300, 6000, 1, "u2")[..., 0], metadata=None)
    results = []
    for edge in ("reflect", "wrap"):
        respline("scale", "a.tif", "b.tif", "--size", "70%", "--edge", edge)
        results.append(pictures.read(tmp_path / "b.tif")[20:-20, 20:-20].astype(int))
    assert np.abs(results[0] - results[1]).max() <= 1
