"""The GEGL operations: through GEGL's library and command, and as effects in GIMP."""

import pathlib
import subprocess

import numpy as np
import pytest

from support import pictures, xcf
from support.gegl import Gegl
from support.gimp import VERSION

CASES = [
    ("transform", {"angle": 17.0, "scale-x": 0.6, "shear-x": 0.2}),
    ("transform", {"matrix": "1,0,0,0,1,0,0.001,0.002,1", "outside": "#336699"}),
    ("transform", {"angle": 90.0}),
    ("lens", {"k1": 0.2, "scale-red": 1.0}),
    ("lens", {"k1": 0.2}), ("polar", {"angle": 20.0}), ("polar", {"unroll": True}),
    ("smooth", {"lambda": 4.0}), ("derive", {"lambda": 0.5}), ("display", {}),
]

EDIT = """
from gi.repository import Gimp, Gio
image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path("effect.xcf"))
effect = image.get_layers()[0].get_filters()[0]
effect.get_config().set_property("angle", 11.0)
effect.update()
image.flatten()
Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path("edited.png"))
"""


@pytest.fixture(scope="module")
def gegl(environment):
    return Gegl(environment["HOME"])


@pytest.mark.parametrize("name, properties", CASES)
def test_tiles_equal_the_whole(gegl, name, properties):
    pixels = pictures.noise(260, 200, 4, "f4")
    if "scale-red" in properties:  # A colour is lost in rounding where its own alpha rings to 0.
        pixels[..., 3] = 0.5 + pixels[..., 3] / 2
    graph = gegl.graph(pixels, (-30, 11), name, properties)
    x, y, width, height = graph.bounds()
    whole = graph.render((x, y, width, height))
    assert whole.std() > 0.01
    for top in range(0, height, 70):
        for left in range(0, width, 90):
            part = whole[top:top + 70, left:left + 90]
            tile = gegl.graph(graph.pixels, (-30, 11), name, properties).render(
                (x + left, y + top, *part.shape[1::-1]))
            assert np.abs(tile - part).max() < 5e-5


@pytest.mark.parametrize("name, properties", CASES)
def test_an_edit_updates_all_that_it_affects(gegl, name, properties):
    pixels = pictures.noise(260, 200, 4, "f4")
    graph = gegl.graph(pixels, (-30, 11), name, properties, cached=True)
    before = graph.render(graph.bounds())
    pixels[90:95, 120:125] = 1
    graph.edit((120, 90, 5, 5))
    after = graph.render(graph.bounds())
    assert np.abs(after - before).max() > 0.01
    assert np.abs(after - gegl.graph(pixels, (-30, 11), name, properties).render(
        graph.bounds())).max() < 5e-5


@pytest.mark.parametrize("k1, centre", [(0.2, 0.5), (-0.15, 0.5), (0.1, 0.35)])
def test_a_lens_just_fills_the_frame(gegl, k1, centre):
    def least_alpha(zoom):
        graph = gegl.graph(np.ones((200, 300, 4), "f4"), (0, 0), "lens",
                           {"k1": k1, "centre-x": centre, "fill": True, "zoom": zoom})
        return graph.render(graph.bounds())[..., 3].min()

    assert least_alpha(1.0) > 0.99 and least_alpha(0.99) < 0.5


def test_a_lens_loses_its_colour_fringes(gegl):
    y, x = np.mgrid[:200, :300] - np.array([99.5, 149.5])[:, None, None]
    rings = [0.5 + 0.4 * np.cos(0.4 * np.hypot(x, y) * zoom) for zoom in (1.01, 1, 0.995)]
    graph = gegl.graph(np.dstack([*rings, x * 0 + 1]).astype("f4"), (0, 0), "lens",
                       {"scale-red": 1.0, "scale-blue": -0.5})
    middle = graph.render(graph.bounds())[10:-10, 10:-10, :3]
    assert np.ptp(np.dstack(rings), axis=2).max() > 0.2 and np.ptp(middle, axis=2).max() < 0.005


def test_a_wrong_kernel_passes_the_input_through(gegl, capfd):
    pixels = pictures.noise(20, 20, 4, "f4")
    graph = gegl.graph(pixels, (0, 0), "transform", {"angle": 5.0, "kernel": "cubic"})
    assert np.allclose(graph.render(graph.bounds())[..., 3], pixels[..., 3])
    assert "Unknown kernel 'cubic'" in capfd.readouterr().err


def test_a_stack_of_effects_on_bytes_does_not_band(gegl):
    ramp = np.tile(np.arange(16, dtype="f4")[None, :, None] / 255, (8, 1, 4))
    ramp[..., 3] = 1
    graph = gegl.graph(ramp, (0, 0), "transform", {"scale-x": 8.0}, stored="RGBA u8")
    assert len(np.unique(graph.render(graph.bounds())[4, 16:-16, 0])) == 96


def test_a_slope_of_bytes_is_about_grey(gegl):
    graph = gegl.graph(np.ones((8, 8, 4), "f4"), (0, 0), "derive", {"derivative": 0},
                       stored="RGBA u8")
    assert graph.render(graph.bounds())[..., :3] == pytest.approx(128 / 255, abs=1e-5)


def test_an_infinite_input_is_named(environment, tmp_path):
    result = subprocess.run(["gegl", "-o", "a.png", "--", "gegl:checkerboard", "respline:smooth",
                             "gegl:crop", "width=8", "height=8"], cwd=tmp_path, env=environment,
                            text=True, capture_output=True, check=True)
    assert "respline:smooth: The input is infinite" in result.stderr


def test_names_that_files_store_have_not_changed(gegl):
    warp = {"kernel", "antiring", "light", "edge", "outside", "centre-x", "centre-y"}
    assert gegl.properties("transform") >= warp | {
        "angle", "scale-x", "scale-y", "shear-x", "shear-y", "shift-x", "shift-y", "matrix",
        "bounds"}
    assert gegl.properties("lens") >= warp | {"k1", "k2", "zoom"}
    assert gegl.properties("polar") >= warp | {"unroll", "angle"}
    assert gegl.properties("smooth") >= {"degree", "lambda", "noise", "light", "edge"}
    assert gegl.properties("derive") >= {"derivative", "kernel", "lambda", "gain", "light", "edge"}
    assert gegl.properties("display") >= {"light", "edge"}


def test_the_lists_choose_what_the_texts_do(environment, tmp_path):
    def turned(*properties):
        subprocess.run(["gegl", "a.png", "-o", "b.png", "--", "respline:transform", "angle=7",
                        *properties], cwd=tmp_path, env=environment, check=True)
        return pictures.read(tmp_path / "b.png")

    pictures.write(tmp_path / "a.png", pictures.photo())
    assert np.array_equal(turned("kernel-family=kaiser", "kernel-radius=2", "kernel-alpha=9",
                                 "outside-kind=colour", "outside-colour=#3366cc", "kernel=oops"),
                          turned("kernel=kaiser:2,9", "outside=#3366cc"))
    assert np.array_equal(turned("kernel-family=meijering", "kernel-degree=4"),
                          turned("kernel=meijering:5"))


def test_the_gegl_command(environment, command, tmp_path):
    pictures.write(tmp_path / "a.png", pictures.photo())
    subprocess.run(["gegl", "a.png", "-o", "b.png", "--", "respline:transform", "angle=7",
                    "kernel=omoms:5", "bounds=keep", "outside=extend"],
                   cwd=tmp_path, env=environment, check=True)
    expected = command("rotate", pictures.photo(), "--angle=7", "--kernel=omoms:5", "--bounds=keep",
                       "--outside=extend")
    assert np.abs(pictures.read(tmp_path / "b.png")[..., :3].astype(int) - expected).max() <= 1


if VERSION == 3:
    def test_effects_that_the_first_release_saved_look_the_same(environment, tmp_path):
        stored = pathlib.Path(__file__).parents[1] / "stored"
        script = (stored / "effects.py").read_text() + f"render('{stored}/effects.xcf')"
        subprocess.run([
            "gimp-console", "-idf", "--batch-interpreter=python-fu-eval", "-b",
            f"exec({script!r}, {{}})", "--quit"
        ], cwd=tmp_path, env=environment, check=True, timeout=120)
        names = [path.name for path in stored.glob("*.png")]
        assert len(names) == 6
        for name in names:
            assert np.abs(
                pictures.read(tmp_path / name).astype(int)
                - pictures.read(stored / name)).max() <= 1, name

    def test_an_effect_survives_saving_and_stays_editable(gimp, environment, command, tmp_path):
        image = gimp.open(xcf.flat(pictures.photo()))
        gimp.run(f'(gimp-drawable-append-new-filter {gimp.layers(image)[0]} "respline:transform" '
                 '"" LAYER-MODE-REPLACE 1.0 "angle" 7.0 "kernel" "keys" "outside" "extend")')
        gimp.save(image, tmp_path / "effect.xcf")
        # Script-Fu of GIMP 3.0.4 cannot edit an effect, not even one of GIMP's own.
        subprocess.run(["gimp-console", "-idf", "--batch-interpreter=python-fu-eval", "-b", EDIT,
                        "--quit"], cwd=tmp_path, env=environment, check=True, timeout=120)
        expected = command("rotate", pictures.photo(), "--angle=11", "--kernel=keys",
                           "--bounds=keep", "--outside=extend")
        assert np.abs(pictures.read(tmp_path / "edited.png").astype(int) - expected).max() <= 1

    @pytest.mark.parametrize("name, arguments, moved", [
        ("scale-image", (720, 480), lambda pixels: pixels.repeat(2, 0).repeat(2, 1)),
        ("rotate-image", (90.0,), lambda pixels: np.rot90(pixels, -1))])
    def test_a_layers_effects_stay(gimp, name, arguments, moved):
        image = gimp.open(xcf.flat(pictures.photo()))
        layer = gimp.layers(image)[0]
        gimp.run(f'(gimp-drawable-append-new-filter {layer} "gegl:invert-gamma" "" '
                 "LAYER-MODE-REPLACE 1.0)")
        gimp.call(name, image, *arguments, "nearest", "")
        assert len(gimp.numbers(f"(gimp-drawable-get-filters {layer})")) == 1
        gimp.run(f"(gimp-image-flatten {image})")
        assert np.array_equal(gimp.read(image).layers[0].pixels, moved(255 - pictures.photo()))
