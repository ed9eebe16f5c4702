/* The parts of the warp engine; private to this folder.
 *
 * Where the mapping does not shrink, a pixel is the model's value at one point (sampler.c). Where
 * it shrinks, the tile is sampled on a finer grid and reduced by a separable plan with the same
 * kernel (antialias.c). That grid is at most a few times finer; beyond it, the samples come from a
 * reduced copy of the source (levels.c), so the cost is bounded at any scale. The frame's border
 * is cut last, from its exact coverage, so the kernel never sees it (frame.c). */
#pragma once

#include "core/plan/fetch.h"
#include "core/warp/outside.h"
#include "core/warp/prefilter.h"
#include "core/warp/scales.h"

typedef struct
{
  RspPlan plan;
  RspMapping mapping;
  RspOptions options; /* for the separable steps */
  RspEdge edges[2];
  RspHalos halos; /* of the steps before any sharpening */
  RspOutside outside;
  gboolean copies; /* the kernel never mixes pixels, so nothing is antialiased */
  /* Sharpening belongs to the coarser grid: to the first of these where a pixel is interpolated, and
   * to the reduction that follows the second where it is antialiased. */
  RspPrefilter prefilter, fine_prefilter;
  RspWeights weights;
  double lead; /* see rsp_weights_init() */
} RspWarp;

#define RSP_WARP_TILE 192

/* warp.c */
/* A plan for the source's channels as they are, whatever the options say of them. */
RspPlan *rsp_warp_new_plain (const RspLayout *source, const RspMapping *mapping, int width,
                             int height, const RspOptions *options, const RspBackdrop *backdrop);
gboolean rsp_plan_is_warp (const RspPlan *plan);

/* squares.c: the same for `pixels=squares`. */
RspPlan *rsp_squares_new (const RspLayout *source, const RspMapping *mapping, int width, int height,
                          const RspOptions *options, const RspBackdrop *backdrop);

/* engine.c */

/* How far a pixel's value depends on its surroundings, in pixels of the coarser grid. */
int rsp_warp_margin (const RspWarp *warp);
/* Whether these pixels of the result are projective, and computed from the source itself. */
gboolean rsp_warp_is_direct (const RspWarp *warp, RspRect rect);

/* paint.c: the plan's way of rendering. */
void rsp_warp_paint (const RspPlan *plan, const RspSource *source, const RspTile *tile,
                     RspWorker *worker);

/* sampler.c */

/* Receives part of a row as floats, which it may overwrite, with their padding. */
typedef void (*RspRowFunc) (gpointer data, int x, int y, int count, float *row);

typedef struct
{
  const RspWarp *warp;
  const RspSource *source;
  RspWorker *worker;
  const RspPrefilter *prefilter;
  RspHalos halos;
  int factors[2];         /* samples to a pixel of the result */
  gboolean by_levels;     /* samples far apart may come from a reduced source */
  gboolean premultiplied; /* how rows are handed over */
  RspRowFunc receive;
  gpointer data;
} RspSampler;

/* Samples a rectangle of the finer grid. */
void rsp_sample (const RspSampler *sampler, RspRect rect);

/* steps.c */

typedef enum
{
  RSP_STEP_LEVEL,
  RSP_STEP_REDUCTION
} RspStepKind;

typedef struct
{
  RspPlan *plan;
  RspImage *image; /* its whole result, if that is kept */
} RspWarpStep;

/* Fills in a step, or sets the worker's error. There is an amount below 256 for each axis. */
typedef void (*RspStepFunc) (RspWarpStep *step, const RspSampler *sampler, const int amounts[2]);

gpointer rsp_steps_new (const RspPlan *plan);
void rsp_steps_free (gpointer steps);
/* NULL once the worker has an error. */
const RspWarpStep *rsp_steps_find (const RspSampler *sampler, RspStepKind kind,
                                   const int amounts[2], RspStepFunc make);

/* antialias.c: gives a rectangle of the result, no larger than a tile, as straight floats in scratch
 * memory. `plain` is the sampler that would interpolate it. */
gboolean rsp_antialias (const RspSampler *plain, const RspScales *scales, RspRect rect,
                        RspTile *filtered);

/* levels.c: the source, halved level[0] times across and level[1] times down. */

static inline int
rsp_level_size (int size, int level)
{
  return (int) ceil (ldexp (size, -level));
}

/* A source that holds at least the pixels that the edge rule shows within `rect` of the level. */
gboolean rsp_level_source (const RspSampler *sampler, const int level[2], RspRect rect,
                           RspSource *source);

/* frame.c */

typedef enum
{
  RSP_COVERED,
  RSP_PARTLY_COVERED,
  RSP_UNCOVERED
} RspCover;

/* Also settles whether the result gains alpha. */
RspOutside rsp_outside_of (const RspLayout *stored, const RspMapping *mapping,
                           const RspOptions *options, const RspBackdrop *backdrop,
                           RspLayout *result);

/* Says "partly" when it cannot tell, and near the border, so that a pixel's coverage does not
 * depend on the rectangle that it was asked for in. */
RspCover rsp_frame_cover (const RspWarp *warp, RspRect rect);

/* Fills in how much of each pixel the frame covers, and gives a box around those that it touches. */
RspRect rsp_frame_coverage (const RspWarp *warp, RspRect rect, float *coverage, int stride);

/* Lays a row over the outside, and gives it in the result's channels: in place or in `spare`.
 * Without `coverage`, which is padded by a block, the row is covered. */
float *rsp_frame_compose (const RspWarp *warp, const RspLoops *loops, float *row,
                          const float *coverage, float *spare, int count);

/* exact.c: NULL unless the mapping takes the grid onto itself. */
RspPlan *rsp_exact_new (const RspLayout *source, const RspMapping *mapping, int width, int height,
                        const RspOptions *options, const RspBackdrop *backdrop);
RspRect rsp_exact_reaches (const RspPlan *plan, RspRect rect);
