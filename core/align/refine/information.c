/* Mutual information, from a joint histogram with a cubic B-spline for its window (Thévenaz and
 * Unser, 2000). Flat and steep places have histograms of their own. */
#include "core/align/refine/metrics.h"

#define MOST_BINS 64
#define SIDE (MOST_BINS + 4)
#define GROUPS 3
/* What an empty bin is taken to hold. */
#define PRIOR 0.1F

typedef struct
{
  const RspCubic *cubic;
  RspToneAxis own, other;
  float steepest;
  float table[GROUPS][SIDE][SIDE];  /* counts, and then log p (own | other) */
  float sharpness[GROUPS][SIDE][2]; /* the sum of the squared pulls in a row, and their number */
} Histogram;

/* Where a match falls. */
typedef struct
{
  int group, row, column;
  float rows[2];
  RspFour columns, slopes;
} Window;

static Window
window_of (const Histogram *self, const RspMatch *match)
{
  const float y = rsp_tone_position (&self->own, match->own.value),
              x = rsp_tone_position (&self->other, match->other.value);
  const float v = y - (float) (int) y;
  RspFour weights[3];

  rsp_cubic_weights (self->cubic, x - (float) (int) x, weights);
  return (Window){ CLAMP (rsp_gradient_class (match, self->steepest) - 1, 0, GROUPS - 1),
                   (int) y,
                   (int) x,
                   { 1 - v, v },
                   weights[0],
                   weights[1] };
}

static void
take_logarithms (float table[SIDE][SIDE], int bins)
{
  for (int column = 0; column < bins + 3; column++)
    {
      float sum = 0;

      for (int row = 0; row <= bins; row++)
        sum += table[row][column] += PRIOR;
      for (int row = 0; row <= bins; row++)
        table[row][column] = logf (table[row][column] / sum);
    }
}

/* The error is the pull on the other value over the weight. The weight is Fisher's information. */
void
rsp_weigh_information (RspMatches *matches)
{
  const int bins = (int) CLAMP (sqrt (matches->seen) / 4, 8, MOST_BINS);
  g_autofree Histogram *self = g_new0 (Histogram, 1);

  self->cubic = rsp_cubic ();
  self->own = rsp_tone_axis (matches, FALSE, bins);
  self->other = rsp_tone_axis (matches, TRUE, bins);
  self->steepest = rsp_largest_squared_gradient (matches);
  RSP_FOR_SEEN (match, matches)
  {
    const Window w = window_of (self, match);

    for (int i = 0; i < 8; i++)
      self->table[w.group][w.row + i / 4][w.column + i % 4] += w.rows[i / 4] * w.columns[i % 4];
  }
  for (int group = 0; group < GROUPS; group++)
    take_logarithms (self->table[group], bins);
  RSP_FOR_SEEN (match, matches)
  {
    const Window w = window_of (self, match);

    match->error = 0;
    for (int i = 0; i < 8; i++)
      match->error -=
          self->table[w.group][w.row + i / 4][w.column + i % 4] * w.rows[i / 4] * w.slopes[i % 4];
    self->sharpness[w.group][w.row][0] += match->error * match->error;
    self->sharpness[w.group][w.row][1]++;
  }
  RSP_FOR_SEEN (match, matches)
  {
    const Window w = window_of (self, match);

    match->weight = self->sharpness[w.group][w.row][0] / self->sharpness[w.group][w.row][1] + 1e-6F;
    match->error /= match->weight;
    for (int axis = 0; axis < 2; axis++)
      match->slope[axis] = match->other.slope[axis] * self->other.scale;
  }
}
