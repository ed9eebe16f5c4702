/* The faster ways that some pixels take give what the general way gives, at every level. */
#include "tests/core/support.h"

#include "tests/core/spy.h"

static RspPlan *
plan_of_kind (const RspImage *image, int kind, const char *options)
{
  g_autofree char *extended = g_strconcat (options, " outside=extend", NULL);

  if (kind == 0)
    return plan_resize (image, 97, 201, options);
  if (kind == 1)
    return plan_resize (image, 431, 1103, options);
  if (kind == 2)
    return rsp_plan_new_rotate (&image->source, 7, extended, NULL);
  return plan_transform (image, "1,0.2,0,0,1,0,0,0.001,1", extended);
}

static RspImage *
with_alpha (const RspImage *colours)
{
  const int count = channels_of (colours);
  RspImage *image = image_new (width_of (colours), height_of (colours), count + 1,
                               rsp_image_layout (colours)->sample);

  FOR_SAMPLES (image, 0)
    set (image, x, y, c, c < count ? get (colours, x, y, c) : 1);
  return image;
}

static void
check_opaque (const RspLoops *loops, RspSample sample, int colours, int kind)
{
  static const double tolerances[] = { 1.01 / 255, 1.01 / 65535, 2e-6 };
  const char *options = g_test_rand_bit () ? EXACT : "";
  g_autoptr (RspImage) bare = image_random (150, 400, colours, sample), opaque = with_alpha (bare);
  g_autoptr (RspPlan) plan = plan_of_kind (opaque, kind, options),
                      bare_plan = plan_of_kind (bare, kind, options);
  g_autoptr (RspImage) result = render_with (spy_on (loops), plan, opaque),
                       bare_result = render_with (loops, bare_plan, bare),
                       expected = with_alpha (bare_result);

  assert_near (largest_difference (result, expected), 0, tolerances[sample], options);
  /* Deep samples that are reduced as they are stored gain nothing from it. */
  if (kind > 0 || sample == RSP_SAMPLE_U8 || !*options)
    g_assert_cmpint (calls.add_alpha, >, 0);
}

static void
test_opaque (gconstpointer level)
{
  for (int i = 0; i < 3 * 2 * 4; i++)
    check_opaque (rsp_loops_of_level (GPOINTER_TO_INT (level)), i % 3, i / 3 % 2 ? 3 : 1, i / 6);
}

/* A tile is begun as opaque, so one clear pixel must be noticed wherever it is. Its colour is hidden,
 * and must show nowhere. */
static void
test_one_clear_pixel (gconstpointer level)
{
  const RspLoops *loops = rsp_loops_of_level (GPOINTER_TO_INT (level));

  for (int i = 0; i < 3 * 2 * 4 * 2; i++)
    {
      const int colours = i / 3 % 2 ? 3 : 1;
      const int left = g_test_rand_int_range (0, 150), top = g_test_rand_int_range (0, 400);
      g_autoptr (RspImage) image = image_new (150, 400, colours + 1, i % 3);
      double least = 1, brightest = 0;

      FOR_SAMPLES (image, 0)
        set (image, x, y, c, (x == left && y == top) != (c == colours));

      g_autoptr (RspPlan) plan = plan_of_kind (image, i / 6 % 4, "kernel=linear");
      g_autoptr (RspImage) result = render_with (loops, plan, image);

      FOR_PIXELS (result, 0)
        {
          least = MIN (least, get (result, x, y, colours));
          brightest = MAX (brightest, get (result, x, y, 0));
        }
      g_assert_cmpfloat (least, <, 0.99);
      g_assert_cmpfloat (brightest, ==, 0);
    }
}

/* The formula is that of IEC 61966-2-1. A value that is 0.02 of a level from a tie is rounded rightly. */
static void
test_srgb_of_bytes (gconstpointer level)
{
  const RspLoops *loops = rsp_loops_of_level (GPOINTER_TO_INT (level));
  float linear[256 + RSP_SPARE_BYTES] = { 0 };
  guint8 bytes[256 + RSP_SPARE_BYTES];

  for (int step = -4; step <= 4; step++)
    {
      for (int i = 0; i < 256; i++)
        {
          const double v = (i + 0.12 * step) / 255;

          linear[i] = (float) (v <= 0.04045 ? v / 12.92 : pow ((v + 0.055) / 1.055, 2.4));
        }
      loops->encode_bytes (bytes, linear, NULL, TRUE, 1, 256);
      for (int i = 0; i < 256; i++)
        g_assert_cmpint (bytes[i], ==, i);
    }
}

/* Every 16-bit sample is decoded within a twentieth of its level, and alpha is left as it is. */
static void
test_srgb_of_words (gconstpointer level)
{
  const RspLoops *loops = rsp_loops_of_level (GPOINTER_TO_INT (level));
  const int count = G_MAXUINT16 + 1;
  g_autofree guint16 *words = g_new (guint16, count);
  g_autofree float *linear = g_new (float, count);

  for (int i = 0; i < count; i++)
    words[i] = (guint16) i;
  for (int channels = 1; channels <= 2; channels++)
    {
      loops->unpack_srgb (linear, (const guint8 *) words, channels, count, 0);
      for (int i = 0; i < count; i++)
        {
          const double v = linear[i],
                       curved = v <= 0.0031308 ? 12.92 * v : 1.055 * pow (v, 1 / 2.4) - 0.055;

          assert_near (G_MAXUINT16 * (i % channels ? v : curved), i, 0.05, loops->name);
        }
    }
}

/* Opaque bytes are decoded in fixed point. The same values in 16 bits are decoded as floats. */
static void
test_bytes_as_words (gconstpointer level)
{
  const RspLoops *loops = spy_on (rsp_loops_of_level (GPOINTER_TO_INT (level)));

  for (int i = 0; i < 24; i++)
    {
      const char *options = i % 2 ? EXACT : "light=linear antiring=0";
      const int height = g_test_rand_int_range (1, 300);
      g_autoptr (RspImage) bytes = image_random (40, 300, 4, RSP_SAMPLE_U8),
                           words = image_new (40, 300, 4, RSP_SAMPLE_U16);

      /* The dark half is where linear light needs the most bits. */
      FOR_SAMPLES (bytes, 0)
        {
          set (bytes, x, y, c, c == 3 ? 1 : get (bytes, x, y, c) * (x < 20 ? 0.05 : 1));
          set (words, x, y, c, get (bytes, x, y, c));
        }

      g_autoptr (RspPlan) plan = plan_resize (bytes, 40, height, options);
      g_autoptr (RspImage) result = render_with (loops, plan, bytes),
                           expected = resize (words, 40, height, options);

      assert_near (largest_difference (result, expected), 0, 1.0 / 255, loops->name);
    }
  g_assert_cmpint (calls.decode_words > 0, ==, loops->decode_words != NULL);
}

/* A reduction begins as if all floats were finite. One that is not must be noticed wherever it is, and
 * read as 0; one that is merely large must be kept. */
static void
test_one_odd_float (gconstpointer level)
{
  static const float odd[] = { NAN, INFINITY, -2e30F, 5e29F };

  for (int i = 0; i < 3 * RSP_COUNT (odd); i++)
    {
      const float value = odd[i / 3];
      const gboolean kept = fabsf (value) < 1e30F;
      const int x = g_test_rand_int_range (0, 150), y = g_test_rand_int_range (0, 400);
      g_autoptr (RspImage) image =
          image_random (150, 400, (int[]){ 1, 3, 4 }[i % 3], RSP_SAMPLE_FLOAT);
      g_autoptr (RspPlan) plan = plan_resize (image, 50, 100, EXACT);
      g_autoptr (RspJob) job = rsp_job_new ();
      float *sample = (float *) rsp_image_row (image, y) + x * channels_of (image);

      job->loops = spy_on (rsp_loops_of_level (GPOINTER_TO_INT (level)));
      set (image, x, y, channels_of (image) - 1, 1);
      *sample = 0;

      g_autoptr (RspImage) cleared = render_with (job->loops, plan, image);

      g_assert_cmpint (calls.scatter_stored, >, 0);
      *sample = value;

      g_autoptr (RspImage) result = rsp_plan_render_image (plan, &image->source, job, NULL);

      g_assert_cmpint (rsp_job_met_non_finite (job), ==, !kept);
      if (kept)
        g_assert_cmpfloat (get (result, x / 3, y / 4, 0), >, 1e27);
      else
        assert_near (largest_difference (result, cleared), 0, 1e-5, job->loops->name);
    }
}

void
add_shortcut_tests (void)
{
  for (int level = RSP_LEVEL_PLAIN; level <= RSP_LEVEL_AVX512 && rsp_loops_of_level (level);
       level++)
    {
      add_for_level (level, "opaque", test_opaque);
      add_for_level (level, "one-clear-pixel", test_one_clear_pixel);
      add_for_level (level, "one-odd-float", test_one_odd_float);
      add_for_level (level, "srgb-of-bytes", test_srgb_of_bytes);
      add_for_level (level, "srgb-of-words", test_srgb_of_words);
      add_for_level (level, "bytes-as-words", test_bytes_as_words);
    }
}
