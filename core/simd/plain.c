/* The inner loops in plain C. They define what the vector loops must compute. */
#include "core/simd/filters/plain.h"
#include "core/simd/network/plain.h"
#include "core/simd/pixels/plain.h"
#include "core/simd/ranges/plain.h"
#include "core/simd/warp/plain.h"

const RspLoops rsp_loops_plain = {
  .name = "plain",
  .lanes = 1,
  .unpack = rsp_plain_unpack,
  .look_up = rsp_plain_look_up,
  .unpack_srgb = rsp_plain_unpack_srgb,
  .decode_words = rsp_plain_decode_words,
  .pack = rsp_plain_pack,
  .encode_bytes = rsp_plain_encode_bytes,
  .drop_alpha = rsp_plain_drop_alpha,
  .add_alpha = rsp_plain_add_alpha,
  .curve = rsp_plain_curve,
  .premultiply = rsp_plain_premultiply,
  .resolve = rsp_plain_resolve,
  .combine = rsp_plain_combine,
  .combine_bytes = rsp_plain_combine_bytes,
  .scatter = rsp_plain_scatter,
  .extremes = rsp_plain_extremes,
  .byte_extremes = rsp_plain_byte_extremes,
  .recurse = rsp_plain_recurse,
  .cascade = rsp_plain_cascade,
  .to_planes = rsp_plain_to_planes,
  .to_columns = rsp_plain_to_columns,
  .to_rows = rsp_plain_to_rows,
  .band = rsp_plain_band,
  .window = rsp_plain_window,
  .to_byte_columns = rsp_plain_to_byte_columns,
  .byte_window = rsp_plain_byte_window,
  .to_byte_rows = rsp_plain_to_byte_rows,
  .interpolate = rsp_plain_interpolate,
  .ranges = rsp_plain_ranges,
  .cast = rsp_plain_cast,
  .convolve_planes = rsp_plain_convolve_planes,
  .rectify = rsp_plain_rectify,
  .convolve = rsp_plain_convolve,
  .double_row = rsp_plain_double_row,
};
