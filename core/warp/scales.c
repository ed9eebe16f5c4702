/* Probes the scales of a mapping. */
#include "core/warp/scales.h"

RspScales
rsp_scales_in (const RspMapping *mapping, RspRect rect)
{
  const int last = mapping->projective ? 2 : 8;
  RspScales scales = { { 0, 0 }, INFINITY };

  for (int row = 0; row <= last; row++)
    for (int column = 0; column <= last; column++)
      {
        const RspPoint point = { rect.x + (double) rect.width * column / last,
                                 rect.y + (double) rect.height * row / last };
        RspLocal local;
        const gboolean seen = mapping->locate (mapping, point, &local);
        const double across = seen ? rsp_length (local.right) : INFINITY,
                     down = seen ? rsp_length (local.down) : INFINITY;

        scales = (RspScales){ { MAX (scales.most[0], across), MAX (scales.most[1], down) },
                              MIN (scales.least, MAX (across, down)) };
      }
  return scales;
}
