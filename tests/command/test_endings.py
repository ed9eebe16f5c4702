"""A full disk, a signal or a kill loses no file, and leaves nothing behind."""

import os
import resource
import signal
import subprocess

import pytest

from support import pictures
from support.gimp import wait_for

WRITERS = "jpg png tif ppm pfm nii nii.gz webp gif jxl jp2 hdr fits v".split()


@pytest.mark.parametrize("extension", WRITERS)
def test_a_limit_on_the_size_of_files(respline, tmp_path, extension):
    pictures.write(tmp_path / "a.png", pictures.noise(96, 64, 3))
    result = tmp_path / f"b.{extension}"
    respline("scale", "a.png", result.name, "--size=150%")
    size = result.stat().st_size
    result.write_text("old")
    for limit in (100, size // 2, size // 2880 * 2880 - 2880, size - 10):
        respline("scale", "a.png", result.name, "--size=150%", status=1, timeout=60,
                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE,
                                                       (max(limit, 100),) * 2))
        assert result.read_text() == "old" and sorted(os.listdir(tmp_path)) == ["a.png",
                                                                                result.name]


def start_long_batch(environment, folder, name):
    """Returns once a result is being written."""
    pictures.write(folder / name, pictures.photo())
    process = subprocess.Popen(
        ["respline", "scale", name, "--out-dir=out", "--format=png", "--size=9000%"],
        cwd=folder, env=environment, start_new_session=True)
    wait_for(lambda: list(folder.glob("out/.respline-*")), "nothing was written")
    return process


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_no_child_outlives_the_command(environment, tmp_path, number):
    process = start_long_batch(environment, tmp_path, "a.webp")
    process.send_signal(number)
    process.wait()
    wait_for(lambda: subprocess.run(["pgrep", "-s", str(process.pid), "-r", "RSD"],
                                    check=False).returncode, "a child lives on", 5)
    assert os.listdir(tmp_path / "out") == []


def test_the_next_run_removes_what_a_kill_has_left(environment, respline, tmp_path):
    process = start_long_batch(environment, tmp_path, "a.png")
    process.send_signal(signal.SIGSTOP)
    respline("scale", "a.png", "--out-dir=out", "--size=50%")
    assert len(os.listdir(tmp_path / "out")) == 2
    process.kill()
    process.wait()
    respline("scale", "a.png", "--out-dir=out", "--size=50%")
    assert os.listdir(tmp_path / "out") == ["a.png"]
