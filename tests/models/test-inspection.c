/* The difference of a preview's sides, and the loupe. */
#include "tests/models/models.h"

#include "draw/difference.h"
#include "draw/loupe.h"

#define SIDE 100

/* Grey 40, and `level` from this row or column on. */
static cairo_surface_t *
edge_new (int x, int y, int level)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, SIDE, SIDE);
  guint32 *pixels = (guint32 *) cairo_image_surface_get_data (surface);

  for (int i = 0; i < SIDE * SIDE; i++)
    pixels[i] = 0xff000000U | 0x010101U * (i % SIDE >= x && i / SIDE >= y ? level : 40);
  return surface;
}

static void
test_difference (void)
{
  cairo_surface_t *first = edge_new (75, 0, 206), *second = edge_new (75, 0, 200),
                  *difference = rsp_difference_surface_new (first, second, 16);
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (difference);
  const RspDeviation deviation = rsp_deviation_of (first, second);

  g_assert_cmpint (deviation.most, ==, 6);
  g_assert_cmpfloat (deviation.mean, ==, 6 / 4.0);
  g_assert_cmphex (pixels[0], ==, 0xff808080);
  g_assert_cmphex (pixels[SIDE - 1], ==, 0xff000000U | 0x010101U * (128 + 16 * 6));
  cairo_surface_destroy (first);
  cairo_surface_destroy (second);
  cairo_surface_destroy (difference);
}

static void
test_nearest_edge (void)
{
  for (int round = 0; round < 20; round++)
    {
      const int at = g_test_rand_int_range (35, 65), upright = round % 2;
      cairo_surface_t *surface = edge_new (upright ? at : 0, upright ? 0 : at, 200);
      const RspCrossing crossing = rsp_crossing_near (surface, (RspPoint){ 50, 50 });
      double profile[RSP_LOUPE_SAMPLES];

      g_assert_cmpint (crossing.step_x, ==, upright);
      assert_near (upright ? crossing.x : crossing.y, at, 2, "the edge");
      rsp_crossing_profile (surface, crossing, profile);
      assert_near (profile[0], 40, 1e-9, "before it");
      assert_near (profile[RSP_LOUPE_SAMPLES - 1], 200, 1e-9, "after it");
      cairo_surface_destroy (surface);
    }
}

void
add_inspection_tests (void)
{
  g_test_add_func ("/inspection/difference", test_difference);
  g_test_add_func ("/inspection/nearest-edge", test_nearest_edge);
}
