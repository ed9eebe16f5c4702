/* The steps of each procedure. */
#include "plugins/gimp/steps.h"

#include "core/options/parse.h"
#include "core/resample/pyramid.h"
#include "plugins/gimp/change.h"
#include "plugins/gimp/pictures.h"

/* The kernel and the options are always the last two arguments. */
static gboolean
parse_options (const Value *last_two, RspUse use, RspOptions *options, GError **error)
{
  return rsp_options_parse (options, use, last_two[0].text, last_two[1].text, error);
}

/* Takes over the picture and its name. */
static void
add_layer (Outcome *outcome, RspPicture picture, char *name)
{
  g_array_append_val (outcome->pictures, picture);
  g_ptr_array_add (outcome->names, name);
}

/* Scale */

static gboolean
parse_scale (const Value *arguments, Choice *choice, GError **error)
{
  const int width = arguments[0].integer, height = arguments[1].integer;

  choice->scale.size = (RspSize){ width, height, .fit = RSP_FIT_EXACT };
  return check_gimp_size (width, height, error)
         && parse_options (arguments + 2, RSP_USE_SCALE, &choice->scale.options, error);
}

static void
recall_scale (Choice *choice)
{
  choice->scale = rsp_scale_recall ();
}

static gboolean
ask_scale (const RspSubject *subject, Choice *choice)
{
  return rsp_scale_dialog_run (subject, &choice->scale);
}

static gboolean
compute_scale (Document *document, const Choice *choice, Outcome *outcome, GError **error)
{
  return scale_document (document, &choice->scale.size, &choice->scale.options, &outcome->change,
                         error);
}

const Steps scale_steps = { parse_scale, recall_scale, ask_scale, compute_scale };

/* Rotate */

static gboolean
parse_rotate (const Value *arguments, Choice *choice, GError **error)
{
  choice->rotate = (RspRotateChoice){ .degrees = arguments[0].number, .centre = { 0.5, 0.5 } };
  return parse_options (arguments + 1, RSP_USE_WARP, &choice->rotate.options, error);
}

static void
recall_rotate (Choice *choice)
{
  choice->rotate = rsp_rotate_recall ();
}

static gboolean
ask_rotate (const RspSubject *subject, Choice *choice)
{
  return rsp_rotate_dialog_run (subject, &choice->rotate);
}

static gboolean
compute_rotate (Document *document, const Choice *choice, Outcome *outcome, GError **error)
{
  return transform_document (document, rsp_rotate_choice_matrix (&choice->rotate, document->frame),
                             &choice->rotate.options, &outcome->change, error);
}

const Steps rotate_steps = { parse_rotate, recall_rotate, ask_rotate, compute_rotate };

/* Transform */

static gboolean
parse_transform (const Value *arguments, Choice *choice, GError **error)
{
  choice->transform.matrix = rsp_matrix_shift (0, 0);
  if (*arguments[0].text
      && !rsp_parse_matrix (arguments[0].text, choice->transform.matrix.m, error))
    return FALSE;
  return parse_options (arguments + 1, RSP_USE_WARP, &choice->transform.options, error);
}

static void
recall_transform (Choice *choice)
{
  choice->transform = rsp_transform_recall ();
}

static gboolean
ask_transform (const RspSubject *subject, Choice *choice)
{
  return rsp_transform_dialog_run (subject, &choice->transform);
}

/* The matrix acts on the layer's own coordinates, as it does on a file's. */
static gboolean
compute_transform (Document *document, const Choice *choice, Outcome *outcome, GError **error)
{
  const RspPoint corner = { document->frame.x, document->frame.y };

  return transform_document (document, rsp_matrix_about (choice->transform.matrix, corner),
                             &choice->transform.options, &outcome->change, error);
}

const Steps transform_steps = { parse_transform, recall_transform, ask_transform,
                                compute_transform };

/* Compare */

static gboolean
parse_compare (const Value *arguments G_GNUC_UNUSED, Choice *choice G_GNUC_UNUSED, GError **error)
{
  return rsp_fail (
      error, RSP_ERROR_INVALID,
      _ ("Compare Kernels needs its dialog; in scripts, use the command 'respline compare'"));
}

static gboolean
ask_compare (const RspSubject *subject, Choice *choice G_GNUC_UNUSED)
{
  rsp_compare_dialog_run (subject);
  return TRUE;
}

const Steps compare_steps = { .parse = parse_compare, .ask = ask_compare };

/* Pyramid */

static gboolean
parse_pyramid (const Value *arguments, Choice *choice, GError **error)
{
  const int levels = arguments[0].integer ? arguments[0].integer : RSP_MAX_LEVELS;

  return rsp_parse_integer (rsp_number_text (levels).text, "levels", 0, RSP_MAX_LEVELS,
                            &choice->pyramid.levels, error)
         && parse_options (arguments + 1, RSP_USE_PYRAMID, &choice->pyramid.options, error);
}

static void
recall_pyramid (Choice *choice)
{
  choice->pyramid = rsp_pyramid_recall ();
}

static gboolean
ask_pyramid (const RspSubject *subject, Choice *choice)
{
  return rsp_pyramid_dialog_run (subject, &choice->pyramid);
}

static void
add_level (Outcome *outcome, RspImage *level, const Babl *format)
{
  const RspLayout *layout = rsp_image_layout (level);

  add_layer (outcome, (RspPicture){ rsp_image_ref (level), format },
             g_strdup_printf ("%d × %d", layout->width, layout->height));
}

static gboolean
compute_pyramid (Document *document, const Choice *choice, Outcome *outcome, GError **error)
{
  g_auto (RspPicture) whole = document_picture (document, error);

  if (!whole.image)
    return FALSE;

  g_autoptr (RspJob) job = progress_job_new (_ ("Halving"));
  g_autoptr (GPtrArray) levels = rsp_pyramid_new (&whole.image->source, choice->pyramid.levels,
                                                  &choice->pyramid.options, job, error);

  if (!levels)
    return FALSE;
  for (guint i = levels->len; i-- > 0;)
    add_level (outcome, levels->pdata[i], whole.format);
  add_level (outcome, whole.image, whole.format);
  return TRUE;
}

const Steps pyramid_steps = { parse_pyramid, recall_pyramid, ask_pyramid, compute_pyramid };

/* Test Chart */

static gboolean
parse_chart (const Value *arguments, Choice *choice, GError **error)
{
  choice->chart = (RspChartChoice){ RSP_CHART_CHIRP, arguments[1].integer, arguments[2].integer };
  if (!check_gimp_size (choice->chart.width, choice->chart.height, error))
    return FALSE;
  return !*arguments[0].text
         || rsp_parse_choice (arguments[0].text, "chart", rsp_charts, &choice->chart.chart, error);
}

static void
recall_chart (Choice *choice)
{
  choice->chart = rsp_chart_recall ();
}

static gboolean
ask_chart (const RspSubject *subject, Choice *choice)
{
  return rsp_chart_dialog_run (subject, &choice->chart);
}

static gboolean
compute_chart (Document *document G_GNUC_UNUSED, const Choice *choice, Outcome *outcome,
               GError **error)
{
  RspImage *chart =
      rsp_chart_new (choice->chart.chart, choice->chart.width, choice->chart.height, error);

  if (chart)
    add_layer (outcome, (RspPicture){ chart, babl_format ("Y' float") },
               g_strdup (_ (rsp_charts[choice->chart.chart].label)));
  return chart != NULL;
}

const Steps chart_steps = { parse_chart, recall_chart, ask_chart, compute_chart };
