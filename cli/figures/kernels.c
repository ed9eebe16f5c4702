/* respline kernels: lists the families, or prints and plots the analysis of some kernels. */
#include "cli/figures/figures.h"
#include "cli/json.h"
#include "core/kernel/analysis.h"
#include "core/kernel/said.h"
#include "draw/plot.h"

#define PLOT_WIDTH 300
#define PLOT_HEIGHT 220

typedef struct
{
  int count;
  RspKernel *kernels;
  char **names;
} Kernels;

static void
kernels_clear (Kernels *list)
{
  g_free (list->kernels);
  g_strfreev (list->names);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Kernels, kernels_clear)

/* Without operands, every family with its defaults. */
static gboolean
kernels_init (Kernels *list, char **operands, gboolean unnormalised, GError **error)
{
  while (operands[0] ? operands[list->count] != NULL : rsp_families[list->count].name != NULL)
    list->count++;
  list->kernels = g_new (RspKernel, list->count);
  list->names = g_new0 (char *, list->count + 1);
  for (int i = 0; i < list->count; i++)
    {
      RspKernelSpec spec;

      if (!rsp_kernel_spec_parse (operands[0] ? operands[i] : rsp_families[i].name, &spec, error))
        return FALSE;
      rsp_kernel_init (&list->kernels[i], &spec, RSP_FLOAT_CUT);
      list->kernels[i].unnormalised = unnormalised;
      list->names[i] = rsp_kernel_spec_print (&spec);
    }
  return TRUE;
}

static void
print_families (const Kernels *list)
{
  for (int i = 0; i < list->count; i++)
    {
      const RspFamily *family = list->kernels[i].spec.family;

      printf ("%-24s %s\n", list->names[i], _ (family->tooltip));
      for (const RspParameter *p = family->parameters;
           p < family->parameters + rsp_family_count_parameters (family); p++)
        {
          g_autoptr (GString) values = g_string_new (NULL);

          for (const RspChoice *choice = p->choices; choice && choice->name; choice++)
            rsp_list_append (values, choice->name);
          for (int value = (int) p->min; p->step > 1 && value <= p->max; value += p->step)
            rsp_list_append (values, rsp_number_text (value).text);
          if (!values->len)
            g_string_printf (values, _ ("%g to %g"), p->min, p->max);
          printf ("%-24s   %s: %s\n", "", p->name, values->str);
        }
    }
}

static void
print_table (const Kernels *list)
{
  printf ("%-22s %7s %5s %10s %15s %12s %9s %10s %6s %9s  %s\n", "kernel", "support", "order",
          "regularity", "c_interpolation", "c_projection", "snr_white", "snr_markov", "gain",
          "overshoot", "poles");
  for (int i = 0; i < list->count; i++)
    {
      const RspKernel *kernel = &list->kernels[i];
      const RspFigures f = rsp_analysis_figures (kernel);
      g_autofree char *regularity = f.regularity == RSP_SMOOTH ? g_strdup ("smooth")
                                    : f.regularity < 0         ? g_strdup ("jumps")
                                                       : g_strdup_printf ("C%d", f.regularity);

      printf ("%-22s %7d %5d %10s %15.5e %12.5e %9.2f %10.2f %6.3f %8.1f%%", list->names[i],
              f.support, f.order, regularity, f.c_interpolation, f.c_projection, f.snr_white,
              f.snr_markov, f.sampling_gain, 100 * f.overshoot);
      for (int k = 0; k < kernel->poles.count; k++)
        printf ("%s%.8f", k ? " " : "  ", creal (kernel->poles.z[k]));
      putchar ('\n');
    }
}

static void
add_series (JsonBuilder *json, const char *name, double (*curve) (const RspKernel *, double),
            const RspKernel *kernel, double first, double step, int count)
{
  json_builder_begin_object (json_builder_set_member_name (json, name));
  for (int i = 0; i < count; i++)
    {
      g_autofree char *at = g_strdup_printf ("%g", first + i * step);

      json_add_number (json, at, curve (kernel, first + i * step));
    }
  json_builder_end_object (json);
}

static void
add_curves (JsonBuilder *json, const RspKernel *kernel)
{
  add_series (json, "basis", rsp_kernel_value, kernel, 0, 0.25, 2 * kernel->width + 1);
  add_series (json, "cardinal", rsp_analysis_cardinal, kernel, 0, 0.25, 25);
  add_series (json, "response", rsp_analysis_response, kernel, 0, 0.05, 31);
  add_series (json, "error_interpolation", rsp_analysis_interpolation_error, kernel, 0, 0.05, 11);
  add_series (json, "error_projection", rsp_analysis_projection_error, kernel, 0, 0.05, 11);
  add_series (json, "dc_error", rsp_analysis_dc_error, kernel, 0.3, 0.05, 15);
}

static void
print_json (const Kernels *list)
{
  g_autoptr (JsonBuilder) json = json_list_new ();

  for (int i = 0; i < list->count; i++)
    {
      const RspKernel *kernel = &list->kernels[i];
      const RspFigures f = rsp_analysis_figures (kernel);

      const RspKernelSpec fit = rsp_said_fit (&kernel->spec);
      g_autofree char *nearest = rsp_kernel_spec_print (&fit);

      json_builder_begin_object (json);
      json_add_string (json, "kernel", list->names[i]);
      json_add_integer (json, "support", f.support);
      json_add_integer (json, "order", f.order);
      if (f.regularity == RSP_SMOOTH)
        json_add_number (json, "regularity", INFINITY);
      else
        json_add_integer (json, "regularity", f.regularity);
      json_builder_begin_array (json_builder_set_member_name (json, "poles"));
      for (int k = 0; k < kernel->poles.count; k++)
        json_builder_add_double_value (json, creal (kernel->poles.z[k]));
      json_builder_end_array (json);
      json_add_number (json, "c_interpolation", f.c_interpolation);
      json_add_number (json, "c_projection", f.c_projection);
      json_add_number (json, "snr_white", f.snr_white);
      json_add_number (json, "snr_markov", f.snr_markov);
      json_add_number (json, "sampling_gain", f.sampling_gain);
      json_add_number (json, "overshoot", f.overshoot);
      json_add_string (json, "said_fit", nearest);
      add_curves (json, kernel);
      json_builder_end_object (json);
    }
  json_list_print (json);
}

/* The legend takes the place of a sixth plot. */
static void
draw_plots (cairo_t *cr, gconstpointer data)
{
  const Kernels *list = data;
  const RspCanvas canvas = { cr, PLOT_WIDTH, PLOT_HEIGHT, { 0.1, 0.1, 0.1 } };

  for (int kind = 0; kind <= RSP_PLOT_KINDS; kind++)
    {
      const int column = kind % 3, row = kind / 3;

      cairo_save (cr);
      cairo_translate (cr, column * PLOT_WIDTH,
                       row * PLOT_HEIGHT + (kind == RSP_PLOT_KINDS ? 20 : 0));
      if (kind < RSP_PLOT_KINDS)
        rsp_draw_kernel_plot (&canvas, kind, list->kernels, list->count);
      else
        rsp_draw_legend (&canvas, (const char *const *) list->names, list->count);
      cairo_restore (cr);
    }
}

int
run_kernels (const Command *command, char **arguments)
{
  g_auto (Arguments) parsed = { 0 };
  g_auto (Kernels) list = { 0 };
  g_autoptr (GError) error = NULL;
  g_autofree char *plot = NULL;
  gboolean json = FALSE, unnormalised = FALSE;
  const GOptionEntry entries[] = {
    SWITCH ("json", &json, N_ ("Print JSON")),
    FLAG ("plot", &plot, "FILE.svg", N_ ("Draw the plots into this file")),
    SWITCH ("unnormalised", &unnormalised, N_ ("Do not divide the weights by their sum")),
    { NULL },
  };

  if (!arguments_parse (&parsed, command, arguments, entries, 0, &error)
      || !kernels_init (&list, parsed.operands, unnormalised, &error))
    return refuse_usage (command, error);
  if (plot && !write_svg (plot, 3 * PLOT_WIDTH, 2 * PLOT_HEIGHT, draw_plots, &list, &error))
    return report_failure (error);

  if (json)
    print_json (&list);
  else if (parsed.operands[0])
    print_table (&list);
  else
    print_families (&list);
  return STATUS_SUCCESS;
}
