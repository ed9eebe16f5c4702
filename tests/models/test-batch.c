/* The model of Scale Files. */
#include "tests/models/models.h"

#include "batch/batch.h"

#include <unistd.h>

static char *
place_of (const char *name)
{
  return g_build_filename (g_get_home_dir (), name, NULL);
}

static void
assert_holds (const char *name, const char *expected)
{
  g_autofree char *path = place_of (name);
  g_autofree char *text = NULL;

  g_file_get_contents (path, &text, NULL, NULL);
  g_assert_cmpstr (text, ==, expected);
}

/* It fails for the tenth file. */
static void
convert (RspBatchFile *file, const char *text)
{
  g_autoptr (GError) error = NULL;

  if (g_str_has_suffix (file->path, "10.png"))
    g_set_error_literal (&error, RSP_ERROR, RSP_ERROR_FAILED, "bad");
  else if (rsp_batch_file_start (file, &error))
    g_file_set_contents (file->target, text, -1, &error);
  rsp_batch_file_finish (file, error);
}

static void
run (RspBatch *batch, RspBatchTarget target, const char *text, const char *expected)
{
  rsp_batch_plan (batch, &target);
  for (guint i = 0; i < batch->files->len; i++)
    {
      if (rsp_batch_file (batch, i)->target)
        convert (rsp_batch_file (batch, i), text);
      g_assert_cmpint (rsp_batch_file (batch, i)->done, ==, expected[i] == '+');
      g_assert_cmpint (rsp_batch_file (batch, i)->problem != NULL, ==, expected[i] == '-');
    }
}

static void
test_no_source_is_replaced (void)
{
  static const char *const names[] = { "10.png", "9.png", "9.jpg", "notes.txt" };
  g_auto (RspBatch) batch = rsp_batch_new (g_strsplit (".png .jpg", " ", 0));
  g_autofree char *link = place_of ("link");

  g_mkdir_with_parents (g_get_home_dir (), 0700);
  for (int i = 0; i < RSP_COUNT (names); i++)
    {
      g_autofree char *path = place_of (names[i]);

      g_assert_true (g_file_set_contents (path, "source", -1, NULL));
    }
  g_assert_cmpint (symlink (".", link), ==, 0);
  rsp_batch_add (&batch, g_get_home_dir (), FALSE);
  rsp_batch_add (&batch, link, FALSE);
  g_assert_cmpint (batch.files->len, ==, 3);

  run (&batch, (RspBatchTarget){ link, TRUE, "", .replaces = TRUE }, "new", "---");
  run (&batch, (RspBatchTarget){ NULL, TRUE, ".jpg", .replaces = TRUE }, "new", "---");
  assert_holds ("9.jpg", "source");
  run (&batch, (RspBatchTarget){ "out", TRUE, ".tif", .replaces = TRUE }, "first", "+--");
  run (&batch, (RspBatchTarget){ "out", TRUE, ".tif", .replaces = FALSE }, "second", "---");
  assert_holds ("out/9.tif", "first");
  assert_holds ("out/10.tif", NULL);
}

void
add_batch_tests (void)
{
  g_test_add_func ("/batch/no-source-is-replaced", test_no_source_is_replaced);
}
