/* The checks of the loops that interpolate at arbitrary points. */
#include "core/simd/check-run.h"
#include "core/warp/weights.h"

/* First taps lie below this, and points also beyond it. */
#define SIDE 24
/* Floats hold a position to some millionths of a pixel, and neighbouring samples differ by up to 3. */
#define TOLERANCE 1e-4

/* Splines, which have loops of their own; other polynomials; one with jumps; and a table. */
static RspWeights
draw_weights (const Run *run)
{
  static const char *const names[] = { "linear",  "bspline:2", "omoms:3",
                                       "omoms:5", "bspline:7", "keys",
                                       "omoms:2", "lanczos:3", "said:0.5,0.5" };
  const RspKernelSpec spec = rsp_kernel_spec (names[draw (run, 0, RSP_COUNT (names) - 1)]);
  RspKernel kernel;
  RspWeights weights;

  rsp_kernel_init (&kernel, &spec, 1e-3);
  rsp_weights_init (&weights, &kernel, draw (run, 0, 1) ? 2e-4 : 2e-7);
  return weights;
}

static double *
take_coordinates (Run *run, int pixels)
{
  double *coordinates = (double *) take_floats (run, 2 * pixels, FILL_NOTHING, 0);

  for (int i = 0; i < pixels; i++)
    coordinates[i] = draw_real (run, -3, SIDE + 3);
  return coordinates;
}

/* Affine or projective, near or far apart, or points anywhere. */
static void
draw_lines (Run *run, RspLine lines[2], int pixels)
{
  const int kind = draw (run, 0, 3);
  const double reach = (double[]){ 0.15, 1.1, 1.1, 4 }[draw (run, 0, 3)];

  lines[0] = (RspLine){ .start = { [2] = 1 } };
  for (int axis = 0; axis < 2; axis++)
    {
      lines[0].step[axis] = draw_real (run, -reach, reach) / (axis + 1);
      lines[0].start[axis] =
          draw_real (run, 0.4 * SIDE, 0.6 * SIDE) - lines[0].step[axis] * pixels / 2;
    }
  lines[0].step[2] = kind == 2 ? draw_real (run, -0.004, 0.004) : 0;
  lines[1] = lines[0];
  for (int axis = 0; axis < 2; axis++)
    lines[1].start[axis] += draw_real (run, -reach, reach);
  for (int i = 0; i < 2 && kind == 3; i++)
    {
      lines[i].x = take_coordinates (run, pixels);
      lines[i].y = take_coordinates (run, pixels);
    }
}

static void
check_interpolate (Run *run)
{
  RspWeights weights = draw_weights (run);
  const int pixels = RSP_BLOCK * draw (run, 1, 3), channels = draw (run, 1, 4),
            side = SIDE + weights.taps, plane = rsp_round_up (side, RSP_BLOCK) + RSP_BLOCK;
  const RspPatch patch = { take_floats (run, side * channels * plane, FILL_SIGNED, 0),
                           channels * plane,
                           plane,
                           channels,
                           { SIDE - 1, SIDE - 1 },
                           { 1, 1 },
                           { 0.25, -0.5 } };
  RspLine lines[2];

  draw_lines (run, lines, pixels);
  for (int i = 0; i < 2; i++)
    lines[i].values = take_floats (run, pixels * channels, FILL_NOTHING, TOLERANCE);
  CALL (run, run->loops->interpolate (lines, &patch, &weights, pixels));
  rsp_weights_clear (&weights);
}

static void
check_ranges (Run *run)
{
  const int pixels = RSP_BLOCK * draw (run, 1, 3), channels = draw (run, 1, 4),
            stride = (SIDE + 1 + RSP_BLOCK) * channels;
  const RspPatch samples = { take_floats (run, (SIDE + 1) * stride, FILL_ANY, 0),
                             stride,
                             1,
                             channels,
                             { SIDE - 1, SIDE - 1 },
                             { 1, 1 },
                             { 0.25, -0.5 } };
  float *low = take_floats (run, pixels * channels, FILL_NOTHING, 0),
        *high = take_floats (run, pixels * channels, FILL_NOTHING, 0);
  RspLine lines[2];

  draw_lines (run, lines, pixels);
  CALL (run, run->loops->ranges (low, high, lines, &samples, pixels));
}

static void
check_cast (Run *run)
{
  RspWeights weights = draw_weights (run);
  const int last = 3, pixels = RSP_BLOCK * draw (run, 1, 2), channels = draw (run, 1, 4),
            side = last + weights.taps, plane = side + RSP_BLOCK, stride = channels * plane;
  const RspLattice lattice = { take_floats (run, side * side * stride, FILL_SIGNED, 0),
                               side * stride,
                               stride,
                               plane,
                               channels,
                               { last, last, last } };
  float *out = take_floats (run, pixels * channels, FILL_NOTHING, TOLERANCE);
  RspRay ray;

  for (int axis = 0; axis < 3; axis++)
    {
      ray.start[axis] = draw_real (run, 0, last + 1);
      ray.step[axis] = draw_real (run, -0.3, 0.3);
    }
  CALL (run, run->loops->cast (out, &ray, &lattice, &weights, pixels));
  rsp_weights_clear (&weights);
}

const Check warp_checks[] = {
  CHECK (interpolate), CHECK (ranges), CHECK (cast), { NULL, 0, NULL }
};
