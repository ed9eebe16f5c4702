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


def test_links_to_folders_are_not_followed(respline, tmp_path):
    lay_out(tmp_path, "in/z/a.jpg", "elsewhere/b.jpg")
    (tmp_path / "in/link").symlink_to("z")
    (tmp_path / "in/away").symlink_to("../elsewhere")
    said = respline("scale", "in", "--recursive", "--suffix=-s", *HALF).stderr
    assert "in/away is a link" in said and "in/link" not in said
    assert os.listdir(tmp_path / "elsewhere") == ["b.jpg"]
    respline("scale", "in", "--recursive", "--out-dir=out", *HALF)
    assert set(contents(tmp_path / "out")) == {"z/a.jpg", "z/a-s.jpg"}


@pytest.mark.parametrize("mode", [0o000, 0o444])
def test_an_unreadable_folder_is_named(environment, tmp_path, mode):
    lay_out(tmp_path, "in/a.jpg", "in/shut/b.jpg")
    (tmp_path / "in/shut").chmod(mode)
    powerless = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] * (os.geteuid() == 0)
    for words in (["in", "--recursive"], ["in/a.jpg", "in/shut"]):
        result = subprocess.run([*powerless, "respline", "scale", *words, "--out-dir=out", *HALF],
                                env=environment, cwd=tmp_path, text=True, capture_output=True,
                                check=False)
        assert result.returncode == 1 and "folder in/shut: Permission denied" in result.stderr
    assert last_line(result).endswith("1 done, 0 skipped, 1 failed, 1 replaced")
    (tmp_path / "in/shut").chmod(0o755)


def test_a_batch_into_its_own_folder_is_taken_up_again(respline, tmp_path):
    lay_out(tmp_path, "in/a.png", "in/b.png")
    words = ["scale", "in", "--out-dir=in", "--format=jpg", "--skip-existing", *HALF]
    respline(*words)
    (tmp_path / "in/b.jpg").unlink()
    before = contents(tmp_path)
    assert last_line(respline(*words)).endswith("1 done, 2 skipped, 0 failed")
    assert before.items() < contents(tmp_path).items()


def test_a_folder_stands_for_what_can_be_read(respline, tmp_path):
    lay_out(tmp_path, "in/a.png")
    for name in ("b.v", "c.jpc"):
        respline("scale", "in/a.png", f"in/{name}", *HALF)
    (tmp_path / "in/d.xcf").write_bytes(b"gimp xcf file")
    respline("scale", "in", "--subfolder=small", "--recursive", *HALF)
    respline("scale", "in", "--subfolder=small", "--recursive", *HALF)
    assert set(contents(tmp_path / "in/small")) == {"a.png", "b.v", "c.jpc"}


@pytest.mark.parametrize("name", ["a.tfw", "a.TIFW", "a.wld", "a.tif.ovr", "a.tif.aux.xml"])
def test_a_stale_sidecar_is_named(respline, tmp_path, name):
    lay_out(tmp_path, "a.tif")
    (tmp_path / name).write_text("1")
    assert respline("scale", "a.tif", "b.tif", *HALF).stderr == ""
    assert name in respline("scale", "a.tif", "a.tif", *HALF).stderr
