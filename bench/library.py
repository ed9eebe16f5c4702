"""Our side of the Python parts: librespline's public interface, on one thread."""

import ctypes
from collections.abc import Callable
from typing import Any

import numpy as np

from tasks import ROTATE, Contestant, middle
from timing import timed

LIBRARY = ctypes.CDLL("core/.libs/librespline.so")
SAMPLES = {"uint8": 0, "uint16": 1, "float32": 2}


def make(name: str, *arguments: object) -> ctypes.c_void_p:
    function = getattr(LIBRARY, name)
    function.restype = ctypes.c_void_p
    return ctypes.c_void_p(function(*arguments))


JOB = make("rsp_job_new")
LIBRARY.rsp_job_set_threads(JOB, 1)


def memory_of(pixels: Any) -> tuple[object, object]:
    return ctypes.c_void_p(pixels.ctypes.data), ctypes.c_size_t(pixels.strides[0])


def source_of(pixels: Any) -> ctypes.c_void_p:
    return make("rsp_source_new_from_memory", *pixels.shape[1::-1], pixels.shape[2],
                SAMPLES[pixels.dtype.name], *memory_of(pixels))


def warp(maker: str, how: object, pixels: Any, result: Any, options: str) -> None:
    source = source_of(pixels)
    plan = make(maker, source, how, f"bounds=keep {options}".encode(), None)
    if not plan or not LIBRARY.rsp_plan_render(plan, source, 0, 0, *result.shape[1::-1],
                                               *memory_of(result), JOB, None):
        raise RuntimeError(f"{maker} with {options} failed")
    LIBRARY.rsp_plan_free(plan)
    LIBRARY.rsp_source_free(source)


def rotate(pixels: Any, result: Any, options: str) -> None:
    warp("rsp_plan_new_rotate", ctypes.c_double(ROTATE.degrees), pixels, result, options)


def transform(pixels: Any, result: Any, matrix: Any, options: str) -> None:
    warp("rsp_plan_new_transform", memory_of(matrix)[0], pixels, result, options)


def align(reference: Any, moving: Any) -> Any:
    matrix = np.eye(3)
    alignment = make("rsp_alignment_new", source_of(reference), source_of(moving), None, JOB, None)
    if not alignment:
        raise RuntimeError("the pictures were not aligned")
    LIBRARY.rsp_alignment_get_matrix(alignment, memory_of(matrix)[0])
    LIBRARY.rsp_alignment_free(alignment)
    return matrix


def rotating(action: Callable[[Any, Any], object], channels: int, kind: str) -> Contestant:
    """Gives the action a source and a result of this format. Alpha is opaque."""
    top = 255 if kind == "u1" else 1

    def run(pixels: Any) -> tuple[float, Any]:
        source = np.dstack([pixels, np.ones_like(pixels[..., 0])])[..., :channels] * top
        source = (source.round() if top > 1 else source).astype(kind, order="C")
        result = source.copy()
        return timed(lambda: action(source, result)), middle(result)[..., 0] / top
    return run
