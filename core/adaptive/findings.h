/* What a picture shows of its own faults. The options that are `auto` take their values from this. */
#pragma once

#include "core/adaptive/blocks.h"
#include "core/adaptive/estimate.h"
#include "core/pixels/image.h"

typedef struct RspFindings
{
  RspBlocks blocks;
  RspDegradation estimate;
} RspFindings;

gboolean rsp_findings_find (const RspSource *source, RspFindings *findings, GError **error);

/* The same for an image that no longer changes, which keeps the answer. Any thread may ask. */
const RspFindings *rsp_findings_of_image (RspImage *image);

/* The value of `deblock=auto`. */
static inline double
rsp_findings_compression (const RspFindings *self)
{
  return self->blocks.strength > 0 ? self->blocks.strength : self->estimate.gridless;
}
