/* The crop or the pad of a size, in a preview. It is dragged while the whole of it is in view. */
#pragma once

#include "ui/preview/preview.h"
#include "ui/scale/sizing.h"

typedef struct
{
  RspSizing *sizing;
  RspViewport *viewport;
  RspRect scaled, kept;
  RspPoint grip, anchor; /* at the start of a drag */
} RspFraming;

RspOverlay rsp_framing_overlay (RspFraming *self);

/* Takes the sizing's result. When that gains a crop or a pad, all of it is brought into view. */
gboolean rsp_framing_update (RspFraming *self, GError **error);
