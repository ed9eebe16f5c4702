/* What all parts of the engine ask of a warp. */
#include "core/warp/engine.h"

int
rsp_warp_margin (const RspWarp *warp)
{
  return MAX (warp->prefilter.margins[0], warp->prefilter.margins[1]) + warp->weights.taps / 2 + 2;
}

gboolean
rsp_warp_is_direct (const RspWarp *warp, RspRect rect)
{
  if (!warp->mapping.projective)
    return FALSE;

  /* This takes in every square for which a tile or a level is chosen. */
  const RspScales scales = rsp_scales_in (
      &warp->mapping, rsp_rect_grow (rect, 2 * RSP_WARP_TILE + rsp_warp_margin (warp)));

  return MAX (scales.most[0], scales.most[1]) <= 2 * (RSP_MAX_STEP - 0.025)
         || (rsp_mapping_is_affine (&warp->mapping) && MAX (scales.most[0], scales.most[1]) <= 4);
}
