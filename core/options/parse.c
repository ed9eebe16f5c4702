/* Reads options, with their preset. */
#include "core/options/parse.h"

#include "core/options/preset-file.h"

static const RspExtra no_extras[] = { { .name = NULL } };

gboolean
rsp_preset_apply_named (const char *name, RspOptions *options, GError **error)
{
  const RspPreset *built_in = rsp_preset_find (rsp_builtin_presets, name);

  if (built_in && !built_in->yields)
    return rsp_preset_apply (built_in, options, error);

  g_autoptr (GError) damage = NULL;
  g_autoptr (RspPresetList) own = rsp_user_presets_load (built_in ? &damage : error);

  if (damage)
    g_message (_ ("%s. The built-in preset '%s' is used."), damage->message, built_in->name);
  if (!own)
    return built_in && rsp_preset_apply (built_in, options, error);

  const RspPreset *preset = rsp_preset_find (own, name);

  if (preset || built_in)
    return rsp_preset_apply (preset ? preset : built_in, options, error);

  g_autoptr (GString) valid = g_string_new (NULL);

  for (preset = rsp_builtin_presets; preset->name; preset++)
    rsp_list_append (valid, preset->name);
  for (preset = own; preset->name; preset++)
    rsp_list_append (valid, preset->name);
  return rsp_fail (error, RSP_ERROR_INVALID, _ ("Unknown preset '%s': choose from %s"), name,
                   valid->str);
}

static gboolean
names_preset (const char *name, RspUse use)
{
  return (use & RSP_USES_OF_PRESETS) && g_ascii_strcasecmp (name, "preset") == 0;
}

static gboolean
read_extra (const char *name, const char *text, RspUse use, const RspExtra *extra, GError **error)
{
  g_autoptr (GString) others = g_string_new (use & RSP_USES_OF_PRESETS ? "preset" : "");

  for (; extra->name && g_ascii_strcasecmp (name, extra->name) != 0; extra++)
    rsp_list_append (others, extra->name);
  if (!extra->name)
    return rsp_refuse_option (name, use, others->str, error);
  if (!extra->choices && extra->min == extra->max)
    {
      g_free (*(char **) extra->value);
      *(char **) extra->value = g_strdup (text);
      return TRUE;
    }
  return extra->choices
             ? rsp_parse_choice (text, extra->name, extra->choices, extra->value, error)
             : rsp_parse_number (text, extra->name, extra->min, extra->max, extra->value, error);
}

/* With another method, a preset's `auto` lapses, and one that was asked for is refused. */
static gboolean
settle_automatic (RspOptions *options, const char *const *words, GError **error)
{
  const RspOptions asked = *options;

  rsp_options_drop_automatic (options);
  for (const char *const *word = words; *word; word += 2)
    {
      const RspOption *option = rsp_option_find (word[0], options->use);

      if (option && option->may_be_automatic
          && RSP_OPTION_DOUBLE (option, options) != RSP_OPTION_DOUBLE (option, &asked))
        return rsp_refuse_automatic (option, error);
    }
  return TRUE;
}

static gboolean
is_among (const char *const *words, const char *name)
{
  while (*words && g_ascii_strcasecmp (*words, name) != 0)
    words += 2;
  return *words != NULL;
}

static gboolean
read_words (RspOptions *options, RspUse use, const char *const *words, const RspExtra *extras,
            GError **error)
{
  *options = rsp_options_standard (use);
  for (const char *const *word = words; *word; word += 2)
    if (names_preset (word[0], use) && !rsp_preset_apply_named (word[1], options, error))
      return FALSE;

  for (const char *const *word = words; *word; word += 2)
    {
      const RspOption *option = rsp_option_find (word[0], use);

      if (option
              ? !rsp_option_set (option, options, word[1], error)
              : !names_preset (word[0], use) && !read_extra (word[0], word[1], use, extras, error))
        return FALSE;
    }
  /* A kernel that was asked for is used, whatever the preset makes of pixels. */
  if (is_among (words, "kernel") && !is_among (words, "pixels"))
    options->pixels = RSP_PIXELS_POINTS;
  return settle_automatic (options, words, error);
}

static gboolean
check (const RspOptions *options, GError **error)
{
  return rsp_method_takes_kernel (options->method, &options->kernel, error);
}

gboolean
rsp_options_parse_words (RspOptions *options, RspUse use, const char *const *words, GError **error)
{
  return read_words (options, use, words, no_extras, error) && check (options, error);
}

gboolean
rsp_options_parse_with (RspOptions *options, RspUse use, const char *kernel, const char *pairs,
                        const RspExtra *extras, GError **error)
{
  g_auto (GStrv) words = rsp_pairs_split (pairs, error);

  if (!words || !read_words (options, use, (const char *const *) words, extras, error))
    return FALSE;
  if (kernel && *kernel && !rsp_kernel_spec_parse (kernel, &options->kernel, error))
    return FALSE;
  if (kernel && *kernel)
    options->pixels = RSP_PIXELS_POINTS;
  return check (options, error);
}

gboolean
rsp_options_parse (RspOptions *options, RspUse use, const char *kernel, const char *pairs,
                   GError **error)
{
  return rsp_options_parse_with (options, use, kernel, pairs, no_extras, error);
}
