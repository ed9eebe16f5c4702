/* The descriptions of properties. */
#include "plugins/gegl/specs.h"

const char *
without_mnemonic (const char *label)
{
  g_autoptr (GString) text = g_string_new (_ (label));

  g_string_replace (text, "_", "", 0);
  return g_intern_string (text->str);
}

static GParamSpec *
double_spec (const Number *range)
{
  const double low = MAX (range->min, range->standard - range->reach),
               high = MIN (range->max, range->standard + range->reach);
  GParamSpec *spec =
      gegl_param_spec_double (range->name, without_mnemonic (range->label), _ (range->tooltip),
                              range->min, range->max, range->standard, low, high, 1, FLAGS);
  const double step = range->reach >= 100 ? 0.1 : range->reach >= 1 ? 0.01 : 0.001;

  gegl_param_spec_double_set_steps (GEGL_PARAM_SPEC_DOUBLE (spec), step, 10 * step);
  gegl_param_spec_double_set_digits (GEGL_PARAM_SPEC_DOUBLE (spec), range->reach >= 100 ? 2 : 3);
  if (range->unit)
    gegl_param_spec_set_property_key (spec, "unit", range->unit);
  if (g_strcmp0 (range->unit, "degree") == 0)
    gegl_param_spec_set_property_key (spec, "direction", "cw");
  return spec;
}

GParamSpec *
number_spec (const Number *number)
{
  if (number->reach == 0)
    return g_param_spec_boolean (number->name, _ (number->label), _ (number->tooltip),
                                 number->standard != 0, FLAGS);
  return double_spec (number);
}

static GType
enum_of (const char *property, const RspChoice *choices, int first)
{
  g_autofree char *name = g_strconcat ("Respline_", property, NULL);
  int count = 0;

  if (g_type_from_name (name))
    return g_type_from_name (name);
  while (choices[count].name)
    count++;

  GEnumValue *values = g_new0 (GEnumValue, count + 1);

  for (int i = 0; i < count; i++)
    values[i] = (GEnumValue){ first + i, _ (choices[i].label), choices[i].name };
  return g_enum_register_static (name, values);
}

GParamSpec *
choice_spec (const char *name, const char *label, const char *tooltip, const RspChoice *choices,
             int standard)
{
  return gegl_param_spec_enum (name, without_mnemonic (label), _ (tooltip),
                               enum_of (name, choices, 0), standard, FLAGS);
}

GParamSpec *
chooser_spec (const char *name, const char *label, const char *tooltip, const RspChoice *choices)
{
  return gegl_param_spec_enum (name, without_mnemonic (label), _ (tooltip),
                               enum_of (name, choices, -1), -1, FLAGS);
}

GParamSpec *
text_spec (const char *name, const char *label, const char *tooltip, const char *standard)
{
  return g_param_spec_string (name, without_mnemonic (label), _ (tooltip), standard, FLAGS);
}
