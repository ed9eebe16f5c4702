/* Compares the simpler models with the standard error of the fit. */
#include "core/align/refine/models.h"

#include "core/align/constants.h"
#include "core/align/fit.h"
#include "core/align/orientation.h"
#include "core/align/refine/refine.h"

/* Where the matrix takes each cell, weighted by what that cell tells. */
static GArray *
correspondences_of (const RspMatches *matches, const RspMatrix *back)
{
  GArray *cells = rsp_correspondences_new ();
  int last = -1;

  RSP_FOR_SEEN (match, matches)
  {
    RspCorrespondence cell = { .own = match->at };

    if (match->cell != last && rsp_matrix_apply (back, cell.own, &cell.other))
      g_array_append_val (cells, cell);
    last = match->cell;
    if (cells->len)
      rsp_correspondence (cells, cells->len - 1)->weight +=
          match->weight * (match->slope[0] * match->slope[0] + match->slope[1] * match->slope[1]);
  }
  return cells;
}

static RspFocus
focus_of (const RspMatches *matches)
{
  double energies[RSP_PARTS][2] = { 0 };
  RspFocus focus;

  RSP_FOR_SEEN (match, matches)
  {
    double *part = energies[rsp_part_of (matches->level->place, match->at)];

    part[0] += rsp_probe_squared_gradient (&match->own);
    part[1] += rsp_probe_squared_gradient (&match->other);
  }
  for (int i = 0; i < RSP_PARTS; i++)
    {
      focus.weights[i] = energies[i][0] + energies[i][1];
      focus.changes[i] = log2 ((energies[i][1] + RSP_TINY) / (energies[i][0] + RSP_TINY));
    }
  return focus;
}

static gboolean
focus_varies (const RspFocus *focus)
{
  double weights = RSP_TINY, mean = 0, square = 0;

  for (int i = 0; i < RSP_PARTS; i++)
    {
      weights += focus->weights[i];
      mean += focus->weights[i] * focus->changes[i];
      square += focus->weights[i] * focus->changes[i] * focus->changes[i];
    }
  return square / weights - pow (mean / weights, 2) > VARYING_FOCUS * VARYING_FOCUS;
}

static double
score_with (RspMatches *matches, RspMatrix back)
{
  return rsp_agreement_of (matches, &(RspEstimate){ .back = back }).score;
}

static double
allowed_by (double variance, const RspAlignChoices *choices)
{
  return MAX (STANDARD_ERRORS * sqrt (variance), choices->model == RSP_MODEL_AUTO ? INVISIBLE : 0);
}

/* The variance is the jackknife's over parts of the frame, since blur and parallax mislead whole parts alike. */
RspFits
rsp_fits_of (RspMatches *matches, const RspEstimate *estimate, const RspAlignChoices *choices,
             gboolean outlines)
{
  g_autoptr (GArray) cells = correspondences_of (matches, &estimate->back);
  RspFits self = { .simplest = RSP_NO_MOTION,
                   .richest = (int) rsp_motion_of_matrix (choices->model),
                   .focus = focus_of (matches) };
  const gboolean blurred =
      choices->metric == RSP_METRIC_SQUARES && (outlines || focus_varies (&self.focus));
  RspMatrix others[RSP_PARTS];

  rsp_refine_without_parts (matches, estimate, self.richest, others);
  for (int part = 0; part < RSP_PARTS; part++)
    self.variance += rsp_fit_error (cells, &others[part]);
  for (int model = 0; model < RSP_COUNT (self.backs); model++)
    {
      if (model >= self.richest || !rsp_fit (cells, model, &self.backs[model]))
        self.backs[model] = estimate->back;
      self.distances[model] = sqrt (rsp_fit_error (cells, &self.backs[model]));
    }

  const double least_score = blurred ? KEPT_SCORE * score_with (matches, estimate->back) : 0;

  for (; self.simplest < self.richest; self.simplest++)
    {
      const RspMatrix simpler = rsp_fits_matrix (&self, self.simplest);
      const double distance = sqrt (rsp_fit_error (cells, &simpler));

      if (distance <= allowed_by (self.variance, choices)
          || (blurred && distance <= STANDARD_ERRORS_IN_BLUR * sqrt (self.variance)
              && (self.simplest == RSP_NO_MOTION || distance < STILL)
              && score_with (matches, simpler) > least_score))
        break;
    }
  return self;
}

/* Whether what this model leaves out of each step adds up to more than their errors do. */
static gboolean
drifts (const RspFits *steps, int count, int model, RspRect frame, const RspAlignChoices *choices)
{
  const RspRect middle = rsp_rect_middle (frame);
  RspMatrix simple = rsp_matrix_shift (0, 0), rich = simple;
  double variance = 0, furthest = 0;

  for (const RspFits *step = steps; step < steps + count; step++)
    {
      simple = rsp_matrix_then (simple, rsp_fits_matrix (step, model));
      rich = rsp_matrix_then (rich, rsp_fits_matrix (step, step->richest));
      variance += step->variance;
      furthest = MAX (furthest, rsp_matrix_distance (&simple, &rich, middle));
    }
  return furthest > allowed_by (variance, choices);
}

/* From step to step the focus changes too little to tell, so the changes are added up. */
static gboolean
is_focus_stack (const RspFits *steps, int count)
{
  RspFocus sum = { 0 };
  gboolean varies = FALSE;

  for (const RspFits *step = steps; step < steps + count; step++)
    {
      for (int i = 0; i < RSP_PARTS; i++)
        {
          sum.weights[i] += step->focus.weights[i];
          sum.changes[i] += step->focus.changes[i];
        }
      varies |= focus_varies (&sum);
    }
  return varies;
}

/* A lens breathes as it is focused, which is a similarity. What goes a little beyond that in a focus stack is
 * its blur. */
int
rsp_model_of_chain (const RspFits *steps, int count, RspRect frame, const RspAlignChoices *choices)
{
  const gboolean blurred = choices->metric == RSP_METRIC_SQUARES && is_focus_stack (steps, count);
  const int limit =
      MIN ((int) rsp_motion_of_matrix (choices->model), blurred ? RSP_MODEL_SIMILARITY : G_MAXINT);
  int model = RSP_NO_MOTION;

  for (const RspFits *step = steps; step < steps + count; step++)
    model = MAX (model, step->distances[limit] > STANDARD_ERRORS_IN_BLUR * sqrt (step->variance)
                            ? step->simplest
                            : MIN (step->simplest, limit));
  while (model < limit && drifts (steps, count, model, frame, choices))
    model++;
  return model;
}
