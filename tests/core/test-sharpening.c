/* The option `sharpen` with a kernel, against the Gaussian that it stands for. */
#include "tests/core/support.h"

#include "core/kernel/analysis.h"

#define SIDE 240

static RspImage *
wave (double frequency, gboolean down)
{
  RspImage *image = image_new (SIDE, SIDE, 1, RSP_SAMPLE_FLOAT);

  FOR_SAMPLES (image, 0)
    set (image, x, y, c, cos (2 * G_PI * frequency * (down ? y : x) + 0.3));
  return image;
}

/* By least squares, over the middle. Takes over both. */
static double
gain_between (RspImage *sharpened, RspImage *plain)
{
  double product = 0, square = 0;

  FOR_SAMPLES (plain, MIN (width_of (plain), height_of (plain)) / 3)
    {
      product += get (sharpened, x, y, c) * get (plain, x, y, c);
      square += get (plain, x, y, c) * get (plain, x, y, c);
    }
  rsp_image_unref (sharpened);
  rsp_image_unref (plain);
  return product / square;
}

typedef struct
{
  const char *options, *matrix; /* without a matrix it is a resize */
  double zooms[2];
} Job;

static RspImage *
run (const Job *job, const RspImage *image, double sharpen)
{
  g_autofree char *options =
      g_strdup_printf (EXACT "%s sharpen=%s", job->options, rsp_number_text (sharpen).text);

  return job->matrix
             ? transform (image, job->matrix, options)
             : resize (image, (int) (SIDE * job->zooms[0]), (int) (SIDE * job->zooms[1]), options);
}

/* The frequency is that on the coarser grid. */
static double
gain_of (const Job *job, double sharpen, double frequency, gboolean down)
{
  g_autoptr (RspImage) image = wave (frequency * MIN (job->zooms[down], 1), down);

  return gain_between (run (job, image, sharpen), run (job, image, 0));
}

static const Job jobs[] = {
  { "", NULL, { 1, 1 } },
  { "", NULL, { 2.5, 0.4 } },
  { "kernel=keys", NULL, { 0.5, 1.5 } },
  { "method=project", NULL, { 0.7, 2 } },
  { "method=area kernel=bspline:1", NULL, { 2, 0.5 } },
  { "kernel=nearest", NULL, { 1, 0.5 } },
  { "outside=extend", "0.8,-0.6,0,0.6,0.8,0", { 1, 1 } },
  { "kernel=lanczos", "0,-1,0,1,0,0", { 1, 1 } },
  { "", "1.5,0,0,0,1.5,0", { 1.5, 1.5 } },
  { "", "0.5,0,0,0,0.4,0", { 0.5, 0.4 } },
  { "", "0,2,0,0.5,0,0", { 0.5, 2 } },
  { "kernel=nearest outside=extend", "0.5,0,0.2,0,0.5,0.2", { 0.5, 0.5 } },
};

static void
test_response (void)
{
  for (const Job *job = jobs; job < jobs + RSP_COUNT (jobs); job++)
    for (int round = 0; round < 8; round++)
      {
        const double sharpen = round < 4 ? (round < 2 ? 0.7 : -0.7)
                                         : g_test_rand_int_range (-70, 71) / 100.0,
                     frequency = round < 4 ? 0.25 : g_test_rand_double_range (0.02, 0.25);

        assert_near (gain_of (job, sharpen, frequency, round % 2)
                         / exp (2 * G_PI * G_PI * sharpen * fabs (sharpen) * frequency * frequency),
                     1, 0.05, job->matrix ? job->matrix : job->options);
      }
}

static void
test_largest_gain (void)
{
  for (int tenths = 5; tenths <= 15; tenths += 2)
    for (int i = 1; i <= 10; i++)
      g_assert_cmpfloat (gain_of (&jobs[0], tenths / 10.0, i / 20.0, i % 2), <=, 4.001);
}

/* The plots' response, and the transform of their kernel, are what a resize does. */
static void
test_analysis (void)
{
  for (int round = 0; round < 6; round++)
    {
      RspKernel kernel = kernel_named ("omoms:3");
      const double frequency = g_test_rand_double_range (0.05, 0.45),
                   plain = rsp_analysis_response (&kernel, frequency);
      const RspGauges before = rsp_analysis_gauges (&kernel, 0);
      double transform = 0;

      kernel.sharpen = round * 0.4 - 1;
      for (int i = -320; i <= 320; i++)
        transform +=
            rsp_analysis_cardinal (&kernel, i / 16.0) * cos (2 * G_PI * frequency * i / 16) / 16;
      assert_near (rsp_analysis_response (&kernel, frequency) / plain,
                   gain_of (&jobs[0], kernel.sharpen, frequency, FALSE), 1e-3, "response");
      assert_near (transform, rsp_analysis_response (&kernel, frequency), 3e-3, "kernel");
      g_assert_cmpfloat (
          (rsp_analysis_gauges (&kernel, 0).sharpness - before.sharpness) * kernel.sharpen, >, 0);
      g_assert_cmpfloat ((rsp_analysis_gauges (&kernel, 0).halos - before.halos) * kernel.sharpen,
                         >, 0);
    }
}

/* The steepest slope of the middle row, and how far it leaves the range from 0 to 1. Takes it over. */
static void
measure_edge (RspImage *image, double *slope, double *halo)
{
  const int y = height_of (image) / 2;

  *slope = *halo = 0;
  for (int x = 1; x < width_of (image); x++)
    {
      *slope = MAX (*slope, get (image, x, y, 0) - get (image, x - 1, y, 0));
      *halo = MAX (*halo, fabs (get (image, x, y, 0) - 0.5) - 0.5);
    }
  rsp_image_unref (image);
}

/* With halo control, a blurred edge gets steeper, and no edge gets an outline. */
static void
test_edges (void)
{
  static const Job edges[] = { { "antiring=0.8", NULL, { 3, 3 } },
                               { "antiring=0.8", NULL, { 1, 1 } },
                               { "antiring=0.8 kernel=linear", NULL, { 2, 2 } },
                               { "antiring=0.8", NULL, { 0.4, 0.4 } },
                               { "antiring=0.8", "3,0,0,0,3,0", { 3, 3 } } };
  g_autoptr (RspImage) image = image_new (SIDE, SIDE, 1, RSP_SAMPLE_FLOAT);

  for (const Job *job = edges; job < edges + RSP_COUNT (edges); job++)
    for (int blurred = 0; blurred < 2; blurred++)
      {
        double slopes[3], halos[3];

        FOR_SAMPLES (image, 0)
          set (image, x, y, c,
               0.5 + 0.5 * erf ((x - 119.5) * MIN (job->zooms[0], 1) / (blurred ? 1 : 0.01)));
        for (int i = 0; i < 3; i++)
          measure_edge (run (job, image, 0.6 * (i - 1)), &slopes[i], &halos[i]);
        g_assert_cmpfloat (slopes[0], <, 0.85 * slopes[1]);
        g_assert_true (!blurred || slopes[2] > 1.2 * slopes[1]);
        g_assert_cmpfloat (MAX (halos[0], halos[2]), <, 0.03);
      }
}

static void
test_tiles (void)
{
  for (int round = 0; round < 16; round++)
    {
      g_autoptr (RspImage) image = image_random (90, 70, 1 + round % 4, RSP_SAMPLE_U16);
      g_autofree char *options =
          g_strdup_printf ("antiring=0.%d sharpen=%s", round % 3 * 4,
                           rsp_number_text (g_test_rand_int_range (-15, 16) / 10.0).text);
      g_autoptr (RspPlan) plan =
          round < 8
              ? plan_resize (image, g_test_rand_int_range (20, 200),
                             g_test_rand_int_range (20, 200), options)
              : plan_transform (image,
                                round % 2 ? "1.1,0.3,0,-0.2,1.2,0" : "0.6,0.1,0,0,0.9,0,0.002,0,1",
                                options);

      assert_tiles_agree (plan, image, 3e-4);
    }
}

static void
test_refusals (void)
{
  static const struct
  {
    RspUse use;
    const char *pairs, *message;
  } wrong[] = { { RSP_USE_SCALE, "sharpen=1.6", "-1.5 to 1.5" },
                { RSP_USE_SCALE, "sharpen=auto", "method=adaptive" },
                { RSP_USE_SCALE, "preset=automatic method=area noise=auto", "method=adaptive" },
                { RSP_USE_WARP, "sharpen=auto", "method=adaptive" } };
  RspOptions options;

  for (int i = 0; i < RSP_COUNT (wrong); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (rsp_options_parse (&options, wrong[i].use, NULL, wrong[i].pairs, &error));
      g_assert_nonnull (strstr (error->message, wrong[i].message));
    }
  g_assert_cmpfloat (options_for (RSP_USE_WARP, "preset=automatic").sharpen, ==, 0);
  g_assert_cmpfloat (options_for (RSP_USE_SCALE, "preset=automatic method=stretch").sharpen, ==, 0);
  g_assert_cmpfloat (options_for (RSP_USE_SCALE, "preset=automatic sharpen=-1").sharpen, ==, -1);
}

void
add_sharpening_tests (void)
{
  g_test_add_func ("/sharpening/response", test_response);
  g_test_add_func ("/sharpening/largest-gain", test_largest_gain);
  g_test_add_func ("/sharpening/analysis", test_analysis);
  g_test_add_func ("/sharpening/edges", test_edges);
  g_test_add_func ("/sharpening/tiles", test_tiles);
  g_test_add_func ("/sharpening/refusals", test_refusals);
}
