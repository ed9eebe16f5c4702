/* Images that own their memory. They are counted references, so threads can share them. */
#pragma once

#include "core/pixels/source.h"

typedef struct
{
  RspSource source;             /* of the whole image; its layout is the image's */
  guint8 *pixels;               /* rows follow each other without a gap */
  struct RspFindings *findings; /* atomic; see rsp_findings_of_image() */
} RspImage;

/* All zero. */
RspImage *rsp_image_new (const RspLayout *layout, GError **error);
RspImage *rsp_image_ref (RspImage *image);
void rsp_image_unref (RspImage *image);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspImage, rsp_image_unref)

static inline const RspLayout *
rsp_image_layout (const RspImage *image)
{
  return &image->source.layout;
}

static inline gpointer
rsp_image_row (const RspImage *image, int y)
{
  return image->pixels + y * image->source.stride;
}

/* A rectangle of a source in memory as floats: the luma of its stored colours, laid over black. */
RspImage *rsp_image_grey (const RspSource *source, RspRect rect, GError **error);

/* A rectangle of a source in memory, with another type of sample. The curve stays the same. */
RspImage *rsp_image_convert (const RspSource *source, RspRect rect, RspSample sample,
                             GError **error);
