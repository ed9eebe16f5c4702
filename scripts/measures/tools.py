"""What the sections of docs/quality.md share."""

import os
import pathlib
import subprocess
from typing import Any

ROOT = pathlib.Path(__file__).resolve().parents[2]
RESPLINE = pathlib.Path(os.environ.get("RESPLINE_BUILD", ROOT / "build/test")) / "cli/respline"
IMAGES = ROOT / "docs/images"


def respline(*words: object) -> str:
    return subprocess.run([str(word) for word in (RESPLINE, *words)], check=True, text=True,
                          stdout=subprocess.PIPE, env={**os.environ, "LC_ALL": "C"}).stdout


def table(heads: list[str], rows: list[list[Any]]) -> str:
    lines = [heads, ["---"] * len(heads), *rows]
    return "\n".join("| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell)
                                       for cell in line) + " |" for line in lines)
