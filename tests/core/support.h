/* What the tests of the core share. */
#pragma once

#include "core/options/parse.h"
#include "core/plan/plan.h"

#define EXACT "light=stored antiring=0 "

#define assert_near(value, expected, tolerance, what)                                           \
  G_STMT_START                                                                                  \
  {                                                                                             \
    const double got = (value), wanted = (expected);                                            \
    if (!(fabs (got - wanted) <= (tolerance)))                                                  \
      g_error ("%s: %s: %s is %.12g, not %.12g within %g", G_STRLOC, what, #value, got, wanted, \
               (double) (tolerance));                                                           \
  }                                                                                             \
  G_STMT_END

/* reference.c */

typedef struct
{
  const char *kernel;
  int order;
  double c_interpolation, c_projection, snr_white, snr_markov, values[3];
} KernelRow;

/* The result for the row 3 1 4 1 5 9 2 6 5 3 5. */
typedef struct
{
  const char *options;
  int size;
  double values[15];
} ResizeRow;

extern const KernelRow reference_kernels[];
extern const ResizeRow reference_resizes[];

/* support.c. Values are fractions of the range, in every format. */

RspKernel kernel_named (const char *text);
/* Every family with its defaults, and with each parameter at either end of its range. */
GArray *all_kernels (void);
RspKernelSpec random_kernel (void);

RspImage *image_new (int width, int height, int channels, RspSample sample);
RspImage *image_random (int width, int height, int channels, RspSample sample);
/* Smooth, with detail at every scale, as a photograph has. */
RspImage *image_natural (int width, int height);
double get (const RspImage *image, int x, int y, int c);
void set (RspImage *image, int x, int y, int c, double value);
RspImage *image_mirrored (const RspImage *image);

static inline int
width_of (const RspImage *image)
{
  return rsp_image_layout (image)->width;
}

static inline int
height_of (const RspImage *image)
{
  return rsp_image_layout (image)->height;
}

static inline int
channels_of (const RspImage *image)
{
  return rsp_image_layout (image)->channels;
}

#define FOR_PIXELS(image, margin)                               \
  for (int y = (margin); y < height_of (image) - (margin); y++) \
    for (int x = (margin); x < width_of (image) - (margin); x++)
#define FOR_SAMPLES(image, margin) \
  FOR_PIXELS (image, margin)       \
    for (int c = 0; c < channels_of (image); c++)

/* Colours count by their alpha. `b` lies at (x, y) in `a`. */
double largest_difference_at (const RspImage *a, const RspImage *b, int x, int y);
double largest_difference (const RspImage *a, const RspImage *b);
gboolean same_bytes (const RspImage *a, const RspImage *b);
double mean_of (const RspImage *image);

RspOptions options_for (RspUse use, const char *pairs);
/* Frees the plan. */
RspImage *render (RspPlan *plan, const RspImage *image);
RspImage *render_with (const RspLoops *loops, const RspPlan *plan, const RspImage *image);
RspPlan *plan_resize (const RspImage *image, int width, int height, const char *options);
RspImage *resize (const RspImage *image, int width, int height, const char *options);
RspImage *rotate (const RspImage *image, double degrees, const char *options);
RspPlan *plan_transform (const RspImage *image, const char *matrix, const char *options);
RspImage *transform (const RspImage *image, const char *matrix, const char *options);

/* Checks that random rectangles, read through a function that allows only what the plan says it
 * needs, agree with the whole, and that threads change no bit. */
void assert_tiles_agree (const RspPlan *plan, const RspImage *image, double tolerance);

/* The test is given the level. */
void add_for_level (RspLevel level, const char *name, GTestDataFunc test);

/* definition.c: docs/mathematics.md in double precision, without recursions, bands or tiles. */

RspImage *define_resize (const RspImage *image, int width, int height, const RspOptions *options);
RspImage *define_warp (const RspImage *image, const double inverse[6], const RspOptions *options);
/* Solves n equations. Each row ends with its right-hand side, which the solution replaces. */
void solve_dense (double *rows, int n);

void add_kernel_tests (void);
void add_analysis_tests (void);
void add_option_tests (void);
void add_preset_tests (void);
void add_loop_tests (void);
void add_shortcut_tests (void);
void add_plan_tests (void);
void add_interface_tests (void);
void add_resize_tests (void);
void add_fault_tests (void);
void add_warp_tests (void);
void add_filter_tests (void);
void add_experiment_tests (void);
void add_volume_tests (void);
void add_alignment_tests (void);
void add_adaptive_tests (void);
void add_sharpening_tests (void);
