/* Transfer curves between stored values and linear light, as tables for the inner loops. */
#pragma once

#include "core/simd/loops.h"

typedef struct
{
  float from_bytes[256];
  float to_linear[RSP_CURVE_STEPS + 2], from_linear[RSP_CURVE_STEPS + 2];
} RspCurve;

/* Converts `count` stored values, none of them negative, to linear light in place. */
typedef void (*RspCurveFunc) (double *values, int count, gconstpointer data);

/* Release it with g_free(). */
RspCurve *rsp_curve_new (RspCurveFunc convert, gconstpointer data);

const RspCurve *rsp_curve_srgb (void);
