/* One level of the vector loops. The build compiles this file once for each instruction set, and
 * vector-lanes.h takes the vector's width from the compiler's flags. */
#include "core/simd/filters/vector-band.h"
#include "core/simd/filters/vector-cascade.h"
#include "core/simd/filters/vector-filters.h"
#include "core/simd/filters/vector-recursion.h"
#include "core/simd/filters/vector-scatter.h"
#include "core/simd/network/vector-convolution.h"
#include "core/simd/network/vector-doubling.h"
#include "core/simd/pixels/vector-bytes.h"
#include "core/simd/pixels/vector-opaque.h"
#include "core/simd/pixels/vector-pixels.h"
#include "core/simd/pixels/vector-planes.h"
#include "core/simd/ranges/vector-byte-ranges.h"
#include "core/simd/ranges/vector-extremes.h"
#include "core/simd/warp/vector-ranges.h"
#include "core/simd/warp/vector-rays.h"
#include "core/simd/warp/vector-warp.h"

const RspLoops LEVEL_TABLE = {
  .name = LEVEL_NAME,
  .lanes = LANES,
  .unpack = unpack,
  .look_up = look_up,
  .unpack_srgb = unpack_srgb,
#ifdef LEVEL_HAS_WORDS
  .decode_words = decode_words,
#endif
  .pack = pack,
  .encode_bytes = encode_bytes,
  .drop_alpha = drop_alpha,
  .add_alpha = add_alpha,
#ifdef LEVEL_STREAMS
  .stream = stream,
#endif

  .curve = curve,
  .premultiply = premultiply,
  .resolve = resolve,
  .combine = combine,
  .combine_bytes = combine_bytes,
  .scatter = scatter,
  .extremes = extremes,
  .byte_extremes = byte_extremes,
  .recurse = recurse,
  .cascade = cascade,
  .to_planes = to_planes,
  .to_columns = to_columns,
  .to_rows = to_rows,
  .band = band,
  .window = window,
  .to_byte_columns = to_byte_columns,
  .byte_window = byte_window,
  .to_byte_rows = to_byte_rows,
  .interpolate = interpolate,
  .ranges = ranges,
  .cast = cast,
  .convolve_planes = convolve_planes,
  .rectify = rectify,
  .convolve = convolve,
  .double_row = double_row,
};
