/* The steps of each procedure. */
#include "plugins/gimp/steps.h"

#include "core/align/merge.h"
#include "core/options/parse.h"
#include "core/resample/pyramid.h"
#include "plugins/gimp/align.h"
#include "plugins/gimp/change.h"
#include "plugins/gimp/floating.h"
#include "plugins/gimp/pictures.h"

Outcome
outcome_new (void)
{
  const Outcome self = { .pictures = g_array_new (FALSE, FALSE, sizeof (RspPicture)),
                         .names = g_ptr_array_new_with_free_func (g_free) };

  g_array_set_clear_func (self.pictures, (GDestroyNotify) rsp_picture_clear);
  return self;
}

void
outcome_clear (Outcome *self)
{
  rsp_image_unref (self->floating);
  g_array_unref (self->pictures);
  g_ptr_array_unref (self->names);
}

/* The kernel and the options are always the last two arguments. */
static gboolean
parse_options (const Value *last_two, RspUse use, RspOptions *options, RspExtra extra,
               GError **error)
{
  return rsp_options_parse_with (options, use, last_two[0].text, last_two[1].text,
                                 (RspExtra[]){ extra, { .name = NULL } }, error);
}

void
outcome_add_layer (Outcome *outcome, RspPicture picture, char *name)
{
  g_array_append_val (outcome->pictures, picture);
  g_ptr_array_add (outcome->names, name);
}

/* Scale */

static gboolean
parse_scale (const Value *arguments, Choice *choice, GError **error)
{
  const int width = arguments[0].integer, height = arguments[1].integer;
  const RspExtra resolution = { "resolution", NULL, RSP_MIN_RESOLUTION, RSP_MAX_RESOLUTION,
                                &choice->scale.resolution };

  choice->scale = (RspScaleChoice){ .size = { width, height, .fit = RSP_FIT_EXACT } };
  return check_gimp_size (width, height, error)
         && parse_options (arguments + 2, RSP_USE_SCALE, &choice->scale.options, resolution, error);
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
  if (!scale_document (document, &choice->scale.size, &choice->scale.options, &outcome->change,
                       error))
    return FALSE;
  outcome->change.resolution = document->roots ? 0 : choice->scale.resolution;
  return TRUE;
}

const Steps scale_steps = { parse_scale, recall_scale, ask_scale, .compute = compute_scale };

/* Rotate and Transform */

static RspExtra
region_option (int *region)
{
  static const RspChoice regions[] = { { "layer", NULL }, { "selection", NULL }, { NULL, NULL } };

  return (RspExtra){ "region", regions, .value = region };
}

/* The selected pixels' place; empty if all is taken. Without a selection that is so, as in GIMP. */
static gboolean
find_region (const Document *document, RspRegion region, RspRect *selected, GError **error)
{
  *selected = (RspRect){ 0 };
  if (region == RSP_REGION_LAYER || !document->roots)
    return TRUE;
  if (!selection_place (document, selected, error))
    return FALSE;
  return rsp_rect_is_empty (*selected) || selection_can_float (document)
         || rsp_fail (error, RSP_ERROR_FAILED,
                      _ ("The selected pixels can be taken only from one ordinary layer"));
}

static gboolean
warp_selection (const Document *document, RspRect selected, Change *change, RspOptions options,
                RspImage **result, GError **error)
{
  g_auto (RspPicture) layer = document_picture (document, error);
  g_auto (RspPicture) taken =
      layer.image ? selection_picture (document, layer.image, selected, error) : layer;

  options.outside = RSP_OUTSIDE_TRANSPARENT;

  g_autoptr (RspPlan) plan =
      taken.image ? rsp_transform_new (rsp_image_layout (taken.image), selected, change->matrix,
                                       rsp_rect_is_empty (change->frame) ? NULL : &change->frame,
                                       &options, NULL, error)
                  : NULL;

  if (!plan || !check_gimp_size (plan->result.width, plan->result.height, error))
    return FALSE;

  g_autoptr (RspJob) job = progress_job_new (_ ("Transforming"));

  change->frame = (RspRect){ plan->x, plan->y, plan->result.width, plan->result.height };
  *result = rsp_plan_render_image (plan, &taken.image->source, job, error);
  return *result != NULL;
}

/* The outcome's change has its matrix, and a frame if that replaces the bounds. */
static gboolean
warp (Document *document, RspRect selected, const RspOptions *options, Outcome *outcome,
      GError **error)
{
  return rsp_rect_is_empty (selected)
             ? transform_document (document, options, &outcome->change, error)
             : warp_selection (document, selected, &outcome->change, *options, &outcome->floating,
                               error);
}

static gboolean
parse_rotate (const Value *arguments, Choice *choice, GError **error)
{
  choice->rotate = (RspRotateChoice){ .degrees = arguments[0].number, .centre = { 0.5, 0.5 } };
  return parse_options (arguments + 1, RSP_USE_WARP, &choice->rotate.options,
                        region_option (&choice->rotate.region), error);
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
  RspRect selected;

  if (!find_region (document, choice->rotate.region, &selected, error))
    return FALSE;
  outcome->change.matrix = rsp_rotate_choice_matrix (
      &choice->rotate, rsp_rect_is_empty (selected) ? document->frame : selected);
  return warp (document, selected, &choice->rotate.options, outcome, error);
}

const Steps rotate_steps = { parse_rotate, recall_rotate, ask_rotate, compute_rotate,
                             .shows = SHOWS_SELECTION };

static gboolean
parse_transform (const Value *arguments, Choice *choice, GError **error)
{
  choice->transform = (RspTransformChoice){ .matrix = rsp_matrix_shift (0, 0) };
  if (*arguments[0].text
      && !rsp_parse_matrix (arguments[0].text, choice->transform.matrix.m, error))
    return FALSE;
  return parse_options (arguments + 1, RSP_USE_WARP, &choice->transform.options,
                        region_option (&choice->transform.region), error);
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
  const RspRect frame = document->frame, crop = choice->transform.crop;
  RspRect selected;

  outcome->change.matrix =
      rsp_matrix_about (choice->transform.matrix, (RspPoint){ frame.x, frame.y });
  outcome->change.frame = (RspRect){ frame.x + crop.x, frame.y + crop.y, crop.width, crop.height };
  return find_region (document, choice->transform.region, &selected, error)
         && warp (document, selected, &choice->transform.options, outcome, error);
}

const Steps transform_steps = { parse_transform, recall_transform, ask_transform, compute_transform,
                                .shows = SHOWS_SELECTION };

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

/* Scale Files */

static gboolean
parse_files (const Value *arguments G_GNUC_UNUSED, Choice *choice G_GNUC_UNUSED, GError **error)
{
  return rsp_fail (
      error, RSP_ERROR_INVALID,
      _ ("Scale Files needs its dialog; in scripts, use the command 'respline scale'"));
}

static gboolean
ask_files (const RspSubject *subject, Choice *choice G_GNUC_UNUSED)
{
  rsp_files_dialog_run (subject);
  return TRUE;
}

const Steps files_steps = { .parse = parse_files, .ask = ask_files };

/* Align Layers */

static gboolean
parse_align (const Value *arguments, Choice *choice, GError **error)
{
  RspAlignChoice *own = &choice->align;
  const RspExtra extras[] = { RSP_ALIGN_EXTRAS (&own->how),
                              { "chain", rsp_answers, .value = &own->chained },
                              { "crop", rsp_answers, .value = &own->crops },
                              { "merge", rsp_merges, .value = &own->merge },
                              { .name = NULL } };

  *own = (RspAlignChoice){ .how = RSP_ALIGN_STANDARD };
  g_strlcpy (own->reference, arguments[0].text, sizeof own->reference);
  return rsp_options_parse_with (&own->options, RSP_USE_WARP, arguments[1].text, arguments[2].text,
                                 extras, error);
}

static void
recall_align (Choice *choice)
{
  choice->align = rsp_align_recall ();
}

static gboolean
ask_align (const RspSubject *subject, Choice *choice)
{
  return rsp_align_dialog_run (subject, &choice->align);
}

static gboolean
compute_align (Document *document, const Choice *choice, Outcome *outcome, GError **error)
{
  return align_document (document, &choice->align, &outcome->change, error);
}

const Steps align_steps = { parse_align,   recall_align, ask_align,
                            compute_align, SHOWS_STACK,  "aligning.md" };

/* Pyramid */

static gboolean
parse_pyramid (const Value *arguments, Choice *choice, GError **error)
{
  const int levels = arguments[0].integer ? arguments[0].integer : RSP_MAX_LEVELS;

  return rsp_parse_integer (rsp_number_text (levels).text, "levels", 0, RSP_MAX_LEVELS,
                            &choice->pyramid.levels, error)
         && parse_options (arguments + 1, RSP_USE_PYRAMID, &choice->pyramid.options,
                           (RspExtra){ .name = NULL }, error);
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

  outcome_add_layer (outcome, (RspPicture){ rsp_image_ref (level), format },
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

const Steps pyramid_steps = { parse_pyramid, recall_pyramid, ask_pyramid,
                              .compute = compute_pyramid };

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
    outcome_add_layer (outcome, (RspPicture){ chart, babl_format ("Y' float") },
                       g_strdup (_ (rsp_charts[choice->chart.chart].label)));
  return chart != NULL;
}

const Steps chart_steps = { parse_chart, recall_chart, ask_chart, .compute = compute_chart };
