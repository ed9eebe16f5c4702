"""Runs the parts of the benchmark that its arguments name, or all, in the build folder.

Each runs with all sides capped at AVX2, and again at the best level if the processor has a better.
RESPLINE_PEERS is the folder where scripts/bench has put conda-forge's peers.
"""

import os
import pathlib
import re
import subprocess
import sys

HERE = pathlib.Path(__file__).resolve().parent
PEERS = os.environ.get("RESPLINE_PEERS")

# VIPS_VECTOR has a bit for each of Highway's targets that libvips is not to use.
AVX2 = {"RESPLINE_CPU": "avx2", "VIPS_VECTOR": "511", "OPENCV_IPP": "avx2",
        "OPENCV_CPU_DISABLE": "AVX512F,AVX512-COMMON,AVX512-SKX,AVX512-ICL"}


def python_of(peer: str) -> str:
    return f"{PEERS}/{peer}/bin/python" if PEERS else sys.executable


def run(part: str, caps: dict[str, str]) -> None:
    environment = {**os.environ, **caps}
    if PEERS and part in ("core", "command"):
        environment["LD_LIBRARY_PATH"] = f"{PEERS}/c/lib"
        environment["PATH"] = f"{PEERS}/c/bin:{os.environ['PATH']}"
    commands = {"core": ["bench/bench"],
                "opencv": [python_of("opencv"), "-B", f"{HERE}/against_opencv.py"],
                "scipy": [python_of("scipy"), "-B", f"{HERE}/against_scipy.py"],
                "command": [sys.executable, "-B", f"{HERE}/against_vips.py"],
                "gimp": [sys.executable, "-B", f"{HERE}/against_gimp.py"]}
    subprocess.run(commands[part], env=environment, check=True)


def main() -> None:
    processor = pathlib.Path("/proc/cpuinfo").read_text().split("\n\n")[0]
    facts = re.findall(r"^(model name|cpu family|model|cache size)\s*: (.*)", processor, re.M)
    passes = {"Capped at AVX2": AVX2} if " avx512bw" in processor else {}
    print("; ".join([*map(": ".join, facts), f"{os.cpu_count()} cores"]))
    passes["At the best level"] = {}
    for title, caps in passes.items():
        print(f"\n## {title}", flush=True)
        for part in sys.argv[1:] or ["core", "opencv", "scipy", "command", "gimp"]:
            run(part, caps)


if __name__ == "__main__":
    main()
