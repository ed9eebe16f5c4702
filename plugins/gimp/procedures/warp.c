/* The steps of Rotate and Transform. */
#include "plugins/gimp/document/change.h"
#include "plugins/gimp/document/commit/floating.h"
#include "plugins/gimp/procedures/steps.h"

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
                        (RspExtra[]){ region_option (&choice->rotate.region), { .name = NULL } },
                        error);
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
  double resolution[2];

  if (!find_region (document, choice->rotate.region, &selected, error)
      || !check_reply (gimp_image_get_resolution (document->image, &resolution[0], &resolution[1]),
                       error))
    return FALSE;
  outcome->change.matrix = rsp_rotate_choice_matrix (
      &choice->rotate, rsp_rect_is_empty (selected) ? document->frame : selected, resolution);
  return warp (document, selected, &choice->rotate.options, outcome, error);
}

const Steps rotate_steps = { parse_rotate, recall_rotate, ask_rotate, compute_rotate,
                             .shows = SHOWS_SELECTION };

static gboolean
parse_transform (const Value *arguments, Choice *choice, GError **error)
{
  static const RspChoice canvases[] = { { "keep", NULL }, { "fit", NULL }, { NULL, NULL } };

  choice->transform = (RspTransformChoice){ .matrix = rsp_matrix_shift (0, 0) };
  if (*arguments[0].text
      && !rsp_parse_matrix (arguments[0].text, choice->transform.matrix.m, error))
    return FALSE;
  return parse_options (
      arguments + 1, RSP_USE_WARP, &choice->transform.options,
      (RspExtra[]){ region_option (&choice->transform.region),
                    { "canvas", canvases, .value = &choice->transform.fits_canvas },
                    { .name = NULL } },
      error);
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
  if (!find_region (document, choice->transform.region, &selected, error))
    return FALSE;
  if (choice->transform.fits_canvas && !rsp_rect_is_empty (selected))
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("The canvas cannot be fitted to a selection"));
  if (!warp (document, selected, &choice->transform.options, outcome, error))
    return FALSE;
  if (choice->transform.fits_canvas)
    outcome->change.canvas = outcome->change.frame;
  return TRUE;
}

const Steps transform_steps = { parse_transform, recall_transform, ask_transform, compute_transform,
                                .shows = SHOWS_SELECTION };
