/* Resizing against the reference and the definitions. */
#include "tests/core/support.h"

#include "core/resample/resize.h"

static void
test_reference (void)
{
  static const double samples[11] = { 3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5 };

  for (const ResizeRow *row = reference_resizes; row->options; row++)
    for (int down = 0; down < 2; down++)
      {
        g_autofree char *options = g_strconcat (EXACT, row->options, NULL);
        g_autoptr (RspImage) image = image_new (down ? 1 : 11, down ? 11 : 1, 1, RSP_SAMPLE_FLOAT);

        FOR_PIXELS (image, 0)
          set (image, x, y, 0, samples[x + y]);

        g_autoptr (RspImage) result =
            resize (image, down ? 1 : row->size, down ? row->size : 1, options);

        FOR_PIXELS (result, 0)
          assert_near (get (result, x, y, 0), row->values[x + y], 8 * 2e-5, row->options);
      }
}

static double
tolerance_of (const RspOptions *options)
{
  return (options->kernel.family->flags & RSP_FAMILY_SPLINE) && options->kernel.values[0] > 5
             ? 3e-4
             : 2e-5;
}

static void
assert_as_defined (const RspImage *image, int width, int height, const RspOptions *options)
{
  g_autofree char *pairs = rsp_options_print (options);
  g_autofree char *what = g_strdup_printf ("%dx%d to %dx%d, %s", width_of (image),
                                           height_of (image), width, height, pairs);
  g_autoptr (RspImage) result = resize (image, width, height, pairs);
  g_autoptr (RspImage) expected = define_resize (image, width, height, options);

  assert_near (largest_difference (result, expected), 0, tolerance_of (options), what);
}

static RspOptions
random_options (void)
{
  RspOptions options = options_for (RSP_USE_SCALE, EXACT);

  options.kernel = random_kernel ();
  options.edge = g_test_rand_int_range (0, 4);
  options.method = g_test_rand_int_range (
      0, rsp_method_takes_kernel (RSP_METHOD_AREA, &options.kernel, NULL) ? 4 : 2);
  return options;
}

static int
random_side (void)
{
  return g_test_rand_int_range (1, g_test_rand_bit () ? 6 : 70);
}

static void
test_definition (void)
{
  for (int i = 0; i < 160; i++)
    {
      const RspOptions options = random_options ();
      g_autoptr (RspImage) image =
          image_random (random_side (), random_side (), i % 5 ? 1 : 3, RSP_SAMPLE_FLOAT);

      assert_as_defined (image, random_side (), random_side (), &options);
    }
}

static void
test_long_rows (void)
{
  for (int method = 0; method < 4; method++)
    for (int down = 0; down < 2; down++)
      {
        g_autoptr (RspImage) image =
            image_random (down ? 1 : 20000, down ? 20000 : 1, 1, RSP_SAMPLE_FLOAT);
        RspOptions options = options_for (RSP_USE_SCALE, EXACT);

        options.method = method;
        assert_as_defined (image, down ? 1 : 200, down ? 200 : 1, &options);
        assert_as_defined (image, down ? 1 : 14000, down ? 14000 : 1, &options);
      }
}

static void
test_integers (void)
{
  for (int i = 0; i < 4; i++)
    {
      const double levels = i % 2 ? 65535 : 255;
      const int side = i < 2 ? 71 : 163;
      const RspOptions options = options_for (RSP_USE_SCALE, EXACT);
      g_autoptr (RspImage) image = image_random (100, 100, 3, i % 2);
      g_autoptr (RspImage) result = resize (image, side, side, EXACT);
      g_autoptr (RspImage) expected = define_resize (image, side, side, &options);

      FOR_SAMPLES (expected, 0)
        set (expected, x, y, c, CLAMP (get (expected, x, y, c), 0, 1));
      assert_near (largest_difference (result, expected) * levels, 0, 0.6, "levels");
      assert_near ((mean_of (result) - mean_of (expected)) * levels, 0, 0.01, "bias");
    }
}

static void
test_same_size (void)
{
  g_autoptr (GArray) kernels = all_kernels ();

  for (guint i = 0; i < kernels->len; i++)
    {
      g_autofree char *name = rsp_kernel_spec_print (&g_array_index (kernels, RspKernelSpec, i));
      g_autofree char *options = g_strconcat ("light=linear kernel=", name, NULL);
      g_autoptr (RspImage) image = image_random (19, 7, 1 + (int) i % 4, i % 3);
      g_autoptr (RspImage) result = resize (image, 19, 7, options);

      g_assert_cmpint (same_bytes (image, result), ==, kernel_named (name).reproduces_samples);
    }
}

static void
test_tiles (void)
{
  static const int sizes[][4] = { { 1500, 1300, 700, 600 },
                                  { 300, 400, 1300, 700 },
                                  { 1200, 200, 500, 700 },
                                  { 200, 1400, 1100, 600 } };

  for (int i = 0; i < 12; i++)
    {
      const int *size = sizes[i % 4];
      RspOptions options = i < 4 ? options_for (RSP_USE_SCALE, "") : random_options ();
      g_autoptr (RspImage) image =
          image_random (size[0], size[1], i < 4 ? 3 + i / 3 : 1, RSP_SAMPLE_FLOAT);
      g_autoptr (RspPlan) plan =
          rsp_resize_new (rsp_image_layout (image), size[2], size[3], &options, NULL);

      assert_tiles_agree (plan, image, tolerance_of (&options));
    }
}

static void
test_extreme_shapes (void)
{
  static const int sizes[][4] = { { 1, 100000, 1, 1 },   { 100000, 1, 1, 1 },
                                  { 1, 1, 2000, 2000 },  { 1, 100000, 3, 50000 },
                                  { 100000, 2, 2, 300 }, { 3, 1, 1, 100000 } };

  for (int i = 0; i < RSP_COUNT (sizes); i++)
    {
      g_autoptr (RspImage) image = image_new (sizes[i][0], sizes[i][1], 1, RSP_SAMPLE_U16);

      FOR_PIXELS (image, 0)
        set (image, x, y, 0, 0.8);

      g_autoptr (RspImage) result = resize (image, sizes[i][2], sizes[i][3], "");

      FOR_PIXELS (result, 0)
        g_assert_cmpfloat (get (result, x, y, 0), ==, 0.8);
    }
}

static void
test_layers_stay_registered (void)
{
  const RspOptions options = options_for (RSP_USE_SCALE, EXACT);
  const RspRect canvas = { 0, 0, 300, 200 }, place = { -37, 23, 250, 160 };
  g_autoptr (RspImage) layer = image_new (place.width, place.height, 1, RSP_SAMPLE_FLOAT);

  /* A ramp gives away the position of every sample. */
  FOR_PIXELS (layer, 0)
    set (layer, x, y, 0, place.x + x + 0.5 + 2 * (place.y + y + 0.5));

  g_autoptr (RspPlan) plan = rsp_resize_new_on_canvas (rsp_image_layout (layer), place, &canvas,
                                                       131, 377, (RspRect){ 0 }, &options, NULL);
  g_autoptr (RspImage) result = rsp_plan_render_image (plan, &layer->source, NULL, NULL);

  g_assert_cmpint (plan->x, ==, -16);
  g_assert_cmpint (plan->y, ==, 43);
  FOR_PIXELS (result, 20)
    assert_near (get (result, x, y, 0),
                 (plan->x + x + 0.5) * 300 / 131 + 2 * (plan->y + y + 0.5) * 200 / 377, 0.01,
                 "position");
}

/* Minimises the integral of the squared difference of two periodic splines, by a dense solve. */
static void
test_least_squares (void)
{
  enum
  {
    FROM = 13,
    TO = 5,
    POINTS = 2 * FROM * TO * 20
  };
  const RspKernel phi = kernel_named ("bspline:3");
  g_autoptr (RspImage) image = image_random (FROM, 1, 1, RSP_SAMPLE_FLOAT);
  g_autoptr (RspImage) fine = resize (image, POINTS, 1, EXACT "kernel=bspline:3 edge=wrap");
  g_autoptr (RspImage) result =
      resize (image, TO, 1, EXACT "kernel=bspline:3 edge=wrap method=project");
  double rows[TO][TO + 1] = { { 0 } };

  for (int p = 0; p < POINTS; p++)
    for (int i = 0; i < TO; i++)
      {
        const double t = (p + 0.5) * TO / POINTS - 0.5,
                     basis = rsp_kernel_value (&phi, remainder (t - i, TO));

        for (int j = 0; j < TO; j++)
          rows[i][j] += basis * rsp_kernel_value (&phi, remainder (t - j, TO));
        rows[i][TO] += basis * get (fine, p, 0, 0);
      }
  solve_dense (&rows[0][0], TO);
  for (int j = 0; j < TO; j++)
    assert_near (get (result, j, 0, 0),
                 (rows[(j + TO - 1) % TO][TO] + 4 * rows[j][TO] + rows[(j + 1) % TO][TO]) / 6, 2e-5,
                 "the fit");
}

static void
test_area_is_consistent (void)
{
  g_autoptr (RspImage) image = image_random (17, 12, 1, RSP_SAMPLE_FLOAT);

  for (int k = 2; k <= 5; k++)
    {
      g_autoptr (RspImage) large = resize (image, 17 * k, 12 * k, EXACT "method=area");

      FOR_PIXELS (image, 0)
        {
          double sum = 0;

          for (int i = 0; i < k * k; i++)
            sum += get (large, k * x + i % k, k * y + i / k, 0);
          assert_near (sum / (k * k), get (image, x, y, 0), 2e-5, "a block's mean");
        }
    }
}

static void
test_mean_is_kept (void)
{
  for (int i = 0; i < 20; i++)
    {
      g_autoptr (RspImage) image =
          image_random (random_side (), random_side (), 1, RSP_SAMPLE_FLOAT);
      g_autoptr (RspImage) result = resize (image, random_side (), random_side (),
                                            i % 2 ? EXACT "method=area" : EXACT "method=project");

      assert_near (mean_of (result), mean_of (image), 2e-6, "the mean");
    }
}

void
add_resize_tests (void)
{
  g_test_add_func ("/resize/reference", test_reference);
  g_test_add_func ("/resize/definition", test_definition);
  g_test_add_func ("/resize/long-rows", test_long_rows);
  g_test_add_func ("/resize/integers", test_integers);
  g_test_add_func ("/resize/same-size", test_same_size);
  g_test_add_func ("/resize/tiles", test_tiles);
  g_test_add_func ("/resize/extreme-shapes", test_extreme_shapes);
  g_test_add_func ("/resize/layers-stay-registered", test_layers_stay_registered);
  g_test_add_func ("/resize/least-squares", test_least_squares);
  g_test_add_func ("/resize/area-is-consistent", test_area_is_consistent);
  g_test_add_func ("/resize/mean-is-kept", test_mean_is_kept);
}
