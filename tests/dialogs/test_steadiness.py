"""No control moves from under the pointer when it is used. tests/probe works each of them."""

import pathlib
import subprocess

import pytest

from support import pictures, xcf
from support.gimp import VERSION, wait_for
from support.session import Session

DIALOGS = [("scale-image", "Scale Image", (0, 0, "", ""), "540\t"),
           ("rotate-layer", "Rotate Layer", (0.0, "", ""), "5\t"),
           ("transform-layer", "Transform Layer", ("", "", ""), "90\t"),
           ("transform-layer", "Transform Layer", ("", "", ""), "alt+i"),
           ("compare", "^Compare Kernels", (), ""),
           ("align-layers", "Align Layers", ("", "", ""), ""),
           ("reslice", "Reslice Stack", ("", ""), ""),
           ("pyramid", "^Pyramid", (0, "", ""), ""),
           ("scale-files", "^Scale Files", None, ""),
           ("chart", "^Test Chart", None, "")]


@pytest.fixture(scope="module")
def probed(environment, tmp_path_factory):
    folder = tmp_path_factory.mktemp("probed")
    flags = subprocess.check_output(["pkg-config", "--cflags", f"gtk+-{VERSION}.0"], text=True)
    subprocess.run(["cc", "-shared", "-fPIC", "-w", *flags.split(), "-o", folder / "probe.so",
                    pathlib.Path(__file__).parents[1] / "probe/probe.c"], check=True)
    session = Session({**environment, "GTK_MODULES": str(folder / "probe.so"),
                       "RESPLINE_PROBE": str(folder / "report")}, folder)
    layers = [xcf.Item(name, pictures.photo()[:120, :180]) for name in "ab"]
    session.show(session.gimp.open(xcf.Document(180, 120, layers)))
    yield session
    session.close()


@pytest.mark.parametrize("name, title, arguments, keys", DIALOGS)
def test_nothing_moves_under_the_pointer(probed, settings, name, title, arguments, keys):
    report = probed.gimp.folder / "report"
    report.unlink(missing_ok=True)
    if arguments is None:
        probed.choose(title[1:], title)
    else:
        probed.start(name, title, *arguments)
    (probed.press if "+" in keys else probed.desktop.type)(keys)
    report.touch()
    try:
        *moved, count = wait_for(report.read_text, "the probe did not finish", 120).splitlines()
    finally:
        probed.recover()
    assert not moved
    assert int(count.split()[0]) >= (3 if name == "chart" else 10)
