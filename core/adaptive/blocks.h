/* Finds from its pixels whether a picture has been a JPEG. */
#pragma once

#include "core/pixels/source.h"

#define RSP_JPEG_BLOCK 8

typedef struct
{
  /* Half the luma's coarsest quantisation steps over those of the standard's example: 0.5 at libjpeg's
   * quality 50, 0.25 at 75. It is at most 1, and 0 if no blocks were found. */
  double strength;
  int origin[2]; /* of a block */
  gboolean grey; /* the JPEG had no colour */
} RspBlocks;

/* It reads at most a quarter of a megapixel, and takes about ten milliseconds. */
gboolean rsp_blocks_find (const RspSource *source, RspBlocks *blocks, GError **error);

/* On libjpeg's scale. */
static inline int
rsp_blocks_quality (const RspBlocks *self)
{
  return (int) round (self->strength > 0.5 ? 25 / self->strength : 100 - 100 * self->strength);
}
