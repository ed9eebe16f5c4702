"""What the respline command computes and prints."""

import csv
import json
import os
import re
import shutil
import subprocess
import xml.etree.ElementTree

import numpy as np
import pytest
import scipy.ndimage
from PIL import Image, ImageOps

from support import pictures

EXACT = ["--light", "stored", "--antiring", "0"]
NAMES = ["LadyBird", "Dune", "Wood"]


@pytest.mark.parametrize("edge, mode", [("reflect", "reflect"), ("mirror", "mirror"),
                                        ("wrap", "grid-wrap")])
@pytest.mark.parametrize("degree", [3, 5])
def test_splines_equal_scipy(command, edge, mode, degree):
    pixels = pictures.noise(37, 29, 1, "f4")
    options = ["--kernel", f"bspline:{degree}", "--edge", edge, *EXACT]
    zoomed = scipy.ndimage.zoom(pixels[..., 0].astype(float), (64 / 29, 50 / 37), order=degree,
                                mode=mode, grid_mode=True)
    turned = scipy.ndimage.rotate(pixels[..., 0].astype(float), -31, reshape=False, order=degree,
                                  mode=mode)
    assert np.abs(command("scale", pixels, "--size", "50x64", *options)[...,
                                                                        0] - zoomed).max() < 2e-5
    assert np.abs(command("rotate", pixels, "--angle", 31, "--bounds", "keep", "--outside",
                          "extend", *options)[..., 0] - turned).max() < 5e-5


@pytest.mark.parametrize("words, shape", [
    (["--size", "90x"], (60, 90)), (["--size", "25%"], (60, 90)),
    (["--size", "100x30", "--fit"], (30, 45))])
def test_sizes(command, words, shape):
    assert command("scale", pictures.photo(), *words).shape[:2] == shape


@pytest.mark.parametrize("size", [
    "100x100>", "500x500>", "500x500<", "100x100<", "100x100^", "77x31!", "50%x25%", "x50>",
    "400x100>"
])
def test_sizes_equal_imagemagicks(command, size):
    theirs = subprocess.run(
        ["convert", "-size", "360x240", "xc:", "-resize", size, "-format", "%h %w", "info:"],
        text=True, capture_output=True, check=True).stdout.split()
    assert command("scale", pictures.photo(), "--size", size).shape[:2] == tuple(map(int, theirs))


def test_cover_crops_about_the_centre(command):
    covered = command("scale", pictures.photo(), "--size", "100x100", "--cover").astype(int)
    assert np.abs(covered
                  - command("scale", pictures.photo(), "--size", "x100")[:, 25:125]).max() <= 1


def test_threads_and_levels(respline, command, tmp_path):
    pixels = pictures.noise(1500, 1200, 1, "f4")
    one = command("scale", pixels, "--size", "80%", "--threads", 1)
    assert np.array_equal(one, command("scale", pixels, "--size", "80%", "--threads", 3))
    assert "(baseline)" in respline("--version", env={"RESPLINE_CPU": "baseline"}).stdout
    assert "baseline, avx2, avx512" in respline("--version", status=2,
                                                env={"RESPLINE_CPU": "fast"}).stderr


@pytest.mark.parametrize("words, message", [
    ("scale in.png out.png", "--size is needed"),
    ("scale in.png --size 50%", "number of arguments"),
    ("scale in.png out.png --size 0x5", "'0x5' is not a valid size: write 800x600"),
    ("scale in.png out.png --size 9x --kernel cubic", "'cubic': choose from nearest, linear"),
    ("scale in.png out.png --size 9x --light dark", "'dark' is not valid for light: choose from"),
    ("scale in.png out.png --size 9x --emboss 1", "--emboss; the options are size, fit"),
    ("scale in.png out.png --size 9x --kernel keys --method project", "takes bspline or omoms"),
    ("scale in.png out.xyz --size 9x", "no known format"),
    ("scale in.png out.jpg --size 9x --depth 16", "cannot hold"),
    ("scale in.png - --size 9x", "needs --format"),
    ("scale in.png out.png --size 15x10cm", "--dpi"),
    ("scale in.png out.png --size 9x --cover", "a width and a height"),
    ("rotate in.png out.png --angle 7,5", "decimal point"),
    ("transform in.png out.png --matrix 1,2,0,2,4,0", "singular"),
    ("derive in.png out.png --output laplacian --kernel linear", "degree 2 or more"),
    ("compare in.png --test spin", "choose from rotate15"),
    ("kernels omoms:12", "from 0 to 9"),
    ("resize", "Unknown command"),
])
def test_wrong_usage(respline, tmp_path, words, message):
    pictures.write(tmp_path / "in.png", pictures.noise(8, 8, 3))
    assert message in respline(*words.split(), status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["in.png"]


def test_kernels(respline, tmp_path):
    assert "blackman-harris4:3" in respline("kernels").stdout
    assert "-0.34413115" in respline("kernels", "omoms:3").stdout
    moms, keys = json.loads(respline("kernels", "OMOMS", "keys", "--json", "--plot",
                                     "k.svg").stdout)
    assert (moms["kernel"], moms["support"], moms["order"], keys["poles"]) == ("omoms:3", 4, 4, [])
    assert moms["c_projection"] == pytest.approx(1 / 5040)
    assert (keys["snr_white"], keys["snr_markov"]) == pytest.approx((11.03, 26.18), abs=0.02)
    assert len(list(xml.etree.ElementTree.parse(tmp_path / "k.svg").iter())) > 100


@pytest.mark.figures
def test_compare_on_the_chirp(respline, tmp_path):
    respline("chart", "chirp", "chirp.tif")
    assert np.abs(pictures.read(tmp_path / "chirp.tif") - pictures.chirp()).max() < 1e-6
    rows = json.loads(respline("compare", "chirp.tif", "--test", "rotate15", "--kernel", "omoms:3",
                               "--kernel", "gimp-cubic", "--kernel", "gimp-nohalo", "--json",
                               "--sheet", "sheet.png").stdout)
    assert [row["snr"] for row in rows] == pytest.approx([26.38, 6.82, 10.92], abs=0.05)
    assert set(rows[0]) == {"kernel", "snr", "psnr", "rmse", "lae", "seconds"}
    assert np.abs(pictures.read(tmp_path / "sheet.png")[8:520, 8:520, :1]
                  - 255 * pictures.chirp()).max() <= 0.51


def test_the_survey(respline, tmp_path):
    pictures.write(tmp_path / "in.png", pictures.photo(width=48, height=48)[..., 1:2])
    text = respline("compare", "in.png", "--test", "shift", "--set", "survey", "--unnormalised",
                    "--csv").stdout
    rows = {row["kernel"]: float(row["rmse"]) for row in csv.DictReader(text.splitlines())}
    assert len(rows) == 126
    assert rows["rectangular:3"] > 10 * rows["bspline:5"]


@pytest.mark.parametrize("name", NAMES)
def test_projection_wins_the_round_trip(respline, tmp_path, name):
    pictures.write(tmp_path / "in.png", pictures.photo(name))
    stretch, project = (json.loads(respline("compare", "in.png", "--test", "roundtrip", "--kernel",
                                            "omoms:3", "--method", method, "--json").stdout)[0]
                        for method in ("stretch", "project"))
    assert project["snr"] > stretch["snr"] + 0.1


@pytest.mark.parametrize("kernel", ["lanczos:2", "lanczos:3", "lanczos:4", "lanczos:5",
                                    "blackman-harris3:3", "bspline:3"])
def test_fitted_kernels_agree_on_photos(respline, command, kernel):
    fit = json.loads(respline("kernels", kernel, "--json").stdout)[0]["said_fit"]
    for name, size in zip(NAMES, ["170%", "60%", "170%"]):
        pixels = pictures.unit(pictures.photo(name)).astype("f4")
        a, b = (command("scale", pixels, "--size", size, "--kernel", k, *EXACT)
                for k in (kernel, fit))
        assert -10 * np.log10(np.mean((a - b) ** 2)) > 50


def test_filters(respline, command, tmp_path):
    pixels = pictures.noise(40, 30, 1, "f4")
    coefficients = scipy.ndimage.spline_filter1d(pixels.astype(float), 3, 1, mode="mirror")
    slope = scipy.ndimage.correlate1d(coefficients, [-0.5, 0, 0.5], 1, mode="mirror")
    assert np.abs(command("derive", pixels, "--output", "dx", "--edge",
                          "mirror") - slope).max() < 2e-5

    fx, fy = np.meshgrid(*(2 - 2 * np.cos(2 * np.pi * np.fft.fftfreq(n)) for n in (40, 30)))
    smooth = np.fft.ifft2(np.fft.fft2(pixels[..., 0]) / (1 + 2 * fx) / (1 + 2 * fy)).real
    assert np.abs(command("smooth", pixels, "--lambda", 2, "--degree", 1, "--edge", "wrap")[..., 0]
                  - smooth).max() < 2e-5

    respline("pyramid", "in.tif", "level.tif", "--levels", 3)
    levels = [pictures.read(path) for path in sorted(tmp_path.glob("level-*.tif"))]
    assert [level.shape[:2] for level in levels] == [(15, 20), (8, 10), (4, 5)]
    assert np.abs(levels[0] - command("scale", pixels, "--size", "50%", "--method", "project",
                                      *EXACT)).max() < 2e-5


def test_the_cache_of_babl_is_left_alone(respline, tmp_path):
    """Opening this pipe, to read or to write, would never return."""
    (tmp_path / "babl").mkdir()
    os.mkfifo(tmp_path / "babl/babl-fishes")
    pictures.write(tmp_path / "a.png", pictures.photo(), icc_profile=pictures.profile_with_gamma(2))
    respline("scale", "a.png", "b.png", "--size=50%", env={"XDG_CACHE_HOME": str(tmp_path)},
             timeout=60)
    assert pictures.read(tmp_path / "b.png").shape == (120, 180, 3)


def test_the_command_links_nothing_that_only_some_files_or_subcommands_need(environment):
    program = shutil.which("respline", path=environment["PATH"])
    libraries = subprocess.check_output(["ldd", program], text=True)
    assert "libjpeg" in libraries and not re.search("vips|gegl|pango|cairo", libraries)


def test_threads_change_neither_a_batch_nor_the_order_of_its_messages(respline, tmp_path):
    names = [f"{number}.jpg" for number in range(8)]
    for number, name in enumerate(names):
        pictures.write(tmp_path / name, pictures.noise(900 - 100 * number, 700, 3))
    for name in names[::3]:
        (tmp_path / name).write_bytes((tmp_path / name).read_bytes()[:-9000])
    said = [respline("rotate", *names, "--angle", 3, "--out-dir", threads, "--threads", threads,
                     status=1).stderr for threads in (1, 3, 16)]
    assert said[0] == said[1] == said[2] and re.findall(r"read (\S+):", said[0]) == names[::3]
    for name in set(names) - set(names[::3]):
        assert len({(tmp_path / folder / name).read_bytes() for folder in ("1", "3", "16")}) == 1


@pytest.mark.parametrize("light, width", [("auto", 400), ("auto", 100), ("auto", 50), ("auto", 25),
                                          ("stored", 400), ("stored", 100)])
def test_reducing_while_loading_cannot_be_seen(respline, tmp_path, light, width):
    """Stars of a single pixel lose the most. The picture lies on its side."""
    sky, exif = np.zeros((3200, 1600), "u1"), Image.Exif()
    sky[21::161, 43::163], exif[274] = 255, 6
    Image.fromarray(sky).save(tmp_path / "sky.jpg", quality=95, exif=exif)
    ImageOps.exif_transpose(Image.open(tmp_path / "sky.jpg")).save(tmp_path / "sky.png")
    results = []
    for words in (["sky.png"], ["sky.jpg", "--full-decode"], ["sky.jpg"]):
        respline("scale", *words, "out.tif", "--size", f"{width}x", "--light", light, "--depth", 16)
        results.append(pictures.read(tmp_path / "out.tif") / 257)
    assert np.array_equal(results[0], results[1])
    assert np.abs(results[2] - results[0]).max() <= 3


@pytest.mark.parametrize("words, needless", [
    (["scale", "--size=200%", "--preset=automatic", "--kernel=keys", "--antiring=0"],
     ["kernel", "antiring"]),
    (["scale", "--size=50%", "--preset=automatic", "--kernel=keys", "--antiring=0"], []),
    (["scale", "--size=50%", "--fit", "--kernel=nearest", "--edge=wrap"], ["fit", "edge"]),
    (["rotate", "--angle=90", "--kernel=keys", "--quality=80"], ["quality", "kernel"]),
    (["rotate", "--angle=9", "--bounds=crop", "--outside=#ff0000"], ["outside"]),
    (["smooth", "--noise=0.1", "--lambda=3"], ["lambda"])])
def test_a_flag_without_effect_is_named(respline, tmp_path, words, needless):
    pictures.write(tmp_path / "a.png", pictures.photo(width=60, height=40))
    assert re.findall(r"--(\S+) has no effect", respline(*words,
                      "a.png", "b.png").stderr) == needless
    respline(*(word for word in words if word[2:].split("=")[0] not in needless), "a.png", "c.png")
    assert np.array_equal(pictures.read(tmp_path / "b.png"), pictures.read(tmp_path / "c.png"))


def test_built_in_presets_outlive_a_damaged_file(respline, command, settings):
    expected = command("scale", pictures.noise(9, 7, 3), "--size=200%", "--preset=automatic")
    settings.mkdir()
    (settings / "presets.ini").write_text("[Mine\n")
    said = respline("scale", "in.tif", "b.tif", "--size=200%", "--preset=automatic").stderr
    assert "Warning" in said and "presets.ini" in said
    assert np.array_equal(command("scale", pictures.noise(9, 7, 3), "--size=200%",
                                  "--preset=automatic"), expected)
    assert "presets.ini" in respline("scale", "in.tif", "b.tif", "--size=200%", "--preset=mine",
                                     status=2).stderr
