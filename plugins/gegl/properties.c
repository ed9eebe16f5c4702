/* Makes an operation's properties from its numbers and from the core's table of options. */
#include "plugins/gegl/operations.h"

#include <gegl-plugin.h>

#define FLAGS (G_PARAM_READWRITE | G_PARAM_CONSTRUCT | GEGL_PARAM_PAD_INPUT)

/* Labels in the core's table are written for dialogs, with mnemonics. */
static const char *
without_mnemonic (const char *label)
{
  g_autoptr (GString) text = g_string_new (_ (label));

  g_string_replace (text, "_", "", 0);
  return g_intern_string (text->str);
}

static GParamSpec *
double_spec (const char *name, const char *label, const char *tooltip, const Number *range)
{
  const double low = MAX (range->min, range->standard - range->reach),
               high = MIN (range->max, range->standard + range->reach);
  GParamSpec *spec =
      gegl_param_spec_double (name, without_mnemonic (label), _ (tooltip), range->min, range->max,
                              range->standard, low, high, 1, FLAGS);
  const double step = range->reach >= 100 ? 0.1 : range->reach >= 1 ? 0.01 : 0.001;

  gegl_param_spec_double_set_steps (GEGL_PARAM_SPEC_DOUBLE (spec), step, 10 * step);
  gegl_param_spec_double_set_digits (GEGL_PARAM_SPEC_DOUBLE (spec), range->reach >= 100 ? 2 : 3);
  if (range->unit)
    gegl_param_spec_set_property_key (spec, "unit", range->unit);
  if (g_strcmp0 (range->unit, "degree") == 0)
    gegl_param_spec_set_property_key (spec, "direction", "cw");
  return spec;
}

/* A number without a slider is a switch. */
static GParamSpec *
number_spec (const Number *number)
{
  if (number->reach == 0)
    return g_param_spec_boolean (number->name, _ (number->label), _ (number->tooltip),
                                 number->standard != 0, FLAGS);
  return double_spec (number->name, number->label, number->tooltip, number);
}

static GType
enum_of (const RspOption *option)
{
  g_autofree char *name = g_strconcat ("Respline_", option->name, NULL);
  int count = 0;

  if (g_type_from_name (name))
    return g_type_from_name (name);
  while (option->choices[count].name)
    count++;

  GEnumValue *values = g_new0 (GEnumValue, count + 1);

  for (int i = 0; i < count; i++)
    values[i] = (GEnumValue){ i, _ (option->choices[i].label), option->choices[i].name };
  return g_enum_register_static (name, values);
}

static GParamSpec *
option_spec (const RspOption *option, RspUse use)
{
  const RspOptions standard = rsp_options_standard (use);
  const char *label = without_mnemonic (option->label);

  switch (option->kind)
    {
    case RSP_OPTION_NUMBER:
      return double_spec (option->name, option->label, option->tooltip,
                          &(Number){ .standard = RSP_OPTION_DOUBLE (option, &standard),
                                     .min = option->min,
                                     .max = option->max,
                                     .reach = MIN (option->max, 20) });
    case RSP_OPTION_CHOICE:
      return gegl_param_spec_enum (option->name, label, _ (option->tooltip), enum_of (option),
                                   RSP_OPTION_INT (option, &standard), FLAGS);
    case RSP_OPTION_KERNEL:
      return g_param_spec_string (
          option->name, label,
          _ ("Such as omoms:3, bspline:5, keys:-0.5, lanczos:3 or said:0.31,0"), option->standard,
          FLAGS);
    case RSP_OPTION_OUTSIDE:
      return g_param_spec_string (option->name, label,
                                  _ ("transparent, extend, or a colour such as #ffffff"),
                                  option->standard, FLAGS);
    }
  g_assert_not_reached ();
}

static gboolean
has_option (const Operation *operation, const RspOption *option)
{
  return (option->uses & operation->use)
         && (operation->takes_matrix || strcmp (option->name, "bounds") != 0);
}

/* A pad has the name "output" already. */
static const char *
property_name (const RspOption *option)
{
  return strcmp (option->name, "output") == 0 ? "derivative" : option->name;
}

void
properties_install (GObjectClass *class, const Operation *operation)
{
  guint id = 1;

  for (const Number *number = operation->numbers; number->name; number++)
    g_object_class_install_property (class, id++, number_spec (number));
  if (operation->takes_matrix)
    g_object_class_install_property (
        class, id++,
        g_param_spec_string ("matrix", _ ("Matrix"),
                             _ ("6 or 9 numbers, row by row, applied before the settings above"),
                             "", FLAGS));
  for (const RspOption *option = rsp_option_table; option->name; option++)
    if (has_option (operation, option))
      {
        RspOption named = *option;

        named.name = property_name (option);
        g_object_class_install_property (class, id++, option_spec (&named, operation->use));
      }
  g_assert (id <= MAX_PROPERTIES);
}

static const char *
text_of (const GValue *value)
{
  return g_value_get_string (value) ? g_value_get_string (value) : "";
}

gboolean
properties_read (const Operation *operation, const GValue *values, Settings *settings,
                 GError **error)
{
  const GValue *value = values + 1;

  *settings = (Settings){ .matrix = "", .options = rsp_options_standard (operation->use) };
  for (int i = 0; operation->numbers[i].name; i++, value++)
    settings->numbers[i] =
        G_VALUE_HOLDS_BOOLEAN (value) ? g_value_get_boolean (value) : g_value_get_double (value);
  if (operation->takes_matrix)
    settings->matrix = text_of (value++);

  for (const RspOption *option = rsp_option_table; option->name; option++)
    {
      if (!has_option (operation, option))
        continue;
      if (G_VALUE_HOLDS_DOUBLE (value))
        RSP_OPTION_DOUBLE (option, &settings->options) = g_value_get_double (value);
      else if (G_VALUE_HOLDS_ENUM (value))
        RSP_OPTION_INT (option, &settings->options) = g_value_get_enum (value);
      else if (*text_of (value)
               && !rsp_option_set (option, &settings->options, text_of (value), error))
        return FALSE;
      value++;
    }
  return TRUE;
}
