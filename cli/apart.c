/* Runs the command once more, on one file. */
#include "cli/apart.h"

#include "core/system.h"

#define PREFIX "respline: "

/* Ours is the last line. A library may have printed others before it. */
static gboolean
fail_as_said (const char *path, char *said, GError **error)
{
  const char *last = g_strrstr (g_strchomp (said), PREFIX);

  return last ? rsp_fail (error, RSP_ERROR_FAILED, "%.*s",
                          (int) strcspn (last + strlen (PREFIX), "\n"), last + strlen (PREFIX))
              : cannot_read (path, _ ("the decoder of libvips crashed on it"), error);
}

gboolean
convert_apart (const Arguments *arguments, const char *path, const char *target, int threads,
               char **said, GError **error)
{
  g_autofree char *program = rsp_system_find_program ("respline"),
                  *cap = g_strdup_printf ("--threads=%d", threads);
  g_auto (GStrv) environment = g_environ_setenv (g_get_environ (), PART_OF_BATCH, "1", TRUE);
  const char *const last[] = { cap, "--", path, target, NULL };
  const GPtrArray *flags = arguments->for_one_file;
  g_autofree char **line = g_new (char *, 1 + flags->len + G_N_ELEMENTS (last));
  g_autofree char *messages = NULL;
  int status;

  line[0] = program;
  memcpy (line + 1, flags->pdata, flags->len * sizeof *line);
  memcpy (line + 1 + flags->len, last, sizeof last);
  if (!g_spawn_sync (NULL, line, environment, G_SPAWN_DEFAULT, NULL, NULL, NULL, &messages, &status,
                     error))
    return FALSE;
  if (status != 0)
    return fail_as_said (path, messages, error);
  *said = g_steal_pointer (&messages);
  return TRUE;
}
