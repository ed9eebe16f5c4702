"""Writes the files from which fuzzing starts: seeds.py FOLDER makes a folder for each target."""

import pathlib
import struct
import sys

import numpy as np
import tifffile
from PIL import Image, PngImagePlugin

PIXELS = np.random.default_rng(1).integers(256, size=(9, 11, 4)).astype("u1")
XMP = """<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF
xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description
xmlns:r="http://www.metadataworkinggroup.com/schemas/regions/"
xmlns:a="http://ns.adobe.com/xmp/sType/Area#"><r:Regions rdf:parseType="Resource"><r:RegionList>
<rdf:Bag><rdf:li rdf:parseType="Resource"><r:Area a:x="0.2" a:y="0.3" a:w="0.1" a:h="0.2"
a:unit="normalized"/></rdf:li></rdf:Bag></r:RegionList></r:Regions></rdf:Description></rdf:RDF>
</x:xmpmeta>"""
DESCRIPTIONS = [
    XMP,
    "ImageJ=1.54\nimages=2\nslices=2\nunit=um\nspacing=2\nxorigin=1\nmax=9\ncf=0\nc0=1\nc1=2",
    '{"shape": [2, 1, 4], "axes": "ZYX"}',
    '<GDALMetadata><Item name="SCALE" sample="0" role="scale">2</Item></GDALMetadata>',
    """<?xml version="1.0"?><OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06"><Image>
    <Pixels DimensionOrder="XYZCT" Type="uint16" SizeX="4" SizeY="1" SizeZ="2" SizeC="1" SizeT="1"
    PhysicalSizeX="0.5"><TiffData IFD="0"><UUID FileName="a">u</UUID></TiffData></Pixels>
    </Image><ROI><Union><Polygon Points="1,2 3,8"/><Ellipse X="1" Y="2"
    RadiusX="3" RadiusY="1"><Transform A00="1"
    A01="0" A02="1" A10="0" A11="1" A12="0"/></Ellipse></Union></ROI></OME>"""]


def exif():
    tags = Image.Exif()
    tags.update({274: 6, 315: "Artist", 0x8769: {0xa001: 65535, 0x9214: (3, 4, 2, 2)}})
    return tags


def png(folder):
    chunks = PngImagePlugin.PngInfo()
    chunks.add_itxt("XML:com.adobe.xmp", XMP)
    chunks.add_text("Raw profile type iptc", "\niptc\n 5\n1c02000000\n", zip=True)
    chunks.add(b"gAMA", struct.pack(">I", 55555))
    for mode in ("1", "L", "LA", "P", "RGB", "RGBA", "I"):
        Image.fromarray(PIXELS).convert(mode).save(
            folder / mode, "PNG", pnginfo=chunks, exif=exif())


def jpeg(folder):
    path = b"Photoshop 3.0\x008BIM" + struct.pack(">H2xI2H22xH6i", 2000, 52, 0, 1, 1, *range(6))
    segments = [(0xed, path), (0xe1, b"http://ns.adobe.com/xap/1.0/\0" + XMP.encode())]
    for index, mode in enumerate(("L", "RGB", "RGB", "CMYK")):
        Image.fromarray(PIXELS).convert(mode).save(
            folder / str(index), "JPEG", progressive=index == 2, exif=exif(), comment="Remark",
            extra=b"".join(struct.pack(">2BH", 255, m, len(data) + 2) + data
                           for m, data in segments))


def tiff(folder):
    for mode in ("1", "P", "RGBA", "CMYK", "YCbCr", "F"):
        Image.fromarray(PIXELS).convert(mode).save(
            folder / mode, "TIFF", tiffinfo={274: 6, 700: XMP.encode()})
    tifffile.imwrite(folder / "tiles", PIXELS.T.astype("f2"), tile=(16, 16),
                     planarconfig="separate",
                     photometric="rgb", bigtiff=True, compression="zlib")
    tifffile.imwrite(folder / "imagej", PIXELS[:2].astype("u2"), imagej=True, metadata={
        "Labels": ["a", "b"], "LUTs": [np.zeros((3, 256), "u1")]})


def netpbm(folder):
    for index, data in enumerate([
            b"P1 2 1 01", b"P2 2 1 3 3 1", b"P3 1 1 9 1 2 3", b"P4 2 1\n\x40",
            b"P6 1 1 255\nabc" * 2,
            b"P5\n# note\n2 1 1023\n\x03\xff\x01\x55", b"Pf\n1 2\n2.0\n" + bytes(8)]):
        (folder / str(index)).write_bytes(data)


def descriptions(folder):
    for index, text in enumerate(DESCRIPTIONS):
        (folder / str(index)).write_text(text)


def geo(folder):
    keys = [(34735, "H", 8, (1, 1, 0, 1, 1025, 0, 1, 2)),
            (42113, "s", 0, "7"), (34737, "s", 0, "a|")]
    places = [[(33550, "d", 3, (1, 2, 0)), (33922, "d", 6, [1.5] * 6)],
              [(33922, "d", 18, [1.5] * 18)],
              [(34264, "d", 16, [1.5] * 16), (50844, "d", 92, [1.5] * 92)]]
    for index, place in enumerate(places):
        tifffile.imwrite(folder / str(index),
                         PIXELS[:2, :3, 0], metadata=None, extratags=keys + place)


if __name__ == "__main__":
    for target in (png, jpeg, tiff, netpbm, descriptions, geo):
        pathlib.Path(sys.argv[1], target.__name__).mkdir(parents=True, exist_ok=True)
        target(pathlib.Path(sys.argv[1], target.__name__))
