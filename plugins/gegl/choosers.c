/* The lists of kernels and of outsides, with what belongs to their entries. */
#include "plugins/gegl/choosers.h"

#include "plugins/gegl/specs.h"

#define FAMILY "kernel-family"
#define OUTSIDE "outside-kind"
#define COLOUR "outside-colour"

enum
{
  STANDARD = -1,
  AS_TYPED,
  OUTSIDE_TRANSPARENT,
  OUTSIDE_EXTEND,
  OUTSIDE_COLOUR
};

static const RspChoice outsides[] = {
  { "default", N_ ("Default") },         { "typed", N_ ("Typed…") },
  { "transparent", N_ ("Transparent") }, { "extend", N_ ("Continue the picture") },
  { "colour", N_ ("Colour") },           { NULL, NULL },
};

static const char *
name_of (const RspParameter *parameter)
{
  g_autofree char *own = g_ascii_strdown (parameter->name, -1);
  g_autofree char *name = g_strconcat ("kernel-", own, NULL);

  return g_intern_string (name);
}

/* Families share the property of a parameter's name. It spans all their ranges, and has the first
 * one's default. Gives NULL for any but that first. */
static GParamSpec *
parameter_spec (const RspParameter *parameter)
{
  Number all = { name_of (parameter), parameter->label, parameter->tooltip,
                 parameter->standard, parameter->min,   .max = parameter->max };
  g_autoptr (GString) families = g_string_new (NULL);

  for (const RspFamily *family = rsp_families; family->name; family++)
    for (const RspParameter *other = family->parameters;
         other < family->parameters + RSP_MAX_PARAMETERS; other++)
      if (g_strcmp0 (other->name, parameter->name) == 0)
        {
          if (!families->len && other != parameter)
            return NULL;
          rsp_list_append (families, family->name);
          all.min = MIN (all.min, other->min);
          all.reach = MAX (all.reach, other->max - other->min);
          all.max = MAX (all.max, other->max);
        }

  g_autofree char *visible = g_strdup_printf (FAMILY " {%s}", families->str);
  GParamSpec *spec =
      parameter->choices
          ? choice_spec (all.name, all.label, all.tooltip, parameter->choices, (int) all.standard)
      : parameter->step
          ? gegl_param_spec_int (all.name, without_mnemonic (all.label), _ (all.tooltip),
                                 (int) all.min, (int) all.max, (int) all.standard, (int) all.min,
                                 (int) all.max, 1, FLAGS)
          : number_spec (&all);

  gegl_param_spec_set_property_key (spec, "visible", visible);
  return spec;
}

static void
add_kernels (GPtrArray *specs, const RspOption *option)
{
  g_autoptr (GArray) choices = g_array_new (TRUE, TRUE, sizeof (RspChoice));

  g_array_append_vals (choices, outsides, AS_TYPED - STANDARD + 1);
  for (const RspFamily *family = rsp_families; family->name; family++)
    g_array_append_vals (choices, &(RspChoice){ family->name, family->label }, 1);
  g_ptr_array_add (
      specs, chooser_spec (FAMILY, option->label, option->tooltip, (RspChoice *) choices->data));
  for (const RspFamily *family = rsp_families; family->name; family++)
    for (int i = 0; i < rsp_family_count_parameters (family); i++)
      {
        GParamSpec *spec = parameter_spec (&family->parameters[i]);

        if (spec)
          g_ptr_array_add (specs, spec);
      }
}

const char *
choosers_add (GPtrArray *specs, const RspOption *option)
{
  if (option->kind == RSP_OPTION_KERNEL)
    {
      add_kernels (specs, option);
      return FAMILY " {typed}";
    }

  GParamSpec *colour =
      gegl_param_spec_color_from_string (COLOUR, _ ("Colour"), _ (option->tooltip), "white", FLAGS);

  gegl_param_spec_set_property_key (colour, "visible", OUTSIDE " {colour}");
  g_ptr_array_add (specs, chooser_spec (OUTSIDE, option->label, option->tooltip, outsides));
  g_ptr_array_add (specs, colour);
  return OUTSIDE " {typed}";
}

/* The nearest value that this family takes. */
static double
read_parameter (GObject *object, const RspParameter *parameter)
{
  double value = 0;
  int whole = 0;

  g_object_get (object, name_of (parameter), parameter->step ? (gpointer) &whole : &value, NULL);
  if (parameter->step)
    value = parameter->min + parameter->step * ceil ((whole - parameter->min) / parameter->step);
  return CLAMP (value, parameter->min, parameter->max);
}

static int
read_colour (GObject *object)
{
  g_autoptr (GObject) colour = NULL;
  guint8 levels[3] = { 0 };

  g_object_get (object, COLOUR, &colour, NULL);
  if (colour)
    gegl_color_get_pixel (GEGL_COLOR (colour), babl_format ("R'G'B' u8"), levels);
  return levels[0] << 16 | levels[1] << 8 | levels[2];
}

gboolean
choosers_read (GObject *object, const RspOption *option, RspOptions *options)
{
  int choice = AS_TYPED;

  g_object_get (object, option->kind == RSP_OPTION_KERNEL ? FAMILY : OUTSIDE, &choice, NULL);
  if (choice <= AS_TYPED)
    return FALSE;
  if (option->kind == RSP_OPTION_OUTSIDE)
    {
      options->outside = choice == OUTSIDE_COLOUR   ? read_colour (object)
                         : choice == OUTSIDE_EXTEND ? RSP_OUTSIDE_EXTEND
                                                    : RSP_OUTSIDE_TRANSPARENT;
      return TRUE;
    }
  options->kernel = rsp_kernel_spec_standard (&rsp_families[choice - 1]);
  for (int i = 0; i < rsp_family_count_parameters (options->kernel.family); i++)
    options->kernel.values[i] = read_parameter (object, &options->kernel.family->parameters[i]);
  return TRUE;
}

void
choosers_show_typed (GObject *object, const GParamSpec *spec, GValue *value)
{
  const char *name = strcmp (spec->name, FAMILY) == 0    ? "kernel"
                     : strcmp (spec->name, OUTSIDE) == 0 ? "outside"
                                                         : NULL;
  g_auto (GValue) text = G_VALUE_INIT;

  if (!name || g_value_get_enum (value) != STANDARD)
    return;
  g_object_get_property (object, name, &text);
  if (!g_param_value_defaults (g_object_class_find_property (G_OBJECT_GET_CLASS (object), name),
                               &text))
    g_value_set_enum (value, AS_TYPED);
}
