"""Metadata and colours, as ExifTool and Little CMS see them."""

import io
import json
import subprocess

import numpy as np
from PIL import Image, ImageCms


def set_tags(path, tags):
    subprocess.run(["exiftool", "-q", "-n", "-overwrite_original",
                    *(f"-{name}={value}" for name, value in tags.items()), path], check=True)
    return path


def tags_of(path, *words):
    return json.loads(subprocess.check_output(["exiftool", "-j", "-n", *words, path]))[0]


def in_srgb(path):
    image = Image.open(path)
    own = ImageCms.ImageCmsProfile(io.BytesIO(image.info["icc_profile"]))
    return np.array(
        ImageCms.profileToProfile(image, own, ImageCms.createProfile("sRGB"), outputMode="RGB"))
