/* Samples orientation fields for the Fourier transform, and reads their correlations. */
#include "core/align/spectrum.h"

#include "core/align/constants.h"
#include "core/align/orientation.h"

#define SIDE RSP_FOURIER_SIDE

void
rsp_spectrum_of (RspSquare *square, const RspGreyPyramid *pyramid, const RspPair *masked,
                 const RspMatrix *place, int reach)
{
  const double *m = place->m;
  const RspPyramidLevel *level =
      &pyramid->levels[rsp_grey_pyramid_level (pyramid, hypot (m[0], m[3]))];
  g_autofree RspProbe *probes = g_new (RspProbe, SIDE * SIDE);
  g_autofree int *indices = g_new (int, SIDE *SIDE);
  g_autofree float complex *orientations = g_new (float complex, SIDE *SIDE);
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
    {
      orientations[i] = rsp_orientation (&probes[i], faint);
      mean += orientations[i] / (float) count;
    }
  for (int i = 0; i < count; i++)
    {
      const float complex orientation = orientations[i] - mean;

      energy +=
          crealf (orientation) * crealf (orientation) + cimagf (orientation) * cimagf (orientation);
    }
  memset (square, 0, sizeof *square);
  for (int i = 0; i < count; i++)
    {
      const float complex orientation = (orientations[i] - mean) / sqrtf (energy);

      square->real[indices[i] / SIDE][indices[i] % SIDE] = crealf (orientation);
      square->imaginary[indices[i] / SIDE][indices[i] % SIDE] = cimagf (orientation);
    }
  rsp_fourier (square);
}

static gboolean
is_summit (RspSquare *correlation, int x, int y)
{
  for (int i = 0; i < 9; i++)
    if (*rsp_correlation_at (correlation, x + i % 3 - 1, y + i / 3 - 1)
        > *rsp_correlation_at (correlation, x, y))
      return FALSE;
  return TRUE;
}

double
rsp_find_peak (RspSquare *correlation, int least, RspPoint aside, RspPoint *shift)
{
  const double apart = least * rsp_length (aside);
  double best = -1;

  for (int y = -RSP_SEARCH_REACH; y <= RSP_SEARCH_REACH; y++)
    for (int x = -RSP_SEARCH_REACH; x <= RSP_SEARCH_REACH; x++)
      if (*rsp_correlation_at (correlation, x, y) > best && x * x + y * y >= least * least
          && fabs (x * aside.y - y * aside.x) >= apart && is_summit (correlation, x, y))
        {
          best = *rsp_correlation_at (correlation, x, y);
          *shift = (RspPoint){ x, y };
        }
  return best;
}

RspMatrix
rsp_grid_on (RspRect place, double spacing, double degrees)
{
  const RspPoint centre = rsp_rect_centre (place);

  return rsp_matrix_then (rsp_matrix_then (rsp_matrix_scale (spacing, spacing),
                                           rsp_matrix_rotation (degrees, (RspPoint){ 0, 0 })),
                          rsp_matrix_shift (centre.x, centre.y));
}

int
rsp_find_periods (const RspPair *pair, double spacing, RspPoint periods[2])
{
  const RspMatrix grid = rsp_grid_on (rsp_pair_frame (pair), spacing, 0);
  g_autofree RspSquare *squares = g_new (RspSquare, 2);

  rsp_spectrum_of (&squares[0], pair->reference, pair, &grid, RSP_SEARCH_REACH - RSP_PEAKS_APART);
  squares[1] = squares[0];
  rsp_correlate (&squares[0], &squares[1]);

  RspPoint shift = { 0, 0 };
  int count = 0;

  while (count < 2 && rsp_find_peak (&squares[1], RSP_PEAKS_APART, shift, &shift) > PERIODIC)
    periods[count++] = (RspPoint){ shift.x * spacing, shift.y * spacing };
  return count;
}
