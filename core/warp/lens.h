/* The correction of a lens: its distortion, and its lateral colour. */
#pragma once

#include "core/geometry/matrix.h"
#include "core/plan/plan.h"

/* See rsp_mapping_lens(). */
typedef struct
{
  RspPoint centre;
  double k1, k2, zoom;
  gboolean fills;   /* the zoom counts from the least that leaves nothing blank */
  double red, blue; /* their zooms, over that of green */
} RspLens;

RspPlan *rsp_lens_new (const RspLayout *source, const RspLens *lens, const RspOptions *options,
                       GError **error);
