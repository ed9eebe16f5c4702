/* Where pixels come from: memory, or a function that reads a rectangle. */
#pragma once

#include "core/pixels/curve.h"

/* The size of an image and the format of its pixels. */
typedef struct
{
  int width, height, channels;
  RspSample sample;
  const RspCurve *curve;  /* borrowed; NULL if the values are linear, or are no light at all */
  gboolean premultiplied; /* only between the steps of a plan */
  gboolean opaque;        /* an alpha that is taken to be opaque is stored after the channels */
} RspLayout;

/* Linear floats, as plans hand them to each other. */
static inline RspLayout
rsp_float_layout (int width, int height, int channels, gboolean premultiplied)
{
  return (RspLayout){ width, height, channels, RSP_SAMPLE_FLOAT, .premultiplied = premultiplied };
}

static inline int
rsp_pixel_size (const RspLayout *layout)
{
  return (layout->channels + layout->opaque) * rsp_sample_size (layout->sample);
}

/* Most alpha is opaque, and costs far more than a fourth channel. So plans first try a tile as if it
 * had none, in this layout, and begin again if their fetcher meets a pixel that is not opaque. */
static inline RspLayout
rsp_layout_as_opaque (const RspLayout *layout)
{
  RspLayout colours = *layout;

  colours.channels--;
  colours.opaque = TRUE;
  return colours;
}

static inline gboolean
rsp_layout_may_be_opaque (const RspLayout *layout)
{
  return rsp_has_alpha (layout->channels) && !layout->premultiplied;
}

/* The grey of a colour, by the weights of sRGB's primaries (ITU-R BT.709). */
static inline double
rsp_grey (const float rgb[3])
{
  return 0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2];
}

static inline float
rsp_jpeg_luma (const float rgb[3])
{
  return rsp_luma_weights[0] * rgb[0] + rsp_luma_weights[1] * rgb[1] + rsp_luma_weights[2] * rgb[2];
}

static inline RspRect
rsp_layout_rect (const RspLayout *layout)
{
  return (RspRect){ 0, 0, layout->width, layout->height };
}

struct RspSource
{
  RspLayout layout;

  /* Either memory, which begins at this pixel and need only hold what a render reads, */
  const guint8 *pixels;
  gsize stride;
  int x, y;

  /* or a function. */
  RspReadFunc read;
  gpointer user_data;

  const struct RspFindings *findings; /* if the picture has been examined already */

  /* Only from the public interface. */
  gboolean is_premultiplied, has_short_stride;
  GDestroyNotify destroy;
  gpointer destroyed;
};

gboolean rsp_source_check (const RspSource *source, GError **error);

static inline const guint8 *
rsp_source_address (const RspSource *source, int x, int y)
{
  return source->pixels + (gsize) (y - source->y) * source->stride
         + (gsize) (x - source->x) * rsp_pixel_size (&source->layout);
}

/* Gives the pixels of a rectangle inside the image: in place if they are in memory, and else read
 * into `spare`, which must be large enough for them. */
const guint8 *rsp_source_view (const RspSource *source, RspRect rect, guint8 *spare, gsize *stride,
                               GError **error);

/* Copies pixels of `size` bytes that lie `step` bytes apart. */
void rsp_copy_pixels (guint8 *out, const guint8 *in, gssize step, int size, int count);
