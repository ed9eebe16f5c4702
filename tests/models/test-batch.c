/* The model of Scale Files. */
#include "tests/models/models.h"

#include "batch/draft.h"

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

/* It fails for the tenth file, after it has written. */
static gboolean
convert (const char *path, const char *target, gconstpointer text, char **warning G_GNUC_UNUSED,
         GError **error)
{
  return g_file_set_contents (target, text, -1, error)
         && (!g_str_has_suffix (path, "10.png") || rsp_fail (error, RSP_ERROR_FAILED, "bad"));
}

static void
run (RspBatch *batch, RspBatchTarget target, const char *text, const char *expected)
{
  rsp_batch_plan (batch, &target);
  for (guint i = 0; i < batch->files->len; i++)
    {
      rsp_batch_file_convert (rsp_batch_file (batch, i), convert, text);
      g_assert_cmpint (rsp_batch_file (batch, i)->done, ==, expected[i] == '+');
      g_assert_cmpint (rsp_batch_file (batch, i)->problem != NULL, ==, expected[i] == '-');
    }
}

static void
test_no_source_is_replaced (void)
{
  static const char *const names[] = { "10.png", "9.png", "9.jpg", "notes.txt" };
  g_auto (RspBatch) batch = rsp_batch_new ();
  g_autofree char *link = place_of ("link");

  g_mkdir_with_parents (g_get_home_dir (), 0700);
  for (int i = 0; i < RSP_COUNT (names); i++)
    {
      g_autofree char *path = place_of (names[i]);

      g_assert_true (g_file_set_contents (path, "source", -1, NULL));
    }
  g_assert_cmpint (symlink (".", link), ==, 0);
  g_assert_true (rsp_batch_add (&batch, g_get_home_dir (), NULL)
                 && rsp_batch_add (&batch, link, NULL));
  g_assert_cmpint (batch.files->len, ==, 3);

  run (&batch, (RspBatchTarget){ link, "", .replaces = TRUE }, "new", "---");
  run (&batch, (RspBatchTarget){ "", ".jpg", .replaces = TRUE }, "new", "---");
  assert_holds ("9.jpg", "source");
  run (&batch, (RspBatchTarget){ "out", ".tif", .replaces = TRUE }, "first", "+--");
  run (&batch, (RspBatchTarget){ "out", ".tif", .replaces = FALSE }, "second", "---");
  assert_holds ("out/9.tif", "first");
  assert_holds ("out/10.tif", NULL);
}

void
add_batch_tests (void)
{
  g_test_add_func ("/batch/no-source-is-replaced", test_no_source_is_replaced);
}
