/* One axis of a separable job: a recursive filter, a banded matrix and a recursive filter. */
#pragma once

#include "core/options/options.h"
#include "core/resample/passes/recursion.h"

/* How the result's pixels lie over the source's. A canvas of `from` pixels becomes one of `to`,
 * border to border; the source and the result are the spans `in` and `out` of those canvases. */
typedef struct
{
  int from, to;
  RspSpan in, out;
} RspGrid;

static inline RspGrid
rsp_grid (int from, int to)
{
  return (RspGrid){ from, to, { 0, from }, { 0, to } };
}

/* Positions are whole numbers, in units of 1 / rsp_grid_spacing() source pixels, so they never
 * drift and ties are exact. Source sample k lies at k times the spacing. */
static inline gint64
rsp_grid_spacing (const RspGrid *grid)
{
  return 2 * (gint64) grid->to;
}

static inline gint64
rsp_grid_position (const RspGrid *grid, int output)
{
  return (2 * ((gint64) output + grid->out.start) + 1) * grid->from
         - (2 * (gint64) grid->in.start + 1) * grid->to;
}

/* What makes one separable job differ from another. */
typedef struct RspRecipe RspRecipe;
struct RspRecipe
{
  RspRecursion before, after;
  RspSymmetricFilter blur; /* runs with `before`; a reach of 0 means none */

  /* The weights of `count` samples, the first of which lies `position` before the output. Only
   * samples within `reach` of the output have any; with `closed`, also those exactly that far. */
  void (*weigh) (const RspRecipe *recipe, const RspGrid *grid, gint64 position, double *weights,
                 int count);
  gint64 reach;
  gboolean closed;

  gint64 neighbourhood; /* halo control takes its range from the samples closer than this */
  gint64 padding;       /* the band reaches this much further, so that it holds them */

  /* For `weigh`. */
  const RspKernel *kernel;
  gint64 unit;
  RspPiecewise analysis;
  int order;
};

typedef struct
{
  int size; /* of the source */
  RspRecursion before, after;

  /* The band has a row for each output, and for `after.margin` more beyond either end. */
  RspSpan outputs;
  int taps, phase_count;
  int *starts, *phases;
  float *weights;
  gboolean keeps_flat; /* the weights of every phase sum to one */
  int *lengths;        /* for each phase, its taps without the zeros at their end */

  RspSpan *windows; /* for each true output, the samples that halo control looks at */
} RspAxis;

/* With `fold_before`, the first recursion becomes part of the band. That pays where it would
 * otherwise run on the large side of a reduction. */
gboolean rsp_axis_init (RspAxis *axis, const RspGrid *grid, const RspRecipe *recipe, RspEdge edge,
                        gboolean fold_before, GError **error);
void rsp_axis_clear (RspAxis *axis);

/* The band from one output on. */
static inline RspBand
rsp_axis_band (const RspAxis *axis, int output)
{
  const int row = output - axis->outputs.start;

  return (RspBand){ axis->taps, axis->starts + row, axis->phases + row, axis->weights };
}

/* The samples that these rows of the band read, with the margins of the first recursion. */
RspSpan rsp_axis_strip_reads (const RspAxis *axis, RspSpan rows);

/* The same for outputs, with the margins of the last recursion too: all that must be fetched. */
RspSpan rsp_axis_reads (const RspAxis *axis, RspSpan outputs);
