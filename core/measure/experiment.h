/* The papers' experiments: chains of steps that should bring an image back to itself. They run in
 * float, on stored values, with mirror edges and without halo control or clipping.
 *
 * One more is ours: the picture is halved by pixel areas, and the resampler enlarges that. */
#pragma once

#include "core/geometry/matrix.h"
#include "core/measure/score.h"
#include "core/plan/plan.h"

typedef enum
{
  RSP_TEST_ROTATE15,
  RSP_TEST_ROTATE16,
  RSP_TEST_ROTATE_UNEVEN,
  RSP_TEST_SHIFT,
  RSP_TEST_ROUNDTRIP,
  RSP_TEST_ENLARGE
} RspTest;

extern const RspChoice rsp_tests[];

/* One step: to this size, by this matrix. A step that resizes maps border to border. */
typedef struct
{
  RspMatrix matrix;
  int width, height;
  gboolean resizes;
  gboolean as_chosen; /* with the resampler's own method and halo control, as a user would */
} RspStep;

/* Takes a float image through a step. The experiments know resamplers only by this function, so
 * another program's can be run beside ours. */
typedef RspImage *(*RspStepFunc) (const RspImage *image, const RspStep *step,
                                  gconstpointer resampler, RspJob *job, GError **error);

/* Ours. The resampler is an RspOptions, of which the kernel and the method count. */
RspImage *rsp_step_with_options (const RspImage *image, const RspStep *step, gconstpointer options,
                                 RspJob *job, GError **error);

/* A rectangle of a source in memory as the experiments take it: float, and without alpha, over
 * which it is laid on black. */
RspImage *rsp_experiment_original (const RspSource *source, RspRect rect, GError **error);

/* The result is aligned with the original. */
RspImage *rsp_experiment_run (RspTest test, const RspImage *original, RspStepFunc step,
                              gconstpointer resampler, RspJob *job, RspScore *score,
                              GError **error);

/* sets.c */

typedef enum
{
  RSP_SET_SURVEY,
  RSP_SET_CATALOGUE,
  RSP_SET_CLASSIC
} RspSet;

extern const RspChoice rsp_sets[];

/* An array of RspKernelSpec. */
GArray *rsp_set_kernels (RspSet set);

/* Searches Said's family for the best SNR among the kernels that overshoot by at most `limit`. */
gboolean rsp_tune_said (RspTest test, const RspImage *original, const RspOptions *options,
                        double limit, RspJob *job, RspKernelSpec *best, GError **error);
