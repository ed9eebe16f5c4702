"""Whichever of our calls GIMP refuses, the document is as it was, and a message says so."""

import itertools
import pathlib
import subprocess

import pytest

from support import documents, xcf
from support.gimp import VERSION, Gimp, ScriptError
from support.random_documents import PATH, facts_of, unequal


@pytest.fixture(scope="module")
def refusing(environment, tmp_path_factory):
    folder = tmp_path_factory.mktemp("refusing")
    subprocess.run(["cc", "-shared", "-fPIC", "-o", folder / "refuse.so",
                    pathlib.Path(__file__).parents[1] / "refuse/refuse.c"], check=True)
    gimp = Gimp({**environment, "LD_PRELOAD": str(folder / "refuse.so"),
                 "RESPLINE_REFUSE": str(folder / "number")}, folder)
    yield gimp
    gimp.close()


def open_document(gimp):
    document = documents.rich()
    document.layers = [layer for layer in document.layers if layer.name in ("locked", "group")]
    document["inner"].pixels = document["inner"].pixels[..., :3]
    document["inner"].properties = {xcf.LINKED: documents.YES} if VERSION == 2 else {}
    image = gimp.open(document)
    path = gimp.number(f'(gimp-{PATH}-new {image} "path")')
    gimp.run(f"""(begin (gimp-image-insert-{PATH} {image} {path} {0 if VERSION == 2 else -1} 0)
        (gimp-{PATH}-bezier-stroke-new-moveto {path} 40 30)
        (gimp-image-add-sample-point {image} 3 5))""")
    return image


@pytest.mark.parametrize("name, arguments", [
    ("scale-image", (77, 51, "", "resolution=300")), ("rotate-image", (20.0, "", "")),
    ("transform-layer", ("2,0,-30,0,1,50", "", "canvas=fit")),
    ("rotate-layer", (20.0, "", "")), ("rotate-layer", (20.0, "", "region=selection"))])
def test_each_refusal_changes_nothing(refusing, name, arguments):
    image, number_file = open_document(refusing), refusing.folder / "number"
    before = facts_of(refusing, image)
    for number in itertools.count(1):
        number_file.write_text(str(number))
        try:
            refusing.call(name, image, *arguments, layers=["inner"])
        except ScriptError as error:
            assert "GIMP refused" in str(error) and "incomplete" not in str(error), number
            assert not unequal(facts_of(refusing, image), before), number
        else:
            assert number_file.exists(), f"refusal {number} was ignored"
            break
    assert number > 5 and unequal(facts_of(refusing, image), before)
