/* Least squares with total variation, by conjugate gradients on reweighted squared gradients (Vogel and Oman,
 * 1996). The chroma takes the luma's last weights, so its edges lie where the luma's do. */
#include "core/merge/solver.h"

/* The fit gains nothing from more. */
#define REWEIGHTINGS 2
#define LUMA_STEPS 5
#define CHROMA_STEPS 2
/* In deviations of the noise, where the detail is as large as that. A smoother picture is given a
 * stronger prior. A step below the noise costs its square instead. */
#define VARIATION_COST 0.45F
/* Few steps need a stiffer problem, and the eye needs less. */
#define CHROMA_STIFFNESS 2.0F
/* Neighbours add to overlapping places, which stalls a processor. So a run of observations is taken in
 * several passes. */
#define RUN 128
#define PASSES 4

typedef struct
{
  const RspFineGrid *grid;
  const RspObservations *observations;
  float *stiffness; /* towards the right neighbour and the lower one; 0 at the patch's end */
  float *residual, *direction, *product, *coefficients, *spare;
} Solver;

/* NOLINTBEGIN(bugprone-macro-parentheses): i is declared here */
#define FOR_FOURS(i, grid) for (gssize i = 0; i < (grid)->height * (grid)->stride; i += 4)
/* NOLINTEND(bugprone-macro-parentheses) */
#define FOUR(address) (*(RspLooseFour *) (address))

static void
reweigh (const Solver *self, const float *pixels, float cost, float noise)
{
  const RspFineGrid *grid = self->grid;

  for (gssize y = 0; y + 1 < grid->height; y++)
    for (gssize i = y * grid->stride; i + 1 < y * grid->stride + grid->width; i++)
      {
        const float across = pixels[i + 1] - pixels[i], down = pixels[i + grid->stride] - pixels[i];

        self->stiffness[i] = cost / sqrtf (across * across + down * down + noise * noise);
      }
}

/* Adds each observation's weighted error to the coefficients that it came from. */
static void
spread_errors (const Solver *self, const float *values)
{
  const RspObservations all = *self->observations;
  const gssize stride = self->grid->stride;
  const float *coefficients = self->coefficients;
  float *product = self->product;

  for (gssize run = 0; run < all.count; run += RUN)
    for (gssize first = run, end = MIN (run + RUN, all.count); first < run + PASSES; first++)
      for (gssize i = first; i < end; i += PASSES)
        {
          const RspObservation one = all.at[i];

          rsp_fine_scatter (product + one.offset, stride, one.taps,
                            one.weight
                                * (rsp_fine_gather (coefficients + one.offset, stride, one.taps)
                                   - (values ? values[i] : 0)));
        }
}

/* The cost's gradient at these pixels. Without values, it is the product with the normal matrix. */
static void
find_gradient (const Solver *self, const float *pixels, const float *values)
{
  const RspFineGrid *grid = self->grid;
  const gssize stride = grid->stride;
  const float *stiffness = self->stiffness;

  rsp_fine_filter (grid, self->coefficients, pixels, self->spare);
  memset (self->product, 0, grid->height * stride * sizeof (float));
  spread_errors (self, values);
  rsp_fine_filter (grid, self->product, self->product, self->spare);
  FOR_FOURS (i, grid)
    {
      const RspFour own = FOUR (pixels + i);

      FOUR (self->product + i) +=
          FOUR (stiffness + i) * (2 * own - FOUR (pixels + i + 1) - FOUR (pixels + i + stride))
          + FOUR (stiffness + i - 1) * (own - FOUR (pixels + i - 1))
          + FOUR (stiffness + i - stride) * (own - FOUR (pixels + i - stride));
    }
}

static float
dot (const RspFineGrid *grid, const float *a, const float *b)
{
  RspFour sums = { 0 };

  FOR_FOURS (i, grid)
    sums += FOUR (a + i) * FOUR (b + i);
  return sums[0] + sums[1] + sums[2] + sums[3];
}

static void
descend (const Solver *self, float *pixels, const float *values, int steps)
{
  const RspFineGrid *grid = self->grid;

  find_gradient (self, pixels, values);
  FOR_FOURS (i, grid)
    FOUR (self->direction + i) = FOUR (self->residual + i) = -FOUR (self->product + i);

  float left = dot (grid, self->residual, self->residual);

  for (int step = 0; step < steps; step++)
    {
      find_gradient (self, self->direction, NULL);

      const float length = left / dot (grid, self->direction, self->product), before = left;

      /* A flat patch is solved already. */
      if (!isfinite (length) || length <= 0)
        return;
      FOR_FOURS (i, grid)
        {
          FOUR (pixels + i) += length * FOUR (self->direction + i);
          FOUR (self->residual + i) -= length * FOUR (self->product + i);
        }
      left = dot (grid, self->residual, self->residual);

      const float kept = left / before;

      FOR_FOURS (i, grid)
        FOUR (self->direction + i) = FOUR (self->residual + i) + kept * FOUR (self->direction + i);
    }
}

void
rsp_solve_patch (const RspFineGrid *grid, float *const *planes, int count,
                 const RspObservations *observations, float noise, float detail, RspWorker *worker)
{
  Solver self = { grid, .observations = observations };
  float **buffers[] = { &self.stiffness, &self.residual,     &self.direction,
                        &self.product,   &self.coefficients, &self.spare };
  const float cost = VARIATION_COST * noise * (noise / detail);

  for (int i = 0; i < RSP_COUNT (buffers); i++)
    *buffers[i] = rsp_fine_plane_take (grid, worker);
  for (int round = 0; round < REWEIGHTINGS && rsp_worker_may_continue (worker); round++)
    {
      reweigh (&self, planes[0], cost, noise);
      descend (&self, planes[0], observations->values[0], LUMA_STEPS);
    }
  for (int plane = 1; plane < count && rsp_worker_may_continue (worker); plane++)
    {
      if (plane == 1)
        reweigh (&self, planes[0], CHROMA_STIFFNESS * cost, noise);
      descend (&self, planes[plane], observations->values[plane], CHROMA_STEPS);
    }
}
