"""Gives two builds of the command the same jobs, and lists how their results differ.

    compare.py OLD NEW

The jobs use the flags that the old one has. It exits with 0 once it has run them all: a difference
may be meant, and is for a person to judge.
"""

import concurrent.futures
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
from typing import Any

import nibabel
import numpy as np
import tifffile
from PIL import Image, ImageSequence

sys.path.insert(0, str(pathlib.Path(__file__).parents[2] / "tests"))
import jobs  # noqa: E402

# As shares of the range: a level of 8 bits, and what is left of floats and of 16 bits.
ROUNDING = {"uint8": 1.5 / 255, "bool": 0.5}
FINE_ROUNDING = 2e-4


def pixels_of(path: pathlib.Path) -> Any:
    """None for a file that is no picture."""
    try:
        if path.suffix == ".tif" and path.read_bytes()[:2] in (b"II", b"MM"):
            with tifffile.TiffFile(path) as file:
                if file.pages[0].bitspersample > 1:
                    return np.stack([page.asarray() for page in file.pages])
        if path.suffix == ".nii":
            return np.asarray(nibabel.load(path).dataobj)
        return np.stack([np.array(frame.convert("RGBA") if frame.mode in "P1" else frame)
                         for frame in ImageSequence.Iterator(Image.open(path))])
    except (OSError, ValueError):
        return None


def run(program: pathlib.Path, words: list[str], files: pathlib.Path) -> tuple[Any, dict[str, Any]]:
    """The exit status, and the pixels of each file that was made, changed or removed."""
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(shutil.copytree(files, f"{name}/work"))
        status: Any = "a hang"
        try:
            status = subprocess.run([program, *words], cwd=folder, capture_output=True, timeout=60,
                                    env={"HOME": name}, check=False).returncode
        except subprocess.TimeoutExpired:
            pass
        names = {path.relative_to(top) for top in (files, folder) for path in top.rglob("*")
                 if path.is_file()}
        return status, {str(path): pixels_of(folder / path) for path in names
                        if not ((folder / path).exists() and (files / path).exists()
                                and (folder / path).read_bytes() == (files / path).read_bytes())}


def pixel_difference(old: Any, new: Any) -> str | None:
    if old is None or new is None:
        return None if old is new else "only one can be read"
    if (old.shape, old.dtype) != (new.shape, new.dtype):
        return f"{old.dtype} {old.shape} became {new.dtype} {new.shape}"
    top = np.iinfo(old.dtype).max if old.dtype.kind in "iu" else 1
    largest = np.abs(old.astype(float) - new).max() / top
    return (f"pixels differ by up to {255 * largest:.3g} of 255"
            if largest > ROUNDING.get(old.dtype.name, FINE_ROUNDING) else None)


def differences(programs: list[pathlib.Path], words: list[str], files: pathlib.Path) -> list[str]:
    (old_status, old), (new_status, new) = (run(program, words, files) for program in programs)
    found = [f"status {old_status} became {new_status}"] * (old_status != new_status)
    found += [f"{name} is {'now' if name in new else 'no longer'} written"
              for name in sorted(old.keys() ^ new.keys())]
    return found + [f"{name}: {text}" for name in sorted(old.keys() & new.keys())
                    if (text := pixel_difference(old[name], new[name]))]


def main() -> None:
    programs = [pathlib.Path(word).resolve() for word in sys.argv[1:]]
    if len(programs) != 2:
        sys.exit(__doc__)
    with (tempfile.TemporaryDirectory() as name,
          concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool):
        files = pathlib.Path(name)
        lines = list(jobs.jobs(programs[0], jobs.make_files(files)))
        changed = 0
        for words, found in zip(lines, pool.map(lambda w: differences(programs, w, files), lines)):
            changed += bool(found)
            if found:
                print(f"{' '.join(words)}: {'; '.join(found)}", flush=True)
        print(f"{changed} of {len(lines)} jobs differ")


if __name__ == "__main__":
    main()
