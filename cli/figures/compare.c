/* respline compare: scores kernels in an experiment. */
#include "bridge/resampler.h"
#include "cli/figures/figures.h"
#include "cli/json.h"
#include "core/options/parse.h"
#include "draw/sheet.h"
#include "files/output.h"
#include "files/whole.h"

#define PLOT_WIDTH 720
#define PLOT_HEIGHT 420

/* A sheet shows the middle of each result. */
#define LARGEST_CELL 512

typedef struct
{
  Arguments arguments;
  char *test_name, **kernels, **presets, *set, *method, *sheet, *plot;
  gboolean json, csv, unnormalised;
  int test;
  GArray *resamplers;
  Destination sheet_file;

  GPtrArray *names;
  GArray *scores, *cells; /* the cells are the original's and then each result's */
} Comparison;

static void
comparison_clear (Comparison *self)
{
  arguments_clear (&self->arguments);
  g_free (self->test_name);
  g_strfreev (self->kernels);
  g_strfreev (self->presets);
  g_free (self->set);
  g_free (self->method);
  g_free (self->sheet);
  g_free (self->plot);
  g_array_unref (self->resamplers);
  g_ptr_array_unref (self->names);
  g_array_unref (self->scores);
  g_array_unref (self->cells);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Comparison, comparison_clear)

static gboolean
enter (Comparison *self, const RspResampler *resampler, const char *preset, GError **error)
{
  if (resampler->sampler != RSP_OURS)
    gegl_init (NULL, NULL);
  else if (!rsp_method_takes_kernel (resampler->options.method, &resampler->options.kernel, error))
    return FALSE;
  g_array_append_vals (self->resamplers, resampler, 1);
  g_ptr_array_add (self->names, preset ? g_strdup (preset) : rsp_resampler_print (resampler));
  return TRUE;
}

static gboolean
choose_resamplers (Comparison *self, GError **error)
{
  RspResampler resampler = { RSP_OURS, rsp_options_standard (RSP_USE_SCALE) };
  int set = RSP_SET_CLASSIC;

  resampler.options.antiring = 0;
  resampler.options.unnormalised = self->unnormalised;
  if ((self->method
       && !rsp_option_set (rsp_option_find ("method", RSP_USE_SCALE), &resampler.options,
                           self->method, error))
      || (self->set && !rsp_parse_choice (self->set, "set", rsp_sets, &set, error)))
    return FALSE;

  g_autoptr (GArray) kernels = rsp_set_kernels (set);

  for (guint i = 0; (self->set || (!self->kernels && !self->presets)) && i < kernels->len; i++)
    {
      resampler.options.kernel = g_array_index (kernels, RspKernelSpec, i);
      if (!enter (self, &resampler, NULL, error))
        return FALSE;
    }
  for (char **text = self->kernels; text && *text; text++)
    if (!rsp_resampler_parse (*text, &resampler, error) || !enter (self, &resampler, NULL, error))
      return FALSE;
  resampler.sampler = RSP_OURS;
  for (char **name = self->presets; name && *name; name++)
    if (!rsp_preset_apply_named (*name, &resampler.options, error)
        || !enter (self, &resampler, *name, error))
      return FALSE;
  return TRUE;
}

static gboolean
parse (Comparison *self, const Command *command, char **arguments, GError **error)
{
  const GOptionEntry entries[] = {
    FLAG ("test", &self->test_name, "TEST",
          "rotate15, rotate16, rotate-uneven, shift, roundtrip, enlarge"),
    { "kernel", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->kernels,
      N_ ("A kernel, or gimp-cubic, gimp-nohalo or gimp-lohalo; repeat it for more"), "KERNEL" },
    { "preset", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->presets,
      N_ ("A preset, such as automatic; repeat it for more"), "NAME" },
    FLAG ("set", &self->set, "SET", "survey, catalogue, classic"),
    FLAG ("method", &self->method, "METHOD",
          N_ ("How the round trip reduces, or the test enlarge enlarges (default: stretch)")),
    SWITCH ("unnormalised", &self->unnormalised, N_ ("Do not divide the weights by their sum")),
    SWITCH ("json", &self->json, N_ ("Print JSON")),
    SWITCH ("csv", &self->csv, N_ ("Print CSV")),
    FLAG ("sheet", &self->sheet, "OUT", N_ ("Write a contact sheet of the results")),
    FLAG ("plot", &self->plot, "FILE.svg", N_ ("Plot error against time into this file")),
    { NULL },
  };

  return arguments_parse (&self->arguments, command, arguments, entries, READS_IMAGES, error)
         && arguments_expect (&self->arguments, command, 1, error)
         && require_flag (self->test_name, "test", error)
         && rsp_parse_choice (self->test_name, "test", rsp_tests, &self->test, error)
         && choose_resamplers (self, error)
         && (!self->sheet
             || arguments_destination (&self->arguments, self->sheet, &self->sheet_file, error));
}

static gboolean
keep_cell (Comparison *self, const RspImage *image, GError **error)
{
  const RspLayout *layout = rsp_image_layout (image);
  const int width = MIN (layout->width, LARGEST_CELL), height = MIN (layout->height, LARGEST_CELL);

  if (!self->sheet)
    return TRUE;

  const RspPicture cell = rsp_picture_like (
      rsp_image_convert (
          &image->source,
          (RspRect){ (layout->width - width) / 2, (layout->height - height) / 2, width, height },
          RSP_SAMPLE_U8, error),
      babl_format ("R'G'B' u8"));

  g_array_append_val (self->cells, cell);
  return cell.image != NULL;
}

static gboolean
run_all (Comparison *self, GError **error)
{
  const char *path = self->arguments.operands[0];
  const double count = self->resamplers->len;
  g_autoptr (RspJob) job = job_new (&self->arguments, path);
  g_autoptr (Context) context = context_new ();
  Content content;
  g_autoptr (RspImage) image = whole_read (path, self->arguments.page, context, &content, error);
  g_autoptr (RspImage) original =
      image ? rsp_experiment_original (&image->source, rsp_layout_rect (rsp_image_layout (image)),
                                       error)
            : NULL;

  if (!original || !keep_cell (self, original, error))
    return FALSE;
  for (guint i = 0; i < self->resamplers->len; i++)
    {
      RspScore score;

      rsp_job_set_share (job, i / count, (i + 1) / count);

      g_autoptr (RspImage) result =
          rsp_resampler_run (&g_array_index (self->resamplers, RspResampler, i), self->test,
                             original, job, &score, error);

      if (!result || !keep_cell (self, result, error))
        return FALSE;
      g_array_append_val (self->scores, score);
    }
  progress_end ();
  return TRUE;
}

static gboolean
write_sheet (const Comparison *self, GError **error)
{
  g_autoptr (GPtrArray) captions = g_ptr_array_new_with_free_func (g_free);

  g_ptr_array_add (captions, g_strdup (_ ("Original")));
  for (guint i = 0; i < self->scores->len; i++)
    g_ptr_array_add (
        captions, rsp_caption (self->names->pdata[i], &g_array_index (self->scores, RspScore, i)));

  g_auto (RspPicture) sheet =
      rsp_sheet_new ((RspPicture *) self->cells->data, (const char *const *) captions->pdata,
                     (int) captions->len, error);
  g_autoptr (Context) context = context_new ();

  return sheet.image
         && output_save (whole_as_pages (sheet.image, NULL, self->sheet, context),
                         &self->sheet_file, error);
}

static void
draw_plot (cairo_t *cr, gconstpointer data)
{
  const Comparison *self = data;

  rsp_draw_trade_off (&(RspCanvas){ cr, PLOT_WIDTH, PLOT_HEIGHT, { 0.1, 0.1, 0.1 } },
                      (const char *const *) self->names->pdata, (RspScore *) self->scores->data,
                      (int) self->scores->len);
}

static void
print_json (const char *const *names, const RspScore *scores, int count)
{
  g_autoptr (JsonBuilder) json = json_list_new ();

  for (int i = 0; i < count; i++)
    {
      json_builder_begin_object (json);
      json_add_string (json, "kernel", names[i]);
      json_add_number (json, "snr", scores[i].snr);
      json_add_number (json, "psnr", scores[i].psnr);
      json_add_number (json, "rmse", scores[i].rmse);
      json_add_number (json, "lae", scores[i].lae);
      json_add_number (json, "seconds", scores[i].seconds);
      json_builder_end_object (json);
    }
  json_list_print (json);
}

static void
print_table (const char *const *names, const RspScore *scores, int count)
{
  printf ("%-24s %8s %8s %10s %10s %9s\n", "kernel", "snr", "psnr", "rmse", "lae", "seconds");
  for (int i = 0; i < count; i++)
    printf ("%-24s %8.2f %8.2f %10.6f %10.6f %9.4f\n", names[i], scores[i].snr, scores[i].psnr,
            scores[i].rmse, scores[i].lae, scores[i].seconds);
}

static void
print_csv (const char *const *names, const RspScore *scores, int count)
{
  g_autofree char *csv = rsp_scores_to_csv (names, scores, count);

  fputs (csv, stdout);
}

int
run_compare (const Command *command, char **arguments)
{
  g_auto (Comparison) self = {
    .resamplers = g_array_new (FALSE, FALSE, sizeof (RspResampler)),
    .names = g_ptr_array_new_with_free_func (g_free),
    .scores = g_array_new (FALSE, FALSE, sizeof (RspScore)),
    .cells = g_array_new (FALSE, FALSE, sizeof (RspPicture)),
  };
  g_autoptr (GError) error = NULL;

  g_array_set_clear_func (self.cells, (GDestroyNotify) rsp_picture_clear);
  babl_init ();
  if (!parse (&self, command, arguments, &error))
    return refuse_usage (command, error);
  if (!run_all (&self, &error))
    return report_failure (error);

  (self.json  ? print_json
   : self.csv ? print_csv
              : print_table) ((const char *const *) self.names->pdata,
                              (RspScore *) self.scores->data, (int) self.scores->len);
  if ((self.sheet && !write_sheet (&self, &error))
      || (self.plot && !write_svg (self.plot, PLOT_WIDTH, PLOT_HEIGHT, draw_plot, &self, &error)))
    return report_failure (error);
  return STATUS_SUCCESS;
}
