/* Transfer curves between stored values and linear light, as tables for the inner loops. */
#pragma once

#include "core/simd/loops.h"

typedef struct
{
  RspByteTable from_bytes;
  float to_linear[RSP_CURVE_ENTRIES], from_linear[RSP_CURVE_ENTRIES];
} RspCurve;

/* Converts `count` stored values, none of them negative, to linear light in place. */
typedef void (*RspCurveFunc) (double *values, int count, gconstpointer data);

/* Release it with g_free(). */
RspCurve *rsp_curve_new (RspCurveFunc convert, gconstpointer data);

const RspCurve *rsp_curve_srgb (void);

/* NULL for a curve that is all but straight, sRGB's for one that is all but that, or else itself. */
const RspCurve *rsp_curve_simplest (const RspCurve *curve);

/* The loops know that one by heart. */
static inline gboolean
rsp_curve_is_srgb (const RspCurve *curve)
{
  return curve && curve->from_bytes.is_srgb;
}
