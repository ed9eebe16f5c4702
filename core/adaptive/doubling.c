/* Prepares the planes that the networks see, and applies their answers. */
#include "core/adaptive/doubling.h"

#include "core/adaptive/calm.h"
#include "core/pixels/source.h"

/* JFIF's chroma: Cb and Cr are B - Y and R - Y over these. */
#define BLUE_RANGE 1.772F
#define RED_RANGE 1.402F

/* So near to transparency, what looks like a blurred or damaged edge is only the picture's outline. */
#define OUTLINE_REACH 4
/* Where colours vary by this share of what alpha does, restoring is halved. */
#define LEAST_VARIETY (1.0F / 32)

int
rsp_doubling_reach (gboolean first)
{
  /* The chroma's positions may begin a pixel early. */
  return first ? RSP_SMOOTH_REACH + 1 + rsp_network_reach (&rsp_weights_chroma)
               : rsp_network_reach (&rsp_weights_later);
}

/* Y, and with three planes also Cb and Cr. */
static RspPlanes
luma_and_chroma (const RspPlanes *colours, RspRect rect, int count, RspWorker *worker)
{
  const RspPlanes planes = rsp_planes_take (worker, rect, count);

  for (int y = rect.y; y < rect.y + rect.height && !worker->error; y++)
    {
      const RspPlanar in = rsp_planes_at (colours, 0, rect.x, y),
                      out = rsp_planes_at (&planes, 0, rect.x, y);

      for (int x = 0; x < rect.width; x++)
        out.data[x] = rsp_jpeg_luma (
            (float[]){ in.data[x], in.data[in.plane + x], in.data[2 * in.plane + x] });
      for (int x = 0; x < rect.width && count > 1; x++)
        {
          out.data[out.plane + x] = (in.data[2 * in.plane + x] - out.data[x]) * (1 / BLUE_RANGE);
          out.data[2 * out.plane + x] = (in.data[x] - out.data[x]) * (1 / RED_RANGE);
        }
    }
  return planes;
}

/* The least span of whole pairs, counted from `origin`, that holds this one. */
static RspSpan
in_pairs (RspSpan span, int origin)
{
  const int early = (span.start - origin) & 1;

  return (RspSpan){ span.start - early, rsp_round_up (span.length + early, 2) };
}

/* The least of one plane and the greatest of another, around each pixel along one axis. */
static void
spread_extremes (const RspPlanes *out, const RspPlanes *in, int low, int high, gssize step)
{
  const RspRect rect = out->rect;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      const float *lows = rsp_planes_at (in, low, rect.x, y).data,
                  *highs = rsp_planes_at (in, high, rect.x, y).data;
      const RspPlanar row = rsp_planes_at (out, 0, rect.x, y);

      memcpy (row.data, lows, rect.width * sizeof (float));
      memcpy (row.data + row.plane, highs, rect.width * sizeof (float));
      for (gssize k = -OUTLINE_REACH; k <= OUTLINE_REACH; k++)
        for (int x = 0; x < rect.width; x++)
          {
            row.data[x] = MIN (row.data[x], lows[x + k * step]);
            row.data[row.plane + x] = MAX (row.data[row.plane + x], highs[x + k * step]);
          }
    }
}

/* The sum of the squares by which a pixel's neighbours depart from its luma, each at its own alpha. */
static float
variety_at (RspPlanar luma, RspPlanar alpha)
{
  const float own = *luma.data / MAX (*alpha.data, RSP_ALPHA_NOISE);
  float sum = 0;

  for (gssize y = -1; y <= 1; y++)
    for (gssize x = -1; x <= 1; x++)
      {
        const float departure =
            luma.data[y * luma.stride + x] - own * alpha.data[y * alpha.stride + x];

        sum += departure * departure;
      }
  return sum;
}

/* How far each pixel may be restored: the least alpha around it, over the greatest. It is less where alpha is
 * all that varies, as in a shadow, whose colour would be sharpened in alpha's place. */
static RspPlanes
find_evenness (const RspPlanes *luma, const RspPlanes *colours, int alpha, RspRect rect,
               RspWorker *worker)
{
  const RspPlanes across = rsp_planes_take (
                      worker,
                      rsp_rect_from_spans (rsp_rect_columns (rect),
                                           rsp_span_grow (rsp_rect_rows (rect), OUTLINE_REACH)),
                      2),
                  both = rsp_planes_take (worker, rect, 2);

  if (worker->error)
    return both;
  spread_extremes (&across, colours, alpha, alpha, 1);
  spread_extremes (&both, &across, 0, 1, across.planar.stride);
  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      {
        const RspPlanar pixel = rsp_planes_at (&both, 0, x, y), own = rsp_planes_at (luma, 0, x, y);
        const float evenness =
                        MAX (*pixel.data, 0) / MAX (pixel.data[pixel.plane], RSP_ALPHA_NOISE),
                    of_alpha = LEAST_VARIETY * (1 - evenness) * *own.data,
                    variety = variety_at (own, rsp_planes_at (colours, alpha, x, y)) + RSP_TINY;

        *pixel.data = evenness / (1 + MIN (of_alpha * of_alpha / variety, RSP_HUGE));
      }
  return both;
}

/* Changes the colours within `rect`, and leaves their luma as it is. */
static gboolean
mend_chroma (const RspDoubler *self, const RspPlanes *colours, const RspPlanes *evenness,
             const RspPlanes *ycbcr, RspRect rect, RspWorker *worker)
{
  rect = rsp_rect_from_spans (in_pairs (rsp_rect_columns (rect), self->origin[0]),
                              in_pairs (rsp_rect_rows (rect), self->origin[1]));

  const RspPlanes changes =
      rsp_planes_take (worker, (RspRect){ 0, 0, rect.width / 2, rect.height / 2 }, 8);

  if (worker->error || !rsp_network_run (self->chroma, ycbcr, 0, rect, changes.planar, worker))
    return FALSE;
  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const RspPlanar pixel = rsp_planes_at (colours, 0, rect.x + x, rect.y + y),
                        change = rsp_planes_at (&changes, y % 2 * 2 + x % 2, x / 2, y / 2);
        const float share =
                        evenness ? *rsp_planes_at (evenness, 0, rect.x + x, rect.y + y).data : 1,
                    blue = share * BLUE_RANGE * change.data[0],
                    red = share * RED_RANGE * change.data[4 * change.plane];

        pixel.data[0] += red;
        pixel.data[pixel.plane] -=
            (rsp_luma_weights[0] * red + rsp_luma_weights[2] * blue) * (1 / rsp_luma_weights[1]);
        pixel.data[2 * pixel.plane] += blue;
      }
  return TRUE;
}

static gboolean
is_constant (const RspPlanes *planes, int plane, RspRect rect)
{
  const float first = *rsp_planes_at (planes, plane, rect.x, rect.y).data;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      const float *row = rsp_planes_at (planes, plane, rect.x, y).data;

      for (int x = 0; x < rect.width; x++)
        if (row[x] != first)
          return FALSE;
    }
  return TRUE;
}

/* A constant plane needs no network. */
static gboolean
find_quarters (const RspDoubler *self, const RspNetwork *network, const RspPlanes *in, int plane,
               const RspPlanes *out, int first, RspWorker *worker)
{
  const RspRect rect = out->rect;
  const RspPlanar quarters = rsp_planes_at (out, first, rect.x, rect.y);

  if (worker->error)
    return FALSE;
  if (!is_constant (in, plane, rsp_rect_grow (rect, rsp_network_reach (self->weights))))
    return rsp_network_run (network, in, plane, rect, quarters, worker);
  for (int y = 0; y < rect.height; y++)
    memset (quarters.data + y * quarters.stride, 0, 4 * quarters.plane * sizeof (float));
  return TRUE;
}

/* Fades the luma's quarters into those of the plain network, towards the picture's outline. */
static gboolean
spare_outline (const RspDoubler *self, const RspPlanes *added, const RspPlanes *luma,
               const RspPlanes *evenness, RspWorker *worker)
{
  const RspRect rect = added->rect;
  const RspPlanes plain = rsp_planes_take (worker, rect, 4);

  if (!find_quarters (self, self->plain, luma, 0, &plain, 0, worker))
    return FALSE;
  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int x = rect.x; x < rect.x + rect.width; x++)
      {
        const RspPlanar own = rsp_planes_at (added, 0, x, y),
                        other = rsp_planes_at (&plain, 0, x, y);
        const float share = *rsp_planes_at (evenness, 0, x, y).data, *at = other.data,
                    mean =
                        (at[0] + at[other.plane] + at[2 * other.plane] + at[3 * other.plane]) / 4;

        for (gssize q = 0; q < 4 && share < 1; q++)
          own.data[q * own.plane] =
              share * own.data[q * own.plane] + (1 - share) * (at[q * other.plane] - mean);
      }
  return TRUE;
}

/* Gives the quarters of the luma, and after them those of alpha. */
static gboolean
ask_networks (const RspDoubler *self, const RspPlanes *added, const RspPlanes *coarse,
              RspWorker *worker)
{
  const int channels = self->doubling.channels;
  const RspRect rect = added->rect, mended = rsp_rect_grow (rect, RSP_SMOOTH_REACH),
                seen = rsp_rect_grow (rect, self->chroma ? rsp_doubling_reach (TRUE)
                                                         : rsp_network_reach (self->weights));
  const gboolean has_outline = self->plain && !is_constant (coarse, channels - 1, seen);
  const RspPlanes luma = channels < 3
                             ? *coarse
                             : luma_and_chroma (coarse, seen, self->chroma ? 3 : 1, worker),
                  evenness = has_outline ? find_evenness (&luma, coarse, channels - 1,
                                                          rsp_rect_grow (mended, 1), worker)
                                         : (RspPlanes){ 0 };

  return find_quarters (self, self->luma, &luma, 0, added, 0, worker)
         && (!has_outline || spare_outline (self, added, &luma, &evenness, worker))
         && (!rsp_has_alpha (channels)
             || find_quarters (self, self->plain ? self->plain : self->luma, coarse, channels - 1,
                               added, 4, worker))
         && (!self->chroma
             || mend_chroma (self, coarse, has_outline ? &evenness : NULL, &luma, mended, worker));
}

gboolean
rsp_double (const RspDoubler *self, const RspPlanes *fine, const RspPlanes *coarse, RspRect rect,
            RspWorker *worker)
{
  const guint taken = worker->taken;
  const RspPlanes added =
      rsp_planes_take (worker, rect, rsp_has_alpha (self->doubling.channels) ? 8 : 4);

  if (worker->error || !ask_networks (self, &added, coarse, worker))
    return FALSE;
  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      const RspPlanar in = rsp_planes_at (coarse, 0, rect.x, y),
                      out = rsp_planes_at (fine, 0, 2 * rect.x, 2 * y),
                      answer = rsp_planes_at (&added, 0, rect.x, y);

      worker->loops->double_row (&out, &in, &answer, &self->doubling, rect.width);
      rsp_calm (fine, coarse, (RspRect){ rect.x, y, rect.width, 1 }, self->doubling.channels,
                self->weights == &rsp_weights_luma);
    }
  worker->taken = taken;
  return TRUE;
}
