/* The models of the tuner and of Compare Kernels. */
#include "tests/models/models.h"

#include "ui/compare/scores.h"

static void
count_call (gpointer count)
{
  ++*(int *) count;
}

static void
echo (gpointer tuning)
{
  rsp_tuning_set_kernel (tuning, rsp_kernel_spec ("linear"));
}

static void
assert_label (const RspTuning *tuning, const char *expected)
{
  g_autofree char *label = rsp_tuning_label (tuning, &(RspResampler){ RSP_OURS, tuning->options });

  g_assert_cmpstr (label, ==, expected);
}

static void
test_tuning (void)
{
  const RspOptions options = options_for (RSP_USE_SCALE, "preset=measurement");
  RspTuning tuning;
  int calls = 0;

  rsp_tuning_init (&tuning, &options, FALSE);
  rsp_listeners_add (&tuning.listeners, count_call, &calls);
  rsp_listeners_add (&tuning.listeners, echo, &tuning);
  assert_label (&tuning, "Measurement");
  rsp_tuning_set_kernel (&tuning, rsp_kernel_spec ("omoms:5"));
  assert_label (&tuning, "o-Moms 5, Pixel areas");
  g_assert_null (rsp_tuning_preset (&tuning, tuning.preset));
  rsp_tuning_set_kernel (&tuning, rsp_kernel_spec ("keys"));
  assert_label (&tuning, "Keys -0.5");
  g_assert_cmpint (calls, ==, 2);

  g_assert_true (rsp_tuning_save_preset (&tuning, "Mine", NULL));
  assert_label (&tuning, "Mine");
  g_assert_true (rsp_tuning_rename_preset (&tuning, "Ours", NULL));
  assert_label (&tuning, "Ours");
  g_assert_true (rsp_tuning_delete_preset (&tuning, NULL));
  assert_label (&tuning, "Keys -0.5");
  rsp_tuning_choose_preset (&tuning, 0);
  g_assert_cmpint (tuning.options.method, ==, RSP_METHOD_ADAPTIVE);
  rsp_tuning_clear (&tuning);
}

static void
await (const RspComparison *comparison)
{
  while (rsp_runner_is_busy (comparison->computer) || rsp_runner_is_busy (comparison->searcher))
    g_main_context_iteration (NULL, TRUE);
  g_assert_null (comparison->problem);
}

/* Flat, but for waves in two places, of which the second has fainter ones. */
static RspPicture
two_places (void)
{
  RspImage *image = image_new (600, 400, 1, RSP_SAMPLE_FLOAT);

  FOR_PIXELS (image, 0)
    set (
        image, x, y, 0,
        0.5
            + sin (0.8 * x + 0.3 * y)
                  * (0.4 * (hypot (x - 480, y - 90) < 40) + 0.2 * (hypot (x - 100, y - 300) < 40)));
  return (RspPicture){ image, babl_format ("Y' float") };
}

static void
test_comparison (void)
{
  g_auto (RspPicture) picture = two_places ();
  RspResampler resamplers[RSP_MAX_PANES];
  RspComparison comparison;

  for (int i = 0; i < RSP_MAX_PANES; i++)
    resamplers[i] = (RspResampler){ RSP_OURS, options_for (RSP_USE_SCALE, i ? "kernel=lanczos:3"
                                                                            : "kernel=linear") };
  rsp_comparison_init (&comparison, &(RspTrial){ &picture, RSP_SHOW_SCALE, 200, .side = 96 }, 2,
                       resamplers);
  g_assert_cmpfloat (
      hypot (600 * comparison.trial.centre.x - 480, 400 * comparison.trial.centre.y - 90), <, 25);
  rsp_comparison_next_place (&comparison);
  g_assert_cmpfloat (
      hypot (600 * comparison.trial.centre.x - 100, 400 * comparison.trial.centre.y - 300), <, 25);
  g_assert_false (rsp_tuning_is_idle (&comparison.tuning, "antiring"));

  rsp_comparison_rank (&comparison);
  await (&comparison);
  g_assert_true (rsp_tuning_is_idle (&comparison.tuning, "antiring"));

  g_auto (RspScores) scores = rsp_scores_of (&comparison);
  g_autoptr (GArray) catalogue = rsp_set_kernels (RSP_SET_CATALOGUE);
  g_autofree char *verdict = rsp_comparison_verdict (&comparison);

  g_assert_cmpint (scores.count, ==, catalogue->len);
  g_assert_true (
      g_pattern_match_simple ("Lanczos 3 comes closest *% less error than Linear.", verdict));

  /* The tuner edits the chosen pane, and only that one is computed again. */
  rsp_comparison_choose (&comparison, 1);
  g_assert_cmpstr (comparison.tuning.options.kernel.family->name, ==, "lanczos");
  rsp_tuning_set_kernel (&comparison.tuning, rsp_kernel_spec ("linear"));
  g_assert_true (comparison.panes[0].fresh && !comparison.panes[1].fresh);
  await (&comparison);
  g_assert_true (same_bytes (comparison.panes[0].result.image, comparison.panes[1].result.image));
  rsp_comparison_clear (&comparison);
}

void
add_comparison_tests (void)
{
  g_test_add_func ("/tuning/presets-and-echoes", test_tuning);
  g_test_add_func ("/comparison/places-ranks-and-panes", test_comparison);
}
