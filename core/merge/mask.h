/* The outlier mask of a burst: how far a frame shows what the reference does. */
#pragma once

#include "core/merge/frame.h"

/* So far from a pixel of the reference, others have a part in its trust. */
#define RSP_MASK_REACH 3

typedef struct
{
  int width, height; /* in pixels of the reference */
  RspFour *sums[3];  /* of the reference, of a frame, and spare */
  float *trust;      /* from 0 to 1 */
} RspMask;

/* In scratch memory. On failure the worker has the error. */
RspMask rsp_mask_take (int width, int height, RspWorker *worker);

/* For the reference first, and then for each frame: begin, add its pixels, and end. */
void rsp_mask_begin (const RspMask *self, gboolean is_reference);

/* `error` is how the pixel's planes differ from the reference's. */
static inline void
rsp_mask_add (const RspMask *self, gboolean is_reference, int index, float luma, RspFour error)
{
  const RspFour squares = error * error;

  self->sums[!is_reference][index] +=
      (RspFour){ 1, luma, luma * luma, squares[0] + 0.15F * (squares[1] + squares[2]) };
}

/* Fills `trust`, which includes the frame's own weight. */
void rsp_mask_end (const RspMask *self, gboolean is_reference, const RspBurstFrame *frame);
