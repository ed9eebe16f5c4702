/* Runs a network over a rectangle. Each layer follows a row behind the one before it, so that all they need
 * stays in the cache. */
#include "core/adaptive/network.h"

#define MOST_CHANNELS (RSP_MOST_FIELDS * 4)

struct RspNetwork
{
  RspLayers layers;
  int reach, origin[2];
  /* The last layer's bias. It takes off what the first one's alone would add, so that flat stays flat. */
  float offsets[MOST_CHANNELS * RSP_BIAS_PERIOD * RSP_BIAS_PERIOD];
};

/* The positions that are asked for. */
typedef struct
{
  int width, height;
  int phase[2]; /* of the first, within its block */
} Area;

int
rsp_network_reach (const RspWeightTable *weights)
{
  const RspNetworkShape *shape = &weights->shape;

  return (shape->side - shape->stride) / 2 + shape->stride * (shape->depth + 1);
}

/* A block of a bias that is given as [channel][row][column], from the position (x, y) of the area on. */
static const float *
lay_out (float *block, const float *bias, gssize channels, gssize period, const Area *area, int x,
         int y)
{
  const gssize row = (area->phase[1] + y + RSP_BIAS_PERIOD) % period;

  for (gssize k = 0; bias && k < channels; k++)
    for (gssize i = 0; i < RSP_BLOCK; i++)
      block[k * RSP_BLOCK + i] =
          bias[(k * period + row) * period + ((area->phase[0] + x + i) & (period - 1))];
  return block;
}

/* The last few rows of each layer. They begin a position for each further layer before the area. What
 * they hold beyond the positions that count reaches none of those. */
typedef struct
{
  int width, count;
  gssize plane, channels;
  float *sums;      /* the channels, to which the layers add in turn: `count` rows */
  float *rectified; /* three rows for each layer */
} Rings;

static Rings
take_rings (const RspLayers *layers, const Area *area, RspWorker *worker)
{
  const int width = rsp_round_up (area->width + 2 * layers->count, RSP_BLOCK);
  /* An odd number of cache lines spreads the planes over the cache's sets. */
  Rings self = { width, layers->count, (width + 2 * RSP_BLOCK) | RSP_BLOCK,
                 .channels = (gssize) layers->first.fields * RSP_SYMMETRIES };
  const gsize rectified = 3 * (1 + self.channels / 2) * self.count * self.plane;

  self.sums = rsp_worker_take (worker, self.count * self.channels * self.plane, sizeof (float));
  self.rectified = rsp_worker_take (worker, rectified, sizeof (float));
  if (!worker->error)
    memset (self.rectified, 0, rectified * sizeof (float));
  return self;
}

static RspPlanar
sums_at (const Rings *self, int y)
{
  return (RspPlanar){ self->sums + y % self->count * self->channels * self->plane,
                      .plane = self->plane };
}

static RspRectified
rectified_at (const Rings *self, gssize layer, int x, int y)
{
  float *row = self->rectified + (3 * layer + y % 3) * (1 + self->channels / 2) * self->plane
               + RSP_BLOCK + x;

  return (RspRectified){ row, (guint32 *) (row + self->plane), self->plane };
}

static void
run_layers (const RspNetwork *self, RspPlanar in, const Area *area, RspPlanar out,
            RspWorker *worker)
{
  const RspLayers *layers = &self->layers;
  const RspLoops *loops = worker->loops;
  const int count = layers->count, last = count - 1;
  const Rings rings = take_rings (layers, area, worker);
  float bias[MOST_CHANNELS * RSP_BLOCK] = { 0 }, offsets[MOST_CHANNELS * RSP_BLOCK] = { 0 };

  for (int y = 0; y < area->height + 2 * count && rsp_worker_may_continue (worker); y++)
    {
      RspPlanar sums = sums_at (&rings, y);

      loops->convolve_planes (
          &sums, &in, &layers->first,
          lay_out (bias, layers->bias, rings.channels, layers->period, area, -count, y - count),
          rings.width);
      in.data += layers->first.stride * in.stride;
      for (int i = 0, row = y; i < count; i++, row--)
        {
          const int x = i == last ? count : 0;
          const RspRectified newest = rectified_at (&rings, i, 0, row);

          loops->rectify (&newest, &sums, layers->first.fields, rings.width);
          if (row < i + 2)
            break;

          const RspRectified window[3] = { rectified_at (&rings, i, x, row - 2),
                                           rectified_at (&rings, i, x, row - 1),
                                           rectified_at (&rings, i, x, row) };

          if (i < last)
            {
              sums = sums_at (&rings, row - 1);
              loops->convolve (&sums, window, &layers->rest[i], NULL, rings.width);
            }
          else
            {
              loops->convolve (&out, window, &layers->rest[i],
                               lay_out (offsets, self->offsets, 4L * layers->rest[i].fields,
                                        layers->period, area, 0, y - 2 * count),
                               rsp_round_up (area->width, RSP_BLOCK));
              out.data += out.stride;
            }
        }
    }
}

static void
find_offsets (RspNetwork *self)
{
  static float zeros[4 * RSP_BLOCK + RSP_BIAS_PERIOD];
  const int period = self->layers.period;
  float flat[MOST_CHANNELS][RSP_BIAS_PERIOD][RSP_BLOCK] = { 0 };
  g_autoptr (RspJob) job = rsp_job_new ();
  RspWorker worker;

  rsp_worker_init (&worker, job);
  run_layers (self, (RspPlanar){ .data = zeros }, &(Area){ .width = period, .height = period },
              (RspPlanar){ flat[0][0], RSP_BLOCK, (gssize) RSP_BIAS_PERIOD * RSP_BLOCK }, &worker);
  if (worker.error)
    g_error ("%s", worker.error->message);
  rsp_worker_clear (&worker);
  for (int i = 0; i < MOST_CHANNELS * period * period; i++)
    self->offsets[i] = -flat[i / period / period][i / period % period][i % period];
}

RspNetwork *
rsp_network_new (const RspWeightTable *weights, const RspConditions *conditions)
{
  RspNetwork *self = g_new0 (RspNetwork, 1);

  self->layers = rsp_layers_of (weights, conditions);
  self->reach = rsp_network_reach (weights);
  memcpy (self->origin, conditions->origin, sizeof self->origin);
  if (self->layers.bias)
    find_offsets (self);
  return self;
}

void
rsp_network_free (RspNetwork *self)
{
  if (self)
    rsp_layers_clear (&self->layers);
  g_free (self);
}

gboolean
rsp_network_run (const RspNetwork *self, const RspPlanes *in, int first_plane, RspRect rect,
                 RspPlanar out, RspWorker *worker)
{
  const int step = self->layers.first.stride, reach = self->reach;
  const Area area = { rect.width / step,
                      rect.height / step,
                      { ((rect.x - self->origin[0]) & (RSP_BIAS_PERIOD - 1)) / step,
                        ((rect.y - self->origin[1]) & (RSP_BIAS_PERIOD - 1)) / step } };
  const guint taken = worker->taken;

  run_layers (self, rsp_planes_at (in, first_plane, rect.x - reach, rect.y - reach), &area, out,
              worker);
  worker->taken = taken;
  return !worker->error;
}
