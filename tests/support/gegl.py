"""Just enough of GEGL's C library to build and render a graph."""

import ctypes
import os
from ctypes import c_char_p, c_double, c_int, c_void_p

import numpy as np

LIBRARY = ctypes.CDLL("libgegl-0.4.so.0", ctypes.RTLD_GLOBAL)
USE_CACHE = 1


class Rectangle(ctypes.Structure):
    _fields_ = [(name, c_int) for name in ("x", "y", "width", "height")]


def call(name, *arguments, gives=c_void_p):
    function = getattr(LIBRARY, name)
    function.restype = gives
    converted = [c_double(a) if isinstance(a, float) else a.encode() if isinstance(a, str)
                 else ctypes.byref(Rectangle(*a)) if isinstance(a, tuple)
                 else c_void_p(a.ctypes.data) if isinstance(a, np.ndarray) else a
                 for a in arguments]
    result = function(*converted)
    return c_void_p(result) if gives is c_void_p else result


class Graph:
    """A buffer of linear RGBA floats at `origin`, and one of our operations on it."""

    def __init__(self, pixels, origin, name, properties, cached=False, stored="RGBA float"):
        self.pixels, self.origin, self.flags = pixels, origin, USE_CACHE if cached else 0
        self.buffer = call("gegl_buffer_new", (*origin, *pixels.shape[1::-1]),
                           call("babl_format", stored))
        self.edit((0, 0, *pixels.shape[1::-1]))
        root = call("gegl_node_new")
        source = call("gegl_node_new_child", root, "operation", "gegl:buffer-source", "buffer",
                      self.buffer, None)
        self.node = call("gegl_node_new_child", root, "operation", f"respline:{name}",
                         *(word for pair in properties.items() for word in pair), None)
        call("gegl_node_link", source, self.node)

    def edit(self, rect):
        """Copies a part of `pixels` into the buffer."""
        x, y, width, height = rect
        call("gegl_buffer_set", self.buffer,
             (self.origin[0] + x, self.origin[1] + y, width, height),
             0, call("babl_format", "RGBA float"), self.pixels[y:y + height, x:x + width].copy(), 0)

    def bounds(self):
        box = call("gegl_node_get_bounding_box", self.node, gives=Rectangle)
        return box.x, box.y, box.width, box.height

    def render(self, rect):
        result = np.zeros((rect[3], rect[2], 4), "f4")
        call("gegl_node_blit", self.node, 1.0, rect, call("babl_format", "RaGaBaA float"), result,
             0,
             self.flags)
        return result


class Gegl:
    graph = Graph

    def __init__(self, home):
        os.environ["XDG_DATA_HOME"] = f"{home}/.local/share"
        call("gegl_init", None, None)
        call("g_object_set", call("gegl_config"), "application-license", "GPL3", None)
        assert call("gegl_has_operation", "respline:transform", gives=c_int)

    def properties(self, name):
        count = ctypes.c_uint()
        specs = call("gegl_operation_list_properties", f"respline:{name}", ctypes.byref(count),
                     gives=ctypes.POINTER(c_void_p))
        return {call("g_param_spec_get_name", c_void_p(spec), gives=c_char_p).decode()
                for spec in specs[:count.value]}
