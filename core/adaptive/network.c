/* Lays the network and its taps out for the inner loop. */
#include "core/adaptive/network.h"

#define TABLE_UNIT 4096

static int
tap_at (const RspSightTap *taps, int dx, int dy)
{
  int t = 0;

  while (taps[t].dx != dx || taps[t].dy != dy)
    t++;
  return t;
}

/* Two Gaussians: a wide one for the plane, and a narrow one for the frame. */
static void
lay_out_taps (RspSightTap *taps)
{
  double sums[2] = { 0 }, spreads[2] = { 0 };
  int count = 0;

  for (int dy = -RSP_SIGHT_REACH; dy <= RSP_SIGHT_REACH; dy++)
    for (int dx = -RSP_SIGHT_REACH; dx <= RSP_SIGHT_REACH; dx++)
      if (ABS (dx * dy) < RSP_SIGHT_REACH * RSP_SIGHT_REACH)
        {
          taps[count++] = (RspSightTap){ .dx = dx, .dy = dy };
          for (int i = 0; i < 2; i++)
            {
              sums[i] += exp (-(dx * dx + dy * dy) / (4.0 - 2 * i));
              spreads[i] += exp (-(dx * dx + dy * dy) / (4.0 - 2 * i)) * dx * dx;
            }
        }
  for (int t = 0; t < count; t++)
    {
      const int dx = taps[t].dx, dy = taps[t].dy, square = dx * dx + dy * dy;
      const double wide = exp (-square / 4.0), narrow = exp (-square / 2.0) / sums[1];

      taps[t] = (RspSightTap){ dx,
                               dy,
                               { tap_at (taps, -dx, dy), tap_at (taps, dx, -dy) },
                               tap_at (taps, dy, dx),
                               wide / sums[0],
                               { wide * dx / spreads[0], wide * dy / spreads[0] },
                               { narrow * dx, narrow * dy,
                                 narrow * (square - 2 * spreads[1] / sums[1]) } };
    }
}

static const float *
lay_out_weights (void)
{
  float *weights = g_new0 (float, RSP_NETWORK_LAYERS *RSP_NETWORK_WIDEST *(RSP_NETWORK_WIDEST + 1)),
        *layer = weights;
  const gint16 *next = rsp_network_table;

  for (const int *width = rsp_network_widths; width < rsp_network_widths + RSP_NETWORK_LAYERS;
       width++)
    {
      const int terms = width[0] + 1;

      for (int output = 0; output < width[1]; output++)
        for (int i = 0; i < terms; i++)
          layer[(output / RSP_NETWORK_GROUP * terms + i) * RSP_NETWORK_GROUP
                + output % RSP_NETWORK_GROUP] = (float) *next++ / TABLE_UNIT;
      layer += terms * rsp_round_up (width[1], RSP_NETWORK_GROUP);
    }
  return weights;
}

const RspNetwork *
rsp_network (void)
{
  static RspNetwork network;
  static gsize ready;

  if (g_once_init_enter (&ready))
    {
      lay_out_taps (network.taps);
      memcpy (network.widths, rsp_network_widths, sizeof network.widths);
      network.weights = lay_out_weights ();
      g_once_init_leave (&ready, TRUE);
    }
  return &network;
}
