/* Runs a network over a rectangle, layer by layer. */
#include "core/adaptive/network.h"

struct RspNetwork
{
  RspLayers layers;
  int reach, origin[2];
  /* What the bias alone would add. It is taken off, so that flat stays flat. */
  float flat[RSP_BIAS_PERIOD][RSP_BIAS_PERIOD][RSP_MOST_CHANNELS];
};

/* The positions that are asked for. */
typedef struct
{
  int width, height;
  int phase[2]; /* of the first, within its block */
} Field;

int
rsp_network_reach (const RspWeightTable *weights)
{
  const RspNetworkShape *shape = &weights->shape;

  return (shape->side - shape->stride) / 2 + shape->stride * (shape->depth + 1);
}

/* For row y of the first layer, which begins a position for each further layer before the field. */
static void
lay_out_bias (const RspLayers *layers, const Field *field, int y, float *bias)
{
  const gssize channels = layers->first.channels, period = layers->period,
               row = (field->phase[1] + y + RSP_BIAS_PERIOD - layers->count) % period;

  for (gssize x = 0; x < RSP_BIAS_PERIOD; x++)
    {
      const gssize column = (field->phase[0] + x + RSP_BIAS_PERIOD - layers->count) % period;

      memcpy (bias + x * channels, layers->bias + (row * period + column) * channels,
              channels * sizeof (float));
    }
}

static gssize
stride_for (const RspLayers *layers, const Field *field)
{
  return (gssize) (rsp_round_up (field->width + 2 * layers->count, RSP_BLOCK) + RSP_WINOGRAD_TILE
                   - 1)
         * layers->first.channels;
}

static gssize
rows_for (const RspLayers *layers, const Field *field)
{
  return field->height + 2 * layers->count + RSP_WINOGRAD_TILE - 1;
}

/* A tile's rounding errors spread all through it, so what fills the last tiles up is made zero. */
static void
run_layers (const RspLayers *layers, RspPlanar in, const Field *field, float *pixels,
            RspWorker *worker)
{
  const gssize stride = stride_for (layers, field);
  const int width = field->width + 2 * layers->count, height = field->height + 2 * layers->count;
  float bias[RSP_BIAS_PERIOD * RSP_MOST_CHANNELS] = { 0 };

  for (int y = 0; y < rows_for (layers, field); y++)
    {
      const gssize filled = y < height ? (gssize) width * layers->first.channels : 0;

      if (layers->bias)
        lay_out_bias (layers, field, y, bias);
      if (filled)
        worker->loops->convolve_planes (
            pixels + y * stride,
            &(RspPlanar){ in.data + in.stride * y * layers->first.stride, in.stride, in.plane },
            &layers->first, bias, rsp_round_up (width, RSP_BLOCK));
      memset (pixels + y * stride + filled, 0, (stride - filled) * sizeof (float));
    }
  for (int i = 1; i <= layers->count && rsp_worker_may_continue (worker); i++)
    worker->loops->convolve (pixels, stride, &layers->rest[i - 1],
                             rsp_round_up (width - 2 * i, RSP_WINOGRAD_TILE),
                             rsp_round_up (height - 2 * i, RSP_WINOGRAD_TILE));
}

static void
find_flat_answer (RspNetwork *self)
{
  static float zeros[4 * RSP_BLOCK + RSP_BIAS_PERIOD];
  const RspLayers *layers = &self->layers;
  const Field field = { layers->period, layers->period, { 0, 0 } };
  const gssize stride = stride_for (layers, &field);
  g_autofree float *pixels = g_new (float, stride *rows_for (layers, &field));
  g_autoptr (RspJob) job = rsp_job_new ();
  RspWorker worker;

  rsp_worker_init (&worker, job);
  run_layers (layers, (RspPlanar){ .data = zeros }, &field, pixels, &worker);
  rsp_worker_clear (&worker);
  for (gssize y = 0; y < field.height; y++)
    for (gssize x = 0; x < field.width; x++)
      memcpy (self->flat[y][x], pixels + y * stride + x * layers->first.channels,
              layers->rest[layers->count - 1].outputs * sizeof (float));
}

RspNetwork *
rsp_network_new (const RspWeightTable *weights, const RspConditions *conditions)
{
  RspNetwork *self = g_new0 (RspNetwork, 1);

  self->layers = rsp_layers_of (weights, conditions);
  self->reach = rsp_network_reach (weights);
  memcpy (self->origin, conditions->origin, sizeof self->origin);
  if (self->layers.bias)
    find_flat_answer (self);
  return self;
}

void
rsp_network_free (RspNetwork *self)
{
  if (self)
    rsp_layers_clear (&self->layers);
  g_free (self);
}

static void
hand_out (const RspNetwork *self, const Field *field, const float *pixels, RspPlanar out)
{
  const RspLayers *layers = &self->layers;
  const gssize stride = stride_for (layers, field), last = layers->period - 1;

  for (gssize y = 0; y < field->height; y++)
    for (gssize x = 0; x < field->width; x++)
      {
        const float *found = pixels + y * stride + x * layers->first.channels,
                    *flat = self->flat[(field->phase[1] + y) & last][(field->phase[0] + x) & last];

        for (int k = 0; k < layers->rest[layers->count - 1].outputs; k++)
          out.data[y * out.stride + k * out.plane + x] = found[k] - flat[k];
      }
}

gboolean
rsp_network_run (const RspNetwork *self, const RspPlanes *in, int first_plane, RspRect rect,
                 RspPlanar out, RspWorker *worker)
{
  const int step = self->layers.first.stride, reach = self->reach;
  const Field field = { rect.width / step,
                        rect.height / step,
                        { ((rect.x - self->origin[0]) & (RSP_BIAS_PERIOD - 1)) / step,
                          ((rect.y - self->origin[1]) & (RSP_BIAS_PERIOD - 1)) / step } };
  const guint taken = worker->taken;
  float *pixels = rsp_worker_take (
      worker, stride_for (&self->layers, &field) * rows_for (&self->layers, &field),
      sizeof (float));

  if (worker->error)
    return FALSE;
  run_layers (&self->layers, rsp_planes_at (in, first_plane, rect.x - reach, rect.y - reach),
              &field, pixels, worker);
  hand_out (self, &field, pixels, out);
  worker->taken = taken;
  return !worker->error;
}
