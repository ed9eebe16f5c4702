/* Every control that a dialog's model offers changes the result, and no other would. */
#include "tests/models/models.h"

#include "core/volume/reslice.h"
#include "ui/compare/comparison.h"
#include "ui/reslice/slicing.h"
#include "ui/scale/sizing.h"
#include "ui/transform/placing.h"

#define WIDTH 36
#define HEIGHT 28

/* What a dialog does, with some settings of its own controls. */
typedef struct Job Job;
struct Job
{
  const char *name;
  RspUse use;
  /* Gives the result, and tells the tuning of the situation as the dialog does. */
  RspImage *(*run) (const Job *job, RspTuning *tuning);
  double amounts[2];
};

static RspPicture picture;

static RspImage *
run_scene (RspScene scene, RspTuning *tuning)
{
  scene.resampler = (RspResampler){ RSP_OURS, tuning->options };
  rsp_tuning_set_situation (tuning, rsp_scene_situation (&scene, scene.result));
  return rsp_scene_render_rect (&scene, (RspRect){ 0, 0, scene.result.width, scene.result.height },
                                NULL, NULL);
}

static RspImage *
run_scale (const Job *job, RspTuning *tuning)
{
  RspScene scene = rsp_scene_still (&picture);

  scene.result = (RspRect){ 0, 0, (int) job->amounts[0], (int) job->amounts[1] };
  return run_scene (scene, tuning);
}

static RspImage *
run_rotate (const Job *job, RspTuning *tuning)
{
  RspScene scene = rsp_scene_still (&picture);
  const RspRect frame = scene.result;
  const RspBounds bounds = tuning->options.bounds;

  scene.scales = FALSE;
  scene.matrix = rsp_rotation_of (frame, job->amounts[0], rsp_rect_centre (frame), 1, bounds);
  g_assert_true (rsp_bounds_of (&scene.matrix, frame, bounds, &scene.result, NULL));
  return run_scene (scene, tuning);
}

static RspImage *
run_trial (const Job *job, RspTuning *tuning)
{
  const RspTrial trial = { &picture, (int) job->amounts[0], 250, 7, { 0.5, 0.5 }, 512 };
  g_autoptr (RspJob) threads = rsp_job_new ();
  RspScore score;

  tuning->idle = rsp_trial_idle_options (&trial);
  rsp_tuning_set_situation (tuning, rsp_trial_situation (&trial));
  return rsp_trial_run (&trial, &(RspResampler){ RSP_OURS, tuning->options }, threads, &score, NULL)
      .image;
}

static RspSlices
slices_new (void)
{
  const RspSlices slices = { g_ptr_array_new_with_free_func ((GDestroyNotify) rsp_image_unref),
                             picture.format,
                             { WIDTH, HEIGHT, 8 } };

  for (int z = 0; z < slices.size[2]; z++)
    g_ptr_array_add (slices.images,
                     z % 3 ? rsp_image_ref (picture.image) : image_mirrored (picture.image));
  return slices;
}

static RspImage *
reslice (const RspResliceChoice *choice, int layers, RspTuning *tuning)
{
  const RspSlices slices = slices_new ();
  const RspVolume volume = rsp_volume_of_images (slices.images);
  g_autoptr (RspJob) threads = rsp_job_new ();
  RspSlicing slicing;

  rsp_slicing_init (&slicing, &slices);
  rsp_slicing_set (&slicing, choice);
  rsp_slicing_set_layers (&slicing, layers);
  if (tuning)
    rsp_tuning_set_situation (tuning, rsp_slicing_situation (&slicing));

  g_autoptr (GPtrArray) pages =
      rsp_reslice_to_images (&volume, &slicing.geometry, &choice->options,
                             (RspSpan){ slicing.geometry.pages / 2, 1 }, threads, NULL);

  rsp_slicing_clear (&slicing);
  g_ptr_array_unref (slices.images);
  return rsp_image_ref (pages->pdata[0]);
}

static RspImage *
run_reslice (const Job *job, RspTuning *tuning)
{
  const RspReslice how = { { 1, 1, job->amounts[0] },
                           .angles = { 0, 0, job->amounts[1] },
                           .view = job->amounts[1] ? RSP_VIEW_XY : RSP_VIEW_XZ };

  return reslice (&(RspResliceChoice){ tuning->options, how }, 0, tuning);
}

/* Takes over the second. A level of difference is rounding. */
static gboolean
differs (const RspImage *first, RspImage *taken)
{
  g_autoptr (RspImage) second = taken;

  return width_of (first) != width_of (second) || height_of (first) != height_of (second)
         || channels_of (first) != channels_of (second)
         || largest_difference (first, second) > 1.5 / 255;
}

/* Sets the control to its value number `index`. FALSE if it has no more. */
static gboolean
touch (RspTuning *tuning, const RspOption *option, int index)
{
  static const int outsides[] = { RSP_OUTSIDE_TRANSPARENT, RSP_OUTSIDE_EXTEND, 0xff8000 };
  static const char *const kernels[] = { "bspline:0", "omoms:5" };

  if (option->kind == RSP_OPTION_KERNEL && index < RSP_COUNT (kernels))
    rsp_tuning_set_kernel (tuning, rsp_kernel_spec (kernels[index]));
  else if (option->kind == RSP_OPTION_NUMBER && index < 2)
    rsp_tuning_set_option (tuning, option, index ? option->max : option->min);
  else if (option->kind == RSP_OPTION_OUTSIDE && index < RSP_COUNT (outsides))
    rsp_tuning_set_option (tuning, option, outsides[index]);
  else if (option->kind == RSP_OPTION_CHOICE && option->choices[index].name)
    rsp_tuning_set_option (tuning, option, index);
  else
    return FALSE;
  return TRUE;
}

static gboolean
can_change (const Job *job, RspTuning *tuning, const RspOption *option, const RspImage *before)
{
  const RspOptions start = tuning->options;
  gboolean changed = FALSE;

  for (int i = 0; !changed && touch (tuning, option, i); i++, rsp_tuning_set (tuning, &start))
    changed = rsp_method_takes_kernel (tuning->options.method, &tuning->options.kernel, NULL)
              && differs (before, job->run (job, tuning));
  return changed;
}

static void
check_tuner (const Job *job, const char *pairs)
{
  /* Whether these show depends on what is in the picture, so they may be offered in vain. */
  static const char *const depend_on_picture[] = { "undershoot", "alpha", "vectors", "pixels",
                                                   NULL };
  RspOptions options = rsp_options_standard (job->use);
  RspTuning tuning;

  if (!rsp_options_apply (&options, pairs, NULL)
      || !rsp_method_takes_kernel (options.method, &options.kernel, NULL))
    return;
  rsp_tuning_init (&tuning, &options, FALSE);
  for (const RspOption *option = rsp_option_table; option->name; option++)
    if (option->uses & job->use)
      {
        g_autoptr (RspImage) before = job->run (job, &tuning);
        const gboolean offered = rsp_tuning_offers (&tuning, option->name);

        if (!(offered && g_strv_contains (depend_on_picture, option->name))
            && offered != can_change (job, &tuning, option, before))
          g_error ("%s with '%s': %s is %s", job->name, pairs, option->name,
                   offered ? "offered in vain" : "withheld");
      }
  rsp_tuning_clear (&tuning);
}

static void
test_tuner (void)
{
  static const Job jobs[] = {
    { "Scale, enlarging", RSP_USE_SCALE, run_scale, { 90, 70 } },
    { "Scale, reducing", RSP_USE_SCALE, run_scale, { 25, 19 } },
    { "Scale, both at once", RSP_USE_SCALE, run_scale, { 25, 70 } },
    { "Pyramid", RSP_USE_PYRAMID, run_scale, { WIDTH / 2.0, HEIGHT / 2.0 } },
    { "Rotate", RSP_USE_WARP, run_rotate, { 7 } },
    { "Rotate, a quarter turn", RSP_USE_WARP, run_rotate, { 90 } },
    { "Rotate, a half turn", RSP_USE_WARP, run_rotate, { 180 } },
    { "Compare, a scale", RSP_USE_SCALE, run_trial, { RSP_SHOW_SCALE } },
    { "Compare, a rotation", RSP_USE_SCALE, run_trial, { RSP_SHOW_ROTATION } },
    { "Compare, shifts", RSP_USE_SCALE, run_trial, { RSP_SHOW_EXPERIMENTS + RSP_TEST_SHIFT } },
    { "Compare, round trip",
      RSP_USE_SCALE,
      run_trial,
      { RSP_SHOW_EXPERIMENTS + RSP_TEST_ROUNDTRIP } },
    { "Compare, enlarging", RSP_USE_SCALE, run_trial, { RSP_SHOW_EXPERIMENTS + RSP_TEST_ENLARGE } },
    { "Reslice, a side view", RSP_USE_VOLUME, run_reslice, { 2.25, 0 } },
    { "Reslice, a copy", RSP_USE_VOLUME, run_reslice, { 1, 0 } },
    { "Reslice, a turn", RSP_USE_VOLUME, run_reslice, { 1, 20 } },
  };
  static const char *const more[] = { "kernel=linear",
                                      "kernel=bspline:0",
                                      "bounds=crop",
                                      "bounds=keep outside=extend",
                                      "kernel=nearest bounds=crop",
                                      "kernel=nearest denoise=1",
                                      "kernel=bspline:1 method=area" };

  for (const Job *job = jobs; job < jobs + RSP_COUNT (jobs); job++)
    {
      for (const RspPreset *preset = rsp_builtin_presets; preset->name; preset++)
        check_tuner (job, preset->pairs);
      for (int i = 0; i < RSP_COUNT (more); i++)
        check_tuner (job, more[i]);
    }
}

/* Each family, and each of its parameters, is seen at once, also while Automatic enlarges. */
static void
test_kernel_controls (void)
{
  const Job job = { "", RSP_USE_SCALE, run_scale, { 90, 70 } };
  const RspOptions automatic = options_for (RSP_USE_SCALE, "preset=automatic");
  g_autoptr (GArray) kernels = all_kernels ();
  RspTuning tuning;

  rsp_tuning_init (&tuning, &automatic, FALSE);
  rsp_image_unref (run_scale (&job, &tuning));
  for (guint i = 0; i < kernels->len; i++)
    {
      const RspKernelSpec *kernel = &g_array_index (kernels, RspKernelSpec, i);
      g_autofree char *name = rsp_kernel_spec_print (kernel);
      g_autofree char *pairs = g_strconcat ("kernel=", name, NULL);
      g_autoptr (RspImage) expected = resize (picture.image, 90, 70, pairs);

      rsp_tuning_set (&tuning, &automatic);
      g_assert_false (rsp_tuning_uses_kernel (&tuning));
      rsp_tuning_set_kernel (&tuning, *kernel);
      g_assert_true (rsp_tuning_uses_kernel (&tuning));
      g_assert_false (differs (expected, run_scale (&job, &tuning)));
    }
  rsp_tuning_clear (&tuning);
}

static void
test_reslice_controls (void)
{
  const RspResliceChoice start = { options_for (RSP_USE_VOLUME, ""),
                                   { { 1, 1, 2 }, .view = RSP_VIEW_XZ } };
  g_autoptr (RspImage) before = reslice (&start, 0, NULL);
  RspResliceChoice changed[6] = { start, start, start, start, start, start };

  for (int axis = 0; axis < 3; axis++)
    changed[axis].reslice.angles[axis] = 10;
  changed[3].reslice.spacing[2] = 3;
  changed[4].reslice.view = RSP_VIEW_YZ;
  changed[5].reslice.projection = RSP_PROJECT_MAX;
  for (int i = 0; i < RSP_COUNT (changed); i++)
    g_assert_true (differs (before, reslice (&changed[i], 0, NULL)));
  g_assert_true (differs (before, reslice (&start, 9, NULL)));
}

static void
test_size_controls (void)
{
  RspRect sizes[RSP_SHAPE_PAD_CLEAR][2];

  for (RspShape shape = 0; shape < RSP_SHAPE_PAD_CLEAR; shape++)
    {
      RspSizing sizing = rsp_sizing_new (400, 300, (double[]){ 72, 72 });

      rsp_sizing_set_shape (&sizing, shape);
      rsp_sizing_set_side (&sizing, 0, 200, RSP_IN_PIXELS);
      rsp_sizing_set_side (&sizing, 1, 200, RSP_IN_PIXELS);
      g_assert_true (rsp_sizing_result (&sizing, &sizes[shape][0], &sizes[shape][1], NULL));
      for (RspShape other = 0; other < shape; other++)
        g_assert_false (rsp_rect_equal (sizes[shape][0], sizes[other][0])
                        && rsp_rect_equal (sizes[shape][1], sizes[other][1]));
    }
}

static void
test_transform_controls (void)
{
  const RspRect frame = { 0, 0, 400, 300 };
  const RspMatrix still = rsp_matrix_shift (0, 0);
  const int numbers = sizeof (RspAffine) / sizeof (double);

  for (int i = 0; i < numbers + 8; i++)
    {
      RspPlacing placing = { 0 };
      RspMatrix matrix;
      RspRect crop;

      rsp_placing_reset (&placing, frame);

      RspAffine affine = placing.affine;

      if (i < numbers)
        G_STRUCT_MEMBER (double, &affine, i * sizeof (double)) += 0.5;
      rsp_placing_set_affine (&placing, affine);
      if (i >= numbers)
        rsp_placing_set_offset (&placing, (i - numbers) / 2, (RspPoint){ i % 2, 1 - i % 2 });
      g_assert_true (rsp_placing_matrix (&placing, &matrix, &crop, NULL));
      g_assert_cmpfloat (rsp_matrix_distance (&matrix, &still, frame), >, 0.4);
    }
}

static void
with_picture (gconstpointer test)
{
  const Babl *format = babl_format ("R'G'B' u8");
  g_autoptr (RspImage) image = image_random (WIDTH, HEIGHT, 3, RSP_SAMPLE_U8);

  image->source.layout = rsp_layout_of_format (format, WIDTH, HEIGHT);
  /* A hard edge beside flat areas is what shows halos. */
  FOR_SAMPLES (image, 8)
    set (image, x, y, c, x < WIDTH / 2 ? 0.1 : 0.9);
  picture = (RspPicture){ image, format };
  ((GTestFunc) test) ();
}

void
add_control_tests (void)
{
  g_test_add_data_func ("/controls/tuner", test_tuner, with_picture);
  g_test_add_data_func ("/controls/kernels", test_kernel_controls, with_picture);
  g_test_add_data_func ("/controls/reslice", test_reslice_controls, with_picture);
  g_test_add_func ("/controls/size", test_size_controls);
  g_test_add_func ("/controls/transform", test_transform_controls);
}
