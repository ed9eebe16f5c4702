/* What is shown where a picture or a volume does not reach. */
#pragma once

#include "core/plan/plan.h"

/* For a result that cannot hold alpha: the stored values, as fractions of the range, that stand in
 * for `outside=transparent`. Where a backdrop may be NULL, that means the result can hold it. */
typedef struct
{
  float colour[3];
} RspBackdrop;

/* The stored values of an outside that is not transparent: the options' colour, or the backdrop. */
RspBackdrop rsp_outside_colour (const RspLayout *layout, const RspOptions *options,
                                const RspBackdrop *backdrop);

/* What lies around the frame. */
typedef struct
{
  gboolean shown;  /* else the source continues there, or covers the whole result */
  gboolean clear;  /* transparent; else `colour` */
  float colour[3]; /* in the working light */
} RspOutside;

/* One that is shown, for a plan that works through this curve. */
RspOutside rsp_outside_new (const RspLayout *stored, const RspOptions *options,
                            const RspBackdrop *backdrop, const RspCurve *working);

/* Lays straight pixels over it. `coverage` is padded by a block. */
void rsp_outside_lay (const RspOutside *outside, float *row, const float *coverage, int channels,
                      int count);

/* The part of a pixel between two parallel borders; `pitch` is its extent across them. */
static inline double
rsp_share_between (double position, double pitch, int size)
{
  if (position >= pitch / 2 && size - position >= pitch / 2)
    return 1;

  const double scale = 1 / MAX (pitch, 1e-12);
  const double after = CLAMP (position * scale + 0.5, 0, 1),
               before = CLAMP ((size - position) * scale + 0.5, 0, 1);

  return after + before - 1;
}
