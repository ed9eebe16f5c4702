/* The model of Reslice Stack. */
#include "tests/models/models.h"
#include "ui/reslice/slicing.h"

#define SIDE 21

/* Each voxel holds its z. */
static RspSlices
ramp_new (void)
{
  RspSlices slices = { g_ptr_array_new_with_free_func ((GDestroyNotify) rsp_image_unref),
                       babl_format ("Y float"),
                       { SIDE, SIDE, SIDE } };

  for (int z = 0; z < SIDE; z++)
    {
      RspImage *slice = image_new (SIDE, SIDE, 1, RSP_SAMPLE_FLOAT);

      FOR_PIXELS (slice, 0)
        set (slice, x, y, 0, z);
      g_ptr_array_add (slices.images, slice);
    }
  return slices;
}

static const RspImage *
await_result (const RspSlicing *slicing)
{
  while (rsp_runner_is_busy (slicing->runner))
    g_main_context_iteration (NULL, TRUE);
  g_assert_null (slicing->problem);
  return slicing->panes[RSP_PANE_RESULT].image;
}

static void
test_slicing (void)
{
  const RspSlices slices = ramp_new ();
  const RspResliceChoice choice = { options_for (RSP_USE_VOLUME, "kernel=linear bounds=keep"),
                                    { .spacing = { 1, 1, 1 } } };
  RspSlicing slicing;
  RspPoint along;

  rsp_slicing_init (&slicing, &slices);
  rsp_slicing_set (&slicing, &choice);
  g_assert_false (rsp_slicing_trace (&slicing, RSP_VIEW_XY, &along));
  rsp_slicing_set_layers (&slicing, 3 * SIDE);
  rsp_slicing_move (&slicing, (double[]){ 5, 5, 4.9 });
  g_assert_cmpint (rsp_slicing_layer (&slicing), ==, 14);
  assert_near (get (await_result (&slicing), 3, 3, 0), 14.5 / 3 - 0.5, 1e-5, "between slices");

  /* A line that is turned clockwise in a view sinks to the right, and so does the result. */
  for (RspAspect view = RSP_VIEW_XZ; view <= RSP_VIEW_YZ; view++)
    {
      rsp_slicing_set (&slicing, &choice);
      rsp_slicing_move (&slicing, (double[]){ 10.5, 10.5, 10.5 });
      rsp_slicing_tilt (&slicing, view, 30);
      g_assert_true (rsp_slicing_trace (&slicing, view, &along));
      assert_near (along.y / along.x, tan (G_PI / 6), 1e-9, "trace");
      assert_near (get (await_result (&slicing), view == RSP_VIEW_XZ ? 16 : 10,
                        view == RSP_VIEW_XZ ? 10 : 16, 0),
                   13, 1e-4, "tilt");
    }
  rsp_slicing_clear (&slicing);
  g_ptr_array_unref (slices.images);
}

void
add_slicing_tests (void)
{
  g_test_add_func ("/slicing/tilt-and-layers", test_slicing);
}
