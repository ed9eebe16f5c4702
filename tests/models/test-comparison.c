/* The models of the tuner and of Compare Kernels. */
#include "tests/models/models.h"

#include "ui/compare/scores.h"
#include "ui/compare/search.h"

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
assert_verdict (const RspComparison *comparison, const char *pattern)
{
  g_autofree char *verdict = rsp_comparison_verdict (comparison);

  if (!g_pattern_match_simple (pattern, verdict))
    g_error ("'%s' is not '%s'", verdict, pattern);
}

/* Hard edges, on which Automatic beats every kernel. */
static void
start_on_discs (RspComparison *comparison, RspPicture *picture, const char *first)
{
  RspImage *image = image_new (96, 96, 1, RSP_SAMPLE_FLOAT);
  RspResampler resamplers[RSP_MAX_PANES];

  FOR_PIXELS (image, 0)
    set (image, x, y, 0, 0.2 + 0.6 * CLAMP (9 - hypot (x % 24 - 11.3, y % 24 - 11.6), 0, 1));
  *picture = (RspPicture){ image, babl_format ("Y' float") };
  for (int i = 0; i < RSP_MAX_PANES; i++)
    resamplers[i] =
        (RspResampler){ RSP_OURS, options_for (RSP_USE_SCALE, i == 0   ? first
                                                              : i == 1 ? "kernel=linear"
                                                                       : "kernel=keys") };
  rsp_comparison_init (comparison, &(RspTrial){ picture, RSP_SHOW_SCALE, 200, .side = 96 }, 3,
                       resamplers);
}

static void
test_tuning_says_whether_it_won (void)
{
  for (int wins = 0; wins < 2; wins++)
    {
      g_auto (RspPicture) picture = { 0 };
      RspComparison comparison;

      start_on_discs (&comparison, &picture, wins ? "kernel=mitchell" : "preset=automatic");
      rsp_comparison_tune (&comparison, 0.12);
      await (&comparison);
      assert_verdict (&comparison, wins ? "* in pane 2 wins: * for Keys -0.5."
                                        : "* in pane 2 loses: * for Automatic.");
      g_assert_cmpint (comparison.chosen, ==, wins);
      g_assert_cmpstr (comparison.panes[1].entry.resampler.options.kernel.family->name, ==, "said");
      rsp_comparison_clear (&comparison);
    }
}

static void
test_ranking_leads_to_the_best (void)
{
  g_auto (RspPicture) picture = { 0 };
  RspComparison comparison;

  start_on_discs (&comparison, &picture, "kernel=mitchell");
  rsp_comparison_rank (&comparison);
  await (&comparison);
  assert_verdict (&comparison, "Automatic *");
  g_assert_cmpint (rsp_comparison_chosen (&comparison)->options.method, ==, RSP_METHOD_ADAPTIVE);

  g_auto (RspScores) scores = rsp_scores_of (&comparison);

  g_assert_true (g_str_has_prefix (scores.labels[0], "Mitchell"));
  g_assert_true (g_strv_contains ((const char *const *) scores.labels, "Soft"));
  for (int i = 0; i < scores.count; i++)
    g_assert_cmpfloat (scores.scores[i].snr, <=,
                       comparison.panes[comparison.chosen].entry.score.snr);

  rsp_comparison_enter_original (&comparison);

  g_auto (RspPicture) shown = rsp_comparison_picture (&comparison, comparison.chosen, NULL);

  g_assert_true (same_bytes (shown.image, picture.image));
  rsp_comparison_clear (&comparison);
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

  rsp_comparison_set_trial (
      &comparison,
      &(RspTrial){ &picture, RSP_SHOW_EXPERIMENTS, .centre = comparison.trial.centre, .side = 96 });
  await (&comparison);
  g_assert_true (rsp_tuning_is_idle (&comparison.tuning, "antiring"));
  assert_verdict (&comparison, "Lanczos 3 comes closest *% less error than Linear.");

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
  g_test_add_func ("/comparison/tuning-says-whether-it-won", test_tuning_says_whether_it_won);
  g_test_add_func ("/comparison/ranking-leads-to-the-best", test_ranking_leads_to_the_best);
  g_test_add_func ("/comparison/places-and-panes", test_comparison);
}
