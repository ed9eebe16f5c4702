/* The built-in presets. */
#include "core/options/presets.h"

/* docs/kernels.md gives the reasons for these values. */
const RspPreset rsp_builtin_presets[] = {
  { "automatic", N_ ("Automatic"), "method=adaptive deblock=auto sharpen=auto undershoot=bounded",
    N_ ("Photographs, star fields and renders"), .yields = TRUE },
  { "photo", N_ ("Photo"), "", .purpose = N_ ("Photographs, by a kernel alone") },
  { "document", N_ ("Document"),
    "method=adaptive deblock=auto sharpen=auto antiring=0.8 light=stored",
    N_ ("Text and line art: ink keeps its weight"), .yields = TRUE },
  { "crisp-pixels", N_ ("Crisp pixels"), "kernel=bspline:0 method=area antiring=0 pixels=squares",
    N_ ("Pixel art: even blocks at any size"), .yields = TRUE },
  { "normal-map", N_ ("Normal map"), "light=stored alpha=separate vectors=unit",
    N_ ("Normal maps: vectors keep their length"), .yields = TRUE },
  { "halftone", N_ ("Halftone"), "kernel=mitchell:1,0 antiring=0 sharpen=-0.65",
    N_ ("Scans of print: no moiré"), .yields = TRUE },
  { "measurement", N_ ("Measurement"), "kernel=bspline:3 method=area antiring=0 light=stored",
    .purpose = N_ ("Data: sums and means are kept") },
  { "soft", N_ ("Soft"), "kernel=mitchell:0.6,0.2 antiring=1",
    .purpose = N_ ("Noisy pictures, and portraits") },
  { "maximum-detail", N_ ("Maximum detail"), "kernel=omoms:5 method=project antiring=0.8",
    N_ ("Reduces by least squares; enlarges softly"), .superseded = TRUE },
  { "clean-detail", N_ ("Clean detail"), "kernel=omoms:5 method=project antiring=1",
    N_ ("Least squares, without any halo"), .superseded = TRUE, .yields = TRUE },
  { "text-and-graphics", N_ ("Text and graphics"), "kernel=keys:-0.75 antiring=1 light=stored",
    N_ ("A crisp kernel; Document enlarges better"), .superseded = TRUE },
  { "pixel-art", N_ ("Pixel art"), "kernel=nearest antiring=0",
    N_ ("No new colours, but uneven blocks"), .superseded = TRUE },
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
