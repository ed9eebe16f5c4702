/* The models of sizes, of the Transform dialog, and of the view. */
#include "tests/models/models.h"

#include "ui/preview/viewport.h"
#include "ui/scale/sizing.h"
#include "ui/transform/placing.h"

static void
assert_result (const RspSizing *sizing, int width, int height)
{
  RspRect scaled, kept;

  g_assert_true (rsp_sizing_result (sizing, &scaled, &kept, NULL));
  g_assert_cmpint (kept.width, ==, width);
  g_assert_cmpint (kept.height, ==, height);
}

static void
test_sizing (void)
{
  RspSizing sizing = rsp_sizing_new (4000, 3000, (double[]){ 72, 72 }), other = sizing;

  rsp_sizing_set_side (&sizing, 1, 600, RSP_IN_PIXELS);
  rsp_sizing_set_resolution (&sizing, 100, sizing.resamples);
  assert_result (&sizing, 800, 600);
  rsp_sizing_set_side (&sizing, 0, 10 * 100, RSP_IN_INCHES);
  rsp_sizing_set_resolution (&sizing, 300, sizing.resamples);
  assert_result (&sizing, 3000, 2250);
  g_assert_true (rsp_sizing_parse (&sizing, "20x30cm cover 300"));
  assert_result (&sizing, 3543, 2362);
  rsp_sizing_set_shape (&sizing, RSP_SHAPE_INSIDE);
  assert_result (&sizing, 3149, 2362);

  g_autofree char *text = rsp_sizing_print (&sizing);

  g_assert_true (rsp_sizing_parse (&other, text));
  assert_result (&other, 3149, 2362);
  g_assert_cmpfloat (rsp_sizing_new_resolution (&other), ==, 300);
}

static void
assert_stated (const RspSizing *sizing, const char *text, const char *label)
{
  g_autofree char *own = rsp_sizing_print (sizing);
  g_autofree char *own_label = rsp_stated_size_label (own);
  RspSizing other = rsp_sizing_new (sizing->from[0], sizing->from[1], sizing->old_resolution);

  g_assert_cmpstr (own, ==, text);
  g_assert_cmpstr (own_label, ==, label);
  g_assert_true (rsp_sizing_parse (&other, own));

  g_autofree char *again = rsp_sizing_print (&other);

  g_assert_cmpstr (again, ==, text);
}

static void
test_sizes_as_typed (void)
{
  RspSizing sizing = rsp_sizing_new (384, 216, (double[]){ 72, 72 });

  rsp_sizing_set_side (&sizing, 0, 1152, RSP_IN_PERCENT);
  assert_stated (&sizing, "300% keep", "300%");
  rsp_sizing_set_side (&sizing, 1, 600, RSP_IN_PIXELS);
  assert_stated (&sizing, "x600 keep", "600 px high");
  rsp_sizing_set_side (&sizing, 0, 30 / 2.54 * 72, RSP_IN_CENTIMETRES);
  g_assert_false (rsp_sizing_has_conflict (&sizing));
  assert_stated (&sizing, "30cmx keep 72", "30 cm wide, 72 ppi");
  rsp_sizing_set_side (&sizing, 1, 20 / 2.54 * 72, RSP_IN_CENTIMETRES);
  rsp_sizing_set_resolution (&sizing, 300, sizing.resamples);
  g_assert_true (rsp_sizing_has_conflict (&sizing));
  rsp_sizing_set_shape (&sizing, RSP_SHAPE_PAD);
  rsp_sizing_set_anchor (&sizing, (RspPoint){ 0.5, -3 });
  assert_result (&sizing, 3543, 2362);
  assert_stated (&sizing, "30x20cm pad 300 anchor=0.5,0 pad=#ffffff",
                 "30 × 20 cm, Pad with a colour, 300 ppi");
  rsp_sizing_set_resolution (&sizing, 150, FALSE);
  assert_result (&sizing, 3543, 2362);
}

/* Whatever has been done before, a handle goes where it is dragged. */
static void
test_handles (void)
{
  RspPlacing placing = { 0 };
  RspPoint handles[RSP_HANDLES];

  rsp_placing_reset (&placing, (RspRect){ 0, 0, 400, 300 });
  for (int round = 0; round < 60; round++)
    {
      const RspHandle handle =
          round < 50 ? g_test_rand_int_range (RSP_HANDLE_SIDE, RSP_HANDLES) : round % 4;
      const double factor = handle == RSP_HANDLE_TURN ? 1 : g_test_rand_double_range (0.8, 1.25),
                   angle = handle == RSP_HANDLE_TURN ? g_test_rand_double_range (-170, 170) : 0;

      placing.chained = round % 2;
      rsp_placing_handles (&placing, 0, handles);

      const RspPoint centre = handles[RSP_HANDLE_MOVE];
      const RspMatrix move =
          handle == RSP_HANDLE_MOVE
              ? rsp_matrix_shift (7, -5)
              : rsp_matrix_then (rsp_matrix_about (rsp_matrix_scale (factor, factor), centre),
                                 rsp_matrix_rotation (angle, centre));
      const double ratio = placing.affine.scale_x / placing.affine.scale_y;
      RspPoint to;

      rsp_matrix_apply (&move, handles[handle], &to);
      rsp_placing_drag (&placing, handle, to);
      rsp_placing_handles (&placing, 0, handles);
      assert_near (hypot (handles[handle].x - to.x, handles[handle].y - to.y), 0, 0.75, "handle");
      if (placing.chained)
        assert_near (placing.affine.scale_x / placing.affine.scale_y, ratio, 1e-9, "chain");
    }
}

/* A page of A4's proportions, tilted both ways before a pinhole camera. */
static void
test_correction (void)
{
  const RspPoint own[4] = { { 0, 0 }, { 2000, 0 }, { 2000, 1500 }, { 0, 1500 } };
  RspPlacing placing = { .corrective = TRUE, .camera = { { 1000, 750 }, 2500, 0 } };
  RspPoint seen[4], corner;
  RspMatrix matrix;
  RspRect page;

  rsp_placing_reset (&placing, (RspRect){ 0, 0, 2000, 1500 });
  for (int i = 0; i < 4; i++)
    {
      const double u = (own[i].x ? 105 : -105) + 20, v = own[i].y ? 148.5 : -148.5;
      const double x = u * cos (0.4) + v * sin (0.6) * sin (0.4), y = v * cos (0.6),
                   z = 500 - u * sin (0.4) + v * sin (0.6) * cos (0.4);

      seen[i] = (RspPoint){ 1000 + 1700 * x / z, 750 + 1700 * y / z };
      rsp_placing_set_offset (&placing, i,
                              (RspPoint){ seen[i].x - own[i].x, seen[i].y - own[i].y });
    }
  g_assert_true (rsp_placing_matrix (&placing, &matrix, &page, NULL));
  assert_near ((double) page.width / page.height, 210.0 / 297, 0.002, "proportions");
  rsp_matrix_apply (&matrix, seen[2], &corner);
  assert_near (hypot (corner.x - page.x - page.width, corner.y - page.y - page.height), 0, 1e-6,
               "corner");
}

/* Pages of any shape, through any lens, with their corners placed to the pixel. Whatever is not called a
 * guess is right within 2%. */
static void
test_proportions (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (2007);
  int sure = 0;

  for (int view = 0; view < 1000; view++)
    {
      const double ratio = g_rand_double_range (dice, 0.5, 2),
                   focal = g_rand_double_range (dice, 1000, 4000),
                   pitch = g_rand_double_range (dice, -0.8, 0.8),
                   yaw = view % 5 ? g_rand_double_range (dice, -0.6, 0.6) : 0;
      RspCamera camera = { { 800, 600 }, 2000, 0 };
      RspPoint corners[4];

      for (int i = 0; i < 4; i++)
        {
          const double u = (i == 1 || i == 2 ? 400 : -400) * sqrt (ratio) + 30,
                       v = (i >= 2 ? 400 : -400) / sqrt (ratio),
                       z = focal - u * sin (yaw) + v * sin (pitch) * cos (yaw);

          corners[i] =
              (RspPoint){ round (800 + focal * (u * cos (yaw) + v * sin (pitch) * sin (yaw)) / z),
                          round (600 + focal * v * cos (pitch) / z) };
        }

      const RspProportions found = rsp_proportions_of (&camera, corners);

      sure += found.evidence != RSP_FROM_GUESS;
      if (found.evidence != RSP_FROM_GUESS)
        assert_near (found.ratio / ratio, 1, 0.02, "from the corners");
      camera.focal_length = focal;
      assert_near (rsp_proportions_of (&camera, corners).ratio / ratio, 1, 0.02, "from EXIF");
    }
  g_test_message ("the corners tell %d of 1000", sure);
  g_assert_cmpint (sure, >, 500);
}

static void
test_dense_screen (void)
{
  RspViewport viewport = rsp_viewport_new (FALSE, NULL);

  rsp_viewport_set_extent (&viewport, (RspRect){ 0, 0, 4000, 3000 });
  rsp_viewport_go_to (&viewport, (RspPoint){ 0.25, 0.75 });
  rsp_viewport_set_size (&viewport, 300, 200, 2);
  g_assert_true (
      rsp_rect_equal (rsp_viewport_visible (&viewport), (RspRect){ 700, 2050, 600, 400 }));
  rsp_viewport_pan (&viewport, (RspPoint){ 10, 0 });
  g_assert_cmpint (rsp_viewport_visible (&viewport).x, ==, 720);
}

/* Going to a detail near its border must not push a picture that just fits out of the view. */
static void
test_just_fits (void)
{
  const RspRect picture = { 0, 0, 1200, 800 };
  RspViewport viewport = rsp_viewport_new (FALSE, NULL);

  rsp_viewport_set_extent (&viewport, picture);
  rsp_viewport_set_size (&viewport, 600, 400, 2);
  rsp_viewport_go_to (&viewport, (RspPoint){ 0.9, 0.1 });
  g_assert_true (rsp_rect_equal (rsp_viewport_visible (&viewport), picture));
}

void
add_geometry_tests (void)
{
  g_test_add_func ("/sizing/pixels-and-print", test_sizing);
  g_test_add_func ("/sizing/as-typed", test_sizes_as_typed);
  g_test_add_func ("/placing/proportions", test_proportions);
  g_test_add_func ("/placing/handles", test_handles);
  g_test_add_func ("/placing/correction", test_correction);
  g_test_add_func ("/viewport/dense-screen", test_dense_screen);
  g_test_add_func ("/viewport/just-fits", test_just_fits);
}
