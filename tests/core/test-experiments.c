/* The papers' experiments. */
#include "core/measure/places.h"
#include "tests/core/support.h"

#include "core/kernel/analysis.h"
#include "core/measure/charts.h"
#include "core/measure/experiment.h"

static RspScore
score_of (RspTest test, const RspImage *image, const char *pairs, gboolean unnormalised)
{
  g_autoptr (RspJob) job = rsp_job_new ();
  RspOptions options = options_for (RSP_USE_SCALE, pairs);
  RspScore score;

  options.unnormalised = unnormalised;

  g_autoptr (RspImage) result =
      rsp_experiment_run (test, image, rsp_step_with_options, &options, job, &score, NULL);

  g_assert_nonnull (result);
  return score;
}

/* From the same dense computation as reference.c. */
static void
test_chirp (void)
{
  static const struct
  {
    const char *options;
    double snr, tolerance;
  } cases[] = {
    { "kernel=linear", 6.88, 0.05 },     { "kernel=keys:-0.5", 11.23, 0.05 },
    { "kernel=lanczos:3", 19.10, 0.05 }, { "kernel=said:0.31,0", 18.64, 0.05 },
    { "kernel=bspline:3", 18.00, 0.05 }, { "kernel=omoms:3", 26.38, 0.05 },
    { "kernel=bspline:5", 28.76, 0.05 }, { "kernel=omoms:5", 32.72, 0.05 },
    { "kernel=omoms:7", 42.26, 0.3 },    { "kernel=omoms:9", 50.93, 0.3 },
  };
  g_autoptr (RspImage) chirp =
      rsp_chart_new (RSP_CHART_CHIRP, RSP_CHART_SIDE, RSP_CHART_SIDE, NULL);

  for (int i = 0; i < RSP_COUNT (cases); i++)
    assert_near (score_of (RSP_TEST_ROTATE15, chirp, cases[i].options, FALSE).snr, cases[i].snr,
                 cases[i].tolerance, cases[i].options);
}

static void
test_chains_return (void)
{
  g_autoptr (RspImage) image = image_new (64, 64, 1, RSP_SAMPLE_FLOAT);

  FOR_PIXELS (image, 0)
    set (image, x, y, 0, 0.5 + 0.3 * sin (x / 4.0) * cos (y / 5.0));
  for (int test = 0; rsp_tests[test].name; test++)
    assert_near (score_of (test, image,
                           test == RSP_TEST_ENLARGE ? "kernel=omoms:5 method=area antiring=0"
                                                    : "kernel=omoms:5",
                           FALSE)
                     .lae,
                 0, 1e-3, rsp_tests[test].name);
  g_assert_cmpfloat (score_of (RSP_TEST_SHIFT, image, "kernel=lanczos:3", TRUE).rmse, >,
                     score_of (RSP_TEST_SHIFT, image, "kernel=lanczos:3", FALSE).rmse);
}

static void
test_score (void)
{
  g_autoptr (RspImage) original = image_new (4, 4, 1, RSP_SAMPLE_FLOAT);
  g_autoptr (RspImage) result = image_new (4, 4, 1, RSP_SAMPLE_FLOAT);

  FOR_PIXELS (original, 1)
    {
      set (original, x, y, 0, 2);
      set (result, x, y, 0, x == 1 && y == 1 ? 2.5 : 2);
    }
  set (result, 0, 0, 0, 100);

  const RspScore score = rsp_score (original, result);

  assert_near (score.snr, 10 * log10 (16 / 0.25), 1e-9, "SNR");
  assert_near (score.rmse, 0.125, 1e-9, "RMSE");
  assert_near (score.psnr, 20 * log10 (8), 1e-9, "PSNR");
  assert_near (score.lae, 0.25, 1e-9, "LAE");
}

static void
test_survey (void)
{
  g_autoptr (GArray) kernels = rsp_set_kernels (RSP_SET_SURVEY);
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < kernels->len; i++)
    {
      char *name = rsp_kernel_spec_print (&g_array_index (kernels, RspKernelSpec, i));

      g_assert_cmpint (kernel_named (name).width, <=, 10);
      g_assert_true (g_hash_table_add (names, name));
    }
  g_assert_cmpuint (kernels->len, ==, 126);
  g_assert_true (g_hash_table_contains (names, "gaussian:5,4"));
  g_assert_false (g_hash_table_contains (names, "omoms:3"));
}

static void
test_tuning (void)
{
  g_autoptr (RspImage) image = image_natural (48, 48);
  g_autoptr (RspJob) job = rsp_job_new ();
  const RspOptions options = options_for (RSP_USE_SCALE, "");
  RspKernelSpec best;

  g_assert_true (rsp_tune_said (RSP_TEST_SHIFT, image, &options, 0.11, job, &best, NULL));

  g_autofree char *name = rsp_kernel_spec_print (&best);
  g_autofree char *pairs = g_strconcat ("kernel=", name, NULL);
  const RspKernel found = kernel_named (name), rival = kernel_named ("said:0.36,0");

  g_assert_cmpfloat (rsp_analysis_overshoot (&found), <=, 0.11);
  g_assert_cmpfloat (rsp_analysis_overshoot (&rival), <=, 0.11);
  g_assert_cmpfloat (score_of (RSP_TEST_SHIFT, image, pairs, FALSE).snr, >,
                     score_of (RSP_TEST_SHIFT, image, "kernel=said:0.36,0", FALSE).snr);
}

/* A horizon, or a wall, in noise. Noise alone has no lines. */
static void
test_slant (void)
{
  g_autoptr (RspImage) noise = image_random (400, 300, 1, RSP_SAMPLE_FLOAT);
  double found;

  g_assert_false (rsp_find_slant (noise, 1, &found));
  for (int round = 0; round < 8; round++)
    {
      const double degrees = round < 2 ? 0.4 : g_test_rand_double_range (-40, 40),
                   angle = (degrees + round % 2 * 90) * G_PI / 180;
      g_autoptr (RspImage) image = image_new (400, 300, 1, RSP_SAMPLE_FLOAT);

      FOR_PIXELS (image, 0)
        set (image, x, y, 0,
             0.1 * get (noise, x, y, 0)
                 + 0.4 * CLAMP ((y - 130) * cos (angle) - (x - 210) * sin (angle), 0, 1));
      g_assert_true (rsp_find_slant (image, 1, &found));
      assert_near (found, degrees, 0.1, "slant");
    }
}

void
add_experiment_tests (void)
{
  g_test_add_func ("/experiments/slant", test_slant);
  g_test_add_func ("/experiments/chirp", test_chirp);
  g_test_add_func ("/experiments/chains-return", test_chains_return);
  g_test_add_func ("/experiments/score", test_score);
  g_test_add_func ("/experiments/survey", test_survey);
  g_test_add_func ("/experiments/tuning", test_tuning);
}
