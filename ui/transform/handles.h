/* The handles of a placing, in a preview. */
#pragma once

#include "ui/preview/preview.h"
#include "ui/transform/placing.h"

typedef struct
{
  RspPlacing *placing;
  RspViewport *viewport;
  RspHandle held;
} RspHandles;

void rsp_handles_draw (const RspHandles *self, cairo_t *cr);
/* As an overlay's. */
gboolean rsp_handles_point (RspHandles *self, RspPointer what, RspPoint at);
