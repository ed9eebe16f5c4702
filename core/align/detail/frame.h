/* One frame of a burst, as it lies on the reference. */
#pragma once

#include "core/align/align.h"

/* Pixels are handled as JPEG's luma, the two differences from it, and alpha. */
#define RSP_PLANES 3

typedef struct
{
  RspImage *image;
  RspPoint corner;    /* its place on the canvas */
  RspMatrix forward;  /* from its pixels to the reference's */
  RspField *field;    /* of an elastic alignment, or NULL */
  RspFour gain, lift; /* to the reference's exposure */
  float noise;        /* of its luma, as a standard deviation */
  float detail;       /* the reference's mean second difference, without noise */
} RspFrame;

/* Holds the picture. Without an alignment it is the reference, which is then NULL too. */
RspFrame rsp_frame_new (RspImage *image, RspPoint corner, const RspAlignment *alignment,
                        const RspFrame *reference);
void rsp_frame_clear (RspFrame *self);

/* Where a point of the frame lies among the reference's pixels. */
RspPoint rsp_frame_locate (const RspFrame *self, const RspFrame *reference, RspPoint point);
/* The frame's pixels that may lie in a rectangle of the reference. */
RspRect rsp_frame_under (const RspFrame *self, RspRect rect);

/* Part of a row, in the reference's curve and exposure. `out` has room for twice as many. */
void rsp_frame_read (const RspFrame *self, const RspFrame *reference, int x, int y, int count,
                     RspFour *out);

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
