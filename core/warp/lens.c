/* Plans a lens's correction: one warp, or one for each colour. */
#include "core/warp/lens.h"

#include "core/plan/channels.h"
#include "core/warp/warp.h"

#define POINTS_PER_SIDE 256

static RspMapping
mapping_of (const RspLayout *source, const RspLens *lens, double zoom)
{
  return rsp_mapping_lens (source->width, source->height, lens->centre, lens->k1, lens->k2, zoom);
}

/* How far a position lies from the centre, as a share of the way to the border. */
static double
reach (double position, double centre, int size)
{
  return (position - centre) / (position > centre ? size - centre : -centre);
}

/* The result's border is taken to the source, and drawn in until all of it lies within. */
static double
filling_zoom (const RspLayout *source, const RspLens *lens)
{
  const RspMapping mapping = mapping_of (source, lens, 1);
  double zoom = 0;

  for (int side = 0; side < 4; side++)
    for (int i = 0; i <= POINTS_PER_SIDE; i++)
      {
        const double along = (double) i / POINTS_PER_SIDE, across = side % 2;
        RspLocal local;

        mapping.locate (&mapping,
                        side < 2 ? (RspPoint){ along * source->width, across * source->height }
                                 : (RspPoint){ across * source->width, along * source->height },
                        &local);
        zoom = MAX (zoom, MAX (reach (local.at.x, lens->centre.x, source->width),
                               reach (local.at.y, lens->centre.y, source->height)));
      }
  return zoom / MIN (1, MIN (lens->red, lens->blue));
}

static gboolean
is_centred (const RspLayout *source, RspPoint centre)
{
  return centre.x > 0 && centre.y > 0 && centre.x < source->width && centre.y < source->height;
}

/* Green decides the alpha, so the other colours go on beyond their own borders. */
RspPlan *
rsp_lens_new (const RspLayout *source, const RspLens *lens, const RspOptions *options,
              GError **error)
{
  if (lens->fills && !is_centred (source, lens->centre))
    {
      g_set_error_literal (error, RSP_ERROR, RSP_ERROR_INVALID,
                           _ ("No zoom fills the frame while the centre lies outside it"));
      return NULL;
    }

  const double zoom = lens->zoom * (lens->fills ? filling_zoom (source, lens) : 1),
               scales[3] = { lens->red, 1, lens->blue };
  const RspMapping green = mapping_of (source, lens, zoom);
  g_autoptr (RspPlan) plan = rsp_warp_new (source, &green, options, NULL, error);
  RspOptions continued = *options;

  if (options->outside == RSP_OUTSIDE_TRANSPARENT)
    continued.outside = RSP_OUTSIDE_EXTEND;
  for (int c = 0; plan && c < 3 && source->channels >= 3; c++)
    if (scales[c] != 1)
      {
        RspMapping mapping = mapping_of (source, lens, zoom * scales[c]);

        mapping.shrinks = green.shrinks;

        RspPlan *own = rsp_warp_new (source, &mapping, &continued, NULL, error);

        if (!own)
          return NULL;
        plan = rsp_plan_with_channel (source, plan, own, c);
      }
  return g_steal_pointer (&plan);
}
