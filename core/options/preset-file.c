/* The user's presets: a key file with a group for each preset and a key for each option. */
#include "core/options/preset-file.h"

#include "core/options/key-file.h"

char *
rsp_user_presets_path (void)
{
  return rsp_key_file_path ("presets.ini");
}

/* The group's options as pairs, once they have been found valid. */
static char *
read_group (GKeyFile *file, const char *group, GError **error)
{
  g_auto (GStrv) keys = g_key_file_get_keys (file, group, NULL, NULL);
  g_autoptr (GString) pairs = g_string_new (NULL);
  RspOptions options = rsp_options_standard (RSP_USE_SCALE);

  for (char **key = keys; *key; key++)
    {
      g_autofree char *value = rsp_key_file_get (file, group, *key);
      const RspOption *option = rsp_option_find (*key, RSP_USES_OF_PRESETS);

      if (!value)
        continue;
      /* A comma in a single number can only be a decimal comma. */
      if (option && option->kind == RSP_OPTION_NUMBER)
        g_strdelimit (value, ",", '.');
      g_string_append_printf (pairs, "%s%s=%s", pairs->len ? " " : "", *key, value);
    }
  if (!rsp_options_apply (&options, pairs->str, error))
    return NULL;
  return g_string_free (g_steal_pointer (&pairs), FALSE);
}

static RspPresetList *
read_groups (GKeyFile *file, const char *path, GError **error)
{
  g_auto (GStrv) groups = g_key_file_get_groups (file, NULL);
  g_autoptr (RspPresetList) presets = g_new0 (RspPreset, g_strv_length (groups) + 1);
  RspPreset *next = presets;

  for (char **group = groups; *group; group++)
    {
      g_autoptr (GError) cause = NULL;

      if (strcmp (*group, RSP_KEY_FILE_HEADER) == 0)
        continue;

      char *pairs = read_group (file, *group, &cause);

      if (!pairs)
        {
          g_set_error (error, RSP_ERROR, RSP_ERROR_FAILED, _ ("Cannot read %s: in [%s]: %s"), path,
                       *group, cause->message);
          return NULL;
        }
      *next++ = (RspPreset){ .name = g_strdup (*group), .pairs = pairs };
    }
  return g_steal_pointer (&presets);
}

void
rsp_preset_list_free (RspPresetList *presets)
{
  for (RspPreset *preset = presets; preset && preset->name; preset++)
    {
      g_free ((char *) preset->name);
      g_free ((char *) preset->pairs);
    }
  g_free (presets);
}

/* The file, open for a change. */
typedef struct
{
  char *path;
  GKeyFile *file;
  RspPresetList *presets;
} Store;

static void
store_clear (Store *store)
{
  g_free (store->path);
  g_clear_pointer (&store->file, g_key_file_unref);
  rsp_preset_list_free (store->presets);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Store, store_clear)

static gboolean
store_open (Store *store, GError **error)
{
  store->path = rsp_user_presets_path ();
  store->file = rsp_key_file_load (store->path, error);
  store->presets = store->file ? read_groups (store->file, store->path, error) : NULL;
  return store->presets != NULL;
}

static const RspPreset *
store_require (Store *store, const char *name, GError **error)
{
  if (!store_open (store, error))
    return NULL;

  const RspPreset *preset = rsp_preset_find (store->presets, name);

  if (!preset)
    g_set_error (error, RSP_ERROR, RSP_ERROR_INVALID, _ ("You have no preset named '%s'"), name);
  return preset;
}

static gboolean
check_name (const char *name, GError **error)
{
  if (!g_utf8_validate (name, -1, NULL)
      || !g_regex_match_simple ("^(?!\\s)[^][=[:cntrl:]]+(?<!\\s)\\z", name, 0, 0))
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("A preset needs a name, without [, ] or = and without spaces around it"));

  const RspPreset *built_in = rsp_preset_find (rsp_builtin_presets, name);

  if ((built_in && !built_in->yields) || rsp_preset_names_equal (name, RSP_KEY_FILE_HEADER))
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("The name '%s' is taken"), name);
  return TRUE;
}

RspPresetList *
rsp_user_presets_load (GError **error)
{
  g_auto (Store) store = { 0 };

  store_open (&store, error);
  return g_steal_pointer (&store.presets);
}

gboolean
rsp_user_preset_save (const char *name, const RspOptions *options, GError **error)
{
  g_auto (Store) store = { 0 };

  if (!check_name (name, error) || !store_open (&store, error))
    return FALSE;

  const RspPreset *existing = rsp_preset_find (store.presets, name);

  for (const RspOption *option = rsp_option_table; option->name; option++)
    if (option->uses & options->use)
      {
        g_autofree char *value = rsp_option_print (option, options);

        g_key_file_set_value (store.file, existing ? existing->name : name, option->name, value);
      }
  return rsp_key_file_save (store.file, store.path, error);
}

gboolean
rsp_user_preset_rename (const char *name, const char *new_name, GError **error)
{
  g_auto (Store) store = { 0 };
  const RspPreset *preset = store_require (&store, name, error);

  if (!preset || !check_name (new_name, error))
    return FALSE;
  if (strcmp (preset->name, new_name) == 0)
    return TRUE;
  if (!rsp_preset_names_equal (name, new_name) && rsp_preset_find (store.presets, new_name))
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("The name '%s' is taken"), new_name);

  g_auto (GStrv) keys = g_key_file_get_keys (store.file, preset->name, NULL, NULL);

  /* A group exists only once it has a key. */
  g_key_file_set_value (store.file, new_name, "kernel",
                        rsp_option_find ("kernel", RSP_USE_SCALE)->standard);
  for (char **key = keys; *key; key++)
    {
      g_autofree char *value = g_key_file_get_value (store.file, preset->name, *key, NULL);

      g_key_file_set_value (store.file, new_name, *key, value);
    }
  g_key_file_remove_group (store.file, preset->name, NULL);
  return rsp_key_file_save (store.file, store.path, error);
}

gboolean
rsp_user_preset_delete (const char *name, GError **error)
{
  g_auto (Store) store = { 0 };
  const RspPreset *preset = store_require (&store, name, error);

  return preset && g_key_file_remove_group (store.file, preset->name, error)
         && rsp_key_file_save (store.file, store.path, error);
}
