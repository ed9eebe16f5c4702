/* A table of loops that counts some calls on their way to a level, to show which path a plan has taken. */
#pragma once

#include "core/simd/loops.h"

/* All are atomic. */
typedef struct
{
  int add_alpha, band, byte_window, decode_words, interpolate, stream;
  int scatter_stored; /* of floats that have not been checked */
} Calls;

extern Calls calls;

/* It starts the counts anew. */
const RspLoops *spy_on (const RspLoops *loops);
