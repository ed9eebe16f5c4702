/* The search for first estimates. */
#include "core/align/search.h"

#include "core/align/fourier.h"
#include "core/align/orientation.h"

#define SIDE RSP_FOURIER_SIDE
/* The larger picture spans so many points of the grid, and is shifted by at most so many. */
#define SPAN 60
#define REACH 44
#define ANGLE_STEP 3
/* Peaks and periods are at least so many points apart. */
#define APART 3
#define PERIODIC 0.3

/* The transform of the orientation field within `reach` of the grid's middle, with a mean of 0 and a sum of
 * squares of 1. `place` takes the grid, about its middle, to the canvas. */
static void
transform_orientations (RspSquare *square, const RspGreyPyramid *pyramid, const RspPair *masked,
                        const RspMatrix *place, int reach)
{
  const double *m = place->m;
  const RspPyramidLevel *level =
      &pyramid->levels[rsp_grey_pyramid_level (pyramid, hypot (m[0], m[3]))];
  g_autofree RspProbe *probes = g_new (RspProbe, SIDE * SIDE);
  g_autofree int *indices = g_new (int, SIDE *SIDE);
  float complex mean = 0;
  float faint = RSP_TINY, energy = RSP_TINY;
  int count = 0;

  for (int y = -reach; y < reach; y++)
    for (int x = -reach; x < reach; x++)
      {
        const RspPoint at = { m[0] * x + m[1] * y + m[2], m[3] * x + m[4] * y + m[5] };
        RspProbe p;

        if ((masked && !rsp_pair_looks_at (masked, at)) || !rsp_level_probe (level, at, &p))
          continue;
        probes[count] = (RspProbe){ .slope = { (float) (m[0] * p.slope[0] + m[3] * p.slope[1]),
                                               (float) (m[1] * p.slope[0] + m[4] * p.slope[1]) } };
        faint += rsp_probe_squared_gradient (&probes[count]);
        indices[count++] = (y + SIDE / 2) * SIDE + x + SIDE / 2;
      }
  faint *= RSP_FAINT_SHARE / (float) MAX (count, 1);
  for (int i = 0; i < count; i++)
    mean += rsp_orientation (&probes[i], faint) / (float) count;
  for (int i = 0; i < count; i++)
    {
      const float complex orientation = rsp_orientation (&probes[i], faint) - mean;

      energy +=
          crealf (orientation) * crealf (orientation) + cimagf (orientation) * cimagf (orientation);
    }
  memset (square, 0, sizeof *square);
  for (int i = 0; i < count; i++)
    {
      const float complex orientation =
          (rsp_orientation (&probes[i], faint) - mean) / sqrtf (energy);

      square->real[indices[i] / SIDE][indices[i] % SIDE] = crealf (orientation);
      square->imaginary[indices[i] / SIDE][indices[i] % SIDE] = cimagf (orientation);
    }
  rsp_fourier (square);
}

static float
value_at (const RspSquare *correlation, int x, int y)
{
  return correlation->real[(y + SIDE) % SIDE][(x + SIDE) % SIDE];
}

static gboolean
is_summit (const RspSquare *correlation, int x, int y)
{
  for (int i = 0; i < 9; i++)
    if (value_at (correlation, x + i % 3 - 1, y + i / 3 - 1) > value_at (correlation, x, y))
      return FALSE;
  return TRUE;
}

/* The best shift that is at least `least` long, and as far from the line along `aside`. */
static double
find_peak (const RspSquare *correlation, int least, RspPoint aside, RspPoint *shift)
{
  const double apart = least * rsp_length (aside);
  double best = -1;

  for (int y = -REACH; y <= REACH; y++)
    for (int x = -REACH; x <= REACH; x++)
      if (value_at (correlation, x, y) > best && x * x + y * y >= least * least
          && fabs (x * aside.y - y * aside.x) >= apart && is_summit (correlation, x, y))
        {
          best = value_at (correlation, x, y);
          *shift = (RspPoint){ x, y };
        }
  return best;
}

static RspMatrix
grid_on (RspRect place, double spacing, double degrees)
{
  const RspPoint centre = rsp_rect_centre (place);

  return rsp_matrix_then (rsp_matrix_then (rsp_matrix_scale (spacing, spacing),
                                           rsp_matrix_rotation (degrees, (RspPoint){ 0, 0 })),
                          rsp_matrix_shift (centre.x, centre.y));
}

void
rsp_search (const RspPair *pair, int degrees, double scale, GArray *peaks)
{
  const RspRect own = rsp_pair_frame (pair), other = pair->moving->levels[0].place;
  const double spacing =
      MAX (1, MAX (MAX (own.width, own.height), MAX (other.width, other.height) / scale) / SPAN);
  const RspMatrix first = grid_on (own, spacing, 0), to_grid = rsp_matrix_invert (&first);
  g_autofree RspSquare *squares = g_new (RspSquare, 2);

  transform_orientations (&squares[0], pair->reference, pair, &first, SPAN / 2);
  for (int angle = -degrees; angle <= degrees; angle += ANGLE_STEP)
    {
      const RspMatrix second = grid_on (other, spacing * scale, angle);
      RspPoint shift = { 0, 0 };
      RspPeak peak;

      transform_orientations (&squares[1], pair->moving, NULL, &second, REACH);
      rsp_correlate (&squares[0], &squares[1]);
      peak.score = find_peak (&squares[1], 0, (RspPoint){ 0, 0 }, &shift);
      peak.back =
          rsp_matrix_then (rsp_matrix_then (to_grid, rsp_matrix_shift (shift.x, shift.y)), second);
      g_array_append_val (peaks, peak);
    }
}

static int
better_first (gconstpointer a, gconstpointer b)
{
  const double peak = ((const RspPeak *) b)->score - ((const RspPeak *) a)->score;

  return (peak > 0) - (peak < 0);
}

void
rsp_peaks_choose (GArray *peaks, RspRect frame, guint most)
{
  RspPeak *all = (RspPeak *) peaks->data;
  guint kept = 0;

  g_array_sort (peaks, better_first);
  for (guint i = 0; i < peaks->len && kept < most; i++)
    {
      gboolean apart = TRUE;

      for (guint k = 0; k < kept; k++)
        apart &= rsp_matrix_distance (&all[i].back, &all[k].back, frame)
                 > (double) APART * MAX (frame.width, frame.height) / SPAN;
      if (apart)
        all[kept++] = all[i];
    }
  g_array_set_size (peaks, kept);
}

int
rsp_find_periods (const RspPair *pair, double spacing, RspPoint periods[2])
{
  const RspMatrix grid = grid_on (rsp_pair_frame (pair), spacing, 0);
  g_autofree RspSquare *squares = g_new (RspSquare, 2);

  transform_orientations (&squares[0], pair->reference, pair, &grid, REACH - APART);
  squares[1] = squares[0];
  rsp_correlate (&squares[0], &squares[1]);

  RspPoint shift = { 0, 0 };
  int count = 0;

  while (count < 2 && find_peak (&squares[1], APART, shift, &shift) > PERIODIC)
    periods[count++] = (RspPoint){ shift.x * spacing, shift.y * spacing };
  return count;
}
