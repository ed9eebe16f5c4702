"""Installs the build for a user with an empty home, and offers its programs to the tests."""

import json
import os
import pathlib
import re
import resource
import shutil
import subprocess

import numpy as np
import pytest

from support import pictures, xcf
from support.gimp import Gimp
from support.session import Session

ROOT = pathlib.Path(__file__).resolve().parent.parent
SANITIZED = "ASAN_OPTIONS" in os.environ
# The libraries say these of a test that kills the plug-in, and of a system without GTK's engines.
FOREIGN_WARNINGS = "LibGimp-WARNING.*Broken pipe|Gtk-WARNING.*Unable to locate theme engine"


@pytest.fixture(scope="session")
def build():
    return pathlib.Path(os.environ.get("RESPLINE_BUILD", ROOT / "build/test")).resolve()


def variables_for(home):
    variables = {name: value for name, value in os.environ.items() if name.endswith("SAN_OPTIONS")}
    variables.update(HOME=str(home), PATH=f"{home}/.local/bin:/usr/bin:/bin", LANG="C.UTF-8",
                     NO_AT_BRIDGE="1", GIO_USE_VFS="local", GSETTINGS_BACKEND="memory",
                     DBUS_SESSION_BUS_ADDRESS="disabled:")
    # Reading babl's cache can take a second, for each of the plug-ins that a new GIMP looks at.
    return {**variables, "BABL_INHIBIT_CACHE": "1"}


@pytest.fixture(scope="session")
def environment(build, tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    variables = variables_for(home)
    subprocess.run(["make", "-s", "-C", build, "install-user"], env=variables, check=True)
    if "RESPLINE_LIBRARIES" in os.environ:
        other = os.environ["RESPLINE_LIBRARIES"]
        variables.update(LD_LIBRARY_PATH=f"{other}/lib", PATH=f"{other}/bin:{variables['PATH']}")
    if SANITIZED:
        # GIMP itself is not instrumented, so it cannot load a module that is.
        shutil.rmtree(home / ".local/share/gegl-0.4")
    return variables


@pytest.fixture(scope="session")
def german(tmp_path_factory):
    """Variables for a locale with a decimal comma, which the system need not have."""
    folder = tmp_path_factory.mktemp("locales")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    return {"LOCPATH": str(folder), "LANG": "de_DE.UTF-8"}


@pytest.fixture
def memory_cap():
    """Limits a child's memory to 1 GB. ASan reserves far more than that for itself."""
    return None if SANITIZED else lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30,) * 2)


@pytest.fixture(scope="session")
def gimp(environment, tmp_path_factory):
    instance = Gimp(environment, tmp_path_factory.mktemp("gimp"))
    yield instance
    instance.close()


@pytest.fixture(scope="session")
def running(environment, tmp_path_factory):
    session = Session(environment, tmp_path_factory.mktemp("session"))
    yield session
    session.close()


@pytest.fixture
def settings(environment):
    folder = pathlib.Path(environment["HOME"], ".config", "respline")
    shutil.rmtree(folder, ignore_errors=True)
    yield folder
    shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture
def session(running, settings):
    """GIMP with its windows, showing a photo. No warning of ours may reach its log."""
    running.show(running.gimp.open(xcf.flat(pictures.photo())))
    logged = len(running.gimp.log.read_text())
    yield running
    log = running.gimp.log.read_text()[logged:]
    running.recover()
    assert not re.search(rf"\(respline:\d+\): (?!{FOREIGN_WARNINGS})", log)


@pytest.fixture
def respline(environment, tmp_path):
    """Runs the command in the test's folder, and checks its exit status."""
    def run(*words, status=0, env=None, **more):
        result = subprocess.run(["respline", *map(str, words)], env={**environment, **(env or {})},
                                cwd=tmp_path, text=True, capture_output=True, check=False, **more)
        assert result.returncode in np.ravel(status), result.stderr
        return result
    return run


@pytest.fixture
def command(respline, tmp_path):
    """What a command makes of some pixels."""
    def run(name, pixels, *words):
        respline(name, pictures.write(tmp_path / "in.tif", pixels), "out.tif", *words)
        return pictures.read(tmp_path / "out.tif")
    return run


@pytest.fixture
def align(respline, tmp_path):
    """The JSON entry for a pair."""
    def run(reference, moving, *words, status=0):
        paths = [pictures.write(tmp_path / name, pixels)
                 for name, pixels in (("a.tif", reference), ("b.tif", moving))]
        return json.loads(respline("align", *paths, "--json", *words, status=status).stdout)[0]
    return run


def pytest_sessionfinish(session):
    """A test that was skipped has shown nothing."""
    if session.config.pluginmanager.get_plugin("terminalreporter").stats.get("skipped"):
        session.exitstatus = 1
