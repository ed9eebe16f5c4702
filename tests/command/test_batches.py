"""A batch can be trusted with a folder of originals."""

import os
import subprocess

import pytest
from PIL import Image

from support import pictures

HALF = ["--size", "50%"]
PHOTO = pictures.photo(width=60, height=40)


def lay_out(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        pictures.write(folder / name, PHOTO)


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*")
            if path.is_file()}


def last_line(result):
    return result.stderr.splitlines()[-1]


@pytest.mark.parametrize("link", ["folder", "symbolic", "hard"])
def test_no_source_is_replaced_through_a_link(respline, tmp_path, link):
    lay_out(tmp_path, "in/p.jpg", "in/p.png")
    before = contents(tmp_path / "in")
    if link == "folder":
        (tmp_path / "out").symlink_to("in")
    else:
        (tmp_path / "out").mkdir()
        (os.link if link == "hard" else os.symlink)(tmp_path / "in/p.png", tmp_path / "out/p.png")
    respline("scale", "in/p.jpg", "in/p.png", "--out-dir",
             "out", "--format", "png", *HALF, status=1)
    assert contents(tmp_path / "in") == before


def test_a_folder_is_never_its_own_result(respline, tmp_path):
    lay_out(tmp_path, "in/p.jpg")
    before = contents(tmp_path)
    respline("scale", "in", "--out-dir", "in", *HALF, status=1)
    assert contents(tmp_path) == before


def test_a_tree_is_repeated_and_one_bad_file_stops_nothing(respline, tmp_path):
    lay_out(tmp_path, "in/a.jpg", "in/year/b.png", "in/year/day/c.tif")
    (tmp_path / "in/year/notes.txt").write_text("no picture")
    (tmp_path / "in/year/bad.jpg").write_bytes((tmp_path / "in/a.jpg").read_bytes()[:700])
    (tmp_path / "in/year/loop").symlink_to("..")
    respline("scale", "in", "--out-dir", "flat", *HALF)
    assert set(contents(tmp_path / "flat")) == {"a.jpg"}
    result = respline("scale", "in", "--recursive", "--out-dir", "in/out", *HALF, status=1)
    assert last_line(result).endswith("3 done, 0 skipped, 1 failed") and "bad.jpg" in result.stderr
    assert set(contents(tmp_path / "in/out")) == {"a.jpg", "year/b.png", "year/day/c.tif"}
    (tmp_path / "in/out/a.jpg").unlink()
    result = respline("scale", "in", "--recursive", "--out-dir", "in/out", "--skip-existing", *HALF,
                      status=1)
    assert last_line(result).endswith("1 done, 2 skipped, 1 failed")


def test_a_suffix_puts_results_beside_their_sources(respline, tmp_path):
    lay_out(tmp_path, "in/a.jpg", "in/sub/b.png")
    before = contents(tmp_path)
    respline("scale", "in", "--recursive", "--suffix", "-small", *HALF)
    assert before.items() < contents(tmp_path).items()
    assert set(contents(tmp_path)) - set(before) == {"in/a-small.jpg", "in/sub/b-small.png"}
    assert Image.open(tmp_path / "in/a-small.jpg").size == (30, 20)


@pytest.mark.parametrize("words, result", [(["--out-dir", "out"], "out/a.jpg"),
                                           (["a.jpg"], "a.jpg")])
def test_dates_are_kept(respline, tmp_path, words, result):
    lay_out(tmp_path, "a.jpg")
    os.utime(tmp_path / "a.jpg", (10 ** 9, 10 ** 9 + 0.5))
    respline("scale", "a.jpg", *words, "--keep-dates", *HALF)
    assert (tmp_path / result).stat().st_mtime == 10 ** 9 + 0.5
    assert Image.open(tmp_path / result).size == (30, 20)


def test_a_decoders_abort_costs_one_file_and_leaves_nothing(respline, tmp_path):
    """abort() is put in the place of the function by which libvips's pixels are asked for."""
    lay_out(tmp_path, "in/a.png", "in/b.webp", "in/c.png")
    subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", tmp_path / "abort.so"], check=True,
                   input=b"void abort (void); void vips_region_prepare (void) { abort (); }")
    result = respline("scale", "in", "--out-dir", "out", *HALF, status=1, env={
        "LD_PRELOAD": str(tmp_path / "abort.so"),
        "ASAN_OPTIONS": "verify_asan_link_order=0:detect_leaks=0"})
    assert last_line(result).endswith("2 done, 0 skipped, 1 failed") and "b.webp" in result.stderr
    assert sorted(os.listdir(tmp_path / "out")) == ["a.png", "c.png"]
