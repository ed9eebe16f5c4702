"""Pictures that are no photographs: stars, renders, textures, sprites, scans and drawings."""

import subprocess

import nibabel
import numpy as np
import pytest
import tifffile
from PIL import Image
from scipy import ndimage

from support import enlargement, kinds, pictures
from support.metadata import set_tags

AUTOMATIC = "--preset=automatic"
JOBS = [("scale", "--size=70%"), ("scale", "--size=200%"), ("scale", "--size=300%"),
        ("rotate", "--angle=3", "--bounds=crop"),
        ("transform", "--matrix=0.6,0.1,0,0,0.6,0", "--bounds=crop")]


def job_on(command, job, pixels, *words):
    return command(job[0], np.atleast_3d(pixels), *job[1:], *words).astype(float)


@pytest.mark.parametrize("preset", ["photo", "automatic"])
@pytest.mark.parametrize("size", [50, 200])
def test_a_sun_digs_no_hole(command, preset, size):
    result = command("scale", kinds.sun(), f"--size={size}%", f"--preset={preset}")
    y, x = (np.mgrid[:len(result), :len(result)] + 0.5) * 100 / size - 48
    assert result.min() > 0.1 and result.max() > 15000
    assert np.abs(result[np.hypot(x, y) > 4 + 8 * 100 / min(size, 100)] - 0.2).max() < 0.02


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize("bits", [8, 16])
def test_stars_have_no_rings(command, job, bits):
    stars = kinds.stars() if bits == 16 else (kinds.stars() // 257).astype("u1")
    assert job_on(command, job, stars, AUTOMATIC).min() > 0.9 * stars.min()


def test_floats_of_a_photograph_keep_their_halos(command):
    """As 16 bits do, which no bound applies to."""
    photo = pictures.photo().astype("u2") * 257
    words = ["--size=170%", "--light=stored"]
    floats = command("scale", (photo / 65535).astype("f4"), *words)
    assert np.abs(floats.clip(0, 1) - command("scale", photo, *words) / 65535).max() < 1e-3


def test_a_cut_out_jpeg_gets_no_outline(command):
    light = np.random.default_rng(1).normal(230, 6, (96, 96, 3)).clip(0, 255).astype("u1")
    y, x = np.mgrid[:96, :96] - 47.5
    alpha = np.uint8(255) * (np.hypot(x, y) < 40)
    result = command("scale", np.dstack([enlargement.through_jpeg(light, 60), alpha]),
                     "--size=300%", AUTOMATIC)
    assert result[result[..., 3] > 64][:, :3].min() > 190


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize("words", [[AUTOMATIC], ["--preset=document"], ["--preset=crisp-pixels"],
                                   ["--preset=halftone"],
                                   ["--preset=maximum-detail", "--sharpen=0.5"],
                                   ["--preset=pixel-art"]])
def test_hidden_colours_change_nothing(command, job, words):
    random = np.random.default_rng(2)
    shown = ndimage.gaussian_filter(random.normal(size=(96, 128)), 12) > -0.005
    photo = enlargement.through_jpeg(pictures.photo(width=128, height=96), 60)
    results = [job_on(command, job, np.dstack([np.where(shown[..., None], photo, hidden),
                                               255 * shown]).astype("u1"), *words)
               for hidden in (photo, random.integers(0, 256, photo.shape))]
    assert np.array_equal(*(result * (result[..., 3:] > 0) for result in results))


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize("preset", ["photo", "automatic", "crisp-pixels"])
def test_separate_alpha_is_two_pictures(command, job, preset):
    packed = np.dstack([pictures.photo(width=96, height=64),
                        pictures.photo("Wood", 96, 64)[..., 0]])
    packed[:, :40, 3] = 0
    words = [f"--preset={preset}", "--light=stored"]
    apart = np.dstack([job_on(command, job, part, *words)
                       for part in (packed[..., :3], packed[..., 3])])
    assert np.abs(job_on(command, job, packed, *words, "--alpha=separate") - apart).max() <= 1


@pytest.mark.parametrize("job", [JOBS[0], JOBS[1], ("transform", "--matrix=1,0,3,0,1,5",
                                                    "--outside=extend", "--bounds=keep")])
def test_each_axis_has_its_edge(command, job):
    """NumPy pads in that way, far enough for any rule beyond not to matter."""
    values = np.random.default_rng(3).random((20, 30), "f4")
    padded = np.pad(np.pad(values, ((0, 0), (30, 30)), "wrap"), ((20, 20), (0, 0)), "symmetric")
    found = job_on(command, job, values, "--edge=wrap,reflect")
    height, width = found.shape[:2]
    assert np.abs(found - job_on(command, job, padded)[height:2 * height,
                                                       width:2 * width]).max() < 1e-4


def test_a_panorama_wraps_by_its_xmp(respline, tmp_path):
    set_tags(pictures.write(tmp_path / "a.png", pictures.photo(width=128, height=64)),
             {"XMP-GPano:ProjectionType": "equirectangular"})

    def scaled(*words):
        respline("scale", "a.png", "b.png", "--size=50%", AUTOMATIC, *words)
        return pictures.read(tmp_path / "b.png")

    assert np.array_equal(scaled(), scaled("--edge=wrap,reflect"))
    assert not np.array_equal(scaled(), scaled("--edge=reflect"))


def test_outside_is_in_physical_units(respline, tmp_path):
    pictures.write(tmp_path / "a.tif", np.full((40, 40, 1), 30, "i2"))
    respline("rotate", "a.tif", "b.tif", "--angle=20", "--outside=-1024")
    assert tifffile.imread(tmp_path / "b.tif")[0, 0].tolist() == -1024
    assert "cannot hold" in respline("rotate", "a.tif", "b.tif", "--angle=20", "--outside=40000",
                                     status=1).stderr
    scan = nibabel.Nifti1Image(np.full((20, 20, 20), 900, "u2"), np.eye(4))
    scan.header.set_slope_inter(2, -1024)
    scan.to_filename(tmp_path / "a.nii")
    for words in (["rotate", "--angle=30"], ["reslice", "--angles=0,0,30"]):
        respline(*words, "a.nii", "b.nii", "--outside=-1000")
        assert nibabel.load(tmp_path / "b.nii").get_fdata()[0, 0, 5] == -1000


@pytest.mark.parametrize("words", [["rotate", "--angle=30"], ["rotate", "--angle=90"],
                                   ["scale", "--square-pixels"],
                                   ["scale", "--square-pixels", "--size=300x300"]])
def test_a_disc_on_a_fax_stays_round(respline, tmp_path, words):
    y, x = np.mgrid[:196, :408] + 0.5
    Image.fromarray(np.hypot(x / 204 - 1, y / 98 - 1) > 0.7).save(tmp_path / "a.tif", dpi=(204, 98))
    respline(*words, "a.tif", "b.tif", "--depth=same")
    result = Image.open(tmp_path / "b.tif")
    dpi = [float(value) for value in result.info["dpi"]]
    on_paper = np.argwhere(~np.array(result)) / dpi[::-1]
    assert np.linalg.cond(np.cov(on_paper.T)) < 1.02
    assert dpi == {"--angle=30": [204, 98], "--angle=90": [98, 204]}.get(words[1], [204, 204])


def test_one_bit_stays_one_bit(respline, tmp_path):
    blobs = ndimage.gaussian_filter(np.random.default_rng(4).normal(size=(400, 400)), 5) > -0.02
    Image.fromarray(blobs).save(tmp_path / "a.tif", compression="group4")
    for name, words in {"b.tif": ["--depth=same"], "grey.tif": ["--outside=#ffffff"]}.items():
        respline("rotate", "a.tif", name, "--angle=1", "--bounds=keep", *words)
    result = Image.open(tmp_path / "b.tif")
    assert (result.mode, result.info["compression"]) == ("1", "group4")
    assert np.array_equal(result, np.array(Image.open(tmp_path / "grey.tif")) > 127)
    assert (tmp_path / "b.tif").stat().st_size < 1.5 * (tmp_path / "a.tif").stat().st_size
    assert "depth" in respline("scale", "a.tif", "b.jpg", "--size=50%", "--depth=same",
                               status=1).stderr


@pytest.mark.parametrize("mode", ["RGB", "RGBA"])
def test_a_palette_stays(respline, tmp_path, mode):
    pixels = np.dstack([pictures.photo(), np.tri(240, 360, dtype="u1") * 255])[..., :len(mode)]
    Image.fromarray(pixels).quantize(24).save(tmp_path / "a.png")
    respline("scale", "a.png", "b.png", "--size=80%", "--depth=same")
    respline("scale", "a.png", "c.png", "--size=80%")
    source, result, mixed = (np.array(Image.open(tmp_path / f"{name}.png").convert("RGBA"), int)
                             for name in "abc")
    palette = np.unique(source[source[..., 3] == 255], axis=0)
    opaque = mixed[..., 3] == 255
    least = ((mixed[opaque][:, None] - palette) ** 2).sum(-1).min(1)
    assert Image.open(tmp_path / "b.png").mode == "P"
    assert (((result - mixed)[opaque] ** 2).sum(-1) <= least).all()
    assert (result[mixed[..., 3] == 0][:, 3] < 3).all()


@pytest.mark.parametrize("slant", [-7.3, 0.4, 2.15])
def test_a_page_is_levelled(respline, tmp_path, slant):
    """A long rule at its top shows what slant is left."""
    page = np.pad(np.tile(enlargement.page_of_text(), (2, 2)), 200, constant_values=255)
    page[60:64, 250:-250] = 0
    pictures.write(tmp_path / "a.png",
                   ndimage.rotate(page[..., None], -slant, reshape=False, order=1, cval=255))
    respline("rotate", "a.png", "b.png", "--angle=auto", "--bounds=keep", "--outside=#ffffff")
    y, x = np.nonzero(pictures.read(tmp_path / "b.png").squeeze()[:130] < 128)
    assert abs(np.degrees(np.polyfit(x, y, 1)[0])) < 0.1


def test_without_lines_nothing_is_turned(respline, tmp_path):
    noise = pictures.write(tmp_path / "a.png",
                           np.random.default_rng(5).integers(0, 256, (200, 200, 1), "u1"))
    assert "not turned" in respline("rotate", "a.png", "b.png", "--angle=auto").stderr
    assert (tmp_path / "b.png").read_bytes() == noise.read_bytes()


@pytest.mark.parametrize("words",
                         [["scale", "--size=512x"], ["transform", "--matrix=32,0,0,0,32,0"]])
def test_an_svg_is_drawn_at_size(respline, tmp_path, words):
    (tmp_path / "a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"'
                                    ' width="16" height="16"><circle cx="8" cy="8" r="5.3"/></svg>')
    respline(*words, "a.svg", "b.png")
    subprocess.run(["vips", "svgload", "a.svg", "c.png", "--scale=32"], cwd=tmp_path, check=True)
    assert np.array_equal(pictures.read(tmp_path / "b.png"), pictures.read(tmp_path / "c.png"))


def test_ink_keeps_its_weight(command):
    page = enlargement.page_of_text()[..., None]
    assert abs(command("scale", page, "--size=40%", "--preset=document").mean() - page.mean()) < 3
    assert np.array_equal(*(command("scale", page, "--size=200%", f"--preset={name}")
                            for name in ("document", "automatic")))


def test_crisp_pixels(command):
    sprite, preset = kinds.sprite(), "--preset=crisp-pixels"
    assert np.array_equal(command("scale", sprite, "--size=400%", preset),
                          sprite.repeat(4, 0).repeat(4, 1))
    thrice = np.moveaxis(sprite.repeat(3, 0).repeat(3, 1), 2, 0)
    areas = np.dstack([enlargement.block_means(channel, 2) for channel in thrice])
    assert np.abs(command("scale", sprite, "--size=150%", preset) - areas).max() <= 0.51
    turned = command("transform", sprite, "--matrix=7.5,-2.7,0,2.7,7.5,0", "--bounds=crop", preset)
    pure = (turned[:, :, None] == np.unique(sprite.reshape(-1, 3), axis=0)).all(-1).any(-1)
    assert (7 / 8) ** 2 - 0.02 < pure.mean() < 0.9


@pytest.mark.parametrize("job", [("scale", "--size=25%"), *JOBS])
def test_normals_keep_their_length(command, job):
    vectors = job_on(command, job, kinds.normal_map(), "--preset=normal-map") / 127.5 - 1
    assert np.abs(np.linalg.norm(vectors, axis=2) - 1).max() < 0.02
    assert np.abs(vectors[..., :2].mean((0, 1))).max() < 0.02


@pytest.mark.parametrize("size", [33, 40])
def test_a_halftone_has_no_moire(command, size):
    result = command("scale", kinds.halftone()[..., None], f"--size={size}%", "--preset=halftone")
    assert result[4:-4, 4:-4].std() < 3


@pytest.mark.parametrize("make, flag", [
    (kinds.sprite, "--preset crisp-pixels"), (enlargement.page_of_text, "--preset document"),
    (kinds.normal_map, "--preset normal-map"), (kinds.halftone, "--preset halftone"),
    (kinds.tile, "--edge wrap")])
def test_a_kind_is_suggested(respline, tmp_path, make, flag):
    Image.fromarray(make()).save(tmp_path / "a.png")
    words = ["scale", "a.png", "b.png", "--size=50%"]
    assert f"try {flag}" in respline(*words, AUTOMATIC).stderr
    assert respline(*words).stderr == respline(*words, AUTOMATIC, *flag.split()).stderr == ""


def test_photographs_get_no_suggestion(respline, tmp_path):
    (tmp_path / "in").mkdir()
    for path in pictures.PHOTOS.glob("*.jpg"):
        small = Image.open(path).reduce(4)
        small.save(tmp_path / f"in/small-{path.name}")
        small.convert("L").reduce(3).save(tmp_path / f"in/{path.stem}.png")
    assert "looks like" not in respline("scale", "in", pictures.PHOTOS, "--size=50x",
                                        "--out-dir=out", AUTOMATIC).stderr
