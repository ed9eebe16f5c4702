/* Alignment through the public interface. tests/command/test_align.py measures it on photographs. */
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

void
add_alignment_tests (void)
{
  g_test_add_func ("/alignment/interface", test_interface);
}
