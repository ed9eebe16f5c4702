/* Makes an operation's properties from its numbers and from the core's table of options. */
#include "plugins/gegl/properties.h"

#include "plugins/gegl/choosers.h"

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

static gboolean
is_text (const RspOption *option)
{
  return option->kind == RSP_OPTION_KERNEL || option->kind == RSP_OPTION_OUTSIDE;
}

static GParamSpec *
option_spec (const RspOption *option, RspUse use)
{
  const RspOptions standard = rsp_options_standard (use);

  if (is_text (option))
    return text_spec (option->name, N_ ("As text"),
                      option->kind == RSP_OPTION_KERNEL
                          ? N_ ("Such as omoms:3, bspline:5, keys:-0.5, lanczos:3 or said:0.31,0")
                          : N_ ("transparent, extend, a colour such as #ffffff, or a number"),
                      option->standard);
  if (option->kind == RSP_OPTION_CHOICE)
    return choice_spec (property_name (option), option->label, option->tooltip, option->choices,
                        RSP_OPTION_INT (option, &standard));
  return number_spec (&(Number){ option->name, option->label, option->tooltip,
                                 RSP_OPTION_DOUBLE (option, &standard), option->min, option->max,
                                 MIN (option->max, 20), NULL });
}

void
properties_install (GObjectClass *class, const Operation *operation)
{
  g_autoptr (GPtrArray) specs = g_ptr_array_new ();

  for (const Number *number = operation->numbers; number->name; number++)
    g_ptr_array_add (specs, number_spec (number));
  if (operation->takes_matrix)
    g_ptr_array_add (
        specs,
        text_spec ("matrix", N_ ("Matrix"),
                   N_ ("6 or 9 numbers, row by row, applied before the settings above"), ""));
  for (const RspOption *option = rsp_option_table; option->name; option++)
    if (has_option (operation, option))
      {
        GParamSpec *spec = option_spec (option, operation->use);

        if (is_text (option))
          gegl_param_spec_set_property_key (spec, "visible", choosers_add (specs, option));
        g_ptr_array_add (specs, spec);
      }
  g_assert (specs->len < MAX_PROPERTIES);
  for (guint i = 0; i < specs->len; i++)
    g_object_class_install_property (class, i + 1, specs->pdata[i]);
}

static gboolean
read_option (GObject *object, const RspOption *option, RspOptions *options, GError **error)
{
  g_autofree char *text = NULL;

  if (is_text (option) && choosers_read (object, option, options))
    return TRUE;
  g_object_get (object, property_name (option),
                is_text (option) ? &text : G_STRUCT_MEMBER_P (options, option->offset), NULL);
  return !text || !*text || rsp_option_set (option, options, text, error);
}

gboolean
properties_read (GObject *object, const Operation *operation, Settings *settings, GError **error)
{
  g_autofree char *matrix = NULL;

  *settings = (Settings){ .matrix = rsp_matrix_shift (0, 0),
                          .options = rsp_options_standard (operation->use) };
  for (int i = 0; operation->numbers[i].name; i++)
    {
      gboolean on = FALSE;

      g_object_get (object, operation->numbers[i].name,
                    operation->numbers[i].reach == 0 ? (gpointer) &on : &settings->numbers[i],
                    NULL);
      settings->numbers[i] += on;
    }
  for (const RspOption *option = rsp_option_table; option->name; option++)
    if (has_option (operation, option) && !read_option (object, option, &settings->options, error))
      return FALSE;
  if (operation->takes_matrix)
    g_object_get (object, "matrix", &matrix, NULL);
  return !matrix || !*matrix || rsp_parse_matrix (matrix, settings->matrix.m, error);
}
