/* Phase correlation (Kuglin and Hines, 1975), of which only the odd part is kept. What is fixed in the camera
 * correlates alike at a shift and at its opposite, and so cancels; the subject does not. */
#include "core/align/estimators/estimators.h"
#include "core/align/spectrum.h"

#define SIDE RSP_FOURIER_SIDE
/* Noise stays below so many standard deviations, at all shifts. */
#define SIGNIFICANT_PEAK 4.5
#define PEAKS 2
#define PEAK_RADIUS 2

/* The phases of the square about `centre`, under a sine window. */
static void
find_phases (RspSquare *square, const RspPyramidLevel *level, const RspPair *pair, RspPoint centre,
             double spacing)
{
  float window[SIDE];

  for (int i = 0; i < SIDE; i++)
    window[i] = (float) sin (G_PI * (i + 0.5) / SIDE);
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      {
        const RspPoint at = { centre.x + (x - SIDE / 2.0) * spacing,
                              centre.y + (y - SIDE / 2.0) * spacing };
        RspProbe probe = { 0 };

        if (rsp_pair_looks_at (pair, at))
          rsp_level_probe (level, at, &probe);
        /* Unlike values, slopes may be left out without making an edge. */
        square->real[y][x] = probe.slope[0] * window[x] * window[y];
        square->imaginary[y][x] = probe.slope[1] * window[x] * window[y];
      }
  rsp_fourier (square);
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      {
        const float size = sqrtf (square->real[y][x] * square->real[y][x]
                                  + square->imaginary[y][x] * square->imaginary[y][x])
                           + RSP_TINY,
                    /* The finest half of the spectrum is mostly noise. */
            weight = MAX (
                1
                    - 3 * (float) rsp_length ((RspPoint){ MIN (x, SIDE - x), MIN (y, SIDE - y) })
                          / SIDE,
                0);

        square->real[y][x] *= sqrtf (weight) / size;
        square->imaginary[y][x] *= sqrtf (weight) / size;
      }
}

/* Takes from each shift's correlation that of the opposite shift, and gives the standard deviation. */
static double
keep_odd_part (RspSquare *correlation)
{
  double squares = 0;
  int count = 0;

  for (int y = 0; y <= RSP_SEARCH_REACH + 1; y++)
    for (int x = y ? -RSP_SEARCH_REACH - 1 : 0; x <= RSP_SEARCH_REACH + 1; x++, count++)
      {
        float *own = rsp_correlation_at (correlation, x, y),
              *opposite = rsp_correlation_at (correlation, -x, -y);

        *own -= *opposite;
        *opposite = -*own;
        squares += *own * *own;
      }
  return sqrt (squares / count);
}

/* The subject's peak may be the second, after that of something that has moved in it. A model that can stretch
 * may lay parts of the picture on the marks again, so a rigid one is proposed too. */
static void
propose_peaks (RspSquare *correlation, int level, GArray *proposals)
{
  const double noise = keep_odd_part (correlation);
  RspPoint shift = { 0, 0 };

  for (int i = 0; i < PEAKS
                  && rsp_find_peak (correlation, PEAK_RADIUS, (RspPoint){ 0, 0 }, &shift)
                         > SIGNIFICANT_PEAK * noise;
       i++)
    {
      const RspMatrix back = rsp_matrix_shift (ldexp (shift.x, level), ldexp (shift.y, level));

      g_array_append_vals (proposals,
                           (RspProposal[]){ { back, level, RSP_MODEL_RIGID, 0 },
                                            { back, level, RSP_MODEL_AUTO, 0 } },
                           i == 0 ? 2 : 1);
      for (int y = -PEAK_RADIUS; y <= PEAK_RADIUS; y++)
        for (int x = -PEAK_RADIUS; x <= PEAK_RADIUS; x++)
          *rsp_correlation_at (correlation, (int) shift.x + x, (int) shift.y + y) = 0;
    }
}

/* It looks at the whole frame, and at ever smaller parts of its middle. */
void
rsp_propose_by_asymmetry (const RspPair *pair, RspMotion model G_GNUC_UNUSED,
                          RspJob *job G_GNUC_UNUSED, GArray *proposals)
{
  const int whole = rsp_pair_level_of_side (pair, SIDE);
  const RspPoint centre = rsp_rect_centre (rsp_pair_frame (pair));
  g_autofree RspSquare *squares = g_new (RspSquare, 2);

  for (int level = whole; level >= MAX (whole - 2, 0) && !proposals->len; level--)
    {
      const double spacing = ldexp (1, level);

      find_phases (&squares[0], &pair->reference->levels[level], pair, centre, spacing);
      find_phases (&squares[1],
                   &pair->moving->levels[rsp_grey_pyramid_level (pair->moving, spacing)], pair,
                   centre, spacing);
      rsp_correlate (&squares[0], &squares[1]);
      propose_peaks (&squares[1], level, proposals);
    }
}
