/* The estimators that correlate orientation fields. */
#include "core/align/constants.h"
#include "core/align/estimators/estimators.h"
#include "core/align/spectrum.h"

/* A peak survives half this turn, and this error of the scale. */
#define ANGLE_STEP 3
#define SCALE_REACH 0.05

/* Appends the best peak for each angle up to `degrees` either way. At this scale, a pixel of the reference
 * spans so many of the moving picture. */
static void
search (const RspPair *pair, int degrees, double scale, GArray *peaks)
{
  const RspRect own = rsp_pair_frame (pair), other = pair->moving->levels[0].place;
  const double spacing =
      MAX (1, MAX (MAX (own.width, own.height), MAX (other.width, other.height) / scale)
                  / RSP_SEARCH_SPAN);
  const RspMatrix first = rsp_grid_on (own, spacing, 0), to_grid = rsp_matrix_invert (&first);
  g_autofree RspSquare *squares = g_new (RspSquare, 2);

  rsp_spectrum_of (&squares[0], pair->reference, pair, &first, RSP_SEARCH_SPAN / 2);
  for (int angle = -degrees; angle <= degrees; angle += ANGLE_STEP)
    {
      const RspMatrix second = rsp_grid_on (other, spacing * scale, angle);
      RspProposal peak = { .level = rsp_pair_level_of_side (pair, COARSEST_SIDE),
                           .richest = RSP_MODEL_AUTO };
      RspPoint shift = { 0, 0 };

      rsp_spectrum_of (&squares[1], pair->moving, NULL, &second, RSP_SEARCH_REACH);
      rsp_correlate (&squares[0], &squares[1]);
      peak.score = rsp_find_peak (&squares[1], 0, (RspPoint){ 0, 0 }, &shift);
      peak.back =
          rsp_matrix_then (rsp_matrix_then (to_grid, rsp_matrix_shift (shift.x, shift.y)), second);
      g_array_append_val (peaks, peak);
    }
}

static int
better_first (gconstpointer a, gconstpointer b)
{
  const double lead = ((const RspProposal *) b)->score - ((const RspProposal *) a)->score;

  return (lead > 0) - (lead < 0);
}

/* Keeps the best that lie apart. */
static void
choose_peaks (GArray *peaks, RspRect frame)
{
  RspProposal *all = (RspProposal *) peaks->data;
  guint kept = 0;

  g_array_sort (peaks, better_first);
  for (guint i = 0;
       i < peaks->len && kept < MOST_PEAKS && all[i].score >= LEAST_PEAK * all[0].score; i++)
    {
      gboolean apart = TRUE;

      for (guint k = 0; k < kept; k++)
        apart &= rsp_matrix_distance (&all[i].back, &all[k].back, frame)
                 > (double) RSP_PEAKS_APART * MAX (frame.width, frame.height) / RSP_SEARCH_SPAN;
      if (apart)
        all[kept++] = all[i];
    }
  g_array_set_size (peaks, kept);
}

/* At every angle, at the pictures' own scale and at that of their sizes; and no motion at all. */
void
rsp_propose_by_correlation (const RspPair *pair, RspMotion model, RspJob *job G_GNUC_UNUSED,
                            GArray *proposals)
{
  const double sizes = rsp_pair_size_ratio (pair);

  search (pair, model >= RSP_MODEL_RIGID ? 180 : 0, 1, proposals);
  if (model >= RSP_MODEL_SIMILARITY && fabs (sizes - 1) > SCALE_REACH)
    search (pair, 180, sizes, proposals);
  choose_peaks (proposals, rsp_pair_frame (pair));
  g_array_prepend_vals (proposals,
                        &(RspProposal){ rsp_matrix_shift (0, 0),
                                        .level = rsp_pair_level_of_side (pair, COARSEST_SIDE),
                                        .richest = RSP_MODEL_AUTO },
                        1);
}

/* From half to twice the size, within an eighth of a turn. */
void
rsp_propose_by_scales (const RspPair *pair, RspMotion model, RspJob *job, GArray *proposals)
{
  for (int sixth = -6; sixth <= 6 && model >= RSP_MODEL_SIMILARITY; sixth++)
    if (sixth && !g_cancellable_is_cancelled (job->cancellable))
      search (pair, 45, exp2 (sixth / 6.0), proposals);
  choose_peaks (proposals, rsp_pair_frame (pair));
}
