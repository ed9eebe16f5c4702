/* What the public interface lets a program say of its pixels. */
#include "tests/core/support.h"

#if !RSP_CHECK_VERSION(1, 2, 0) || !RSP_CHECK_VERSION(0, 9, 9) \
    || RSP_CHECK_VERSION(RSP_MAJOR_VERSION, RSP_MINOR_VERSION + 1, 0)
#error "RSP_CHECK_VERSION is wrong"
#endif

static void
test_version (void)
{
  g_assert_cmpstr (PACKAGE_VERSION, ==,
                   G_STRINGIFY (RSP_MAJOR_VERSION) "." G_STRINGIFY (
                       RSP_MINOR_VERSION) "." G_STRINGIFY (RSP_MICRO_VERSION));
}

static RspSource *
source_of (const RspImage *image)
{
  return rsp_source_new_from_memory (width_of (image), height_of (image), channels_of (image),
                                     rsp_image_layout (image)->sample, image->pixels,
                                     image->source.stride);
}

/* Half of the light is 0.735 in sRGB. */
static void
test_linear (void)
{
  for (int i = 0; i < 3 * 2; i++)
    {
      g_autoptr (RspImage) stripes = image_new (64, 8, 1, i / 2);
      g_autoptr (RspSource) source = source_of (stripes);

      FOR_PIXELS (stripes, 0)
        set (stripes, x, y, 0, x % 2);
      rsp_source_set_linear (source, i % 2);

      g_autoptr (RspPlan) plan = rsp_plan_new_resize (source, 8, 1, "method=area", NULL);
      g_autoptr (RspImage) result = rsp_plan_render_image (plan, source, NULL, NULL);

      assert_near (get (result, 4, 0, 0), i % 2 ? 0.5 : 0.7354, 0.003, "the mean");
    }
}

static RspImage *
multiplied (const RspImage *image)
{
  const int alpha = channels_of (image) - 1;
  RspImage *result =
      image_new (width_of (image), height_of (image), alpha + 1, rsp_image_layout (image)->sample);

  FOR_SAMPLES (image, 0)
    set (result, x, y, c, get (image, x, y, c) * (c < alpha ? get (image, x, y, alpha) : 1));
  return result;
}

/* Without a curve and halo control, premultiplied channels are filtered each on its own. */
static void
test_premultiplied (void)
{
  for (int i = 0; i < 8; i++)
    {
      g_autoptr (RspImage) straight = image_random (37, 30, 2 + i % 2 * 2,
                                                    i / 2 % 2 ? RSP_SAMPLE_U16 : RSP_SAMPLE_FLOAT),
                           image = multiplied (straight);
      g_autoptr (RspSource) source = source_of (image);
      const int side = i < 4 ? 13 : 80;

      rsp_source_set_premultiplied (source, TRUE);

      g_autoptr (RspPlan) plan =
          rsp_plan_new_resize (source, side, side, EXACT "kernel=linear", NULL);
      g_autoptr (RspImage) result = rsp_plan_render_image (plan, source, NULL, NULL),
                           expected =
                               resize (image, side, side, EXACT "kernel=linear alpha=separate");

      FOR_SAMPLES (result, 0)
        assert_near (get (result, x, y, c), get (expected, x, y, c), 3.0 / 65535, "premultiplied");
    }
}

/* All else may be anything. */
static void
test_source_rect (void)
{
  g_autoptr (RspImage) image = image_random (400, 300, 3, RSP_SAMPLE_U8);
  g_autoptr (RspPlan) plan = rsp_plan_new_rotate (&image->source, 30, NULL, NULL);
  const RspRect wanted = { 200, 190, 40, 30 };
  g_autoptr (RspImage) before = rsp_plan_render_rect (plan, &image->source, wanted, NULL, NULL);
  int r[4];

  g_assert_false (rsp_plan_get_source_rect (plan, -50, 0, 40, 30, r));
  g_assert_true (
      rsp_plan_get_source_rect (plan, wanted.x, wanted.y, wanted.width, wanted.height, r));
  g_assert_cmpint (r[2] * r[3], <, 400 * 300 / 2);
  FOR_SAMPLES (image, 0)
    if (!rsp_rect_holds ((RspRect){ r[0], r[1], r[2], r[3] }, x, y))
      set (image, x, y, c, 1);

  g_autoptr (RspImage) after = rsp_plan_render_rect (plan, &image->source, wanted, NULL, NULL);

  g_assert_true (same_bytes (before, after));
}

static void
test_destroy_notify (void)
{
  gpointer pixels = g_malloc0 (4);
  RspSource *source = rsp_source_new_from_memory (2, 2, 1, RSP_SAMPLE_U8, pixels, 2);
  g_autofree gpointer kept = pixels;

  rsp_source_set_destroy_notify (source, (GDestroyNotify) g_nullify_pointer, (gpointer) &pixels);
  g_assert_nonnull (pixels);
  rsp_source_free (source);
  g_assert_null (pixels);
}

static void
test_short_strides (void)
{
  guint8 pixels[6 * 4] = { 0 }, result[sizeof pixels];
  g_autoptr (RspSource) right = rsp_source_new_from_memory (2, 4, 3, RSP_SAMPLE_U8, pixels, 6),
                        wrong = rsp_source_new_from_memory (2, 4, 3, RSP_SAMPLE_U8, pixels, 5);
  g_autoptr (RspPlan) plan = rsp_plan_new_resize (right, 2, 2, NULL, NULL);
  GError *errors[4] = { NULL };

  g_assert_null (rsp_plan_new_rotate (wrong, 5, NULL, &errors[0]));
  g_assert_null (rsp_alignment_new (right, wrong, NULL, NULL, &errors[1]));
  g_assert_false (rsp_plan_render (plan, wrong, 0, 0, 2, 2, result, 6, NULL, &errors[2]));
  g_assert_false (rsp_plan_render (plan, right, 0, 0, 2, 2, result, 5, NULL, &errors[3]));
  for (int i = 0; i < RSP_COUNT (errors); i++)
    {
      g_assert_error (errors[i], RSP_ERROR, RSP_ERROR_INVALID);
      g_error_free (errors[i]);
    }
  /* A single row has no stride. */
  g_assert_true (rsp_plan_render (plan, right, 0, 0, 2, 1, result, 0, NULL, NULL));
}

void
add_interface_tests (void)
{
  g_test_add_func ("/interface/version", test_version);
  g_test_add_func ("/interface/linear", test_linear);
  g_test_add_func ("/interface/premultiplied", test_premultiplied);
  g_test_add_func ("/interface/source-rect", test_source_rect);
  g_test_add_func ("/interface/destroy-notify", test_destroy_notify);
  g_test_add_func ("/interface/short-strides", test_short_strides);
}
