"""respline reslice, against SciPy, NumPy and tifffile."""

import numpy as np
import pytest
import scipy.ndimage
import tifffile
from scipy.spatial.transform import Rotation

from support import pictures

SHAPE = (21, 30, 37)  # z, y, x
EDGES = {"reflect": "reflect", "mirror": "mirror", "clamp": "nearest", "wrap": "grid-wrap"}


def noise(shape=SHAPE, kind="f4", seed=0):
    values = np.random.default_rng(seed).random(shape)
    if np.dtype(kind).kind == "f":
        return values.astype(kind)
    limits = np.iinfo(kind)
    return (limits.min + (0.25 + values / 2) * (float(limits.max) - limits.min)).astype(kind)


@pytest.fixture
def reslice(respline, tmp_path):
    def run(volume, *flags, status=0, **tags):
        if volume is not None:
            tags.setdefault("photometric", "minisblack")
            tifffile.imwrite(tmp_path / "in.tif", volume, **tags)
        done = respline("reslice", "in.tif", "out.tif", *flags, status=status)
        assert (tmp_path / "out.tif").exists() or status
        return done.stderr if status else tifffile.imread(tmp_path / "out.tif")
    return run


def zoomed(volume, shape, order=3, mode="reflect"):
    return scipy.ndimage.zoom(volume.astype(float), np.divide(shape, volume.shape), order=order,
                              mode=mode, grid_mode=True)


def turn(angles, spacing=(1, 1, 1)):
    """In the order x, y, z, on voxels."""
    rotation = Rotation.from_euler("xyz", angles, degrees=True).as_matrix()
    return np.diag(np.divide(1, spacing)) @ rotation @ np.diag(spacing)


def mapped(volume, linear, shift, shape, order, mode="reflect"):
    """SciPy counts from the voxels' centres, in the order z, y, x, and from the result."""
    back = np.linalg.inv(linear)
    offset = back @ (0.5 - np.asarray(shift)) - 0.5
    return scipy.ndimage.affine_transform(volume.astype(float), back[::-1, ::-1], offset[::-1],
                                          shape, order=order, mode=mode)


def turned(volume, linear, shape, order, mode="reflect"):
    shift = np.array(shape[::-1]) / 2 - linear @ volume.shape[::-1] / 2
    return mapped(volume, linear, shift, shape, order, mode)


@pytest.mark.figures
@pytest.mark.parametrize("order", [3, 5])
@pytest.mark.parametrize("size, method", [((50, 47, 64), "stretch"), ((20, 41, 9), "sample"),
                                          ((300, 35, 200), "stretch")])
def test_resizing_equals_scipy(reslice, order, size, method):
    result = reslice(noise(), "--size", "x".join(map(str, size)), "--kernel", f"bspline:{order}",
                     "--method", method)
    assert np.abs(result - zoomed(noise(), size[::-1], order)).max() < 1e-4


@pytest.mark.parametrize("order", [1, 3, 5])
@pytest.mark.parametrize("edge", ["reflect", "mirror", "wrap"])
def test_a_turn_equals_scipy(reslice, order, edge):
    result = reslice(noise(), "--angles", "20,-35,50", "--kernel", f"bspline:{order}",
                     "--outside", "extend", "--edge", edge)
    corners = np.abs(turn((20, -35, 50))) @ SHAPE[::-1]
    assert result.shape == tuple(np.ceil(corners)[::-1])
    expected = turned(noise(), turn((20, -35, 50)), result.shape, order, EDGES[edge])
    assert np.abs(result - expected).max() < 1e-4


def test_a_matrix_equals_scipy_beyond_a_repeated_border(reslice):
    matrix = np.array([[1.2, 0.1, 0, -3.3], [0, 1.1, -0.2, 2], [0.3, 0, 1.4, 4.6]])
    result = reslice(noise(), "--matrix", ",".join(map(str, matrix.flat)), "--kernel", "bspline:3",
                     "--outside", "extend", "--edge", "clamp", "--bounds", "keep")
    wide = np.pad(noise(), 30, "edge")
    expected = mapped(wide, matrix[:, :3], matrix[:, 3] - matrix[:, :3] @ [30, 30, 30], SHAPE, 3)
    assert np.abs(result - expected).max() < 1e-4


def test_angles_turn_in_physical_space_and_data_are_interpolated_once(reslice):
    result = reslice(noise(), "--angles", "30,0,10", "--spacing", "1,1,2", "--isotropic",
                     "--bounds", "keep", "--outside", "extend", "--kernel", "bspline:3")
    linear = np.diag([1, 1, 2]) @ turn((30, 0, 10), (1, 1, 2))
    assert np.abs(result - turned(noise(), linear, (42, 30, 37), 3)).max() < 1e-4


def test_a_turn_about_z_is_that_of_two_dimensions(reslice, respline, tmp_path):
    flags = ["--bounds", "keep", "--outside", "#808080", "--antiring", 0.8, "--light", "linear"]
    result = reslice(noise(kind="u2"), "--angles", "0,0,25", *flags)
    respline("rotate", "in.tif", "flat.tif", "--angle", 25, *flags)
    assert np.abs(result.astype(int) - tifffile.imread(tmp_path / "flat.tif")).max() <= 2


@pytest.mark.parametrize("options", [
    "--method project --kernel bspline:3", "--method area --kernel linear", "--antiring 0.8",
    "--kernel lanczos:3 --edge wrap", "--light linear --antiring 1", "--kernel nearest"])
@pytest.mark.parametrize("size", [(9, 50), (45, 11)])
def test_the_options_mean_through_the_slices_what_they_mean_within(reslice, respline, tmp_path,
                                                                   options, size):
    volume = noise((21, 6, 37, 4), "u2")
    result = reslice(volume, "--size", f"{size[0]}xx{size[1]}", *options.split(), photometric="rgb",
                     extrasamples=[2])
    tifffile.imwrite(tmp_path / "side.tif", volume.swapaxes(0, 1), photometric="rgb",
                     extrasamples=[2])
    respline("scale", "side.tif", "flat.tif", "--size", "%dx%d" % size, "--antiring", 0, "--light",
             "stored", *options.split())
    flat = tifffile.imread(tmp_path / "flat.tif").swapaxes(0, 1)
    assert np.abs(result.astype(int) - flat).max() <= 2


@pytest.mark.parametrize("flags", [[], ["--angles", "10,20,30", "--bounds", "crop"]])
@pytest.mark.parametrize("axis", range(3))
def test_shrinking_is_antialiased(reslice, axis, flags):
    wave = np.cos(0.8 * np.pi * np.indices((90, 90, 90))[axis]).astype("f4")
    flags = [*flags, "--size", "13x13x13"]
    assert np.abs(reslice(wave, *flags)[3:-3, 3:-3, 3:-3]).max() < 0.01
    assert np.abs(reslice(wave, *flags, "--method", "sample")).max() > 0.5


@pytest.mark.parametrize("bounds", ["crop", "proportional"])
def test_a_crop_is_covered_and_no_smaller_than_it_must_be(reslice, bounds):
    ones, linear = np.ones((60, 70, 80), "f4"), turn((8, 12, -5))
    result = reslice(ones, "--angles", "8,12,-5", "--bounds", bounds)
    assert result.min() > 0.999
    assert (np.abs(linear.T) @ (np.array(result.shape[::-1]) + 1) > [80, 70, 60]).any()
    assert abs(reslice(ones, "--angles", "8,12,-5").sum() / ones.size - 1) < 1e-3


@pytest.mark.parametrize("kind", ["u1", "u2", "i2", "i4", "f4", "f8"])
def test_views_and_quarter_turns_are_copies_and_types_are_kept(reslice, kind):
    volume = noise(kind=kind)
    for flags, expected in [(["--view", "xz"], volume.transpose(1, 0, 2)),
                            (["--view", "yz"], volume.transpose(2, 0, 1)),
                            (["--angles", "90,0,0"], np.rot90(volume, 1, (1, 0))),
                            (["--angles", "0,-90,0", "--view", "yz"],
                             np.rot90(volume, 1, (2, 0)).transpose(2, 0, 1))]:
        result = reslice(volume, *flags)
        assert result.dtype == kind and np.array_equal(result, expected)
    result = reslice(volume, "--size", "40x33x30", "--kernel", "bspline:3", "--view", "yz")
    expected = zoomed(volume, (30, 33, 40)).transpose(2, 0, 1)
    assert result.dtype == kind
    assert np.abs(result - expected).max() < 1e-4 * np.ptp(expected) + 0.55 * (kind[0] != "f")


@pytest.mark.parametrize("kind", ["u1", "i2"])
def test_projections(reslice, respline, tmp_path, kind):
    volume = noise(kind=kind)
    assert np.array_equal(reslice(volume, "--project", "max", "--view", "xz"), volume.max(1))
    assert np.abs(reslice(volume, "--project", "mean") - volume.mean(0)).max() <= 0.5
    pages = reslice(volume, "--angles", "10,0,0")
    assert np.array_equal(reslice(volume, "--angles", "10,0,0", "--project", "max"), pages.max(0))
    if kind == "u1":
        respline("reslice", "in.tif", "a.png", "--project", "max")
        assert np.array_equal(pictures.read(tmp_path / "a.png").squeeze(), volume.max(0))
        assert "needs TIFF" in respline("reslice", "in.tif", "a.png", status=1).stderr


def imagej_lengths(path):
    with tifffile.TiffFile(path) as file:
        tags, said = file.pages[0].tags, file.imagej_metadata
        across, down = (tags[name].value[1] / tags[name].value[0]
                        for name in ("XResolution", "YResolution"))
        assert said["unit"]
        return [across * file.pages[0].shape[1], down * file.pages[0].shape[0],
                said["spacing"] * said["slices"]]


@pytest.mark.parametrize("flags, shape, axes", [
    (["--isotropic"], (84, 30, 37), [0, 1, 2]), (["--size", "10x20x7"], (7, 20, 10), [0, 1, 2]),
    (["--view", "yz"], (37, 84, 30), [1, 2, 0])])
def test_imagej_measures_the_same_lengths(reslice, tmp_path, flags, shape, axes):
    lengths = np.array([37 * 0.5, 30 * 0.5, 21 * 2])[axes]
    assert reslice(noise(), *flags, imagej=True, resolution=(2, 2),
                   metadata={"spacing": 2, "unit": "um", "axes": "ZYX"}).shape == shape
    assert imagej_lengths(tmp_path / "out.tif") == pytest.approx(lengths)
    assert reslice(noise(), *flags, "--spacing", "0.5,0.5,2").shape == shape
    assert imagej_lengths(tmp_path / "out.tif") == pytest.approx(lengths)


@pytest.mark.parametrize("axes, tags", [("TZCYX", {"imagej": True}), ("TZCYX", {"ome": True}),
                                        ("CTZYX", {"ome": True}), ("ZTCYX", {"ome": True})])
def test_channels_and_time_points_stay_apart(reslice, tmp_path, axes, tags):
    volume = noise([{"T": 2, "Z": 5, "C": 3, "Y": 8, "X": 9}[axis] for axis in axes])
    spacing = {
        "PhysicalSizeX": 0.5, "PhysicalSizeY": 0.5, "PhysicalSizeZ": 1000, "PhysicalSizeZUnit": "nm"
    }
    result = reslice(volume, "--isotropic", "--kernel", "linear", **tags, resolution=(2, 2),
                     metadata={"axes": axes, **(spacing if "ome" in tags else {"unit": "um"})})
    shape = [side * (2 if axis == "Z" else 1) for side, axis in zip(volume.shape, axes)]
    assert np.abs(result - zoomed(volume, shape, 1)).max() < 1e-5
    if "ome" in tags:
        with tifffile.TiffFile(tmp_path / "out.tif") as file:
            said = tifffile.xml2dict(file.ome_metadata)["OME"]["Image"]["Pixels"]
        assert (said["SizeZ"], said["PhysicalSizeZ"], said["PhysicalSizeX"]) == (10, 500, 0.5)


def test_a_folder_is_read_in_natural_order(respline, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/notes.txt").write_text("no slice")
    for z, plane in enumerate(noise(kind="u1")):
        pictures.write(tmp_path / f"in/s{z}.png", plane[..., None])
    respline("reslice", "in", "out.tif", "--view", "xz")
    assert np.array_equal(tifffile.imread(tmp_path / "out.tif"), noise(kind="u1").swapaxes(0, 1))
    pictures.write(tmp_path / "in/s7.png", pictures.photo())
    said = respline("reslice", "in", "b.tif", status=1).stderr
    assert "differ in size: slice 8 has 360x240" in said and not (tmp_path / "b.tif").exists()


def test_what_is_no_stack_is_refused_by_name(reslice, tmp_path):
    assert "single page" in reslice(noise()[0], status=1)
    assert "time points" in reslice(noise(), status=1, imagej=True, metadata={"axes": "TYX"})
    assert "time points" in reslice(noise((2, 5, 8, 9)), status=1)
    assert "spacing is not known" in reslice(noise(), "--isotropic", status=1)
    for tags in ({}, {"imagej": True}, {"ome": True}, {"metadata": None, "compression": "zlib"}):
        tifffile.imwrite(tmp_path / "in.tif", noise(), **tags)
        (tmp_path / "in.tif").write_bytes((tmp_path / "in.tif").read_bytes()[:50000])
        assert "truncated" in reslice(None, status=1)
    assert not (tmp_path / "out.tif").exists()


@pytest.mark.parametrize("flags, cause", [
    ("--size 3x4", "WxHxD"), ("--size 3x4x0", "size"), ("--matrix 1,2,3", "12 numbers"),
    ("--matrix 1,0,0,0,0,1,0,0,1,1,0,0", "flattens"), ("--size 2x2x2 --isotropic", "not both"),
    ("--spacing 1,0,1", "spacing"), ("--view zx", "xz"), ("--method adaptive", "stretch")])
def test_bad_flags(reslice, flags, cause):
    assert cause in reslice(noise(), *flags.split(), status=2)


def test_a_stack_larger_than_memory(respline, tmp_path, memory_cap):
    """It goes through a file, in several slabs. A turn is refused, with what it would need."""
    z, y, x = (axis.astype("u1") for axis in np.ogrid[:1100, :1000, :1000])
    tifffile.imwrite(tmp_path / "in.tif", (x[0] + 3 * y[0] + 7 * page for page in z),
                     shape=(1100, 1000, 1000), dtype="u1")
    words = ["reslice", "in.tif", "in.tif", "--threads", 2]
    if memory_cap:
        said = respline(*words, "--angles", "5,5,5", preexec_fn=memory_cap, status=1).stderr
        assert "needs 4.6" in said
    respline(*words, "--view", "xz", preexec_fn=memory_cap)
    assert np.array_equal(tifffile.imread(tmp_path / "in.tif", key=777),
                          (x + 7 * z + 3 * y[0, 777])[:, 0])
    (tmp_path / "in.tif").unlink()


def test_pages_that_were_written_one_by_one(reslice, tmp_path):
    for plane in noise():
        tifffile.imwrite(tmp_path / "in.tif", plane, append=True)
    assert np.array_equal(reslice(None, "--view", "xz"), noise().swapaxes(0, 1))
    tifffile.imwrite(tmp_path / "in.tif", plane[1:], append=True)
    assert "differ in size: slice 22 has 37x29" in reslice(None, status=1)


def test_a_stack_with_one_directory_as_imagej_writes_large_ones(reslice, tmp_path):
    volume = noise(kind="u2")
    assert np.array_equal(reslice(volume, imagej=True, truncate=True, byteorder=">",
                                  metadata={"axes": "ZYX"}), volume)
