/* How hard Deflate searches a strip. A photograph has few matches, so a quick search gives nearly the
 * size of zlib's default level. Graphics and gradients have long ones: they lose up to 40% by the
 * quick search, and a thorough one costs little there. */
#pragma once

#include <glib.h>

#define DEFLATE_QUICK 2

/* The level to try next, if the quick one has packed `size` bytes into `packed`; or 0. */
static inline int
deflate_second_level (gsize size, gsize packed)
{
  return packed < size / 10 ? 7 : packed < size / 4 ? 5 : 0;
}
