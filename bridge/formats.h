/* Between babl's formats, GEGL's buffers and the core's layouts and sources. */
#pragma once

#include "core/pixels/image.h"

#include <gegl.h>

/* The transfer curve of a format with stored values; NULL if it is linear. It lives for ever. */
const RspCurve *rsp_curve_of_format (const Babl *format);

/* The nearest format that the core can work in, with the same colours and the same curve. Half,
 * double and 32-bit samples become float; a palette becomes RGB. */
const Babl *rsp_format_workable (const Babl *format);

/* The layout of pixels in a workable format. */
RspLayout rsp_layout_of_format (const Babl *format, int width, int height);

/* A workable format with the space and curve of another, for these channels and samples. */
const Babl *rsp_format_like (const Babl *format, int channels, RspSample sample);

/* A source that reads a rectangle of a buffer. It borrows the buffer, and must not be moved. */
typedef struct
{
  RspSource source;
  GeglBuffer *buffer;
  const Babl *format;
  int x, y;
} RspBufferSource;

void rsp_buffer_source_init (RspBufferSource *self, GeglBuffer *buffer, const Babl *format,
                             const GeglRectangle *rect);

/* Pixels, and what their values mean. A picture holds a reference to its image. */
typedef struct
{
  RspImage *image;
  const Babl *format;
} RspPicture;

static inline RspPicture
rsp_picture_ref (const RspPicture *picture)
{
  return (RspPicture){ picture->image ? rsp_image_ref (picture->image) : NULL, picture->format };
}

static inline void
rsp_picture_clear (RspPicture *picture)
{
  g_clear_pointer (&picture->image, rsp_image_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspPicture, rsp_picture_clear)

/* Takes over an image that was computed from pixels in `format`. The image may be NULL. */
RspPicture rsp_picture_like (RspImage *image, const Babl *format);

/* The same colours in another workable format. */
RspPicture rsp_picture_convert (const RspPicture *picture, const Babl *format, GError **error);
