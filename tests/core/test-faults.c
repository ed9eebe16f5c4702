/* The faults that resizers are known for, with the default options. */
#include "tests/core/support.h"

static const int sizes[][2] = { { 37, 29 }, { 250, 201 }, { 50, 170 }, { 1, 1 } };

static void
test_flat (void)
{
  for (int i = 0; i < 12 * 8; i++)
    {
      g_autoptr (RspImage) pixel = image_random (1, 1, 1 + i % 4, i / 4 % 3);
      g_autoptr (RspImage) image = image_new (100, 80, 1 + i % 4, i / 4 % 3);

      if (rsp_has_alpha (channels_of (pixel)))
        set (pixel, 0, 0, channels_of (pixel) - 1, g_test_rand_double_range (0.01, 1));
      FOR_SAMPLES (image, 0)
        set (image, x, y, c, get (pixel, 0, 0, c));

      g_autoptr (RspImage) result = resize (image, sizes[i / 12 % 4][0], sizes[i / 12 % 4][1], "");

      FOR_SAMPLES (result, 0)
        g_assert_cmpfloat (get (result, x, y, c), ==, get (pixel, 0, 0, c));
    }
}

static void
test_nothing_shifts (void)
{
  for (int i = 0; i < 3 * RSP_COUNT (sizes); i++)
    {
      g_autoptr (RspImage) image = image_random (100, 80, 3, i % 3);
      g_autoptr (RspImage) mirrored = image_mirrored (image);
      g_autoptr (RspImage) result = resize (image, sizes[i / 3][0], sizes[i / 3][1], "");
      g_autoptr (RspImage) other = resize (mirrored, sizes[i / 3][0], sizes[i / 3][1], "");
      g_autoptr (RspImage) back = image_mirrored (other);

      assert_near (largest_difference (result, back), 0, i % 3 ? 2e-5 : 1.01 / 255,
                   "the mirror image");
    }
}

static void
test_checkerboard (void)
{
  g_autoptr (RspImage) image = image_new (128, 128, 3, RSP_SAMPLE_U8);

  FOR_SAMPLES (image, 0)
    set (image, x, y, c, (x + y) % 2);

  g_autoptr (RspImage) result = resize (image, 64, 64, "");

  FOR_SAMPLES (result, 4)
    assert_near (get (result, x, y, c) * 255, 188, 1.01, "half the light");
}

static void
test_stripes (void)
{
  for (int down = 0; down < 2; down++)
    {
      g_autoptr (RspImage) image = image_new (240, 240, 1, RSP_SAMPLE_U8);
      double low = 1, high = 0;

      FOR_PIXELS (image, 0)
        set (image, x, y, 0, (down ? y : x) % 3 == 0);

      g_autoptr (RspImage) result = resize (image, 60, 60, "");

      FOR_PIXELS (result, 5)
        {
          low = MIN (low, get (result, x, y, 0));
          high = MAX (high, get (result, x, y, 0));
        }
      assert_near ((high - low) * 255, 0, 2.01, "moiré");
    }
}

/* A disc of one colour, over transparent pixels of all colours. */
static void
test_alpha_edges (void)
{
  for (int i = 0; i < 9; i++)
    {
      const int width = sizes[i / 3][0], height = sizes[i / 3][1];
      const double colour[3] = { 0.8, 0.2, 0.4 },
                   coarser = MAX (1, MAX (100.0 / width, 80.0 / height));
      g_autoptr (RspImage) image = image_random (100, 80, 4, i % 3);

      FOR_SAMPLES (image, 0)
        if (hypot (x - 49.5, y - 39.5) < 20)
          set (image, x, y, c, c < 3 ? colour[c] : 1);
        else
          set (image, x, y, 3, 0);

      g_autoptr (RspImage) result = resize (image, width, height, "");

      FOR_PIXELS (result, 0)
        {
          const double distance =
              (hypot ((x + 0.5) * 100 / width - 50, (y + 0.5) * 80 / height - 40) - 20) / coarser;

          if (fabs (distance) >= 3)
            g_assert_cmpfloat (get (result, x, y, 3), ==, distance < 0);
          for (int c = 0; c < 3 && get (result, x, y, 3) > 0; c++)
            g_assert_cmpfloat (get (result, x, y, c), ==, get (image, 50, 40, c));
        }
    }
}

static void
test_opaque (void)
{
  for (int i = 0; i < 18; i++)
    {
      g_autoptr (RspImage) image = image_random (100, 80, 4, i % 3);

      FOR_PIXELS (image, 0)
        set (image, x, y, 3, 1);

      g_autoptr (RspImage) result = resize (image, sizes[i / 3 % 3][0], sizes[i / 3 % 3][1],
                                            i < 9 ? "" : EXACT "kernel=omoms:5");

      FOR_PIXELS (result, 0)
        g_assert_cmpfloat (get (result, x, y, 3), ==, 1);
    }
}

static double
overshoot_of (const RspImage *result)
{
  double worst = 0;

  FOR_PIXELS (result, 0)
    worst = MAX (worst, fabs (get (result, x, y, 0) - 0.5) - 0.25);
  return worst / 0.5;
}

static void
test_halo_control (void)
{
  g_autoptr (RspImage) image = image_new (100, 80, 1, RSP_SAMPLE_FLOAT);

  FOR_PIXELS (image, 0)
    set (image, x, y, 0, x > 50 && y > 33 ? 0.75 : 0.25);
  for (int i = 0; i < 4; i++)
    {
      g_autoptr (RspImage) none = i < 3 ? resize (image, sizes[i][0], sizes[i][1], "antiring=0")
                                        : rotate (image, 9, "outside=extend");
      g_autoptr (RspImage) some = i < 3 ? resize (image, sizes[i][0], sizes[i][1], "antiring=0.6")
                                        : rotate (image, 9, "outside=extend antiring=0.6");
      g_autoptr (RspImage) full = i < 3 ? resize (image, sizes[i][0], sizes[i][1], "antiring=1")
                                        : rotate (image, 9, "outside=extend antiring=1");

      g_assert_cmpfloat (overshoot_of (none), >, 0.04);
      g_assert_cmpfloat (overshoot_of (full), <, 0.005);
      FOR_PIXELS (some, 0)
        assert_near (get (some, x, y, 0), 0.4 * get (none, x, y, 0) + 0.6 * get (full, x, y, 0),
                     1e-4, "the fraction");
    }
}

static void
test_linear_light (void)
{
  g_autoptr (RspImage) image = image_random (60, 50, 3, RSP_SAMPLE_U16);
  g_autoptr (RspImage) linear = image_new (60, 50, 3, RSP_SAMPLE_FLOAT);

  FOR_SAMPLES (image, 0)
    {
      const double v = get (image, x, y, c);

      set (linear, x, y, c, v <= 0.04045 ? v / 12.92 : pow ((v + 0.055) / 1.055, 2.4));
    }

  g_autoptr (RspImage) result = resize (image, 41, 33, "");
  g_autoptr (RspImage) expected = resize (linear, 41, 33, "");

  FOR_SAMPLES (result, 0)
    {
      const double v = CLAMP (get (expected, x, y, c), 0, 1);

      assert_near (get (result, x, y, c),
                   v <= 0.0031308 ? v * 12.92 : 1.055 * pow (v, 1 / 2.4) - 0.055, 1.0 / 65535,
                   "sRGB");
    }
}

void
add_fault_tests (void)
{
  g_test_add_func ("/faults/flat", test_flat);
  g_test_add_func ("/faults/nothing-shifts", test_nothing_shifts);
  g_test_add_func ("/faults/checkerboard", test_checkerboard);
  g_test_add_func ("/faults/stripes", test_stripes);
  g_test_add_func ("/faults/alpha-edges", test_alpha_edges);
  g_test_add_func ("/faults/opaque", test_opaque);
  g_test_add_func ("/faults/halo-control", test_halo_control);
  g_test_add_func ("/faults/linear-light", test_linear_light);
}
