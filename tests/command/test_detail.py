"""merge=detail, on bursts of a known scene."""

import numpy as np
import pytest

from support import bursts, enlargement, pictures


@pytest.fixture
def merge(respline, tmp_path):
    def run(frames, *words, says=""):
        names = [pictures.write(tmp_path / f"{i}.tif", frame) for i, frame in enumerate(frames)]
        said = respline("align", *names, "--merge", "detail", "--out", "all.tif", *words).stderr
        assert says in said if says else not said
        return pictures.read(tmp_path / "all.tif")
    return run


def scene_of(name="Dune", side=256):
    return pictures.photo(name, side, side)


@pytest.mark.figures
@pytest.mark.parametrize("name", ["Dune", "GreenMeadow", "Garden"])
def test_a_burst_has_more_detail_than_a_frame(merge, name):
    scene = scene_of(name)[..., 1]
    frames = bursts.burst(scene)
    assert bursts.gain(merge(frames), frames[0], scene) > 4


@pytest.mark.figures
@pytest.mark.parametrize("zoom", [2, 3])
def test_colour_exposure_tiles_and_threads(merge, zoom):
    scene = scene_of(side=384)
    frames = bursts.burst(scene, zoom=zoom, change=lambda index, view: view * (1 - 0.03 * index))
    merged = merge(frames, "--zoom", zoom, "--threads", 3)
    assert bursts.gain(merged, frames[0], scene) > 3
    assert np.array_equal(merged, merge(frames, "--zoom", zoom, "--threads", 1))


def test_what_has_moved_leaves_no_ghost(merge):
    def with_walker(index, view):
        view[100:150, 20 + 26 * index:44 + 26 * index] = scene_of("Garden")[:50, :24, 0] // 2
        return view

    scene = scene_of()[..., 1]
    frames, truth = bursts.burst(scene, change=with_walker), with_walker(0, scene.astype(float))
    ours, theirs = (np.abs(large - truth)[96:154, 16:-16]
                    for large in (merge(frames)[..., 0], enlargement.lanczos(frames[0][..., 0], 2)))
    assert np.mean(ours ** 2) < np.mean(theirs ** 2) and ours.max() < theirs.max() + 10


def test_a_tripod_gives_the_mean_enlarged(merge, command):
    scene = scene_of()
    frames = [np.clip(scene + np.random.default_rng(i).normal(0, 6, scene.shape), 0, 255).round()
              for i in range(4)]
    merged = merge([frame.astype("u1") for frame in frames], says="their mean, enlarged")
    expected = command("scale", np.mean(frames, 0).round().astype("u1"), "--size", "200%",
                       "--preset", "automatic")
    assert np.abs(merged - expected.astype(int)).mean() < 0.5


def test_alpha_floats_and_any_zoom(merge):
    frames = [np.dstack([frame / 255, np.ones(frame.shape[:2])]).astype("f4")
              for frame in bursts.burst(scene_of(), 4)]
    frames[0][:30, :30, 3] = 0
    merged = merge(frames, "--zoom", 1.5)
    assert merged.shape == (192, 192, 4) and (merged[:30, :30, 3] < 0.01).all()
    assert np.abs(merged[60:, 60:].mean((0, 1)) - frames[0][40:, 40:].mean((0, 1))).max() < 0.002


@pytest.mark.figures
@pytest.mark.parametrize("change, lost", [(bursts.shaken, 0.5), (bursts.bracketed, 1)])
def test_poor_frames_do_no_harm(merge, change, lost):
    """Five are sharp, and of the brackets four are clipped nowhere but noisier."""
    scene = scene_of("GreenMeadow")[..., 1]
    frames = bursts.burst(scene, change=change)
    five = [frame for i, frame in enumerate(bursts.burst(scene)) if i not in (2, 3, 6)]
    assert (bursts.gain(merge(frames), frames[0], scene)
            > bursts.gain(merge(five), frames[0], scene) - lost)


@pytest.mark.figures
def test_the_range_comes_from_the_data(merge):
    scene = scene_of()[..., 1]
    frames = bursts.burst(scene)
    twelve = merge([16 * frame.astype("u2") for frame in frames]) / 16
    gains = [bursts.gain(merged, frames[0], scene) for merged in (twelve, merge(frames))]
    assert gains[0] > gains[1] - 0.1


@pytest.mark.figures
@pytest.mark.parametrize("name, make", [
    ("Garden", bursts.from_camera), ("Wood", bursts.from_camera),
    ("Dune", lambda scene: bursts.burst(scene, 2))])
def test_it_is_never_worse_than_the_mean_enlarged(merge, respline, tmp_path, name, make):
    scene = scene_of(name)
    frames = make(scene)
    ours = bursts.gain(merge(frames), frames[0], scene)
    respline("align", *(f"{i}.tif" for i in range(len(frames))), "--merge=mean", "--out=mean.tif")
    respline("scale", "mean.tif", "large.tif", "--size=200%", "--preset=automatic")
    simple = bursts.gain(pictures.read(tmp_path / "large.tif"), frames[0], scene)
    assert ours > max(simple - 0.05, 1.5)
