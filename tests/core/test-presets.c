/* The user's file of presets. Each test removes it again. */
#include "tests/core/support.h"

#include "core/options/preset-file.h"

#include <glib/gstdio.h>

/* A file of format version 1. Every later release must still read it. */
#define VERSION_1 \
  "[Respline]\nversion=1\n\n[Grün für Web]\nkernel=said:0.4,0.25\nantiring=0.5\nmethod=sample\nlight=stored\nedge=wrap\ndenoise=0\nbounds=crop\noutside=#102030\n"

static void
remove_file (void)
{
  g_autofree char *path = rsp_user_presets_path ();
  g_autofree char *folder = g_path_get_dirname (path);

  g_remove (path);
  g_rmdir (folder);
}

static void
write_file (const char *bytes, gssize length)
{
  g_autofree char *path = rsp_user_presets_path ();
  g_autofree char *folder = g_path_get_dirname (path);

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (g_file_set_contents (path, bytes, length, NULL));
}

static void
assert_reads_as_version_1 (const char *bytes, gssize length)
{
  write_file (bytes, length);

  const RspOptions scale = options_for (RSP_USE_SCALE, "preset=GRÜN für web"),
                   warp = options_for (RSP_USE_WARP, "preset=grün-für-web");
  g_autofree char *printed = rsp_options_print (&scale);

  g_assert_cmpstr (
      printed, ==,
      "kernel=said:0.4,0.25 antiring=0.5 method=sample light=stored edge=wrap edge-down=same undershoot=free alpha=premultiplied vectors=free denoise=0 deblock=0 sharpen=0 noise=0");
  g_assert_cmpint (warp.bounds, ==, RSP_BOUNDS_CROP);
  g_assert_cmpint (warp.outside, ==, 0x102030);
}

static void
test_editors (void)
{
  g_autoptr (GString) text = g_string_new (VERSION_1);
  gsize length;

  assert_reads_as_version_1 (text->str, -1);
  g_string_replace (text, "\n", " \r\n", 0);
  g_string_replace (text, "antiring=0.5", "Antiring = 0,5", 0);
  g_string_replace (text, "[Respline] \r\nversion", "[RESPLINE]\r\nVersion", 0);
  assert_reads_as_version_1 (text->str, -1);
  g_string_prepend (text, "\xef\xbb\xbf");
  assert_reads_as_version_1 (text->str, -1);
  for (int big = 0; big < 2; big++)
    {
      g_autofree char *wide =
          g_convert (text->str, -1, big ? "UTF-16BE" : "UTF-16LE", "UTF-8", NULL, &length, NULL);

      assert_reads_as_version_1 (wide, (gssize) length);
    }
  remove_file ();
}

static void
test_habits (void)
{
  static const char *const empty[] = { "", "\n", "\xef\xbb\xbf", "\xff\xfe", "# Nothing yet\n" };
  const RspOptions options = options_for (RSP_USE_SCALE, "antiring=0.25");

  assert_reads_as_version_1 ("; Mine\n[Respline]\nversion=\"1\" # leave it\n"
                             "[Grün für Web] ; a comment\nkernel=\"said:0.4,0.25\"\n"
                             "antiring='0,5' # less\nmethod=sample; moiré\nlight=“stored”\n"
                             "edge=wrap\t# tiles\ndenoise= # later\nbounds=crop\n"
                             "outside=#102030 # blue\n",
                             -1);
  write_file ("[Respline]\nversion=1\n[A]\nkernel=\nantiring=\"\"\n", -1);
  g_assert_cmpfloat (options_for (RSP_USE_SCALE, "preset=a").antiring, ==, 0.8);
  for (int i = 0; i < RSP_COUNT (empty); i++)
    {
      write_file (empty[i], -1);
      g_assert_true (rsp_user_preset_save ("Mine", &options, NULL));
      g_assert_cmpfloat (options_for (RSP_USE_SCALE, "preset=mine").antiring, ==, 0.25);
    }
  remove_file ();
}

static void
test_older_than_a_built_in_one (void)
{
  g_assert_cmpint (options_for (RSP_USE_SCALE, "preset=automatic").method, ==, RSP_METHOD_ADAPTIVE);
  write_file ("[Respline]\nversion=1\n[Automatic]\nmethod=sample\n", -1);

  const RspOptions own = options_for (RSP_USE_SCALE, "preset=automatic");

  g_assert_cmpint (own.method, ==, RSP_METHOD_SAMPLE);
  g_assert_true (rsp_user_preset_save ("Automatic", &own, NULL));
  remove_file ();
}

static void
test_save_rename_delete (void)
{
  const RspOptions options = options_for (RSP_USE_SCALE, "kernel=keys:-0.6 antiring=0.25");

  g_assert_true (rsp_user_preset_save ("Mine", &options, NULL));
  g_assert_true (rsp_user_preset_save ("Other", &options, NULL));
  g_assert_false (rsp_user_preset_save ("Pixel Art", &options, NULL));
  g_assert_false (rsp_user_preset_save ("a[1]", &options, NULL));
  g_assert_false (rsp_user_preset_save ("", &options, NULL));
  g_assert_false (rsp_user_preset_rename ("Mine", "other", NULL));
  g_assert_true (rsp_user_preset_rename ("mine", "For print", NULL));
  g_assert_true (rsp_user_preset_delete ("Other", NULL));
  g_assert_false (rsp_user_preset_delete ("Other", NULL));

  g_autoptr (RspPresetList) presets = rsp_user_presets_load (NULL);

  g_assert_cmpstr (presets[0].name, ==, "For print");
  g_assert_null (presets[1].name);
  g_assert_cmpfloat (options_for (RSP_USE_SCALE, "preset=for-print").kernel.values[0], ==, -0.6);
  remove_file ();
}

static void
test_damaged (void)
{
  static const char *const cases[][2] = {
    { "[Respline]\nversion=1\n[A]\nkernel=cubic\n", "in [A]: Unknown kernel 'cubic'" },
    { "[Respline]\nversion=1\n[A]\nemboss=1\n", "Unknown option 'emboss'" },
    { "[Respline]\nversion=2\n", "newer" },
    { "[A]\nkernel=keys\n", "version=1" },
    { "[Respline]\nversion=1\n[Gr\xfcn]\n", "UTF-8" },
    { "[Respline]\nversion=1\n[A\n", "[A" },
  };
  const RspOptions options = options_for (RSP_USE_SCALE, "");
  g_autofree char *path = rsp_user_presets_path ();

  for (int i = 0; i < RSP_COUNT (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *after = NULL;

      write_file (cases[i][0], -1);
      g_assert_false (rsp_user_preset_save ("Mine", &options, &error));
      g_assert_nonnull (strstr (error->message, path));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
      g_assert_true (g_file_get_contents (path, &after, NULL, NULL));
      g_assert_cmpstr (after, ==, cases[i][0]);
      g_assert_cmpfloat (options_for (RSP_USE_SCALE, "preset=soft").antiring, ==, 1);
    }
  remove_file ();
}

void
add_preset_tests (void)
{
  g_test_add_func ("/presets/editors", test_editors);
  g_test_add_func ("/presets/habits", test_habits);
  g_test_add_func ("/presets/older-than-a-built-in-one", test_older_than_a_built_in_one);
  g_test_add_func ("/presets/save-rename-delete", test_save_rename_delete);
  g_test_add_func ("/presets/damaged", test_damaged);
}
