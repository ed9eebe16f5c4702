/* Compares the slopes of two levels. Those of white noise are a quarter as steep on each coarser one; those of a
 * photograph hardly fall. */
#include "core/align/verifier/grain.h"

#include "core/align/constants.h"
#include "core/align/matches.h"

/* The mean binary logarithm of the reference's slopes, or of those of the pictures' difference. */
static double
usual_slope (const RspPair *pair, int level, gboolean of_difference)
{
  g_auto (RspMatches) matches = rsp_matches_new (pair, level, FEW_CELLS);
  double sum = 0;

  rsp_matches_follow (&matches, &(RspEstimate){ .back = rsp_matrix_shift (0, 0) });
  RSP_FOR_SEEN (match, &matches)
  {
    for (int axis = 0; axis < 2 && of_difference; axis++)
      match->own.slope[axis] -= match->other.slope[axis];
    sum += log2f (rsp_probe_squared_gradient (&match->own) + RSP_TINY) / 2;
  }
  return sum / MAX (matches.seen, 1);
}

/* By how many powers of two the slopes fall with each level. */
static double
fall_of (const RspPair *pair, int fine, int coarse, gboolean of_difference)
{
  return (usual_slope (pair, fine, of_difference) - usual_slope (pair, coarse, of_difference))
         / (coarse - fine);
}

gboolean
rsp_grain_hides_change (const RspPair *pair, int level)
{
  return level + 2 < pair->reference->count && fall_of (pair, 0, level + 1, FALSE) > WHITE_FALL
         && fall_of (pair, level, level + 2, TRUE) < WHITE_FALL;
}
