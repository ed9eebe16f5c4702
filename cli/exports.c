/* Fills in flags from an export. */
#include "cli/exports.h"

#include "batch/export.h"

typedef struct
{
  const GOptionEntry *const *lists;
  int count;
} Entries;

static const GOptionEntry *
find (Entries entries, const char *flag)
{
  for (int i = 0; i < entries.count; i++)
    for (const GOptionEntry *entry = entries.lists[i]; entry && entry->long_name; entry++)
      if (*flag && strcmp (entry->long_name, flag) == 0)
        return entry;
  return NULL;
}

static gboolean
is_given (const GOptionEntry *entry)
{
  return entry->arg == G_OPTION_ARG_NONE ? *(gboolean *) entry->arg_data
                                         : *(char **) entry->arg_data != NULL;
}

/* One flag of a group overrides all the others. */
static void
drop_overridden (RspExport *export, Entries entries)
{
  static const char *const groups[][4] = { { "fit", "cover", "pad" },
                                           { "out-dir", "subfolder" },
                                           { "preset", "options" } };

  for (int i = 0; i < RSP_COUNT (groups); i++)
    for (const char *const *flag = groups[i]; *flag; flag++)
      for (const char *const *rival = groups[i]; *rival && is_given (find (entries, *flag));
           rival++)
        rsp_export_set (export, *rival, NULL);
}

/* Two names, of which the second is no input, are IN and OUT. */
static gboolean
names_result (char **operands)
{
  return operands && g_strv_length (operands) == 2
         && !g_file_test (operands[1], G_FILE_TEST_EXISTS);
}

gboolean
exports_apply (const char *name, const GOptionEntry *const *lists, int count, Arguments *arguments,
               GError **error)
{
  const Entries entries = { lists, count };
  const gboolean placed = is_given (find (entries, "out-dir"))
                          || is_given (find (entries, "subfolder"))
                          || is_given (find (entries, "suffix")),
                 pair = !placed && names_result (arguments->operands);
  g_autoptr (RspExport) export = rsp_export_load (name, error);

  if (!export)
    return FALSE;
  drop_overridden (export, entries);
  arguments->exported = !is_given (find (entries, "out-dir"));

  g_autoptr (GList) flags = g_hash_table_get_keys (export);

  for (const GList *flag = flags; flag; flag = flag->next)
    {
      const GOptionEntry *entry = find (entries, flag->data);

      if (!entry || (entry->flags & G_OPTION_FLAG_HIDDEN))
        return rsp_fail (error, RSP_ERROR_INVALID, _ ("The export '%s' has the unknown flag '%s'"),
                         name, (const char *) flag->data);
      if (is_given (entry)
          || (pair && rsp_flag_is_of_batch (flag->data) && strcmp (flag->data, "keep-dates") != 0))
        continue;
      if (entry->arg != G_OPTION_ARG_NONE)
        *(char **) entry->arg_data = g_strdup (rsp_export_get (export, flag->data));
      else if (!rsp_parse_choice (rsp_export_get (export, flag->data), flag->data, rsp_answers,
                                  entry->arg_data, error))
        return FALSE;
    }
  return TRUE;
}
