"""Rotation, perspective and alignment, against OpenCV on one thread."""

import functools
from typing import Any

import cv2
import numpy as np

import library
from support import pairs
from tasks import REDUCE, ROTATE, compete
from timing import in_turn, pin, print_head, print_row, timed

ECC_LEVELS = 3
# It leaves the top row as it is, and shrinks the bottom one by 2 across and by 4 down.
PERSPECTIVE = np.array([[1, 2 / 3, 0], [0, 1, 0], [0, 1 / 3000, 1]])
CUBIC, LANCZOS = ("OpenCV cubic", cv2.INTER_CUBIC), ("OpenCV Lanczos-4", cv2.INTER_LANCZOS4)
ROTATIONS = [
    ("rotate, 8-bit RGB", 3, "u1", "", CUBIC, 0.4),
    ("rotate, float RGBA", 4, "f4", "", CUBIC, 0.7),
    ("rotate, 8-bit RGB, halo control", 3, "u1", "antiring=0.8", CUBIC, None),
    ("rotate, 8-bit RGB, omoms:7", 3, "u1", "kernel=omoms:7", LANCZOS, 0.25),
]


def rotate(source: Any, result: Any, interpolation: int) -> None:
    matrix = cv2.getRotationMatrix2D([(side - 1) / 2 for side in ROTATE.size], -ROTATE.degrees, 1)
    cv2.warpAffine(source, matrix, ROTATE.size, result, interpolation)


def recentred(matrix: Any, shift: float) -> Any:
    """OpenCV counts from the first pixel's centre, and we from its corner."""
    move = np.array([[1, 0, shift], [0, 1, shift], [0, 0, 1]])
    return move @ matrix @ np.linalg.inv(move)


def time_perspective() -> None:
    """Both fill the rectangle around the result, which is half as high as the source."""
    source = np.rint(255 * ROTATE.photo()).astype("u1")
    result = source[:len(source) // 2].copy()
    times = in_turn([
        lambda: timed(lambda: library.transform(source, result, PERSPECTIVE, "outside=#000000")),
        lambda: timed(lambda: cv2.warpPerspective(source, recentred(PERSPECTIVE, -0.5),
                                                  result.shape[1::-1], result, cv2.INTER_CUBIC))
    ])
    print_row("perspective, 8-bit RGB", CUBIC[0], times, 2.5, "", "")


def ecc(reference: Any, moving: Any) -> Any:
    levels = [(reference, moving)]
    while len(levels) < ECC_LEVELS:
        levels.append((cv2.pyrDown(levels[-1][0]), cv2.pyrDown(levels[-1][1])))
    back = np.eye(2, 3, dtype="f4")
    for level in reversed(levels):
        back[:, 2] *= 2
        back = cv2.findTransformECC(*level, back, cv2.MOTION_AFFINE,
                                    (cv2.TERM_CRITERIA_EPS | cv2.TERM_CRITERIA_COUNT, 50, 1e-6))[1]
    return recentred(np.linalg.inv(np.vstack([back, [0, 0, 1]])), 0.5)


def time_alignment() -> None:
    """The pair is a few pixels apart, which is all that ECC can bridge on three levels."""
    scene, random = REDUCE.photo()[..., 1].copy(), np.random.default_rng(1)
    matrix = np.array([[1.001, -0.002, 5.3], [0.0018, 0.9993, -7.6], [0, 0, 1]])
    moved = cv2.warpAffine(scene, recentred(matrix, -0.5)[:2], REDUCE.size,
                           flags=cv2.INTER_LANCZOS4 | cv2.WARP_INVERSE_MAP,
                           borderMode=cv2.BORDER_REFLECT)
    pair = [
        np.uint8(np.clip(255 * (view + random.normal(0, pairs.NOISE, view.shape)) + 0.5, 0, 255))
        for view in np.array([scene, moved])[..., None]
    ]
    errors = {}

    def run(align: Any) -> None:
        errors[align] = f"{pairs.corner_error(align(*pair), matrix, REDUCE.size):.4f} px"

    times = in_turn([lambda: timed(lambda: run(library.align)), lambda: timed(lambda: run(ecc))])
    print_row("align, affine, 24 MP", "OpenCV ECC", times, 0.2, *errors.values())


def main() -> None:
    pin()
    cv2.setNumThreads(1)
    print_head(f"OpenCV {cv2.__version__}", "ours, dB", "theirs, dB")
    for job, channels, kind, options, (peer, interpolation), target in ROTATIONS:
        actions = (functools.partial(library.rotate, options=f"outside=#000000 {options}"),
                   functools.partial(rotate, interpolation=interpolation))
        compete(job, peer, ROTATE, [library.rotating(action, channels, kind) for action in actions],
                target)
    time_perspective()
    time_alignment()


if __name__ == "__main__":
    main()
