"""Installs the build for a user with an empty home, and offers its programs to the tests."""

import os
import pathlib
import subprocess

import pytest

from support import pictures
from support.gimp import Gimp

ROOT = pathlib.Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def build():
    return pathlib.Path(os.environ.get("RESPLINE_BUILD", ROOT / "build")).resolve()


@pytest.fixture(scope="session")
def environment(build, tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    variables = {name: value for name, value in os.environ.items() if name.endswith("SAN_OPTIONS")}
    variables.update(HOME=str(home), PATH=f"{home}/.local/bin:/usr/bin:/bin", LANG="C.UTF-8",
                     NO_AT_BRIDGE="1", GIO_USE_VFS="local", DBUS_SESSION_BUS_ADDRESS="disabled:")
    subprocess.run(["make", "-s", "-C", build, "install-user"], env=variables, check=True)
    return variables


@pytest.fixture(scope="session")
def gimp(environment, tmp_path_factory):
    instance = Gimp(environment, tmp_path_factory.mktemp("gimp"))
    yield instance
    instance.close()


@pytest.fixture
def respline(environment, tmp_path):
    """Runs the command in the test's folder, and checks its exit status."""
    def run(*words, status=0, env=None, **more):
        result = subprocess.run(["respline", *map(str, words)], env={**environment, **(env or {})},
                                cwd=tmp_path, text=True, capture_output=True, check=False, **more)
        assert result.returncode == status, result.stderr
        return result
    return run


@pytest.fixture
def command(respline, tmp_path):
    """What a command makes of some pixels."""
    def run(name, pixels, *words):
        respline(name, pictures.write(tmp_path / "in.tif", pixels), "out.tif", *words)
        return pictures.read(tmp_path / "out.tif")
    return run


def pytest_sessionfinish(session):
    """A test that was skipped has shown nothing."""
    if session.config.pluginmanager.get_plugin("terminalreporter").stats.get("skipped"):
        session.exitstatus = 1
