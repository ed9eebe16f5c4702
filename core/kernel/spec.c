/* The written form of a kernel: family[:parameters]. */
#include "core/kernel/kernel.h"

const RspFamily *
rsp_family_find (const char *name)
{
  for (const RspFamily *family = rsp_families; family->name; family++)
    if (strcmp (name, family->name) == 0 || g_strcmp0 (name, family->alias) == 0)
      return family;
  return NULL;
}

int
rsp_family_count_parameters (const RspFamily *family)
{
  int count = 0;

  while (count < RSP_MAX_PARAMETERS && family->parameters[count].name)
    count++;
  return count;
}

RspKernelSpec
rsp_kernel_spec_standard (const RspFamily *family)
{
  RspKernelSpec spec = { .family = family };

  for (int i = 0; i < RSP_MAX_PARAMETERS; i++)
    spec.values[i] = family->parameters[i].standard;
  return spec;
}

static gboolean
parse_parameter (const char *text, const RspParameter *parameter, double *value, GError **error)
{
  const int min = (int) parameter->min, max = (int) parameter->max;
  int whole = 0;

  if (!parameter->step)
    return rsp_parse_number (text, parameter->name, parameter->min, parameter->max, value, error);
  if (parameter->choices
          ? !rsp_parse_choice (text, parameter->name, parameter->choices, &whole, error)
          : !rsp_parse_integer (text, parameter->name, min, max, &whole, error))
    return FALSE;
  if ((whole - min) % parameter->step != 0)
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("'%s' is not valid for %s: give an odd number from %d to %d"), text,
                     parameter->name, min, max);
  *value = whole;
  return TRUE;
}

static gboolean
parse_parameters (const char *text, RspKernelSpec *spec, GError **error)
{
  g_auto (GStrv) values = g_strsplit (text, ",", 0);
  const int count = (int) g_strv_length (values);

  if (count == 0 || count > rsp_family_count_parameters (spec->family))
    {
      g_autofree char *example = rsp_kernel_spec_print (spec);

      return rsp_fail (error, RSP_ERROR_INVALID, _ ("wrong number of parameters; write it like %s"),
                       example);
    }
  for (int i = 0; i < count; i++)
    if (!parse_parameter (values[i], &spec->family->parameters[i], &spec->values[i], error))
      return FALSE;
  return TRUE;
}

gboolean
rsp_kernel_spec_parse (const char *text, RspKernelSpec *spec, GError **error)
{
  g_autoptr (GString) plain = g_string_new (NULL);

  for (const char *c = text; *c; c++)
    if (!g_ascii_isspace (*c))
      g_string_append_c (plain, g_ascii_tolower (*c));

  char *colon = strchr (plain->str, ':');

  if (colon)
    *colon = '\0';

  const RspFamily *family = rsp_family_find (plain->str);

  if (!family)
    {
      g_autoptr (GString) valid = g_string_new (NULL);

      for (family = rsp_families; family->name; family++)
        rsp_list_append (valid, family->name);
      return rsp_fail (error, RSP_ERROR_INVALID, _ ("Unknown kernel '%s': choose from %s"), text,
                       valid->str);
    }

  RspKernelSpec parsed = rsp_kernel_spec_standard (family);

  if (colon && !parse_parameters (colon + 1, &parsed, error))
    {
      g_prefix_error (error, _ ("Kernel '%s': "), text);
      return FALSE;
    }
  *spec = parsed;
  return TRUE;
}

RspKernelSpec
rsp_kernel_spec (const char *text)
{
  RspKernelSpec spec;

  if (!rsp_kernel_spec_parse (text, &spec, NULL))
    g_error ("'%s' is no kernel", text);
  return spec;
}

char *
rsp_kernel_spec_print (const RspKernelSpec *spec)
{
  GString *text = g_string_new (spec->family->name);

  for (int i = 0; i < rsp_family_count_parameters (spec->family); i++)
    {
      const RspChoice *choices = spec->family->parameters[i].choices;
      const RspNumberText number = rsp_number_text (spec->values[i]);

      g_string_append_c (text, i ? ',' : ':');
      g_string_append (text, choices ? choices[(int) spec->values[i]].name : number.text);
    }
  return g_string_free (text, FALSE);
}

char *
rsp_kernel_spec_label (const RspKernelSpec *spec)
{
  GString *text = g_string_new (_ (spec->family->label));

  for (int i = 0; i < rsp_family_count_parameters (spec->family); i++)
    {
      const RspChoice *choices = spec->family->parameters[i].choices;

      g_string_append (text, i ? " / " : " ");
      if (choices)
        g_string_append (text, _ (choices[(int) spec->values[i]].label));
      else
        g_string_append_printf (text, "%.3g", spec->values[i]);
    }
  return g_string_free (text, FALSE);
}

gboolean
rsp_kernel_spec_equal (const RspKernelSpec *a, const RspKernelSpec *b)
{
  return a->family == b->family && a->values[0] == b->values[0] && a->values[1] == b->values[1];
}
