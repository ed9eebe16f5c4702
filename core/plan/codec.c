/* Converts between stored pixels and working floats. */
#include "core/plan/codec.h"

void
rsp_decode (RspWorker *worker, const RspLayout *layout, float *out, float *straight,
            const guint8 *in, int pixels, gssize ahead)
{
  const RspLoops *loops = worker->loops;
  const int count = pixels * layout->channels;

  if (layout->curve && layout->sample == RSP_SAMPLE_U8)
    loops->look_up (out, in, &layout->curve->from_bytes, layout->channels, count, ahead);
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

void
rsp_store (const RspWorker *worker, const RspTile *tile, guint8 *out, const guint8 *samples,
           int size)
{
  if (tile->streamed && worker->loops->stream)
    worker->loops->stream (out, samples, size, 2 * (gssize) tile->stride);
  else
    memcpy (out, samples, size);
}

void
rsp_encode (const RspWorker *worker, const RspLayout *layout, const RspTile *tile, RspSpan columns,
            int y, float *row)
{
  const RspLoops *loops = worker->loops;
  const int count = columns.length * layout->channels;
  const gssize ahead = 2 * (gssize) tile->stride;
  guint8 *out = rsp_tile_address (tile, columns.start, y, rsp_pixel_size (layout));

  if (layout->curve)
    loops->curve (row, layout->curve->from_linear, layout->channels,
                  rsp_floats (columns.length, layout->channels));
  if (!tile->streamed || !loops->stream)
    {
      loops->pack (out, row, layout->sample, count, ahead);
      return;
    }
  if (layout->sample != RSP_SAMPLE_FLOAT)
    loops->pack ((guint8 *) row, row, layout->sample, count, 0);
  rsp_store (worker, tile, out, (guint8 *) row, count * rsp_sample_size (layout->sample));
}
