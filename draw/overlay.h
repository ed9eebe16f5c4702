/* Shows how well one picture lies on another. */
#pragma once

#include "bridge/formats.h"
#include "core/options/text.h"

typedef enum
{
  RSP_OVERLAY_COLOURS,
  RSP_OVERLAY_DIFFERENCE,
  RSP_OVERLAY_CHECKS
} RspOverlayKind;

extern const RspChoice rsp_overlays[];

/* They are of one size. The second is given the first's brightness and contrast. The result is
 * transparent where either is. */
RspPicture rsp_overlay_new (const RspImage *first, const RspImage *second, RspOverlayKind kind,
                            GError **error);
