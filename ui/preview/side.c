/* One scene in a preview. */
#include "ui/preview/side.h"

#include "ui/runner.h"

/* Older parts fill the gaps while newer ones arrive, but only so many are worth painting. */
#define MOST_STALE_PARTS 8

struct RspSide
{
  const RspViewport *viewport;
  RspChangedFunc changed;
  gpointer data;
  RspRunner *runner;
  RspScene scene;
  char *caption, *problem;
  GArray *parts;
  guint stale;       /* the first so many parts come from earlier renders */
  gboolean outdated; /* and even from an earlier scene */
  gboolean ready;
};

static void
part_clear (gpointer part)
{
  cairo_surface_destroy (((RspView *) part)->surface);
}

static void
part_free (gpointer part)
{
  part_clear (part);
  g_free (part);
}

static void
drop_stale (RspSide *side, guint count)
{
  if (count)
    g_array_remove_range (side->parts, 0, count);
  side->stale -= count;
}

static void
receive_part (gpointer owner, gpointer part)
{
  RspSide *side = owner;

  if (side->outdated)
    drop_stale (side, side->stale);
  side->outdated = FALSE;
  g_clear_pointer (&side->problem, g_free);
  cairo_surface_reference (((RspView *) part)->surface);
  g_array_append_vals (side->parts, part, 1);
  side->changed (side->data);
}

static void
finish (gpointer owner, const GError *error)
{
  RspSide *side = owner;

  drop_stale (side, side->stale);
  g_free (side->problem);
  side->problem = error ? g_strdup (error->message) : NULL;
  side->ready = !error && rsp_side_is_shown (side);
  side->changed (side->data);
}

typedef struct
{
  RspScene scene;
  RspRect rect;
  double zoom;
} Request;

static void
request_free (gpointer request)
{
  rsp_scene_clear (&((Request *) request)->scene);
  g_free (request);
}

static void
post_part (const RspView *part, gpointer run)
{
  cairo_surface_reference (part->surface);
  rsp_run_post (run, receive_part, g_memdup2 (part, sizeof *part), part_free);
}

static gboolean
render (gpointer work, RspRun *run, RspJob *job, GError **error)
{
  const Request *request = work;

  return rsp_scene_render (&request->scene, request->rect, request->zoom, job, post_part, run,
                           error);
}

void
rsp_side_refresh (RspSide *side)
{
  side->ready = FALSE;
  side->changed (side->data);
  if (!rsp_side_is_shown (side) || side->viewport->width <= 1)
    return;

  Request *request = g_new (Request, 1);

  request->scene = rsp_scene_ref (&side->scene);
  request->scene.screen = side->viewport->space;
  request->rect = rsp_viewport_visible (side->viewport);
  request->zoom = side->viewport->zoom;
  side->stale = side->parts->len;
  drop_stale (side, side->stale - MIN (side->stale, MOST_STALE_PARTS));
  rsp_runner_start (side->runner, render, request, request_free);
}

/* Until the new scene arrives, the old one is stretched to its size. */
static void
stretch_parts (RspSide *side, RspRect from, RspRect to)
{
  const double across = (double) to.width / from.width, down = (double) to.height / from.height;

  for (guint i = 0; i < side->parts->len; i++)
    {
      RspBox *box = &g_array_index (side->parts, RspView, i).box;

      *box =
          (RspBox){ box->left * across, box->top * down, box->right * across, box->bottom * down };
    }
}

void
rsp_side_show (RspSide *side, const RspScene *scene, const char *caption)
{
  if (scene && scene->scales && rsp_side_is_shown (side))
    stretch_parts (side, side->scene.result, scene->result);
  rsp_runner_cancel (side->runner);
  rsp_scene_clear (&side->scene);
  if (scene)
    side->scene = rsp_scene_ref (scene);
  else
    {
      side->stale = side->parts->len;
      finish (side, NULL);
    }
  g_free (side->caption);
  side->caption = g_strdup (caption);
  side->outdated = TRUE;
  rsp_side_refresh (side);
}

gboolean
rsp_side_is_shown (const RspSide *side)
{
  return side->scene.picture.image != NULL;
}

gboolean
rsp_side_is_ready (const RspSide *side)
{
  return side->ready;
}

RspSide *
rsp_side_new (const RspViewport *viewport, RspChangedFunc changed, gpointer data)
{
  RspSide *side = g_new (RspSide, 1);

  *side = (RspSide){ viewport, changed, data, rsp_runner_new (side, finish),
                     .parts = g_array_new (FALSE, FALSE, sizeof (RspView)) };
  g_array_set_clear_func (side->parts, part_clear);
  return side;
}

void
rsp_side_free (RspSide *side)
{
  rsp_runner_free (side->runner);
  rsp_scene_clear (&side->scene);
  g_array_unref (side->parts);
  g_free (side->caption);
  g_free (side->problem);
  g_free (side);
}

const RspScene *
rsp_side_scene (const RspSide *side)
{
  return &side->scene;
}

cairo_surface_t *
rsp_side_snapshot (const RspSide *side, RspBox box, int width, int height)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  cairo_t *cr = cairo_create (surface);
  const double across = width / (box.right - box.left), down = height / (box.bottom - box.top);

  cairo_set_operator (cr, CAIRO_OPERATOR_SOURCE);
  for (guint i = 0; i < side->parts->len; i++)
    {
      const RspView *part = &g_array_index (side->parts, RspView, i);

      rsp_paint_surface (cr, part->surface,
                         (RspBox){ round ((part->box.left - box.left) * across),
                                   round ((part->box.top - box.top) * down),
                                   round ((part->box.right - box.left) * across),
                                   round ((part->box.bottom - box.top) * down) });
    }
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  return surface;
}

static RspBox
box_of (const RspSide *side, guint part)
{
  return rsp_viewport_box_to_screen (side->viewport,
                                     g_array_index (side->parts, RspView, part).box);
}

void
rsp_side_paint_checks (const RspSide *side, cairo_t *cr)
{
  for (guint i = 0; i < side->parts->len; i++)
    {
      const RspBox box = box_of (side, i);

      cairo_rectangle (cr, box.left, box.top, box.right - box.left, box.bottom - box.top);
    }
  rsp_draw_set_checks (cr);
  cairo_fill (cr);
}

/* A later part replaces an earlier one, also where it is transparent. */
void
rsp_side_paint (const RspSide *side, cairo_t *cr, double opacity)
{
  if (!side->parts->len)
    return;
  cairo_push_group (cr);
  cairo_set_operator (cr, CAIRO_OPERATOR_SOURCE);
  for (guint i = 0; i < side->parts->len; i++)
    rsp_paint_surface (cr, g_array_index (side->parts, RspView, i).surface, box_of (side, i));
  cairo_pop_group_to_source (cr);
  cairo_paint_with_alpha (cr, opacity);
}

void
rsp_side_paint_texts (const RspSide *side, const RspCanvas *canvas, double x, gboolean right)
{
  if (side->caption)
    rsp_draw_plate (canvas->cr, side->caption, (RspPoint){ x + (right ? -12 : 12), 16 }, right);
  if (side->problem)
    rsp_draw_plate (canvas->cr, side->problem,
                    (RspPoint){ canvas->width / 2, round (canvas->height / 2) }, 0.5);
}
