/* Pixels of any format as floats of four channels, for code that mixes pictures of several formats. */
#pragma once

#include "core/pixels/image.h"

/* Part of a row, in this curve. `out` has room for twice as many pixels. */
void rsp_rgba_read (const RspImage *image, int x, int y, int count, const RspCurve *curve,
                    float *out);

/* It overwrites `pixels`. */
void rsp_rgba_write (guint8 *out, const RspLayout *layout, float *pixels, int count);
