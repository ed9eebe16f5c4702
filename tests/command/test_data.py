"""Numbers stay numbers: heights, classes and counts keep their values and their meaning."""

import json
import subprocess

import numpy as np
import pytest
import tifffile
from PIL import Image

from support import pictures

HALF = ["--size", "50%"]
PLACE = ["-a_srs", "EPSG:32632", "-a_ullr", 0, 64, 96, 0]


def gdal(folder, pixels, *words):
    """The file a.tif, as GDAL writes it."""
    tifffile.imwrite(folder / "plain.tif", pixels, metadata=None)
    subprocess.run(["gdal_translate", "-q", *map(str, words), "plain.tif", "a.tif"], cwd=folder,
                   check=True)


def read_by_gdal(path):
    plain = path.with_name("read.tif")
    subprocess.run(["gdal_translate", "-q", "-ot", "Float64", path, plain], check=True)
    band = json.loads(subprocess.check_output(["gdalinfo", "-json", path]))["bands"][0]
    return tifffile.imread(plain), band


@pytest.mark.parametrize("bits", [4, 7, 10, 12, 14])
def test_narrow_samples_and_their_no_data(respline, tmp_path, bits):
    top = 2 ** bits - 1
    pixels = np.full((64, 96), top // 4, "u2" if bits > 8 else "u1")
    pixels[:, 61:] = top
    gdal(tmp_path, pixels, "-co", f"NBITS={bits}", "-a_nodata", top)
    assert respline("scale", "a.tif", "b.tif", *HALF).stderr == ""
    values, band = read_by_gdal(tmp_path / "b.tif")
    assert set(values.flat) == {top // 4, top} and band["noDataValue"] == top


@pytest.mark.parametrize("depth", ["8", "16", "float"])
def test_another_depth_keeps_the_physical_value(respline, tmp_path, depth):
    gdal(tmp_path, np.full((64, 96), 20000, "u2"), "-a_scale", 0.01, "-a_offset", -50)
    respline("scale", "a.tif", "b.tif", *HALF, "--depth", depth)
    values, band = read_by_gdal(tmp_path / "b.tif")
    step = band["scale"] if depth == "8" else 1e-3
    assert values * band["scale"] + band["offset"] == pytest.approx(150, abs=step)


@pytest.mark.parametrize("dtype", ["f4", "f8", "i2"])
def test_white_at_zero_is_no_reason_to_change_a_measurement(respline, tmp_path, dtype):
    tifffile.imwrite(tmp_path / "a.tif", np.full((8, 8), 1000, dtype), photometric="miniswhite")
    respline("scale", "a.tif", "b.tif", *HALF)
    with tifffile.TiffFile(tmp_path / "b.tif") as result:
        assert result.asarray() == pytest.approx(1000) and result.pages[0].photometric == 0


@pytest.mark.parametrize("words", [["scale", *HALF], ["rotate", "--angle", 20]])
def test_classes_stay_classes(respline, tmp_path, words):
    classes = np.random.default_rng(1).choice([0, 4, 9], (8, 12)).repeat(8, 0).repeat(8, 1)
    colours = np.random.default_rng(2).integers(256, size=(3, 256)).astype("u2") * 257
    tifffile.imwrite(tmp_path / "a.tif", classes.astype("u1"), colormap=colours, metadata=None,
                     extratags=[(42113, "s", 0, "4")])
    respline(words[0], "a.tif", "b.tif", *words[1:])
    with tifffile.TiffFile(tmp_path / "b.tif") as result:
        page = result.pages[0]
        assert set(page.asarray().flat) == {0, 4, 9} and page.nodata == 4
        assert np.array_equal(page.colormap, colours)
        assert words[0] == "rotate" or np.array_equal(page.asarray(), classes[::2, ::2])


def test_channels_with_colour_tables_stay_numbers(respline, tmp_path):
    stack = np.random.default_rng(3).integers(256, size=(4, 2, 16, 24)).astype("u1")
    tables = [np.outer(np.eye(3)[c], np.arange(256)).astype("u1") for c in (1, 0)]
    tifffile.imwrite(tmp_path / "a.tif", stack, imagej=True, colormap=tables[0].astype("u2") * 256,
                     metadata={"axes": "ZCYX", "LUTs": tables})
    assert respline("reslice", "a.tif", "b.tif", "--project", "max").stderr == ""
    with tifffile.TiffFile(tmp_path / "b.tif") as result:
        assert np.array_equal(result.asarray(), stack.max(0))
        assert np.array_equal(result.imagej_metadata["LUTs"], tables)


@pytest.mark.parametrize("tiled", ["YES", "NO"])
def test_blocks_that_were_never_written_are_no_data(respline, tmp_path, tiled):
    pixels = np.full((64, 96), -99, "i2")
    pixels[16:32, 16:48] = 77
    gdal(tmp_path, pixels, "-a_nodata", -99, *PLACE, "-co", "SPARSE_OK=YES",
         "-co", f"TILED={tiled}", "-co", "BLOCKXSIZE=16", "-co", "BLOCKYSIZE=16")
    with tifffile.TiffFile(tmp_path / "a.tif") as source:
        assert 0 in source.pages[0].databytecounts
    respline("scale", "a.tif", "b.tif", *HALF)
    assert np.array_equal(read_by_gdal(tmp_path / "b.tif")[0], pixels[::2, ::2])


def test_a_palette_of_16_bits(respline, tmp_path):
    colours = np.random.default_rng(4).integers(256, size=(3, 65536)).astype("u2") * 257
    indices = pictures.noise(12, 8, 1, "u2")[..., 0]
    tifffile.imwrite(tmp_path / "a.tif", indices, colormap=colours)
    respline("scale", "a.tif", "b.png", "--size", "100%")
    assert np.array_equal(np.array(Image.open(tmp_path / "b.png")), colours.T[indices] // 257)


@pytest.mark.parametrize("channels", [1, 3])
def test_a_missing_photometric_tag(respline, tmp_path, channels):
    pixels = pictures.noise(12, 8, channels)
    pictures.write(tmp_path / "a.tif", pixels)
    with tifffile.TiffFile(tmp_path / "a.tif") as source:
        entry = source.pages[0].tags[262].offset
    with open(tmp_path / "a.tif", "r+b") as file:
        file.seek(entry)
        file.write((263).to_bytes(2, "little"))
    respline("scale", "a.tif", "b.png", "--size", "100%")
    assert np.array_equal(pictures.read(tmp_path / "b.png"), pixels)


GEO_KEYS = (34735, "H", 8, (1, 1, 0, 1, 3072, 0, 1, 32632))
MATRIX = (34264, "d", 16, (3, 0, 0, 500, 0, -3, 0, 900, 0, 0, 0, 0, 0, 0, 0, 1))


@pytest.mark.parametrize("scale, more", [((10, -10, 0), []), ((10, 20), []), ((0, 0, 0), [MATRIX]),
                                         ((10, 20, 0), [MATRIX])])
def test_odd_grids_lie_where_gdal_puts_them(respline, tmp_path, scale, more):
    tifffile.imwrite(tmp_path / "a.tif", np.zeros((40, 60), "u1"), metadata=None, extratags=[
        (33550, "d", len(scale), scale), (33922, "d", 6, (2, 3, 0, 1000, 2000, 0)), GEO_KEYS,
        *more])
    respline("scale", "a.tif", "b.tif", *HALF)
    before, after = (json.loads(subprocess.check_output(["gdalinfo", "-json", tmp_path / name]))[
        "cornerCoordinates"] for name in ("a.tif", "b.tif"))
    assert before == after and before["upperLeft"] != [0, 0]


@pytest.mark.parametrize("words, factor", [([], 1), (["--depth=16"], 257)])
def test_a_collar_of_one_colour_is_not_blended_in(respline, tmp_path, words, factor):
    pixels = np.full((64, 96, 3), [90, 0, 30], "u1")
    pixels[np.tri(64, 96, 9, bool)] = [7, 0, 9]
    gdal(tmp_path, pixels, *PLACE, "-mo", "NODATA_VALUES=7 0 9")
    respline("scale", "a.tif", "b.tif", "--size=45%", *words)
    found = np.unique(tifffile.imread(tmp_path / "b.tif").reshape(-1, 3), axis=0)
    assert (found / factor).tolist() == [[7, 0, 9], [90, 0, 30]]
    assert f"NODATA_VALUES={7 * factor} 0 {9 * factor}" in subprocess.check_output(
        ["gdalinfo", tmp_path / "b.tif"], text=True)


@pytest.mark.parametrize("dtype", ["u2", "i2"])
def test_a_derivative_has_no_offset(respline, tmp_path, dtype):
    gdal(tmp_path, np.tile(np.arange(96, dtype=dtype) * 8, (64, 1)), "-a_scale", 0.5, "-a_offset",
         -1000)
    respline("derive", "a.tif", "b.tif", "--output=dx")
    values, band = read_by_gdal(tmp_path / "b.tif")
    assert values[32, 48] * band["scale"] + band["offset"] == 4


@pytest.mark.parametrize("kind", ["ome", "imagej"])
def test_the_pages_of_a_stack_stay_alike_in_a_turn(respline, tmp_path, kind):
    tifffile.imwrite(tmp_path / "a.tif", np.full((3, 40, 60), 900, "u2"), **{kind: True},
                     metadata={"axes": "ZYX"})
    respline("rotate", "a.tif", "b.tif", "--angle=10")
    stack = tifffile.imread(tmp_path / "b.tif")
    assert stack.ndim == 3 and stack[:, 0, 0].tolist() == [0] * 3
    assert stack[:, 25, 30].tolist() == [900] * 3


def test_ome_units_and_omeros_polygons(respline, tmp_path):
    text = ('<?xml version="1.0"?><OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06">'
            '<Image><Pixels DimensionOrder="XYZCT" Type="uint16" SizeX="60" SizeY="40" SizeZ="1" '
            'SizeC="1" SizeT="1" SignificantBits="12" PhysicalSizeX="500" '
            'PhysicalSizeXUnit="nm" PhysicalSizeY="2"/></Image>'
            '<ROI><Union><Polygon Points="1,2, 3,4, 5,8"/>'
            '<Polyline Points="points[1,2, 3,4] points1[9,9]"/>'
            '</Union></ROI></OME>')
    tifffile.imwrite(tmp_path / "a.tif", np.zeros((40, 60), "u2"), description=text, metadata=None)
    respline("rotate", "a.tif", "b.tif", "--angle=90")
    found = tifffile.tiffcomment(tmp_path / "b.tif")
    for part in ('PhysicalSizeX="2000"', 'PhysicalSizeY="0.5"', 'SignificantBits="12"',
                 'Points="38,1 36,3 32,5"', 'Points="38,1 36,3"'):
        assert part in found
