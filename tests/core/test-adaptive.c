/* The properties of method=adaptive. tests/command/test_adaptive.py measures its quality on photographs. */
#include "tests/core/support.h"

#include "core/adaptive/findings.h"
#include "core/resample/resize.h"

#define ADAPTIVE "method=adaptive light=stored "
#define BOXES EXACT "method=area kernel=bspline:0"

static RspImage *
random_image (RspSample sample)
{
  return image_random (g_test_rand_int_range (1, 30), g_test_rand_int_range (1, 30),
                       g_test_rand_int_range (1, 5), sample);
}

/* An alpha that the last spline takes beyond 1 is clipped, so alpha is tried where there is none. */
static void
test_consistent (void)
{
  for (int round = 0; round < 30; round++)
    {
      g_autoptr (RspImage) image = random_image (RSP_SAMPLE_FLOAT);
      const gboolean any = !rsp_has_alpha (channels_of (image));
      const int across = any ? g_test_rand_int_range (2, 12) : 4,
                down = any ? g_test_rand_int_range (1, 12) : 4;
      g_autoptr (RspImage) large =
          resize (image, across * width_of (image), down * height_of (image), ADAPTIVE);
      g_autoptr (RspImage) back = resize (large, width_of (image), height_of (image), BOXES);

      assert_near (largest_difference (back, image), 0, 5e-5, "reduced again");
    }
}

static void
test_planes_stay (void)
{
  g_autoptr (RspImage) ramp = image_new (60, 60, 3, RSP_SAMPLE_FLOAT);

  FOR_SAMPLES (ramp, 0)
    set (ramp, x, y, c, c == 2 ? 7 : 0.01 * (x + 0.5) + c * 0.03 * (y + 0.5));
  for (int side = 61; side < 400; side += 67)
    {
      g_autoptr (RspImage) large = resize (ramp, side, side, ADAPTIVE);

      FOR_SAMPLES (large, side / 4)
        assert_near (get (large, x, y, c),
                     c == 2 ? 7 : (0.01 * (x + 0.5) + c * 0.03 * (y + 0.5)) * 60 / side, 1e-5,
                     "ramp");
    }
}

static void
test_symmetric (void)
{
  for (int round = 0; round < 20; round++)
    {
      g_autoptr (RspImage) image = random_image (RSP_SAMPLE_FLOAT);
      const int width = width_of (image) * 7 / 2, height = height_of (image) * 2;

      FOR_SAMPLES (image, round % 2 * 100)
        set (image, x, y, c, get (image, x / 3 * 3, y / 2 * 2, 0) > 0.5);

      g_autoptr (RspImage) large = resize (image, width, height, ADAPTIVE);
      g_autoptr (RspImage) mirrored = image_mirrored (image);
      g_autoptr (RspImage) turned = rotate (mirrored, 90, "");
      g_autoptr (RspImage) result = resize (turned, height, width, ADAPTIVE);
      g_autoptr (RspImage) large_mirrored = image_mirrored (large);
      g_autoptr (RspImage) expected = rotate (large_mirrored, 90, "");

      assert_near (largest_difference (result, expected), 0, 1e-3, "turned");
    }
}

static void
test_no_fringes (void)
{
  g_autoptr (RspImage) grey = image_natural (40, 30);
  g_autoptr (RspImage) mixed = image_new (40, 30, 3, RSP_SAMPLE_FLOAT);
  g_autoptr (RspImage) shape = image_new (40, 30, 2, RSP_SAMPLE_FLOAT);

  FOR_SAMPLES (mixed, 0)
    {
      set (mixed, x, y, c, (c - 1.5) * get (grey, x, y, 0));
      set (shape, x, y, c % 2, c % 2 ? x > 2 * y : 0.3);
    }

  g_autoptr (RspImage) large = resize (mixed, 120, 90, ADAPTIVE);
  g_autoptr (RspImage) faded = resize (shape, 160, 120, ADAPTIVE);

  FOR_SAMPLES (large, 0)
    assert_near (get (large, x, y, c), (c - 1.5) * 2 * get (large, x, y, 2), 1e-5, "two colours");
  FOR_PIXELS (faded, 0)
    assert_near ((get (faded, x, y, 0) - 0.3) * get (faded, x, y, 1), 0, 1e-5,
                 "one colour, with alpha");
}

static void
test_other_factors (void)
{
  g_autoptr (RspImage) image = image_natural (200, 150);
  g_autoptr (RspImage) same = resize (image, 200, 150, ADAPTIVE);
  g_autoptr (RspImage) small = resize (image, 90, 150, "preset=automatic");
  g_autoptr (RspImage) photo = resize (image, 90, 150, "preset=photo");
  g_autoptr (RspImage) tall = resize (image, 90, 450, "preset=automatic");
  g_autoptr (RspImage) back = resize (tall, 90, 150, BOXES);
  g_autoptr (RspImage) near = resize (image, 202, 151, ADAPTIVE);
  g_autoptr (RspImage) spline = resize (image, 202, 151, EXACT);

  g_assert_true (same_bytes (same, image));
  g_assert_true (same_bytes (small, photo));
  assert_near (largest_difference (back, photo), 0, 5e-5, "the axis that shrinks");
  assert_near (largest_difference (near, spline), 0, 0.02, "near 100%");
}

static void
test_tiles_and_levels (void)
{
  static const char *const edges[] = { ADAPTIVE, ADAPTIVE "edge=wrap",
                                       ADAPTIVE "edge=clamp denoise=1" };

  for (int round = 0; round < 12; round++)
    {
      g_autoptr (RspImage) image =
          image_random (round ? 21 : 400, 23, 1 + round % 4, RSP_SAMPLE_U16);
      g_autoptr (RspPlan) plan = plan_resize (image, width_of (image) * (3 + round) / 2,
                                              g_test_rand_int_range (9, 70), edges[round % 3]);
      g_autoptr (RspJob) job = rsp_job_new ();

      assert_tiles_agree (plan, image, 1e-3);
      job->loops = &rsp_loops_plain;

      g_autoptr (RspImage) plain = rsp_plan_render_image (plan, &image->source, job, NULL);

      for (RspLevel level = RSP_LEVEL_BASELINE; level <= RSP_LEVEL_AVX512; level++)
        if ((job->loops = rsp_loops_of_level (level)))
          {
            g_autoptr (RspImage) result = rsp_plan_render_image (plan, &image->source, job, NULL);

            assert_near (largest_difference (result, plain), 0, 1e-3, job->loops->name);
          }
    }
}

/* A plan takes the findings that its source knows, as if it had made them. */
static void
test_known_findings (void)
{
  g_autoptr (RspImage) image = image_random (70, 40, 3, RSP_SAMPLE_U8);
  g_autoptr (RspPlan) told = plan_resize (image, 140, 80, ADAPTIVE "deblock=auto sharpen=auto"),
                      given = plan_resize (image, 140, 80, ADAPTIVE "deblock=0.5 sharpen=0.4");
  const RspFindings *found = rsp_findings_of_image (image);
  RspFindings known = *found;
  RspSource source = image->source;

  g_assert_true (rsp_findings_of_image (image) == found);
  g_assert_cmpfloat (rsp_findings_compression (found), ==, 0);
  known.estimate.gridless = 0.5;
  known.estimate.blur = 0.4;
  known.estimate.antialiasing = 0;
  source.findings = &known;
  g_assert_true (rsp_plan_examine (told, &source, NULL));
  g_assert_true (rsp_plan_examine (given, &image->source, NULL));

  g_autoptr (RspImage) result = rsp_plan_render_image (told, &image->source, NULL, NULL),
                       expected = rsp_plan_render_image (given, &image->source, NULL, NULL);

  g_assert_cmpfloat (largest_difference (result, expected), ==, 0);
}

/* The bias by the place in a block must not show where there is nothing to clean. */
static void
test_cleaning (void)
{
  for (int channels = 1; channels <= 4; channels++)
    {
      g_autoptr (RspImage) image = image_random (70, 20, channels, RSP_SAMPLE_FLOAT);
      g_autoptr (RspPlan) plan =
          plan_resize (image, 140, 40, ADAPTIVE "deblock=0.7 sharpen=0.5 noise=0.01");
      const RspFindings jpeg = { .blocks = { 0.7, { 3, 5 }, FALSE } };
      g_autoptr (RspJob) job = rsp_job_new ();

      FOR_SAMPLES (image, 0)
        set (image, x, y, c, x < 50 ? 0.25 * (c + 1) : 0.5 + 0.5 * get (image, x, y, c));
      image->source.findings = &jpeg;
      g_assert_true (rsp_plan_examine (plan, &image->source, NULL));
      assert_tiles_agree (plan, image, 1e-4);
      job->loops = &rsp_loops_plain;

      g_autoptr (RspImage) plain = rsp_plan_render_image (plan, &image->source, job, NULL);
      g_autoptr (RspImage) clean = resize (image, 140, 40, ADAPTIVE);

      g_assert_cmpfloat (largest_difference (plain, clean), >, 0.01);
      FOR_SAMPLES (plain, 0)
        if (x < 60)
          assert_near (get (plain, x, y, c), 0.25 * (c + 1), 1e-5, "flat");
      for (RspLevel level = RSP_LEVEL_BASELINE; level <= RSP_LEVEL_AVX512; level++)
        if ((job->loops = rsp_loops_of_level (level)))
          {
            g_autoptr (RspImage) result = rsp_plan_render_image (plan, &image->source, job, NULL);

            assert_near (largest_difference (result, plain), 0, 1e-4, job->loops->name);
          }
    }
}

/* Without the clean-up, a network has no scale of its own. */
static void
test_any_brightness (void)
{
  g_autoptr (RspImage) image = image_random (20, 20, 3, RSP_SAMPLE_FLOAT);
  g_autoptr (RspImage) expected = resize (image, 80, 80, ADAPTIVE);

  FOR_SAMPLES (image, 0)
    set (image, x, y, c, 4096 * get (image, x, y, c));

  g_autoptr (RspImage) bright = resize (image, 80, 80, ADAPTIVE);

  FOR_SAMPLES (bright, 0)
    assert_near (get (bright, x, y, c) / 4096, get (expected, x, y, c), 1e-5,
                 "4096 times as bright");
}

void
add_adaptive_tests (void)
{
  g_test_add_func ("/adaptive/consistent", test_consistent);
  g_test_add_func ("/adaptive/planes-stay", test_planes_stay);
  g_test_add_func ("/adaptive/symmetric", test_symmetric);
  g_test_add_func ("/adaptive/no-fringes", test_no_fringes);
  g_test_add_func ("/adaptive/other-factors", test_other_factors);
  g_test_add_func ("/adaptive/cleaning", test_cleaning);
  g_test_add_func ("/adaptive/known-findings", test_known_findings);
  g_test_add_func ("/adaptive/any-brightness", test_any_brightness);
  g_test_add_func ("/adaptive/tiles-and-levels", test_tiles_and_levels);
}
