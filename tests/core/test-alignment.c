/* Alignment through the public interface. tests/command/test_align.py measures it on photographs. */
#include "core/align/sensor.h"
#include "tests/core/support.h"

#define SIDE 160
#define BLOBS 120

/* Blobs that the seed places, moved by `shift`. */
static RspImage *
scene_new (guint32 seed, RspPoint shift, RspSample sample)
{
  RspImage *image = image_new (SIDE, SIDE, 1, sample);
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  RspPoint centres[BLOBS];

  for (int i = 0; i < BLOBS; i++)
    {
      centres[i].x = g_rand_double_range (random, -20, SIDE + 20) + shift.x;
      centres[i].y = g_rand_double_range (random, -20, SIDE + 20) + shift.y;
    }
  FOR_PIXELS (image, 0)
    {
      double value = 0;

      for (int i = 0; i < BLOBS; i++)
        value += (i % 2 - 0.5)
                 * exp (-(pow (x - centres[i].x, 2) + pow (y - centres[i].y, 2)) / (12 + i % 50));
      set (image, x, y, 0, 0.5 + 0.4 * tanh (value));
    }
  return image;
}

static void
test_interface (void)
{
  const guint32 seed = g_test_rand_int ();
  const RspPoint shift = { g_test_rand_double_range (-12, 12), g_test_rand_double_range (-12, 12) };
  g_autoptr (RspImage) reference = scene_new (seed, (RspPoint){ 0, 0 }, RSP_SAMPLE_U16);
  g_autoptr (RspImage) moving = scene_new (seed, shift, RSP_SAMPLE_U16);
  g_autoptr (RspImage) stranger = scene_new (seed + 1, shift, RSP_SAMPLE_U8);
  g_autoptr (GError) error = NULL;
  g_autoptr (RspAlignment) alignment =
      rsp_alignment_new (&reference->source, &moving->source, "model=rigid", NULL, NULL);
  g_autoptr (RspPlan) plan =
      rsp_plan_new_aligned (&moving->source, alignment, "outside=extend", NULL);
  g_autoptr (RspImage) aligned = rsp_plan_render_image (plan, &moving->source, NULL, NULL);
  double matrix[9];

  rsp_alignment_get_matrix (alignment, matrix);
  assert_near (hypot (matrix[2] + shift.x, matrix[5] + shift.y), 0, 0.01, "shift");
  g_assert_cmpfloat (rsp_alignment_get_score (alignment), >, 0.9);
  FOR_PIXELS (aligned, 20)
    assert_near (get (aligned, x, y, 0), get (reference, x, y, 0), 1e-3, "aligned");

  g_assert_null (rsp_alignment_new (&reference->source, &stranger->source, NULL, NULL, &error));
  g_assert_error (error, RSP_ERROR, RSP_ERROR_NO_MATCH);
}

/* Each column, or each row, gets an offset. `blur` is the share of its neighbour's that it takes on. */
static RspImage *
with_stripes (const RspImage *scene, gboolean rows, double blur, int spacing)
{
  RspImage *image = image_new (width_of (scene), height_of (scene), 1, RSP_SAMPLE_FLOAT);
  g_autofree double *offsets = g_new0 (double, width_of (scene) + 2);

  for (int line = 1; line < width_of (scene) + 2; line++)
    offsets[line] =
        line % spacing ? 0 : blur * offsets[line - 1] + g_test_rand_double_range (-0.05, 0.05);
  FOR_PIXELS (image, 0)
    {
      const double *own = offsets + (rows ? y : x);

      set (image, x, y, 0, get (scene, x, y, 0) + own[1] + blur * (own[0] + own[2]));
    }
  return image;
}

static RspImage *
grainy_ramp (void)
{
  RspImage *image = image_new (300, 300, 1, RSP_SAMPLE_FLOAT);

  FOR_PIXELS (image, 0)
    set (image, x, y, 0, 0.3 + 0.0005 * x + 0.0007 * y + g_test_rand_double_range (-0.02, 0.02));
  return image;
}

/* Of the steps between neighbours, by which the two differ. */
static double
roughness_between (const RspImage *a, const RspImage *b)
{
  double sum = 0;

  FOR_PIXELS (a, 1)
    sum += fabs (get (a, x, y, 0) - get (b, x, y, 0) - get (a, x - 1, y - 1, 0)
                 + get (b, x - 1, y - 1, 0));
  return sum;
}

static void
test_stripes_are_removed (void)
{
  for (int rows = 0; rows < 2; rows++)
    {
      g_autoptr (RspImage) scene = grainy_ramp ();
      g_autoptr (RspImage) image = with_stripes (scene, rows, 0, 1);
      const double before = roughness_between (image, scene);

      rsp_remove_sensor_marks (image);
      g_assert_cmpfloat (roughness_between (image, scene), <, before / 5);
    }
}

/* Planks as a lens shows them, and the lines of ruled paper. */
static void
test_a_subjects_stripes_stay (void)
{
  for (int i = 0; i < 4; i++)
    {
      g_autoptr (RspImage) scene = grainy_ramp ();
      g_autoptr (RspImage) image = with_stripes (scene, i % 2, i < 2 ? 0.5 : 0, i < 2 ? 1 : 12);
      g_autoptr (RspImage) before =
          rsp_image_grey (&image->source, rsp_layout_rect (rsp_image_layout (image)), NULL);
      int changed = 0;

      rsp_remove_sensor_marks (image);
      FOR_PIXELS (image, 0)
        changed += get (image, x, y, 0) != get (before, x, y, 0);
      g_assert_cmpint (changed, ==, 0);
    }
}

void
add_alignment_tests (void)
{
  g_test_add_func ("/alignment/stripes-are-removed", test_stripes_are_removed);
  g_test_add_func ("/alignment/a-subjects-stripes-stay", test_a_subjects_stripes_stay);
  g_test_add_func ("/alignment/interface", test_interface);
}
