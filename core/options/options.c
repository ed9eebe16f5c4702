/* Reads and prints options. */
#include "core/options/options.h"

const RspOption *
rsp_option_find (const char *name, guint uses)
{
  for (const RspOption *option = rsp_option_table; option->name; option++)
    if ((option->uses & uses) && g_ascii_strcasecmp (name, option->name) == 0)
      return option;
  return NULL;
}

static gboolean
parse_outside (const char *text, RspOptions *options, GError **error)
{
  int *outside = &options->outside;

  if (g_ascii_strcasecmp (text, "transparent") == 0)
    *outside = RSP_OUTSIDE_TRANSPARENT;
  else if (g_ascii_strcasecmp (text, "extend") == 0)
    *outside = RSP_OUTSIDE_EXTEND;
  else if (rsp_read_number (text, &options->outside_number)
           && fabs (options->outside_number) < 1e30)
    *outside = RSP_OUTSIDE_NUMBER;
  else if (!rsp_read_colour (text, outside))
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("'%s' is not valid for %s: choose from %s"), text,
                     "outside", _ ("transparent, extend, #rrggbb, a number"));
  return TRUE;
}

static gboolean
parse_choice (const RspOption *option, RspOptions *options, const char *text, GError **error)
{
  const RspOption *second =
      option[1].is_second && (option[1].uses & options->use) ? option + 1 : NULL;
  g_auto (GStrv) words = g_strsplit (text, ",", second ? 2 : 1);

  return rsp_parse_choice (*words ? g_strstrip (*words) : "", option->name, option->choices,
                           &RSP_OPTION_INT (option, options), error)
         && (!second
             || parse_choice (second, options, words[1] ? words[1] : second->standard, error));
}

gboolean
rsp_refuse_automatic (const RspOption *option, GError **error)
{
  return rsp_fail (error, RSP_ERROR_INVALID,
                   _ ("%s=auto works only in scaling with method=adaptive; here, give %g to %g"),
                   option->name, option->min, option->max);
}

static gboolean
parse_number (const RspOption *option, const char *text, double *number, GError **error)
{
  if (!option->may_be_automatic && g_ascii_strcasecmp (text, "auto") == 0
      && rsp_option_find (option->name, RSP_USE_SCALE)
      && rsp_option_find (option->name, RSP_USE_SCALE)->may_be_automatic)
    return rsp_refuse_automatic (option, error);
  if (!option->may_be_automatic)
    return rsp_parse_number (text, option->name, option->min, option->max, number, error);
  if (g_ascii_strcasecmp (text, "auto") == 0)
    *number = RSP_AUTOMATIC;
  else if (!rsp_parse_number (text, option->name, option->min, option->max, number, NULL))
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("'%s' is not valid for %s: it takes auto, or %g to %g"), text, option->name,
                     option->min, option->max);
  return TRUE;
}

static char *
print_number (double number)
{
  return g_strdup (number == RSP_AUTOMATIC ? "auto" : rsp_number_text (number).text);
}

static char *
print_outside (const RspOptions *options)
{
  const int outside = options->outside;

  if (outside == RSP_OUTSIDE_NUMBER)
    return print_number (options->outside_number);
  if (outside >= 0)
    return g_strdup_printf ("#%06x", (guint) outside);
  return g_strdup (outside == RSP_OUTSIDE_EXTEND ? "extend" : "transparent");
}

gboolean
rsp_option_set (const RspOption *option, RspOptions *options, const char *text, GError **error)
{
  switch (option->kind)
    {
    case RSP_OPTION_KERNEL:
      return rsp_kernel_spec_parse (text, &options->kernel, error);
    case RSP_OPTION_CHOICE:
      return parse_choice (option, options, text, error);
    case RSP_OPTION_NUMBER:
      return parse_number (option, text, &RSP_OPTION_DOUBLE (option, options), error);
    case RSP_OPTION_OUTSIDE:
      return parse_outside (text, options, error);
    }
  g_assert_not_reached ();
}

char *
rsp_option_print (const RspOption *option, const RspOptions *options)
{
  switch (option->kind)
    {
    case RSP_OPTION_KERNEL:
      return rsp_kernel_spec_print (&options->kernel);
    case RSP_OPTION_CHOICE:
      return g_strdup (option->choices[RSP_OPTION_INT (option, options)].name);
    case RSP_OPTION_NUMBER:
      return print_number (RSP_OPTION_DOUBLE (option, options));
    case RSP_OPTION_OUTSIDE:
      return print_outside (options);
    }
  g_assert_not_reached ();
}

RspOptions
rsp_options_standard (RspUse use)
{
  RspOptions options = { .use = use,
                         .kernel = rsp_kernel_spec ("bspline:3"),
                         .method = use == RSP_USE_PYRAMID ? RSP_METHOD_PROJECT : RSP_METHOD_STRETCH,
                         .sharpen_units = { 1, 1 } };

  for (const RspOption *option = rsp_option_table; option->name; option++)
    if (option->uses & use)
      rsp_option_set (option, &options, option->standard, NULL);
  return options;
}

RspOptions
rsp_options_for_use (const RspOptions *options, RspUse use)
{
  RspOptions other = rsp_options_standard (use);

  for (const RspOption *option = rsp_option_table; option->name; option++)
    if ((option->uses & use) && rsp_option_find (option->name, options->use))
      {
        g_autofree char *value = rsp_option_print (option, options);

        rsp_option_set (option, &other, value, NULL);
      }
  return other;
}

void
rsp_options_only_resample (RspOptions *options)
{
  options->lambda = options->noise = options->deblock = options->sharpen = 0;
  options->vectors = RSP_VECTORS_FREE;
}

void
rsp_options_drop_automatic (RspOptions *options)
{
  if (options->method == RSP_METHOD_ADAPTIVE)
    return;
  options->sharpen = options->sharpen == RSP_AUTOMATIC ? 0 : options->sharpen;
  options->noise = options->noise == RSP_AUTOMATIC ? 0 : options->noise;
}

void
rsp_options_set_kernel (RspOptions *options, RspKernelSpec kernel)
{
  options->kernel = kernel;
  options->deblock = 0;
  options->pixels = RSP_PIXELS_POINTS;
  if (options->method == RSP_METHOD_ADAPTIVE)
    options->undershoot = RSP_UNDERSHOOT_FREE;
  if (options->method == RSP_METHOD_ADAPTIVE
      || !rsp_method_takes_kernel (options->method, &kernel, NULL))
    options->method = RSP_METHOD_STRETCH;
  rsp_options_drop_automatic (options);
}

void
rsp_options_take_kernel (RspOptions *options, const RspOptions *from)
{
  const RspOptions before = *options;

  if (from->use != before.use)
    {
      rsp_options_set_kernel (options, from->kernel);
      return;
    }
  *options = *from;
  options->bounds = before.bounds;
  options->outside = before.outside;
  options->outside_number = before.outside_number;
}

char *
rsp_options_print (const RspOptions *options)
{
  GString *pairs = g_string_new (NULL);

  for (const RspOption *option = rsp_option_table; option->name; option++)
    if (option->uses & options->use)
      {
        g_autofree char *value = rsp_option_print (option, options);

        g_string_append_printf (pairs, "%s%s=%s", pairs->len ? " " : "", option->name, value);
      }
  return g_string_free (pairs, FALSE);
}

/* A value runs up to the next name, so kernels and the names of presets may hold spaces. */
char **
rsp_pairs_split (const char *pairs, GError **error)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new_with_free_func (g_free);
  g_auto (GStrv) parts = g_strsplit (pairs ? pairs : "", "=", 0);

  for (int i = 0; parts[i]; i++)
    {
      char *value = g_strstrip (g_strdelimit (parts[i], "\t\r\n", ' '));
      char *space = strrchr (value, ' ');
      char *name = !parts[i + 1] ? strchr (value, '\0') : space ? space + 1 : value;

      if (i == 0 && name != value)
        {
          g_set_error (error, RSP_ERROR, RSP_ERROR_INVALID,
                       _ ("'%s' is not valid: write options as name=value, separated by spaces"),
                       pairs);
          return NULL;
        }
      if (i > 0)
        g_ptr_array_add (words, g_strstrip (g_strndup (value, name - value)));
      if (parts[i + 1])
        g_ptr_array_add (words, g_strdup (name));
    }
  g_ptr_array_add (words, NULL);
  return (char **) g_ptr_array_free (g_steal_pointer (&words), FALSE);
}

gboolean
rsp_refuse_option (const char *name, guint uses, const char *more, GError **error)
{
  g_autoptr (GString) valid = g_string_new (NULL);

  for (const RspOption *option = rsp_option_table; option->name; option++)
    if (rsp_option_find (option->name, uses) == option && !option->is_second)
      rsp_list_append (valid, option->name);
  if (*more)
    rsp_list_append (valid, more);
  return rsp_fail (error, RSP_ERROR_INVALID, _ ("Unknown option '%s': choose from %s"), name,
                   valid->str);
}

gboolean
rsp_options_apply (RspOptions *options, const char *pairs, GError **error)
{
  g_auto (GStrv) words = rsp_pairs_split (pairs, error);
  RspOptions elsewhere = *options;

  for (char **word = words; word && *word; word += 2)
    {
      const RspOption *own = rsp_option_find (word[0], options->use);

      if (own && !own->may_be_automatic && own->kind == RSP_OPTION_NUMBER
          && g_ascii_strcasecmp (word[1], "auto") == 0)
        own = NULL;

      const RspOption *option = own ? own : rsp_option_find (word[0], RSP_USES_OF_PRESETS);

      if (!option)
        return rsp_refuse_option (word[0], RSP_USES_OF_PRESETS, "", error);
      if (!rsp_option_set (option, own ? options : &elsewhere, word[1], error))
        return FALSE;
    }
  return words != NULL;
}

gboolean
rsp_method_takes_kernel (RspMethod method, const RspKernelSpec *kernel, GError **error)
{
  if (method != RSP_METHOD_PROJECT && method != RSP_METHOD_AREA)
    return TRUE;
  if ((kernel->family->flags & RSP_FAMILY_SPLINE) && kernel->values[0] <= RSP_MAX_PROJECTION_DEGREE)
    return TRUE;

  g_autofree char *name = rsp_kernel_spec_print (kernel);

  return rsp_fail (
      error, RSP_ERROR_INVALID,
      _ ("The method '%s' integrates a spline, so it takes bspline or omoms up to degree %d, and not %s"),
      rsp_option_find ("method", RSP_USE_SCALE)->choices[method].name, RSP_MAX_PROJECTION_DEGREE,
      name);
}

gboolean
rsp_parse_pad (const char *text, int *colour, GError **error)
{
  *colour = RSP_OUTSIDE_TRANSPARENT;
  return g_ascii_strcasecmp (text, "transparent") == 0 || rsp_read_colour (text, colour)
         || rsp_fail (error, RSP_ERROR_INVALID, _ ("'%s' is not valid for %s: choose from %s"),
                      text, "pad", "transparent, #rrggbb");
}
