/* Converts between stored pixels and working floats. */
#include "core/plan/codec.h"

#include "core/simd/prefetch.h"

void
rsp_decode (RspWorker *worker, const RspLayout *layout, float *out, float *straight,
            const guint8 *in, int pixels, gssize ahead)
{
  const RspLoops *loops = worker->loops;
  const int count = pixels * layout->channels;

  if (layout->curve && layout->sample == RSP_SAMPLE_U8)
    loops->look_up (out, in, &layout->curve->from_bytes, layout->channels, count, ahead);
  else if (rsp_curve_is_srgb (layout->curve) && layout->sample == RSP_SAMPLE_U16)
    loops->unpack_srgb (out, in, layout->channels, count, ahead);
  else
    {
      if (loops->unpack (out, in, layout->sample, count, ahead))
        g_atomic_int_set (&worker->job->non_finite, TRUE);
      if (layout->curve)
        loops->curve (out, layout->curve->to_linear, layout->channels, count);
    }

  if (rsp_has_alpha (layout->channels) && !layout->premultiplied)
    loops->premultiply (out, straight, layout->channels, count);
  else if (straight)
    memcpy (straight, out, count * sizeof (float));
}

static gboolean
streams (const RspWorker *worker, const RspTile *tile)
{
  return tile->streamed && worker->loops->stream;
}

void
rsp_store (RspWorker *worker, const RspLayout *layout, const RspTile *tile, RspSpan columns, int y,
           const guint8 *samples)
{
  const int size = columns.length * rsp_pixel_size (layout);
  const guint taken = worker->taken;
  guint8 *out = rsp_tile_address (tile, columns.start, y, rsp_pixel_size (layout));

  if (layout->opaque)
    {
      guint8 *whole = streams (worker, tile) ? rsp_worker_take (worker, size, 1) : out;

      worker->taken = taken;
      if (!whole)
        return;
      worker->loops->add_alpha (whole, samples, layout->sample, layout->channels, columns.length);
      samples = whole;
    }
  if (streams (worker, tile))
    worker->loops->stream (out, samples, size, 2 * (gssize) tile->stride);
  else
    {
      rsp_prefetch_all (out, (gssize) tile->stride, size);
      if (samples != out)
        memcpy (out, samples, size);
    }
}

void
rsp_encode (RspWorker *worker, const RspLayout *layout, const RspTile *tile, RspSpan columns, int y,
            float *row)
{
  const RspLoops *loops = worker->loops;
  const int count = columns.length * layout->channels, padded = rsp_round_up (count, RSP_BLOCK);

  if (layout->sample == RSP_SAMPLE_U8 && rsp_curve_is_srgb (layout->curve))
    loops->encode_bytes ((guint8 *) row, row, NULL, TRUE, layout->channels, padded);
  else
    {
      if (layout->curve)
        loops->curve (row, layout->curve->from_linear, layout->channels, padded);
      if (!streams (worker, tile) && !layout->opaque)
        {
          loops->pack (rsp_tile_address (tile, columns.start, y, rsp_pixel_size (layout)), row,
                       layout->sample, count, 2 * (gssize) tile->stride);
          return;
        }
      if (layout->sample != RSP_SAMPLE_FLOAT)
        loops->pack ((guint8 *) row, row, layout->sample, count, 0);
    }
  rsp_store (worker, layout, tile, columns, y, (guint8 *) row);
}
