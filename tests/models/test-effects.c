/* What "Install Them" does. */
#include "tests/models/models.h"

#include "core/system.h"
#include "ui/dialogs/effects.h"

static void
write_file (const char *folder, const char *name, const char *text)
{
  g_autofree char *place = g_build_filename (g_get_home_dir (), folder, NULL);
  g_autofree char *path = g_build_filename (place, name, NULL);

  g_assert_cmpint (g_mkdir_with_parents (place, 0755), ==, 0);
  g_assert_true (g_file_set_contents (path, text, -1, NULL));
}

static void
assert_holds_only (const char *folder, const char *name, const char *expected)
{
  g_autofree char *place = g_build_filename (g_get_home_dir (), folder, NULL);
  g_autofree char *path = g_build_filename (place, name, NULL);
  g_autoptr (GDir) names = g_dir_open (place, 0, NULL);
  g_autofree char *text = NULL;

  g_assert_cmpstr (g_dir_read_name (names), ==, name);
  g_assert_null (g_dir_read_name (names));
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, ==, expected);
}

static void
test_install (void)
{
  g_autofree char *plug_in = g_build_filename (g_get_home_dir (), "plug-in", NULL);
  g_autofree char *left_over = g_strconcat (rsp_system_module_name, ".old-1234", NULL);
  g_autoptr (GError) error = NULL;

  write_file ("gegl-0.4/plug-ins", rsp_system_module_name, "old");
  g_assert_false (rsp_effects_have_spare (plug_in));
  g_assert_false (rsp_effects_install (plug_in, g_get_home_dir (), &error));
  g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_NOENT);
  assert_holds_only ("gegl-0.4/plug-ins", rsp_system_module_name, "old");

  write_file ("gegl-0.4/plug-ins", left_over, "older");
  write_file ("plug-in/operations", rsp_system_module_name, "new");
  write_file ("plug-in/locale/de/LC_MESSAGES", "respline.mo", "German");
  g_assert_true (rsp_effects_have_spare (plug_in));
  g_assert_true (rsp_effects_install (plug_in, g_get_home_dir (), NULL));
  assert_holds_only ("gegl-0.4/plug-ins", rsp_system_module_name, "new");
  assert_holds_only ("respline/locale/de/LC_MESSAGES", "respline.mo", "German");
}

void
add_effects_tests (void)
{
  g_test_add_func ("/effects/install", test_install);
}
