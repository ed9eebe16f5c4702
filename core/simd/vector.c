/* One level of the vector loops. The build compiles this file once for each instruction set, and
 * vector-lanes.h takes the vector's width from the compiler's flags. */
#include "core/simd/vector-band.h"
#include "core/simd/vector-byte-ranges.h"
#include "core/simd/vector-bytes.h"
#include "core/simd/vector-cascade.h"
#include "core/simd/vector-convolution.h"
#include "core/simd/vector-doubling.h"
#include "core/simd/vector-extremes.h"
#include "core/simd/vector-filters.h"
#include "core/simd/vector-opaque.h"
#include "core/simd/vector-pixels.h"
#include "core/simd/vector-planes.h"
#include "core/simd/vector-ranges.h"
#include "core/simd/vector-rays.h"
#include "core/simd/vector-recursion.h"
#include "core/simd/vector-scatter.h"
#include "core/simd/vector-warp.h"

const RspLoops LEVEL_TABLE = {
  LEVEL_NAME,   LANES,         unpack,    look_up,  unpack_srgb,     decode_words,    pack,
  encode_bytes, drop_alpha,    add_alpha, stream,   curve,           premultiply,     resolve,
  combine,      combine_bytes, scatter,   extremes, byte_extremes,   recurse,         cascade,
  to_planes,    to_columns,    to_rows,   band,     window,          to_byte_columns, byte_window,
  to_byte_rows, interpolate,   ranges,    cast,     convolve_planes, convolve,        double_row,
};
