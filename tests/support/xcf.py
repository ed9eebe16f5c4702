"""Writes and reads XCF files, so that tests can make and inspect whole documents in either GIMP."""

import dataclasses
import struct
import zlib

import numpy as np

TILE = 64
TYPES = {100: "u1", 200: "u2", 300: "u4", 500: "f2", 600: "f4", 700: "f8"}
U8, U16, FLOAT = 150, 250, 600

COLORMAP, ACTIVE, SELECTION, OPACITY, MODE, VISIBLE, LOCK_ALPHA = 1, 2, 4, 6, 7, 8, 10
OFFSETS, COMPRESSION, GUIDES, PARASITES, LOCK_CONTENT, GROUP, PATH = 15, 17, 18, 21, 28, 29, 30
LINKED, RESOLUTION, LOCK_POSITION, SAMPLE_POINTS, LINK = 9, 19, 32, 39, 48


def words(*values):
    return struct.pack(f">{len(values)}i", *values)


def text(value):
    return words(len(value.encode()) + 1) + value.encode() + b"\0"


def parasite(name, data):
    return text(name) + words(3, len(data)) + data


@dataclasses.dataclass
class Item:
    """A layer, group, mask or channel. Pixels are indexed by row, column and channel."""

    name: str
    pixels: np.ndarray = None
    offset: tuple = (0, 0)
    mask: "Item" = None
    children: list = None
    properties: dict = dataclasses.field(default_factory=dict)


@dataclasses.dataclass
class Document:
    width: int
    height: int
    layers: list
    precision: int = U8
    base: int = 0
    channels: list = dataclasses.field(default_factory=list)
    selection: np.ndarray = None
    properties: dict = dataclasses.field(default_factory=dict)

    def items(self):
        """Every layer, group, mask and channel, by a name that is unique."""
        found = {item.name: item for item in self.channels}
        for _, layer in walk(self.layers):
            found[layer.name] = layer
            if layer.mask:
                found[layer.name + "/mask"] = layer.mask
        return found

    def __getitem__(self, name):
        return self.items()[name]

    def facts(self):
        facts = {"size": (self.width, self.height), "guides": self.properties.get(GUIDES),
                 "selection": None if self.selection is None else self.selection.tobytes()}
        for name, item in self.items().items():
            if item.children is None:
                facts[name] = (item.offset, item.pixels.shape, item.pixels.tobytes(),
                               any(item.properties.get(LOCK_CONTENT, b"")))
        return facts

    def differences(self, other):
        """The names of what differs, of all that an undo must restore."""
        mine, its = self.facts(), other.facts()
        return sorted(name for name in mine | its if mine.get(name) != its.get(name))


def flat(pixels, precision=None, **more):
    """A document of one layer."""
    precision = precision or {"u1": U8, "u2": U16, "f4": FLOAT}[pixels.dtype.str[1:]]
    return Document(pixels.shape[1], pixels.shape[0], [Item("layer", pixels)], precision,
                    int(pixels.shape[2] < 3), **more)


def walk(layers, path=()):
    for index, layer in enumerate(layers):
        yield path + (index,), layer
        yield from walk(layer.children or [], path + (index,))


def dtype_of(precision):
    return np.dtype(TYPES[precision // 100 * 100])


def tiles_of(width, height):
    return [np.s_[y:y + TILE, x:x + TILE]
            for y in range(0, height, TILE) for x in range(0, width, TILE)]


class Writer:
    def __init__(self, document):
        self.document, self.data = document, bytearray()

    def pointers(self, count):
        start = len(self.data)
        self.data += bytes(8 * count)
        return list(range(start, start + 8 * count, 8))

    def point_here(self, pointer):
        self.data[pointer:pointer + 8] = struct.pack(">q", len(self.data))

    def properties(self, properties):
        for kind, payload in properties.items():
            self.data += words(kind, len(payload)) + payload
        self.data += words(0, 0)

    def pixels(self, pointer, pixels):
        height, width, channels = pixels.shape
        self.point_here(pointer)
        self.data += words(width, height, channels * pixels.itemsize)
        self.point_here(self.pointers(2)[0])
        self.data += words(width, height)
        tiles = tiles_of(width, height)
        for slot, tile in zip(self.pointers(len(tiles) + 1), tiles):
            self.point_here(slot)
            self.data += pixels[tile].astype(pixels.dtype.newbyteorder(">")).tobytes()

    def channel(self, pointer, item):
        self.point_here(pointer)
        self.data += words(*item.pixels.shape[1::-1]) + text(item.name)
        self.properties(item.properties)
        self.pixels(self.pointers(1)[0], item.pixels)

    def layer(self, pointer, path, item):
        base, pixels = self.document.base, item.pixels
        properties = {OFFSETS: words(*item.offset)}
        if item.children is not None:
            shape = item.mask.pixels.shape[:2] if item.mask else (1, 1)
            pixels = np.zeros((*shape, 2 if base else 4), dtype_of(self.document.precision))
            properties = {GROUP: b"", **properties}
        if len(path) > 1:
            properties[PATH] = words(*path)
        self.point_here(pointer)
        self.data += words(*pixels.shape[1::-1], 2 * base + 1 - pixels.shape[2] % 2)
        self.data += text(item.name)
        self.properties({**properties, **item.properties})
        own, mask = self.pointers(2)
        self.pixels(own, pixels)
        if item.mask:
            self.channel(mask, item.mask)


def write(path, document):
    writer, layers, channels = Writer(document), list(walk(document.layers)), document.channels
    if document.selection is not None:
        channels = channels + [Item("selection", document.selection, properties={SELECTION: b""})]
    writer.data += b"gimp xcf v013\0"
    writer.data += words(document.width, document.height, document.base, document.precision)
    writer.properties({COMPRESSION: b"\0", **document.properties})
    layer_slots, channel_slots = (writer.pointers(len(items) + 1) for items in (layers, channels))
    for slot, (place, layer) in zip(layer_slots, layers):
        writer.layer(slot, place, layer)
    for slot, channel in zip(channel_slots, channels):
        writer.channel(slot, channel)
    path.write_bytes(writer.data)


class Reader:
    def __init__(self, data):
        self.data, self.at = data, 14
        self.version = 0 if data[9:13] == b"file" else int(data[10:13])
        self.compression, self.dtype = 0, None

    def take(self, count):
        self.at += count
        return self.data[self.at - count:self.at]

    def words(self, count):
        return struct.unpack(f">{count}i", self.take(4 * count))

    def pointer(self):
        return int.from_bytes(self.take(8 if self.version >= 11 else 4), "big")

    def pointers(self):
        return list(iter(self.pointer, 0))

    def payload(self, kind, size):
        # GIMP 3.2.6 understates a link's size: flags, a file's name, a width and a height.
        if kind == LINK:
            size = 16 + struct.unpack_from(">i", self.data, self.at + 4)[0]
        return self.take(size)

    def properties(self):
        return {kind: self.payload(kind, size)
                for kind, size in iter(lambda: self.words(2), (0, 0))}

    def unpack_runs(self, size):
        out = bytearray()
        while len(out) < size:
            code = self.take(1)[0]
            count = int.from_bytes(self.take(2), "big") if code in (127, 128) else (
                code + 1 if code < 128 else 256 - code)
            out += self.take(1) * count if code < 128 else self.take(count)
        return out

    def pixels(self, pointer):
        self.at = pointer
        width, height, size = self.words(3)
        self.at = self.pointer() + 8
        raw = np.zeros((height, width, size), "u1")
        for self.at, tile in zip(self.pointers(), tiles_of(width, height)):
            part = raw[tile]
            if self.compression == 1:
                planes = np.frombuffer(self.unpack_runs(part.size), "u1")
                part[...] = planes.reshape(size, -1).T.reshape(part.shape)
            else:
                data = zlib.decompressobj().decompress(self.data[self.at:self.at + 2 * part.size])
                part[...] = np.frombuffer(data, "u1").reshape(part.shape)
        return raw.view(self.dtype.newbyteorder(">")).astype(self.dtype)

    def item(self, pointer, is_layer):
        self.at = pointer + (12 if is_layer else 8)
        name = self.take(self.words(1)[0])[:-1].decode()
        properties, own = self.properties(), self.pointer()
        mask = self.pointer() if is_layer else 0
        return Item(name, self.pixels(own), struct.unpack(">2i", properties.get(OFFSETS, bytes(8))),
                    self.item(mask, False) if mask else None,
                    [] if GROUP in properties else None, properties)


def read(path):
    reader = Reader(path.read_bytes())
    width, height, base = reader.words(3)
    precision = reader.words(1)[0] if reader.version >= 4 else U8
    document = Document(width, height, [], precision, base, properties=reader.properties())
    reader.compression, reader.dtype = document.properties[COMPRESSION][0], dtype_of(precision)
    layers, channels = reader.pointers(), reader.pointers()
    for layer in (reader.item(pointer, True) for pointer in layers):
        siblings = document.layers
        for index in np.frombuffer(layer.properties.get(PATH, b""), ">i4")[:-1]:
            siblings = siblings[index].children
        siblings.append(layer)
    for channel in (reader.item(pointer, False) for pointer in channels):
        if SELECTION in channel.properties:
            document.selection = channel.pixels
        else:
            document.channels.append(channel)
    return document
