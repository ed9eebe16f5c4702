/* One frame of a burst, as it lies on the reference. */
#pragma once

#include "core/align/alignment.h"

/* Pixels are handled as JPEG's luma, the two differences from it, and alpha. */
#define RSP_PLANES 3
/* A pixel counts from this alpha on. */
#define RSP_FRAME_OPAQUE 0.99F

typedef struct
{
  RspImage *image;
  RspPoint corner;   /* its place on the canvas */
  RspMatrix forward; /* from its pixels to the reference's */
  RspPlan *warp;     /* onto the reference; NULL for that */
  RspField *field;   /* of an elastic alignment, or NULL */

  /* To the reference's tones: a factor in linear light, and then a gain and a lift of the stored values. */
  float exposure;
  RspFour gain, lift;
  float white;   /* its largest value, as stored */
  float noise;   /* of its luma, as a standard deviation */
  float detail;  /* the reference's mean second difference, without noise */
  float blur[2]; /* more than the reference's, across and down, as a variance in square pixels */
  float weight;  /* see rsp_frames_weigh() */
} RspBurstFrame;

/* Holds the picture, and has measured nothing yet. Without an alignment it is the reference, which is then NULL too. */
RspBurstFrame rsp_frame_new (RspImage *image, RspPoint corner, const RspAlignment *alignment,
                             const RspBurstFrame *reference);
void rsp_frame_clear (RspBurstFrame *self);

/* Where a point of the frame lies among the reference's pixels. */
RspPoint rsp_frame_locate (const RspBurstFrame *self, const RspBurstFrame *reference,
                           RspPoint point);
/* The frame's pixels that may lie in a rectangle of the reference. */
RspRect rsp_frame_under (const RspBurstFrame *self, RspRect rect);

/* Part of a row of its image, or of a warp of that, in the reference's curve and exposure. What the frame has clipped is transparent. `out` has room for twice as many. */
void rsp_frame_read (const RspBurstFrame *self, const RspBurstFrame *reference,
                     const RspImage *image, int x, int y, int count, RspFour *out);

static inline RspFour
rsp_to_planes (RspFour rgba)
{
  const float luma = rsp_jpeg_luma ((float[]){ rgba[0], rgba[1], rgba[2] });

  return (RspFour){ luma, rgba[2] - luma, rgba[0] - luma, rgba[3] };
}

static inline RspFour
rsp_from_planes (RspFour planes)
{
  const float green =
      -(rsp_luma_weights[0] * planes[2] + rsp_luma_weights[2] * planes[1]) / rsp_luma_weights[1];

  return (RspFour){ planes[0] + planes[2], planes[0] + green, planes[0] + planes[1], planes[3] };
}
