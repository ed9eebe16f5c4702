/* Options as a person gives them: over the defaults, or over a preset. */
#pragma once

#include "core/options/options.h"

/* Replaces the options by those of a preset, built in or the user's. A built-in one works also if the
 * user's file is damaged, which g_message() then says. */
gboolean rsp_preset_apply_named (const char *name, RspOptions *options, GError **error);

/* Reads name=value pairs, separated by spaces. A preset comes first wherever it stands, and `kernel`
 * last. Either text may be NULL or empty. */
gboolean rsp_options_parse (RspOptions *options, RspUse use, const char *kernel, const char *pairs,
                            GError **error);

/* An option that only one caller knows, and no preset holds. Its value keeps what it had if the
 * option is not given. */
typedef struct
{
  const char *name;
  const RspChoice *choices; /* for an int; otherwise it is a double within these: */
  double min, max;          /* or, if they are equal, a string to be freed */
  gpointer value;
} RspExtra;

/* The same with `extras`, which end with a NULL name. */
gboolean rsp_options_parse_with (RspOptions *options, RspUse use, const char *kernel,
                                 const char *pairs, const RspExtra *extras, GError **error);

/* The same from separate names and values, which alternate in `words`. */
gboolean rsp_options_parse_words (RspOptions *options, RspUse use, const char *const *words,
                                  GError **error);
