"""A GIMP without our layer effects: the dialogs offer the spare in the plug-in's folder."""

import pathlib

from support import pictures, xcf
from support.gimp import wait_for
from support.session import Session

MODULE = "gegl-0.4/plug-ins/respline.so"


def test_install_them(environment, tmp_path):
    installed = pathlib.Path(environment["HOME"], ".local/share", MODULE)
    module = tmp_path / "data" / MODULE
    session = Session({**environment, "XDG_DATA_HOME": str(tmp_path / "data")}, tmp_path)
    try:
        session.image = session.gimp.open(xcf.flat(pictures.photo()))
        window = session.start("scale-image", r"Scale Image \(Respline", 0, 0, "", "")
        session.keep_screenshot(window, "effects-notice")
        assert not module.exists()
        session.desktop.click(window, session.desktop.geometry(window)["WIDTH"] - 50, 20)
        wait_for(module.exists, "the effects were not installed")
        assert module.read_bytes() == installed.read_bytes()
    finally:
        session.close()
