/* The moments of a small network's outputs describe each of the busiest patches. A weighted mean of the
 * descriptions describes the picture; the weights are fitted too, and favour its sharpest parts (Ilse and
 * others, 2018). scripts/fitting/estimator.py is the same for PyTorch. */
#include "core/adaptive/estimate.h"

#include "core/adaptive/network.h"
#include "core/adaptive/patches.h"

#define PATCH RSP_LARGEST_PATCH
#define STEP 16
#define MOST_READ 512
#define MOST_JUDGED 48
#define LEAST_JUDGED 4

#define OUTPUTS 8
#define FEATURES (3 * OUTPUTS + 1)
#define HIDDEN 40
#define HEADS 4

/* Below these, a finding is as likely to be the estimator's own error. */
#define LEAST_BLUR 0.15
#define LEAST_ANTIALIASING 0.3
#define LEAST_NOISE (0.6 / 255)
#define LEAST_GRIDLESS 0.06
/* A picture that is softer than this is mostly meant to be. */
#define MOST_BLUR 1.0

typedef struct
{
  float activity;
  float luma[PATCH * PATCH];
} Patch;

static void
take_patch (const float (*colours)[3], gpointer patches)
{
  Patch self = { 0 };

  for (int i = 0; i < PATCH * PATCH; i++)
    self.luma[i] = rsp_jpeg_luma (colours[i]) / 255;
  for (int y = 1; y < PATCH; y++)
    for (int i = y * PATCH + 1; i < (y + 1) * PATCH; i++)
      self.activity +=
          fabsf (self.luma[i] - self.luma[i - 1]) + fabsf (self.luma[i] - self.luma[i - PATCH]);
  if (self.activity > 0)
    g_ptr_array_add (patches, g_memdup2 (&self, sizeof self));
}

/* No codec leaves four fifths of a busy patch exactly flat. */
static gboolean
is_drawn (const Patch *patch)
{
  int flat = 0;

  for (int i = 1; i < PATCH * PATCH; i++)
    flat += patch->luma[i] == patch->luma[i - 1];
  return 5 * flat > 4 * PATCH * PATCH;
}

static int
busier_first (gconstpointer a, gconstpointer b)
{
  const float first = (*(const Patch *const *) a)->activity,
              second = (*(const Patch *const *) b)->activity;

  return (first < second) - (first > second);
}

/* The logarithms of the first, second and fourth absolute moments of each output, in levels. */
static gboolean
find_moments (const RspNetwork *network, const Patch *patch, float *moments, RspWorker *worker)
{
  const RspRect whole = { 0, 0, PATCH, PATCH },
                inner = rsp_rect_grow (whole, -rsp_network_reach (&rsp_weights_estimator));
  const RspPlanes in = rsp_planes_take (worker, whole, 1),
                  out = rsp_planes_take (worker, inner, 4 * OUTPUTS);

  for (gsize y = 0; y < PATCH && !worker->error; y++)
    memcpy (in.planar.data + y * in.planar.stride, patch->luma + y * PATCH, PATCH * sizeof (float));
  if (worker->error || !rsp_network_run (network, &in, 0, inner, out.planar, worker))
    return FALSE;
  for (int output = 0; output < OUTPUTS; output++)
    {
      double sums[3] = { 0 };

      for (int row = 0; row < 4 * inner.height; row++)
        {
          const float *values =
              rsp_planes_at (&out, 4 * output + row % 4, inner.x, inner.y + row / 4).data;

          for (int x = 0; x < inner.width; x++)
            {
              const double value = 255.0 * values[x], square = value * value;

              sums[0] += fabs (value);
              sums[1] += square;
              sums[2] += square * square;
            }
        }
      for (int i = 0; i < 3; i++)
        moments[i * OUTPUTS + output] =
            (float) log (sums[i] / (4 * inner.width * inner.height) + pow (0.01, 1 << i))
            / (float) (1 << i);
    }
  return TRUE;
}

/* A dense layer on rectified inputs, or on the features. Each of its rows ends with a bias. It gives the
 * next layer's weights. */
static const float *
apply (const float *weights, const float *in, int inputs, float *out, int outputs)
{
  for (int k = 0; k < outputs; k++, weights += inputs + 1)
    {
      out[k] = weights[inputs];
      for (int i = 0; i < inputs; i++)
        out[k] += weights[i] * (inputs == FEATURES ? in[i] : MAX (in[i], 0));
    }
  return weights;
}

/* Each head has its own weights for the patches: the softmax of a score. */
static void
pool (const float (*described)[HIDDEN + HEADS], int count, float pooled[HIDDEN])
{
  for (int k = 0; k < HIDDEN; k++)
    {
      const int head = HIDDEN + k / (HIDDEN / HEADS);
      float best = -INFINITY, sum = 0, mass = 0;

      for (int i = 0; i < count; i++)
        best = MAX (best, described[i][head]);
      for (int i = 0; i < count; i++)
        {
          sum += expf (described[i][head] - best) * MAX (described[i][k], 0);
          mass += expf (described[i][head] - best);
        }
      pooled[k] = sum / mass;
    }
}

static double
if_sure (double value, double least, double most)
{
  return value >= least ? MIN (value, most) : 0;
}

static void
judge (const GPtrArray *patches, int count, double jpeg, RspDegradation *estimate,
       RspWorker *worker)
{
  g_autoptr (RspNetwork) network = rsp_network_new (&rsp_weights_estimator, &(RspConditions){ 0 });
  gsize filters;
  g_autofree float *weights = rsp_weights_unpack (&rsp_weights_estimator, &filters);
  const float *dense = weights + filters, *next = dense;
  float described[MOST_JUDGED][HIDDEN + HEADS], features[FEATURES], hidden[HIDDEN], pooled[HIDDEN],
      found[4];

  features[FEATURES - 1] = (float) (2 * sqrt (jpeg));
  for (int i = 0; i < count; i++)
    {
      worker->taken = 0;
      if (!find_moments (network, patches->pdata[i], features, worker))
        return;
      next = apply (apply (dense, features, FEATURES, hidden, HIDDEN), hidden, HIDDEN, described[i],
                    HIDDEN + HEADS);
    }
  pool (described, count, pooled);
  apply (apply (next, pooled, HIDDEN, hidden, HIDDEN), hidden, HIDDEN, found, RSP_COUNT (found));
  *estimate = (RspDegradation){
    if_sure (found[0], LEAST_BLUR, MOST_BLUR), if_sure (4 * found[1], LEAST_ANTIALIASING, 2),
    if_sure (16 * found[2] * fabsf (found[2]) / 255, LEAST_NOISE, 0.25),
    jpeg > 0 || is_drawn (patches->pdata[0]) ? 0 : if_sure (found[3], LEAST_GRIDLESS, 1)
  };
}

gboolean
rsp_estimate (const RspSource *source, double jpeg, RspDegradation *estimate, GError **error)
{
  g_autoptr (GPtrArray) patches = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (RspJob) job = rsp_job_new ();
  RspWorker worker;

  *estimate = (RspDegradation){ 0 };
  if (!rsp_patches_read (source, PATCH, STEP, MOST_READ, take_patch, patches, error))
    return FALSE;
  if (patches->len < LEAST_JUDGED)
    return TRUE;
  g_ptr_array_sort (patches, busier_first);
  rsp_worker_init (&worker, job);
  judge (patches, (int) MIN (patches->len, MOST_JUDGED), jpeg, estimate, &worker);

  const gboolean done = !worker.error;

  if (!done)
    g_propagate_error (error, g_steal_pointer (&worker.error));
  rsp_worker_clear (&worker);
  return done;
}
