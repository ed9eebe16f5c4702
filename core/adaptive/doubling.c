/* Prepares the planes that the networks see, and applies their answers. */
#include "core/adaptive/doubling.h"

#include "core/pixels/source.h"

/* JFIF's chroma: Cb and Cr are B - Y and R - Y over these. */
#define BLUE_RANGE 1.772F
#define RED_RANGE 1.402F

int
rsp_doubling_reach (RspNetwork network)
{
  /* The chroma's positions may begin a pixel early. */
  return network == RSP_NETWORK_JPEG ? RSP_SMOOTH_REACH + 1 + rsp_network_reach (RSP_NETWORK_CHROMA)
                                     : rsp_network_reach (network);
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

/* Changes the colours within `rect`, and leaves their luma as it is. */
static gboolean
mend_chroma (const RspPlanes *colours, gboolean alpha, const RspPlanes *ycbcr, RspRect rect,
             const RspBlocks *blocks, RspWorker *worker)
{
  rect = rsp_rect_from_spans (in_pairs (rsp_rect_columns (rect), blocks->origin[0]),
                              in_pairs (rsp_rect_rows (rect), blocks->origin[1]));

  const RspPlanes changes =
      rsp_planes_take (worker, (RspRect){ 0, 0, rect.width / 2, rect.height / 2 }, 8);

  if (worker->error
      || !rsp_network_run (RSP_NETWORK_CHROMA, ycbcr, 0, rect, blocks, changes.planar, worker))
    return FALSE;
  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const RspPlanar pixel = rsp_planes_at (colours, 0, rect.x + x, rect.y + y),
                        change = rsp_planes_at (&changes, y % 2 * 2 + x % 2, x / 2, y / 2);
        const float opacity = alpha ? pixel.data[3 * pixel.plane] : 1,
                    blue = opacity * BLUE_RANGE * change.data[0],
                    red = opacity * RED_RANGE * change.data[4 * change.plane];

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

/* A constant plane, as alpha mostly is, needs no network. */
static gboolean
find_quarters (RspPlanar out, RspNetwork network, const RspPlanes *in, int plane, RspRect rect,
               const RspBlocks *blocks, RspWorker *worker)
{
  if (!is_constant (in, plane, rsp_rect_grow (rect, rsp_network_reach (network))))
    return rsp_network_run (network, in, plane, rect, blocks, out, worker);
  for (int y = 0; y < rect.height; y++)
    memset (out.data + y * out.stride, 0, 4 * out.plane * sizeof (float));
  return TRUE;
}

gboolean
rsp_double (const RspPlanes *fine, const RspPlanes *coarse, RspRect rect, RspNetwork network,
            const RspDoubling *doubling, const RspBlocks *blocks, RspWorker *worker)
{
  const int channels = doubling->channels;
  const gboolean alpha = rsp_has_alpha (channels), jpeg = network == RSP_NETWORK_JPEG,
                 chroma = jpeg && channels >= 3 && !blocks->grey;
  const guint taken = worker->taken;
  const RspPlanes added = rsp_planes_take (worker, rect, alpha ? 8 : 4),
                  luma = channels < 3
                             ? *coarse
                             : luma_and_chroma (coarse,
                                                rsp_rect_grow (rect, rsp_doubling_reach (network)),
                                                chroma ? 3 : 1, worker);

  if (worker->error || !find_quarters (added.planar, network, &luma, 0, rect, blocks, worker)
      || (alpha
          && !find_quarters (rsp_planes_at (&added, 4, rect.x, rect.y),
                             jpeg ? RSP_NETWORK_CLEAN : network, coarse, channels - 1, rect, blocks,
                             worker))
      || (chroma
          && !mend_chroma (coarse, alpha, &luma, rsp_rect_grow (rect, RSP_SMOOTH_REACH), blocks,
                           worker)))
    return FALSE;
  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      const RspPlanar in = rsp_planes_at (coarse, 0, rect.x, y),
                      out = rsp_planes_at (fine, 0, 2 * rect.x, 2 * y),
                      answer = rsp_planes_at (&added, 0, rect.x, y);

      worker->loops->double_row (&out, &in, &answer, doubling, rect.width);
    }
  worker->taken = taken;
  return TRUE;
}
