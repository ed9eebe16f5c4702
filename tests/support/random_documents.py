"""Seeded random documents, and all that can be told of one that is open in GIMP."""

import struct

import numpy as np

from . import documents, pictures, xcf
from .gimp import VERSION

PATH = "path" if VERSION == 3 else "vectors"
PRECISIONS = [100, 150, 250, 300, 350, 550, 600, 750]
# GIMP 3 has sets of layers in place of links.
SWITCHES = [xcf.LOCK_CONTENT, xcf.LOCK_POSITION, xcf.LOCK_ALPHA] + [xcf.LINKED] * (VERSION == 2)


class Maker:
    def __init__(self, seed):
        self.random, self.count = np.random.default_rng(seed), 0
        self.precision = int(self.random.choice(PRECISIONS))
        self.colours = 3 if self.chance(0.7) else 1
        self.size = self.number(50, 110), self.number(50, 110)

    def chance(self, share):
        return self.random.random() < share

    def number(self, low, high):
        return int(self.random.integers(low, high + 1))

    def pixels(self, width, height, channels):
        """Gentle slopes, on which all kernels agree, in the last bits of the precision too."""
        y, x = np.mgrid[:height, :width][..., None] / 120
        slopes = self.random.uniform(-0.2, 0.2, (2, channels))
        values = self.random.uniform(0.45, 0.55, channels) + slopes[0] * x + slopes[1] * y
        dtype = xcf.dtype_of(self.precision)
        return (values * pictures.top_of(dtype)).astype(dtype)

    def item(self, kind, **more):
        self.count += 1
        properties = {kind: xcf.words(1) for kind in SWITCHES
                      if self.chance(0.4 if kind == xcf.LINKED else 0.08)}
        properties[xcf.VISIBLE] = xcf.words(self.chance(0.8))
        return xcf.Item(f"{kind} {self.count}", properties=properties, **more)

    def add_mask(self, item, box):
        if self.chance(0.5):
            item.mask = xcf.Item("mask", self.pixels(box[2] - box[0], box[3] - box[1], 1))

    def layer(self, depth):
        """A layer or a group, and the box around it."""
        if depth < 3 and self.chance(0.35):
            children, boxes = zip(*(self.layer(depth + 1) for _ in range(self.number(1, 2))))
            box = (*np.min(boxes, 0)[:2], *np.max(boxes, 0)[2:])
            item = self.item("group", offset=box[:2], children=list(children))
        else:
            x, y = self.number(-30, 70), self.number(-30, 70)
            box = (x, y, x + self.number(24, 70), y + self.number(24, 70))
            item = self.item("layer", offset=(x, y), pixels=self.pixels(
                box[2] - x, box[3] - y, self.colours + self.chance(0.7)))
        self.add_mask(item, box)
        return item, box

    def document(self):
        width, height = self.size
        layers = [self.layer(0)[0] for _ in range(self.number(1, 3))]
        layers.append(self.item("layer", pixels=self.pixels(*self.size, self.colours + 1)))
        channels = [self.item("channel", pixels=self.pixels(*self.size, 1))
                    for _ in range(self.number(0, 2))]
        resolution = struct.pack(">2f", *self.random.choice([72, 98, 204], 2))
        return xcf.Document(width, height, layers, self.precision, int(self.colours == 1), channels,
                            self.pixels(*self.size, 1) if self.chance(0.5) else None,
                            {xcf.RESOLUTION: resolution})

    def open(self, gimp):
        """Opens a document, and adds what only GIMP can make."""
        image = gimp.open(self.document())
        for _ in range(self.number(0, 2)):
            x, y = (self.number(1, side - 2) for side in self.size)
            path = gimp.number(f'(gimp-{PATH}-new {image} "path")')
            gimp.run(
                f"""(begin (gimp-image-add-hguide {image} {y}) (gimp-image-add-vguide {image} {x})
                (gimp-image-add-sample-point {image} {x} {y})
                (gimp-image-insert-{PATH} {image} {path} {0 if VERSION == 2 else -1} 0)
                (gimp-{PATH}-bezier-stroke-new-moveto {path} {y} {x})
                (gimp-item-set-lock-position {path} {int(self.chance(0.2))}))""")
            if VERSION == 2:
                gimp.run(f"(gimp-item-set-linked {path} {int(self.chance(0.5))})")
        if self.chance(0.25):
            documents.add_text(gimp, image)
        return image


def paths_of(gimp, image):
    return gimp.numbers(f"(gimp-image-get-{'paths' if VERSION == 3 else 'vectors'} {image})")


def point_of(gimp, path):
    stroke = gimp.numbers(f"(gimp-{PATH}-get-strokes {path})")[0]
    call = f"(gimp-{PATH}-stroke-get-points {path} {stroke})"
    points = f"({'cadr' if VERSION == 3 else 'caddr'} {call})"
    return [float(gimp.run(f"(vector-ref {points} {i})")) for i in (2, 3)]


def switch_of(gimp, name, item):
    return gimp.run(f"(car (gimp-item-get-{name} {item}))").strip() in ("1", "#t")


def facts_of(gimp, image):
    """Facts by name: arrays, which may differ within a tolerance, and others, which may not."""
    document = gimp.read(image)
    properties = document.properties
    points = np.frombuffer(properties.get(xcf.SAMPLE_POINTS, b""), ">i4").reshape(-1, 5)
    facts = {"size": (document.width, document.height), "precision": document.precision,
             "resolution": struct.unpack(">2f", properties[xcf.RESOLUTION]),
             "guides": list(struct.iter_unpack(">ib", properties.get(xcf.GUIDES, b""))),
             "order": list(document.items()), "sample points": points[:, :2].astype(float)}
    if document.selection is not None:
        facts["selection: pixels"] = pictures.unit(document.selection)
    for name, item in document.items().items():
        for kind in (*SWITCHES, xcf.VISIBLE, xcf.MODE, xcf.OPACITY, xcf.PATH):
            facts[f"{name}: {kind}"] = item.properties.get(kind)
        offset = document[name.split("/")[0]].offset
        facts[f"{name}: box"] = np.array([offset, np.add(offset, item.pixels.shape[1::-1])], float)
        if item.children is None:
            facts[f"{name}: pixels"] = pictures.unit(item.pixels)
    for index, path in enumerate(paths_of(gimp, image)):
        facts[f"path {index}: point"] = np.array(point_of(gimp, path))
        facts[f"path {index}: switches"] = [switch_of(gimp, name, path) for name in
                                            ["lock-position"] + ["linked"] * (VERSION == 2)]
    return facts


def unequal(facts, others):
    """The names of those that differ at all. A path may have been moved there and back."""
    def equal(name):
        a, b = facts.get(name), others.get(name)
        if not isinstance(a, np.ndarray) or not isinstance(b, np.ndarray):
            return type(a) is type(b) and a == b
        return a.shape == b.shape and np.allclose(a, b, 0, 1e-6 if name.endswith("point") else 0)

    return [name for name in facts | others if not equal(name)]
