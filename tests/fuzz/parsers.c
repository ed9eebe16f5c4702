/* Feeds arbitrary text to every parser, for libFuzzer. What is accepted must print and read back as
 * itself, and must make a plan or a clear refusal. */
#include "core/options/parse.h"
#include "core/options/preset-file.h"
#include "core/resample/resize.h"
#include "core/warp/warp.h"

#include <glib/gstdio.h>

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static const RspLayout layout = { 7, 5, 2, RSP_SAMPLE_U8, .curve = NULL };

static void
render_corner (RspPlan *plan)
{
  static const guint8 pixels[7 * 5 * 2] = { 1, 2, 3 };
  const RspSource source = { .layout = layout, .pixels = pixels, .stride = 7 * 2 };
  guint8 corner[4];

  if (plan)
    g_assert_true (rsp_plan_render (plan, &source, 0, 0, 1, 1, corner, sizeof corner, NULL, NULL));
  rsp_plan_free (plan);
}

static void
try_options (const char *text, RspUse use)
{
  RspOptions options, again;

  if (!rsp_options_parse (&options, use, NULL, text, NULL)
      && !rsp_options_parse (&options, use, text, NULL, NULL))
    return;

  g_autofree char *printed = rsp_options_print (&options);

  g_assert_true (rsp_options_parse (&again, use, NULL, printed, NULL));
  g_assert_true (rsp_kernel_spec_equal (&options.kernel, &again.kernel));
  render_corner (use == RSP_USE_SCALE ? rsp_resize_new (&layout, 3, 9, &options, NULL)
                                      : rsp_rotate_new (&layout, 10, &options, NULL, NULL));
}

static void
try_geometry (const char *text, gsize size)
{
  RspOptions options = rsp_options_standard (RSP_USE_WARP);
  int width = layout.width, height = layout.height;
  RspMatrix matrix;
  RspSize wanted;

  options.bounds = (int) (size % 3);
  options.edge = (int) (size / 3 % 4);
  options.outside = size / 12 % 2 ? RSP_OUTSIDE_EXTEND : RSP_OUTSIDE_TRANSPARENT;
  if (rsp_parse_size (text, 300, &wanted, NULL) && rsp_size_apply (&wanted, &width, &height, NULL))
    g_assert_true (rsp_check_size (width, height, NULL));
  if (rsp_parse_matrix (text, matrix.m, NULL))
    render_corner (
        rsp_transform_new (&layout, rsp_layout_rect (&layout), matrix, NULL, &options, NULL, NULL));
}

static void
try_presets (const guint8 *data, gsize size)
{
  g_autofree char *path = rsp_user_presets_path ();
  g_autofree char *folder = g_path_get_dirname (path);

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (g_file_set_contents_full (path, (const char *) data, (gssize) size,
                                           G_FILE_SET_CONTENTS_NONE, 0600, NULL));

  g_autoptr (RspPresetList) presets = rsp_user_presets_load (NULL);

  for (const RspPreset *preset = presets; preset && preset->name; preset++)
    {
      RspOptions options = { .use = RSP_USE_WARP };

      g_assert_true (rsp_preset_apply (preset, &options, NULL));
    }
  g_remove (path);
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  static char *home;
  g_autofree char *text = g_strndup ((const char *) data, size);

  if (!home)
    {
      home = g_dir_make_tmp ("respline-fuzz-XXXXXX", NULL);
      g_setenv ("XDG_CONFIG_HOME", home, TRUE);
      g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    }
  try_options (text, RSP_USE_SCALE);
  try_options (text, RSP_USE_WARP);
  try_geometry (text, size);
  if (memchr (data, '[', size))
    try_presets (data, size);
  return 0;
}
