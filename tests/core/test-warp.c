/* Rotation and the other warps. */
#include "tests/core/support.h"

#include "core/warp/warp.h"

#define WHOLE "bounds=keep outside=extend "

static void
test_definition (void)
{
  g_autoptr (GArray) kernels = all_kernels ();

  for (guint i = 0; i < kernels->len + 40; i++)
    {
      g_autoptr (RspImage) image =
          image_random (g_test_rand_int_range (1, 24), g_test_rand_int_range (1, 24), i % 4 ? 1 : 3,
                        RSP_SAMPLE_FLOAT);
      RspOptions options = options_for (RSP_USE_WARP, WHOLE);
      const double degrees = g_test_rand_double_range (-400, 400), c = cos (degrees * G_PI / 180),
                   s = sin (degrees * G_PI / 180);
      const double x = width_of (image) / 2.0, y = height_of (image) / 2.0;

      options.kernel =
          i < kernels->len ? g_array_index (kernels, RspKernelSpec, i) : random_kernel ();
      options.edge = (int) i % 4;

      g_autofree char *pairs = rsp_options_print (&options);
      g_autoptr (RspImage) result = rotate (image, degrees, pairs);
      g_autoptr (RspImage) expected = define_warp (
          image, (double[]){ c, s, x - c * x - s * y, -s, c, y + s * x - c * y }, &options);

      assert_near (largest_difference (result, expected), 0,
                   strstr (pairs, ":9") || options.kernel.values[0] > 5 ? 3e-4 : 5e-5, pairs);
    }
}

/* Half a pixel puts every point on a knot, where some kernels jump. */
static void
test_half_pixel (void)
{
  static const char *const cases[] = { WHOLE "kernel=bspline:0", WHOLE "kernel=omoms:2",
                                       WHOLE "kernel=lagrange:4", WHOLE "kernel=nearest", WHOLE };
  g_autoptr (RspImage) image = image_random (20, 9, 1, RSP_SAMPLE_FLOAT);

  for (int i = 0; i < RSP_COUNT (cases); i++)
    {
      const RspOptions options = options_for (RSP_USE_WARP, cases[i]);
      g_autoptr (RspImage) result = transform (image, "1,0,100.5,0,1,-0.5", cases[i]);
      g_autoptr (RspImage) expected =
          define_warp (image, (double[]){ 1, 0, -100.5, 0, 1, 0.5 }, &options);

      assert_near (largest_difference (result, expected), 0, 5e-5, cases[i]);
    }
}

static double
within_neighbours (double value, const RspImage *image, RspPoint at, int c)
{
  double least = INFINITY, most = -INFINITY;

  for (int y = (int) floor (at.y); y <= (int) ceil (at.y); y++)
    for (int x = (int) floor (at.x); x <= (int) ceil (at.x); x++)
      {
        const double sample =
            get (image, CLAMP (x, 0, width_of (image) - 1), CLAMP (y, 0, height_of (image) - 1), c);

        least = MIN (least, sample);
        most = MAX (most, sample);
      }
  return CLAMP (value, least, most);
}

/* The shear keeps every point on a row of samples, so no other row may count. */
static void
test_halo_control (void)
{
  static const char *const matrices[] = { "0.96,-0.28,3.317,0.28,0.96,-5.123",
                                          "1,0.125,0.3,0,1,2" };

  for (int i = 0; i < 4; i++)
    {
      g_autoptr (RspImage) image = image_random (75, 41, i < 2 ? 1 : 3, RSP_SAMPLE_FLOAT);
      g_autoptr (RspImage) plain =
          transform (image, matrices[i % 2], WHOLE "edge=clamp antiring=0");
      g_autoptr (RspImage) result =
          transform (image, matrices[i % 2], WHOLE "edge=clamp antiring=1");
      double m[9];

      g_assert_true (rsp_parse_matrix (matrices[i % 2], m, NULL));
      FOR_SAMPLES (result, 0)
        {
          const double u = x + 0.5 - m[2], v = y + 0.5 - m[5], value = get (plain, x, y, c);
          const RspPoint at = { m[4] * u - m[1] * v - 0.5, m[0] * v - m[3] * u - 0.5 };

          assert_near (get (result, x, y, c), within_neighbours (value, image, at, c), 2e-5,
                       matrices[i % 2]);
        }
    }
}

static void
test_exact (void)
{
  for (int i = 0; i < 12; i++)
    {
      const int channels = 1 + i % 4;
      g_autoptr (RspImage) image = image_random (601, 14, channels, i % 3);
      g_autoptr (RspImage) turned =
          rotate (image, i % 2 ? 90 : -270, "kernel=mitchell light=linear");
      g_autoptr (RspImage) flipped = transform (image, "-1,0,0,0,-1,0", "");
      g_autoptr (RspImage) mirrored = image_mirrored (image);
      g_autoptr (RspImage) shifted = transform (image, "1,0,3,0,1,-2", "bounds=keep");

      g_assert_cmpint (width_of (turned), ==, 14);
      g_assert_cmpint (channels_of (turned), ==, channels);
      g_assert_true (same_bytes (flipped, mirrored));
      FOR_SAMPLES (image, 0)
        {
          const gboolean covered = x >= 3 && y < 12;

          g_assert_cmpfloat (get (turned, 13 - y, x, c), ==, get (image, x, y, c));
          g_assert_cmpfloat (get (shifted, x, y, c), ==,
                             covered ? get (image, x - 3, y + 2, c) : 0);
          if (!rsp_has_alpha (channels))
            g_assert_cmpfloat (get (shifted, x, y, channels), ==, covered);
        }
    }
}

static RspImage *
flat_image (int width, int height, double value)
{
  RspImage *image = image_new (width, height, 3, RSP_SAMPLE_U8);

  FOR_SAMPLES (image, 0)
    set (image, x, y, c, value);
  return image;
}

static void
test_border (void)
{
  g_autoptr (RspImage) image = flat_image (300, 200, 0.8);
  g_autoptr (RspImage) clear = rotate (image, 17, "kernel=omoms:7");
  g_autoptr (RspImage) white = rotate (image, 17, "outside=#ffffff");
  double area = 0;
  int partial = 0;

  g_assert_cmpint (width_of (clear), ==,
                   (int) ceil (300 * cos (17 * G_PI / 180) + 200 * sin (17 * G_PI / 180)));
  g_assert_cmpint (channels_of (white), ==, 3);
  FOR_PIXELS (clear, 0)
    {
      const double alpha = get (clear, x, y, 3);

      area += alpha;
      partial += alpha > 0 && alpha < 1;
      if (alpha > 0)
        g_assert_cmpfloat (get (clear, x, y, 0), ==, 0.8);
      assert_near (get (white, x, y, 1), 1 - 0.2 * alpha, 0.7 / 255, "over white");
    }
  assert_near (area, 300 * 200, 3, "the frame's area");
  assert_near (partial, 1000, 30, "one soft pixel for each of the perimeter");
}

static void
test_crop (void)
{
  g_autoptr (RspImage) image = flat_image (400, 300, 0.8);
  const double c = cos (G_PI / 18), s = sin (G_PI / 18);
  g_autoptr (RspImage) turned = rotate (image, 10, "bounds=crop");
  g_autoptr (RspImage) steep = rotate (image, 45, "bounds=crop");
  g_autoptr (RspImage) keystone = transform (image, "1,0,0,0,1,0,0,0.001,1", "bounds=crop");

  /* The largest box touches all four sides, or, at a steep angle, only the longer two. */
  g_assert_cmpint (width_of (turned), ==, (int) ((400 * c - 300 * s) / (c * c - s * s)));
  g_assert_cmpint (height_of (turned), ==, (int) ((300 * c - 400 * s) / (c * c - s * s)));
  g_assert_cmpint (width_of (steep), ==, (int) (300 / G_SQRT2));
  g_assert_cmpint (width_of (keystone), ==, (int) (400 / 1.3));
  g_assert_cmpint (height_of (keystone), ==, (int) (300 / 1.3));
  /* No alpha is added where nothing is blank. */
  g_assert_cmpint (channels_of (turned), ==, 3);
  g_assert_cmpint (channels_of (steep), ==, 3);
  g_assert_cmpint (channels_of (keystone), ==, 3);
}

static RspImage *
stripes (int side)
{
  RspImage *image = image_new (side, side, 1, RSP_SAMPLE_U8);

  FOR_PIXELS (image, 0)
    set (image, x, y, 0, x % 3 == 0);
  return image;
}

static void
test_antialiasing (void)
{
  static const double scales[][2] = { { 0.25, 0.25 }, { 0.4, 0.4 }, { 0.07, 0.07 }, { 0.03, 1.2 } };
  g_autoptr (RspImage) image = stripes (900);

  for (int i = 0; i < RSP_COUNT (scales); i++)
    {
      const RspMatrix matrix = rsp_matrix_affine (
          &(RspAffine){ .scale_x = scales[i][0], .scale_y = scales[i][1], .degrees = 10 },
          (RspPoint){ 450, 450 });
      g_autofree char *text = rsp_matrix_print (&matrix);
      g_autoptr (RspImage) result = transform (image, text, "outside=extend edge=wrap");

      /* A third of the light is 156 in sRGB. */
      FOR_PIXELS (result, 0)
        assert_near (get (result, x, y, 0) * 255, 156, 2.01, text);
    }
}

/* A floor that runs to the horizon: sharp in front, evenly grey further off, nowhere a seam. */
static void
test_horizon (void)
{
  g_autoptr (RspImage) image = stripes (300);
  g_autoptr (RspImage) result =
      transform (image, "1,-1.5,150,0,-0.2,300,0,-0.01,4", WHOLE "edge=wrap light=stored");
  const RspMatrix forward = { { 1, -1.5, 150, 0, -0.2, 300, 0, -0.01, 4 } };
  const RspMapping mapping = rsp_mapping_projective (&forward, 300, 300);
  int sharp = 0, grey = 0;

  FOR_PIXELS (result, 0)
    {
      RspLocal local;

      if (y < 30 || !mapping.locate (&mapping, (RspPoint){ x + 0.5, y + 0.5 }, &local))
        continue;
      if (local.right.x > 2.6)
        {
          assert_near (get (result, x, y, 0), 1.0 / 3, 4.0 / 255, "far off");
          grey++;
        }
      sharp += get (result, x, y, 0) > 0.9;
    }
  g_assert_cmpint (grey, >, 5000);
  g_assert_cmpint (sharp, >, 500);
}

static RspPlan *
plan_mapping (const RspImage *image, RspMapping mapping, const char *pairs)
{
  const RspOptions options = options_for (RSP_USE_WARP, pairs);

  return rsp_warp_new (rsp_image_layout (image), &mapping, &options, NULL, NULL);
}

static double
wave (double x, double y)
{
  return 0.5 + 0.4 * sin (x * 2 * G_PI / 50) * cos (y / 9);
}

/* A slow wave passes every filter, so whichever way a tile is computed, it shows the same. */
static void
test_no_seams (void)
{
  const RspPoint centre = { 250, 200 };
  const RspMatrix keystone = { { 1.3, 0, 0, 0, 1.3, 0, 0, 0.003, 1 } };
  const RspMapping mappings[] = { rsp_mapping_lens (500, 400, centre, 0.3, -0.05, 1.1),
                                  rsp_mapping_projective (&keystone, 500, 400),
                                  rsp_mapping_polar (500, 400, centre, 30, FALSE),
                                  rsp_mapping_polar (500, 400, centre, 30, TRUE) };
  g_autoptr (RspImage) image = image_new (500, 400, 1, RSP_SAMPLE_FLOAT);

  FOR_PIXELS (image, 0)
    set (image, x, y, 0, wave (x + 0.5, y + 0.5));
  for (int i = 0; i < RSP_COUNT (mappings); i++)
    {
      g_autoptr (RspImage) result = render (plan_mapping (image, mappings[i], WHOLE), image);
      int compared = 0;

      FOR_PIXELS (result, 0)
        {
          RspLocal at;

          if (mappings[i].locate (&mappings[i], (RspPoint){ x + 0.5, y + 0.5 }, &at) && at.at.y > 40
              && at.at.y < 370 && (mappings[i].wraps || (at.at.x > 30 && at.at.x < 470)))
            {
              assert_near (get (result, x, y, 0), wave (at.at.x, at.at.y), 0.002, "the wave");
              compared++;
            }
        }
      g_assert_cmpint (compared, >, 40000);
    }
}

static void
test_lens_and_polar (void)
{
  const RspPoint centre = { 150, 200 };
  const RspMapping lens = rsp_mapping_lens (300, 400, centre, 0.2, 0.1, 1),
                   roll = rsp_mapping_polar (300, 400, centre, 0, FALSE),
                   unroll = rsp_mapping_polar (300, 400, centre, 0, TRUE);
  RspLocal local;

  /* Half the diagonal is 250. */
  lens.locate (&lens, (RspPoint){ 275, 200 }, &local);
  assert_near (local.at.x, 150 + 125 * (1 + 0.2 / 4 + 0.1 / 16), 1e-9, "the lens");
  roll.locate (&roll, (RspPoint){ 225, 200 }, &local);
  assert_near (local.at.x, 75, 1e-9, "three o'clock");
  assert_near (local.at.y, 200, 1e-9, "half the radius");
  unroll.locate (&unroll, local.at, &local);
  assert_near (local.at.x, 225, 1e-9, "and back");

  for (int i = 0; i < 3; i++)
    {
      const RspMapping *mapping = i == 0 ? &lens : i == 1 ? &roll : &unroll;
      RspLocal right, down;

      mapping->locate (mapping, (RspPoint){ 201, 77 }, &local);
      mapping->locate (mapping, (RspPoint){ 201 + 1e-5, 77 }, &right);
      mapping->locate (mapping, (RspPoint){ 201, 77 + 1e-5 }, &down);
      assert_near (hypot ((right.at.x - local.at.x) * 1e5 - local.right.x,
                          (right.at.y - local.at.y) * 1e5 - local.right.y),
                   0, 1e-5, "the Jacobian");
      assert_near (hypot ((down.at.x - local.at.x) * 1e5 - local.down.x,
                          (down.at.y - local.at.y) * 1e5 - local.down.y),
                   0, 1e-5, "the Jacobian");
    }
}

static void
test_tiles (void)
{
  static const char *const matrices[] = { "0.8,0.6,0,-0.6,0.8,0", "0.5,0.1,0,0,0.9,0",
                                          "0.1,0.02,0,0,0.12,0", "1.2,0,0,0,1.2,0,0.0004,0.002,1",
                                          "0,1,0,1,0,0" };
  g_autoptr (RspImage) image = image_random (420, 330, 2, RSP_SAMPLE_FLOAT);

  FOR_PIXELS (image, 0)
    set (image, x, y, 1, 0.7);
  for (int i = 0; i <= RSP_COUNT (matrices); i++)
    {
      g_autoptr (RspPlan) plan =
          i < RSP_COUNT (matrices)
              ? plan_transform (image, matrices[i], "")
              : plan_mapping (image, rsp_mapping_lens (420, 330, (RspPoint){ 200, 150 }, 0.2, 0, 1),
                              "antiring=0.5");
      const RspRect edited = { 200, 120, 3, 2 }, reached = rsp_warp_reaches (plan, edited);
      g_autoptr (RspImage) before = rsp_plan_render_image (plan, &image->source, NULL, NULL);

      assert_tiles_agree (plan, image, 5e-5);
      set (image, 201, 121, 0, get (image, 201, 121, 0) + 1);

      g_autoptr (RspImage) after = rsp_plan_render_image (plan, &image->source, NULL, NULL);

      FOR_PIXELS (after, 0)
        if (rsp_rect_is_empty (rsp_rect_intersect (reached, (RspRect){ x, y, 1, 1 })))
          assert_near (get (after, x, y, 0), get (before, x, y, 0), 1e-6, "beyond an edit's reach");
    }
}

static void
test_refusals (void)
{
  static const struct
  {
    double matrix[9];
    const char *cause;
  } cases[] = {
    { { 1, 2, 0, 2, 4, 0, 0, 0, 1 }, "singular" },
    { { 0 }, "singular" },
    { { 1, 0, NAN, 0, 1, 0, 0, 0, 1 }, "not finite" },
    { { 1, 0, 0, 0, 1, 0, -0.03, 0, 1 }, "no bounds" },
    { { 1e5, 0, 0, 0, 1e5, 0, 0, 0, 1 }, "too large" },
    { { 1e300, 0, 0, 0, 1e-300, 0, 0, 0, 1 }, "too large" },
    { { 1, 0, 1e30, 0, 1, 0, 0, 0, 1 }, "too far" },
  };
  g_autoptr (RspImage) image = flat_image (50, 50, 0);

  for (int i = 0; i < RSP_COUNT (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (rsp_plan_new_transform (&image->source, cases[i].matrix, NULL, &error));
      if (!strstr (error->message, cases[i].cause))
        g_error ("case %d gave: %s", i, error->message);
    }
  g_assert_null (rsp_plan_new_rotate (&image->source, INFINITY, NULL, NULL));
}

/* Whatever the matrix, a flat image that is continued stays flat. */
static void
test_wild_matrices (void)
{
  g_autoptr (RspImage) image = flat_image (40, 30, 0.8);

  for (int i = 0; i < 60; i++)
    {
      RspOptions options = options_for (RSP_USE_WARP, i % 5 ? WHOLE : WHOLE "kernel=nearest");
      RspMatrix matrix;

      options.edge = i % 4;
      for (int k = 0; k < 9; k++)
        matrix.m[k] = g_test_rand_double_range (-1, 1)
                      * pow (10, g_test_rand_int_range (k == 6 || k == 7 ? -5 : -3,
                                                        k == 2 || k == 5 ? 12 : 2));

      RspPlan *plan = rsp_transform_new (rsp_image_layout (image), (RspRect){ 0, 0, 40, 30 },
                                         matrix, NULL, &options, NULL, NULL);
      g_autoptr (RspImage) result = plan ? render (plan, image) : rsp_image_ref (image);

      g_assert_true (same_bytes (result, image));
    }
}

/* For a rotation, the largest such rectangle has a closed form. A slight perspective is near it. */
static void
test_proportional_crop (void)
{
  const RspRect frame = { 0, 0, 3000, 2000 };

  for (int round = 0; round < 20; round++)
    {
      const double degrees = g_test_rand_double_range (-44, 44),
                   angle = fabs (degrees) * G_PI / 180,
                   share = 1 / (cos (angle) + 1.5 * sin (angle));
      RspMatrix matrix =
          rsp_rotation_of (frame, degrees, rsp_rect_centre (frame), 1, RSP_BOUNDS_PROPORTIONAL);
      RspRect crop;

      matrix.m[6] = round % 2 * 1e-9;
      g_assert_true (rsp_bounds_of (&matrix, frame, RSP_BOUNDS_PROPORTIONAL, &crop, NULL));
      assert_near (crop.width, 3000 * share - 1, 1, "width");
      assert_near (crop.height, 2000 * share - 1, 1, "height");
    }
}

void
add_warp_tests (void)
{
  g_test_add_func ("/warp/proportional-crop", test_proportional_crop);
  g_test_add_func ("/warp/definition", test_definition);
  g_test_add_func ("/warp/half-pixel", test_half_pixel);
  g_test_add_func ("/warp/halo-control", test_halo_control);
  g_test_add_func ("/warp/exact", test_exact);
  g_test_add_func ("/warp/border", test_border);
  g_test_add_func ("/warp/crop", test_crop);
  g_test_add_func ("/warp/antialiasing", test_antialiasing);
  g_test_add_func ("/warp/horizon", test_horizon);
  g_test_add_func ("/warp/no-seams", test_no_seams);
  g_test_add_func ("/warp/lens-and-polar", test_lens_and_polar);
  g_test_add_func ("/warp/tiles", test_tiles);
  g_test_add_func ("/warp/refusals", test_refusals);
  g_test_add_func ("/warp/wild-matrices", test_wild_matrices);
}
