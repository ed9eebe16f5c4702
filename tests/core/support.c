/* Images, kernels and renders for the tests. */
#include "tests/core/support.h"

RspKernel
kernel_named (const char *text)
{
  const RspKernelSpec spec = rsp_kernel_spec (text);
  RspKernel kernel;

  rsp_kernel_init (&kernel, &spec, RSP_FLOAT_CUT);
  return kernel;
}

GArray *
all_kernels (void)
{
  GArray *kernels = g_array_new (FALSE, FALSE, sizeof (RspKernelSpec));

  for (const RspFamily *family = rsp_families; family->name; family++)
    {
      RspKernelSpec spec = rsp_kernel_spec_standard (family);
      const int count = rsp_family_count_parameters (family);

      g_array_append_val (kernels, spec);
      for (int corner = 0; count && corner < 1 << count; corner++)
        {
          for (int i = 0; i < count; i++)
            spec.values[i] =
                corner >> i & 1 ? family->parameters[i].max : family->parameters[i].min;
          g_array_append_val (kernels, spec);
        }
    }
  return kernels;
}

/* The splines come first in the table, and are drawn more often. */
RspKernelSpec
random_kernel (void)
{
  int families = 0;

  while (rsp_families[families].name)
    families++;

  RspKernelSpec spec = {
    .family = &rsp_families[g_test_rand_int_range (0, g_test_rand_bit () ? 4 : families)]
  };

  for (int i = 0; i < rsp_family_count_parameters (spec.family); i++)
    {
      const RspParameter *p = &spec.family->parameters[i];

      spec.values[i] =
          p->step
              ? p->min + p->step * g_test_rand_int_range (0, (int) (p->max - p->min) / p->step + 1)
              : g_test_rand_double_range (p->min, p->max);
    }
  return spec;
}

RspImage *
image_new (int width, int height, int channels, RspSample sample)
{
  return rsp_image_new (
      &(RspLayout){ width, height, channels, sample,
                    .curve = sample == RSP_SAMPLE_FLOAT ? NULL : rsp_curve_srgb () },
      NULL);
}

RspImage *
image_random (int width, int height, int channels, RspSample sample)
{
  RspImage *image = image_new (width, height, channels, sample);

  FOR_SAMPLES (image, 0)
    set (image, x, y, c, g_test_rand_double ());
  return image;
}

RspImage *
image_natural (int width, int height)
{
  RspImage *image = image_new (width, height, 1, RSP_SAMPLE_FLOAT);

  FOR_PIXELS (image, 0)
    set (image, x, y, 0, 0.5);
  for (int wave = 0; wave < 60; wave++)
    {
      const double frequency = 0.02 * pow (150, wave / 59.0), angle = g_test_rand_double () * G_PI,
                   phase = g_test_rand_double () * 7;

      FOR_PIXELS (image, 0)
        set (image, x, y, 0,
             get (image, x, y, 0)
                 + 0.002 / (frequency + 0.02)
                       * sin (frequency * (x * cos (angle) + y * sin (angle)) + phase));
    }
  return image;
}

double
get (const RspImage *image, int x, int y, int c)
{
  const int i = x * channels_of (image) + c;
  const void *row = rsp_image_row (image, y);

  if (rsp_image_layout (image)->sample == RSP_SAMPLE_U8)
    return ((const guint8 *) row)[i] / 255.0;
  if (rsp_image_layout (image)->sample == RSP_SAMPLE_U16)
    return ((const guint16 *) row)[i] / 65535.0;
  return ((const float *) row)[i];
}

void
set (RspImage *image, int x, int y, int c, double value)
{
  const int i = x * channels_of (image) + c;
  void *row = rsp_image_row (image, y);

  if (rsp_image_layout (image)->sample == RSP_SAMPLE_U8)
    ((guint8 *) row)[i] = (guint8) round (value * 255);
  else if (rsp_image_layout (image)->sample == RSP_SAMPLE_U16)
    ((guint16 *) row)[i] = (guint16) round (value * 65535);
  else
    ((float *) row)[i] = (float) value;
}

RspImage *
image_mirrored (const RspImage *image)
{
  RspImage *mirrored = rsp_image_new (rsp_image_layout (image), NULL);

  FOR_SAMPLES (image, 0)
    set (mirrored, width_of (image) - 1 - x, height_of (image) - 1 - y, c, get (image, x, y, c));
  return mirrored;
}

static double
visible (const RspImage *image, int x, int y, int c)
{
  const int alpha = channels_of (image) - 1;

  return get (image, x, y, c)
         * (rsp_has_alpha (alpha + 1) && c != alpha ? get (image, x, y, alpha) : 1);
}

double
largest_difference_at (const RspImage *a, const RspImage *b, int left, int top)
{
  double largest = 0;

  g_assert_cmpint (channels_of (a), ==, channels_of (b));
  FOR_SAMPLES (b, 0)
    {
      const double difference = fabs (visible (a, left + x, top + y, c) - visible (b, x, y, c));

      largest = isnan (difference) ? INFINITY : MAX (largest, difference);
    }
  return largest;
}

double
largest_difference (const RspImage *a, const RspImage *b)
{
  g_assert_cmpint (width_of (a), ==, width_of (b));
  g_assert_cmpint (height_of (a), ==, height_of (b));
  return largest_difference_at (a, b, 0, 0);
}

gboolean
same_bytes (const RspImage *a, const RspImage *b)
{
  return a->source.stride == b->source.stride && height_of (a) == height_of (b)
         && memcmp (a->pixels, b->pixels, a->source.stride * height_of (a)) == 0;
}

double
mean_of (const RspImage *image)
{
  double sum = 0;

  FOR_SAMPLES (image, 0)
    sum += get (image, x, y, c);
  return sum / width_of (image) / height_of (image) / channels_of (image);
}

RspOptions
options_for (RspUse use, const char *pairs)
{
  g_autoptr (GError) error = NULL;
  RspOptions options;

  rsp_options_parse (&options, use, NULL, pairs, &error);
  g_assert_no_error (error);
  return options;
}

RspImage *
render (RspPlan *plan, const RspImage *image)
{
  g_autoptr (GError) error = NULL;

  g_assert_nonnull (plan);

  RspImage *result = rsp_plan_render_image (plan, &image->source, NULL, &error);

  g_assert_no_error (error);
  rsp_plan_free (plan);
  return result;
}

RspPlan *
plan_resize (const RspImage *image, int width, int height, const char *options)
{
  g_autoptr (GError) error = NULL;
  RspPlan *plan = rsp_plan_new_resize (&image->source, width, height, options, &error);

  g_assert_no_error (error);
  return plan;
}

RspImage *
resize (const RspImage *image, int width, int height, const char *options)
{
  return render (plan_resize (image, width, height, options), image);
}

RspImage *
rotate (const RspImage *image, double degrees, const char *options)
{
  return render (rsp_plan_new_rotate (&image->source, degrees, options, NULL), image);
}

RspPlan *
plan_transform (const RspImage *image, const char *matrix, const char *options)
{
  g_autoptr (GError) error = NULL;
  double m[9];

  g_assert_true (rsp_parse_matrix (matrix, m, NULL));

  RspPlan *plan = rsp_plan_new_transform (&image->source, m, options, &error);

  g_assert_no_error (error);
  return plan;
}

RspImage *
transform (const RspImage *image, const char *matrix, const char *options)
{
  return render (plan_transform (image, matrix, options), image);
}

typedef struct
{
  const RspImage *image;
  RspRect allowed;
} Guard;

static gboolean
read_guarded (int x, int y, int width, int height, gpointer pixels, gsize stride, gpointer data,
              GError **error G_GNUC_UNUSED)
{
  const Guard *guard = data;
  const RspRect rect = { x, y, width, height };

  g_assert_true (rsp_rect_equal (rect, rsp_rect_intersect (rect, guard->allowed)));
  for (int row = 0; row < height; row++)
    memcpy ((guint8 *) pixels + row * stride,
            rsp_source_address (&guard->image->source, x, y + row),
            (gsize) width * rsp_pixel_size (rsp_image_layout (guard->image)));
  return TRUE;
}

void
assert_tiles_agree (const RspPlan *plan, const RspImage *image, double tolerance)
{
  g_autoptr (RspJob) job = rsp_job_new ();

  rsp_job_set_threads (job, 1);

  g_autoptr (RspImage) whole = rsp_plan_render_image (plan, &image->source, job, NULL);

  rsp_job_set_threads (job, 5);

  g_autoptr (RspImage) threaded = rsp_plan_render_image (plan, &image->source, job, NULL);

  g_assert_true (same_bytes (whole, threaded));
  for (int i = 0; i < 6; i++)
    {
      const int x = g_test_rand_int_range (0, width_of (whole)),
                y = g_test_rand_int_range (0, height_of (whole));
      const RspRect rect = { x, y, g_test_rand_int_range (0, width_of (whole) - x) + 1,
                             g_test_rand_int_range (0, height_of (whole) - y) + 1 };
      Guard guard = { image, rsp_rect_intersect (rsp_plan_needs (plan, rect),
                                                 rsp_layout_rect (&plan->source)) };
      const RspSource source = { .layout = *rsp_image_layout (image),
                                 .read = read_guarded,
                                 .user_data = &guard };
      g_autoptr (RspImage) tile = rsp_plan_render_rect (plan, &source, rect, job, NULL);

      assert_near (largest_difference_at (whole, tile, x, y), 0, tolerance, "a tile");
    }
}

RspImage *
render_with (const RspLoops *loops, const RspPlan *plan, const RspImage *image)
{
  g_autoptr (RspJob) job = rsp_job_new ();

  job->threads = 1;
  job->loops = loops;
  return rsp_plan_render_image (plan, &image->source, job, NULL);
}

void
add_for_level (RspLevel level, const char *name, GTestDataFunc test)
{
  g_autofree char *path = g_strdup_printf ("/loops/%s/%s", rsp_loops_of_level (level)->name, name);

  g_test_add_data_func (path, GINT_TO_POINTER (level), test);
}
