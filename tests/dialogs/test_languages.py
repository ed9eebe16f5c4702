"""The dialogs in German and French, whose texts are longer."""

import gettext
import re

import pytest

from support import pictures, xcf
from support.session import Session

ROOM = (1366, 768 - 24)  # less a title bar
DIALOGS = [("scale-image", "Scale Image (Respline)", 0, 0, "", ""),
           ("transform-layer", "Transform Layer (Respline)", "", "", ""),
           ("compare", "Compare Kernels"),
           ("align-layers", "Align Layers (Respline)", "", "", ""),
           ("reslice", "Reslice Stack", "", "")]


@pytest.mark.parametrize("language", ["de", "fr"])
def test_each_dialog_is_translated_and_fits(environment, build, german, settings, tmp_path,
                                            language):
    with (build / f"po/{language}.mo").open("rb") as file:
        texts = gettext.GNUTranslations(file)
    session = Session({**environment, **german, "LANGUAGE": language}, tmp_path)
    try:
        layers = [xcf.Item(name, pictures.photo()) for name in "ab"]
        session.image = session.gimp.open(xcf.Document(360, 240, layers))
        for name, title, *arguments in DIALOGS:
            # xdotool compares bytes.
            pattern = re.sub(r"\W|[^ -~]", ".*", texts.gettext(title))
            window = session.start(name, pattern, *arguments)
            size = session.desktop.geometry(window)
            assert size["WIDTH"] <= ROOM[0] and size["HEIGHT"] <= ROOM[1], name
            session.cancel()
    finally:
        session.close()
