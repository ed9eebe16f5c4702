/* Whole plans at every level of the inner loops. core/simd/check.c tries each loop on its own. */
#include "tests/core/support.h"

#include "core/resample/filters.h"
#include "core/warp/prefilter.h"
#include "tests/core/spy.h"

#include <float.h>

static RspPlan *
random_plan (const RspImage *image, int kind)
{
  static const char *const kernels[] = { "omoms:3", "bspline:5",  "omoms:2", "lanczos:3",
                                         "linear",  "said:1,1.5", "keys" };
  g_autofree char *options = g_strdup_printf (
      "kernel=%s light=%s antiring=%s", kernels[g_test_rand_int_range (0, RSP_COUNT (kernels))],
      g_test_rand_bit () ? "linear" : "stored", g_test_rand_bit () ? "0" : "0.8");
  const RspOptions smoothing = options_for (RSP_USE_SMOOTH, "degree=5");

  if (kind == 0)
    return rsp_plan_new_rotate (&image->source, g_test_rand_double_range (1, 89), options, NULL);
  if (kind == 1)
    return plan_transform (image, "1.5,0.1,0,0,1.4,0,0.001,0.001,1", options);
  if (kind == 2)
    return rsp_filter_new (rsp_image_layout (image), &smoothing, NULL);
  return plan_resize (image, g_test_rand_int_range (1, 130), g_test_rand_int_range (1, 130),
                      options);
}

static void
test_level (gconstpointer level)
{
  static const int lanes[] = { 1, 4, 8, 16 };
  static const double tolerances[] = { 2.01 / 255, 3.01 / 65535, 2e-5 };
  const RspLoops *spy = spy_on (rsp_loops_of_level (GPOINTER_TO_INT (level)));

  g_assert_cmpint (spy->lanes, ==, lanes[GPOINTER_TO_INT (level)]);
  for (int i = 0; i < 12 * 7; i++)
    {
      const RspSample sample = i / 4 % 3;
      const int channels = 1 + i % 4;
      g_autoptr (RspImage) image = image_random (g_test_rand_int_range (20, 70),
                                                 g_test_rand_int_range (20, 70), channels, sample);

      /* Dividing by a faint alpha, and the curve near black, would magnify rounding errors. */
      FOR_SAMPLES (image, 0)
        set (image, x, y, c, 0.45 + 0.3 * get (image, x, y, c));

      g_autoptr (RspPlan) plan = random_plan (image, i / 12);
      g_autoptr (RspImage) expected = render_with (&rsp_loops_plain, plan, image);
      g_autoptr (RspImage) result = render_with (spy, plan, image);

      assert_near (largest_difference (result, expected), 0, tolerances[sample], spy->name);
    }
  g_assert_cmpint (calls.band, >, 0);
  g_assert_cmpint (calls.interpolate, >, 0);
}

/* The prefilter is the inverse of the kernel's samples, so it gives back the coefficients of any
 * spline. Nothing beyond its margins may matter. */
static void
check_prefilter_across (const RspLoops *loops, const RspKernel *kernel, double precision)
{
  const int count = g_test_rand_int_range (1, 60), reach = kernel->samples.reach;
  double coefficients[256];
  float in[256], out[64];
  RspPrefilter prefilter;

  rsp_prefilter_init (&prefilter, &kernel->poles, (double[]){ 0, 0 }, precision);
  for (int i = 0; i < RSP_COUNT (in); i++)
    {
      coefficients[i] = g_test_rand_double ();
      in[i] = NAN;
    }
  for (int i = 0; i < count + 2 * prefilter.margins[0]; i++)
    {
      double sample = 0;

      for (int k = -reach; k <= reach; k++)
        sample += kernel->samples.taps[ABS (k)] * coefficients[reach + i + k];
      in[i] = (float) sample;
    }
  rsp_prefilter_across (&prefilter, loops, out, in, NULL, count, 0);

  /* Each pole is cut off on both sides, and rounding errors grow by the filter's largest gain. */
  const double tolerance =
      2 * kernel->poles.count * precision
      + 4 * FLT_EPSILON / rsp_symmetric_filter_response (&kernel->samples, G_PI);

  for (int i = 0; i < count; i++)
    assert_near (out[i], coefficients[reach + prefilter.margins[0] + i], tolerance, loops->name);
}

static void
test_prefilter_across (gconstpointer level)
{
  for (int i = 0; i < 2 * 9; i++)
    {
      g_autofree char *name = g_strdup_printf ("%s:%d", i % 2 ? "omoms" : "bspline", 1 + i / 2);
      const RspKernel kernel = kernel_named (name);

      check_prefilter_across (rsp_loops_of_level (GPOINTER_TO_INT (level)), &kernel, 2e-4);
      check_prefilter_across (rsp_loops_of_level (GPOINTER_TO_INT (level)), &kernel, 2e-7);
    }
}

/* Halo control finds its ranges among bytes by other means than among deeper samples. */
static void
test_byte_ranges (gconstpointer level)
{
  const RspLoops *loops = spy_on (rsp_loops_of_level (GPOINTER_TO_INT (level)));

  for (int i = 0; i < 36; i++)
    {
      const int width = g_test_rand_int_range (1, i < 4 ? 3000 : 300),
                height = g_test_rand_int_range (2, 60), channels = i % 2 ? 3 : 1;
      const int new_width = (int) ceil (width * pow (2, g_test_rand_double_range (-5, 1))),
                new_height = i < 24 ? g_test_rand_int_range (height / 3, height) + (height < 3)
                                    : g_test_rand_int_range (height, 4 * height);
      g_autofree char *options =
          g_strdup_printf ("antiring=1 light=%s method=%s", i / 2 % 2 ? "linear" : "stored",
                           i % 3 ? "stretch" : "project");
      g_autoptr (RspImage) bytes = image_random (width, height, channels, RSP_SAMPLE_U8);
      g_autoptr (RspImage) words = image_random (width, height, channels, RSP_SAMPLE_U16);

      /* Flat blocks with sharp edges ring, and put the ranges to use. */
      FOR_SAMPLES (bytes, 0)
        {
          set (bytes, x, y, c, get (bytes, x - x % 23, y - y % 11, c));
          set (words, x, y, c, get (bytes, x, y, c));
        }

      g_autoptr (RspPlan) plan = plan_resize (bytes, new_width, new_height, options);
      g_autoptr (RspImage) result = render_with (loops, plan, bytes);
      g_autoptr (RspImage) expected = resize (words, new_width, new_height, options);

      assert_near (largest_difference (result, expected), 0, 0.6 / 255, options);
    }
  g_assert_cmpint (calls.byte_window, >, 0);
}

/* A result that is large enough to go past the cache equals its parts, which are not. Its odd width
 * starts the rows at every alignment. */
static void
test_large_result (gconstpointer level)
{
  g_autoptr (RspJob) job = rsp_job_new ();

  job->loops = spy_on (rsp_loops_of_level (GPOINTER_TO_INT (level)));
  for (RspSample sample = RSP_SAMPLE_U8; sample <= RSP_SAMPLE_FLOAT; sample++)
    {
      const int width = 3001, height = 4000 >> sample;
      g_autoptr (RspImage) image = image_random (40, 30, 3, sample);
      g_autoptr (RspPlan) plan = plan_resize (image, width, height, "kernel=keys antiring=0");
      g_autoptr (RspImage) whole = rsp_plan_render_image (plan, &image->source, job, NULL);
      const RspRect strip = { 0, g_test_rand_int_range (0, height - 70), width, 70 };
      g_autoptr (RspImage) part = rsp_plan_render_rect (plan, &image->source, strip, job, NULL);
      const gsize size = strip.height * part->source.stride;

      g_assert_cmpmem (rsp_image_row (whole, strip.y), size, part->pixels, size);
    }
  g_assert_cmpint (calls.stream > 0, ==, job->loops->stream != NULL);
}

static void
test_cap (void)
{
  g_autofree char *before = g_strdup (g_getenv ("RESPLINE_CPU"));

  for (int level = RSP_LEVEL_PLAIN; level <= RSP_LEVEL_AVX512 && rsp_loops_of_level (level);
       level++)
    {
      g_setenv ("RESPLINE_CPU", rsp_loops_of_level (level)->name, TRUE);

      g_autoptr (RspJob) job = rsp_job_new ();

      g_assert_true (job->loops == rsp_loops_of_level (level));
    }
  g_setenv ("RESPLINE_CPU", "sse9", TRUE);
  g_assert_false (rsp_loops_check_environment (NULL));
  g_setenv ("RESPLINE_CPU", before ? before : "", TRUE);
}

void
add_loop_tests (void)
{
  g_test_add_func ("/loops/cap", test_cap);
  add_for_level (RSP_LEVEL_PLAIN, "byte-ranges", test_byte_ranges);
  add_for_level (RSP_LEVEL_PLAIN, "prefilter-across", test_prefilter_across);
  for (int level = RSP_LEVEL_BASELINE; level <= RSP_LEVEL_AVX512 && rsp_loops_of_level (level);
       level++)
    {
      add_for_level (level, "plans", test_level);
      add_for_level (level, "prefilter-across", test_prefilter_across);
      add_for_level (level, "byte-ranges", test_byte_ranges);
      add_for_level (level, "large-result", test_large_result);
    }
}
