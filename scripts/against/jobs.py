"""Seeded command lines for every subcommand, and the files that they work on."""

import pathlib
import re
import subprocess
from collections.abc import Iterator, Sequence
from typing import Any

import nibabel
import numpy as np
import tifffile
from PIL import Image

from support import pairs, pictures

# Ordinary values, and after them extreme ones. Each flag is also tried with an empty one.
VALUES = {
    "size": "50% 150% 40x 64x64 50x50> 90x90^ 0.002MP 100% 1x1 0x0 1e9%", "angle": "7 90 -33 0 1e9",
    "matrix": "1,0.2,0,0,1,0 0.5,0,3,0,0.6,1,0.002,0,1 1,0,0,1,0,0 0,0,0,0,0,0",
    "kernel": "keys lanczos:4 bspline:5 said:0.3,0.2 nearest omoms:9 bspline:99",
    "preset": "automatic photo soft pixel-art measurement text-and-graphics maximum-detail none",
    "method": "stretch sample project area adaptive", "edge": "mirror clamp wrap",
    "light": "linear stored", "antiring": "0.5 0 1 2", "denoise": "0.5 10 -1",
    "deblock": "auto 0.3 1", "sharpen": "0.5 -1.5 auto 9", "noise": "0.02 0.25 1",
    "bounds": "keep crop proportional", "outside": "extend #ff8000 transparent red",
    "lambda": "1 0 1000", "degree": "1 5 wiener", "output": "dx direction laplacian", "gain": "4 0",
    "quality": "60 1 100 101", "depth": "8 16 float 12", "dpi": "300 1 1e9", "page": "1 2 99",
    "threads": "1 3 0", "format": "png jpg tif webp xyz", "out-dir": "out . out/a/b",
    "suffix": "-s a/b", "subfolder": "small", "pad": "#102030 transparent red", "anchor": "0,1 2,2",
    "profile": "srgb missing.icc", "max-bytes": "2k 1", "export": "none", "options": "edge=wrap x",
    "levels": "2 1 99", "model": "translation rigid auto perspective elastic",
    "metric": "information", "stiffness": "2 0", "merge": "mean median", "zoom": "2 9",
    "out": "merged.tif", "angles": "10,20,30 0,0,90", "view": "xz yz", "project": "max mean",
    "spacing": "1,1,2 0,0,0", "test": "shift roundtrip", "set": "none", "sheet": "sheet.png",
    "plot": "plot.svg"}
NEEDED: dict[str, Sequence[str]] = {
    "scale": ["size"], "rotate": ["angle"], "transform": ["matrix"], "smooth": [], "derive": [],
    "display": [], "pyramid": [], "reslice": [], "align": [], "chart": [],
    "compare": ["test", "kernel"], "kernels": []}


def make_files(folder: pathlib.Path) -> list[str]:
    """Gives the names of the single pictures."""
    photo = pictures.photo(width=96, height=64)
    image, exif = Image.fromarray(photo), Image.Exif()
    exif[274] = 6
    for name, mode in (("rgb.png", "RGB"), ("rgb.jpg", "RGB"), ("grey.jpg", "L"),
                       ("inks.jpg", "CMYK"),
                       ("palette.png", "P"), ("bits.tif", "1"), ("rgb.webp", "RGB"),
                       ("palette.gif", "P"), ("rgb.ppm", "RGB"), ("rgb.bmp", "RGB")):
        image.convert(mode).save(folder / name)
    image.save(folder / "lying.jpg", exif=exif)
    image.save(folder / "profile.png", icc_profile=pictures.profile_with_gamma(1.5))
    image.save(folder / "frames.gif", save_all=True, append_images=[image.rotate(180)])
    pictures.write(folder / "alpha.png", np.dstack([photo, pictures.noise(96, 64, 1)]))
    pictures.write(folder / "deep.tif", photo.astype("u2") * 257)
    pictures.write(folder / "float.tif", (photo / 255).astype("f4"))
    tifffile.imwrite(folder / "stack.tif", photo.transpose(2, 0, 1), imagej=True,
                     metadata={"axes": "ZYX"})
    tifffile.imwrite(folder / "heights.tif", photo[..., 0].astype("i2") - 99, metadata=None,
                     extratags=[
        (33550, "d", 3, (2, 2, 0)), (33922, "d", 6, (0, 0, 0, 9, 9, 0)), (42113, "s", 0, "-99")])
    nibabel.Nifti1Image(photo.astype("i2"), np.diag([1, 1, 2, 1])).to_filename(folder / "scan.nii")
    (folder / "cut.jpg").write_bytes((folder / "rgb.jpg").read_bytes()[:900])
    names = sorted(path.name for path in folder.iterdir())
    (folder / "tree/deeper").mkdir(parents=True)
    for name in ("tree/a.png", "tree/b.jpg", "tree/deeper/c.tif"):
        image.save(folder / name)
    random = np.random.default_rng(1)
    for name in pairs.PHOTOS:
        for index, matrix in enumerate((np.eye(3), pairs.motion(random, 3, 2, 8))):
            pictures.write(folder / f"{name}-{index}.tif",
                           pairs.taken(random, pairs.view(pairs.original(name), matrix)))
    return names


def flags_of(program: pathlib.Path, command: str) -> dict[str, bool]:
    """Whether each takes a value."""
    text = subprocess.check_output([program, command, "--help"], text=True)
    return {name: bool(sign) for name, sign in re.findall(r"^  --([\w-]+)(=?)", text, re.M)}


def operands(random: Any, command: str, names: list[str], words: list[str]) -> list[str]:
    source = str(random.choice(["stack.tif", "scan.nii"] if command == "reslice" else names))
    if command == "align":
        first = random.choice(pairs.PHOTOS)
        second = first if random.random() < 0.6 else random.choice(pairs.PHOTOS)
        return [f"{first}-0.tif", f"{second}-1.tif"]
    if any(re.match("--(out-dir|suffix|subfolder|recursive)", word) for word in words):
        return [str(random.choice([source, "tree"]))]
    result = "result" + str(random.choice([pathlib.Path(source).suffix] * 3
                                          + [".png", ".tif", ".jpg"]))
    return {"chart": ["chirp", "result.png"], "compare": [source], "kernels": ["keys"]}.get(
        command, [source, result])


def jobs(program: pathlib.Path, names: list[str]) -> Iterator[list[str]]:
    """Each value of each flag that this program has, and each file with the usual commands."""
    random, seen = np.random.default_rng(2026), set()
    for command, needed in NEEDED.items():
        flags = flags_of(program, command)
        cases: list[list[str]] = [[] for _ in range(12 if command == "align" else 2)]
        for flag, takes_value in flags.items():
            values = ([f"={value}" for value in ("", *VALUES.get(flag, "").split())]
                      if takes_value else [""])
            # A flag that many commands share gets all its values in the first of them.
            chosen = values if flag not in seen else [values[random.integers(len(values))]]
            cases += [[f"--{flag}{value}"] for value in chosen]
        seen |= set(flags)
        for words in cases:
            usual = [f"--{flag}={random.choice(VALUES[flag].split()[:2])}" for flag in needed
                     if not any(word.startswith(f"--{flag}=") for word in words)]
            yield [command, *operands(random, command, names, words), *usual, *words]
    for name in names:
        result = "result" + pathlib.Path(name).suffix
        yield from ([command, name, result, flag] for command, flag in (
            ("scale", "--size=60%"), ("scale", "--size=100%"), ("rotate", "--angle=90"),
            ("rotate", "--angle=5")))
