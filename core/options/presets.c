/* The built-in presets. */
#include "core/options/presets.h"

/* docs/kernels.md gives the reasons for these values. */
const RspPreset rsp_builtin_presets[] = {
  { "automatic", N_ ("Automatic"), "method=adaptive deblock=auto sharpen=auto", TRUE },
  { "photo", N_ ("Photo"), "", FALSE },
  { "maximum-detail", N_ ("Maximum detail"), "kernel=omoms:5 method=project antiring=0.8", FALSE },
  { "clean-detail", N_ ("Clean detail"), "kernel=omoms:5 method=project antiring=1", TRUE },
  { "text-and-graphics", N_ ("Text and graphics"), "kernel=keys:-0.75 antiring=1 light=stored",
    FALSE },
  { "soft", N_ ("Soft"), "kernel=mitchell:0.6,0.2 antiring=1", FALSE },
  { "pixel-art", N_ ("Pixel art"), "kernel=nearest antiring=0", FALSE },
  { "measurement", N_ ("Measurement"), "kernel=bspline:3 method=area antiring=0 light=stored",
    FALSE },
  { .name = NULL },
};

static char *
comparable (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *folded = g_utf8_casefold (g_strstrip (valid), -1);

  return g_strdelimit (g_utf8_normalize (folded, -1, G_NORMALIZE_DEFAULT), "_ ", '-');
}

gboolean
rsp_preset_names_equal (const char *a, const char *b)
{
  g_autofree char *first = comparable (a);
  g_autofree char *second = comparable (b);

  return strcmp (first, second) == 0;
}

const RspPreset *
rsp_preset_find (const RspPreset *presets, const char *name)
{
  for (; presets->name; presets++)
    if (rsp_preset_names_equal (presets->name, name))
      return presets;
  return NULL;
}

gboolean
rsp_preset_apply (const RspPreset *preset, RspOptions *options, GError **error)
{
  *options = rsp_options_standard (options->use);
  return rsp_options_apply (options, preset->pairs, error);
}
