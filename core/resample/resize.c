/* Checks a resize, and chooses its plan. */
#include "core/resample/resize.h"

#include "core/adaptive/adaptive.h"
#include "core/plan/channels.h"
#include "core/resample/methods.h"

/* Each border goes to the nearest pixel boundary, and at least one pixel remains. */
static gboolean
place_on_grid (RspGrid *grid, GError **error)
{
  const double ratio = (double) grid->to / grid->from;
  double start = floor (grid->in.start * ratio + 0.5);
  const double length = floor (rsp_span_end (grid->in) * ratio + 0.5) - start;

  if (length < 1)
    start = floor ((grid->in.start + grid->in.length / 2.0) * ratio);
  if (!rsp_check_size (MAX (length, 1), 1, error))
    return FALSE;
  if (fabs (start) > 16.0 * RSP_MAX_SIDE)
    return rsp_fail (error, RSP_ERROR_TOO_LARGE,
                     _ ("The result would lie too far from the canvas"));
  grid->out = (RspSpan){ (int) start, (int) MAX (length, 1) };
  return TRUE;
}

static RspPlan *
resize_as_asked (const RspLayout *source, const RspOptions *options, gconstpointer data,
                 GError **error)
{
  const RspGrid *grids = data;
  const gboolean shrinks =
      (gint64) grids[0].to * grids[1].to < (gint64) grids[0].from * grids[1].from;
  const RspLayout in = rsp_layout_in_light (source, options->light, shrinks);
  const RspLayout out = { grids[0].out.length, grids[1].out.length, in.channels, in.sample,
                          .curve = in.curve };

  if (options->method == RSP_METHOD_ADAPTIVE
      && (grids[0].to > grids[0].from || grids[1].to > grids[1].from))
    return rsp_adaptive_new (&in, &out, grids, options, error);
  return rsp_resize_new_on_grids (&in, &out, grids, rsp_edges_of (options).of, options,
                                  rsp_layout_precision (&out), error);
}

RspPlan *
rsp_resize_new_on_canvas (const RspLayout *source, RspRect place, const RspRect *canvas, int width,
                          int height, RspRect kept, const RspOptions *options, GError **error)
{
  RspGrid grids[2] = {
    { canvas->width, width, .in = { place.x - canvas->x, place.width } },
    { canvas->height, height, .in = { place.y - canvas->y, place.height } },
  };

  if (!rsp_layout_check (source, error) || !rsp_check_size (width, height, error)
      || !place_on_grid (&grids[0], error) || !place_on_grid (&grids[1], error)
      || !rsp_check_size (grids[0].out.length, grids[1].out.length, error))
    return NULL;

  kept = rsp_rect_intersect (kept, rsp_rect_from_spans (grids[0].out, grids[1].out));
  if (!rsp_rect_is_empty (kept))
    {
      grids[0].out = rsp_rect_columns (kept);
      grids[1].out = rsp_rect_rows (kept);
    }
  return rsp_plan_channels (source, options, resize_as_asked, grids, error);
}

RspPlan *
rsp_resize_new_part (const RspLayout *source, int width, int height, RspRect part,
                     const RspOptions *options, GError **error)
{
  RspGrid grids[2] = { rsp_grid (source->width, width), rsp_grid (source->height, height) };

  grids[0].out = rsp_rect_columns (part);
  grids[1].out = rsp_rect_rows (part);
  return rsp_layout_check (source, error) && rsp_check_size (width, height, error)
             ? rsp_plan_channels (source, options, resize_as_asked, grids, error)
             : NULL;
}

RspPlan *
rsp_resize_new (const RspLayout *source, int width, int height, const RspOptions *options,
                GError **error)
{
  return rsp_resize_new_part (source, width, height, (RspRect){ 0, 0, width, height }, options,
                              error);
}
