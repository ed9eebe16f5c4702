/* The panes: their layout, their results and the views of them. */
#include "ui/compare/comparison.h"

/* In the difference view, scales and rotations have no reference but each other. */
static RspPicture
reference_of (const RspComparison *self, GError **error)
{
  return rsp_trial_is_scored (&self->trial) ? rsp_trial_original (&self->trial, error)
                                            : rsp_picture_ref (&self->panes[0].result);
}

static RspImage *
in_float (const RspPicture *picture, GError **error)
{
  return rsp_image_convert (&picture->image->source,
                            rsp_layout_rect (rsp_image_layout (picture->image)), RSP_SAMPLE_FLOAT,
                            error);
}

RspPicture
rsp_pane_picture (const RspPane *pane, GError **error)
{
  const RspComparison *self = pane->comparison;

  if (self->view != RSP_VIEW_DIFFERENCE)
    return rsp_picture_ref (&pane->result);
  if (!pane->fresh || (!rsp_trial_is_scored (&self->trial) && !self->panes[0].fresh))
    return (RspPicture){ 0 };

  g_auto (RspPicture) reference = reference_of (self, error);
  g_autoptr (RspImage) a = reference.image ? in_float (&pane->result, error) : NULL;
  g_autoptr (RspImage) b = a ? in_float (&reference, error) : NULL;

  return rsp_picture_like (b ? rsp_difference_new (a, b, self->gain, error) : NULL,
                           babl_format ("R'G'B' float"));
}

/* When flipping, the first preview stands for whichever pane is chosen. */
static RspPane *
shown_in (RspComparison *self, int index)
{
  if (self->view == RSP_VIEW_FLIP)
    return index == 0 ? rsp_comparison_chosen (self) : NULL;
  return index < self->count ? &self->panes[index] : NULL;
}

static void
show_preview (RspComparison *self, int index)
{
  const RspPane *pane = shown_in (self, index);
  RspSide *side = self->panes[index].preview->sides[0];
  g_auto (RspPicture) picture = pane ? rsp_pane_picture (pane, NULL) : (RspPicture){ 0 };
  g_autofree char *name = pane ? rsp_comparison_name (self, &pane->contender) : NULL;
  g_autofree char *caption = !pane         ? NULL
                             : pane->fresh ? rsp_caption (name, &pane->score)
                                           : g_strconcat (name, " …", NULL);

  if (!picture.image)
    {
      rsp_side_show (side, NULL, caption);
      return;
    }

  const RspScene scene = rsp_scene_still (&picture);

  if (pane->fresh)
    rsp_viewport_set_extent (&self->viewport, scene.result);
  rsp_side_show (side, &scene, caption);
}

static void
show_all (RspComparison *self)
{
  for (int i = 0; i < RSP_MAX_PANES; i++)
    show_preview (self, i);
}

typedef struct
{
  int index;
  RspPicture result;
  RspScore score;
} Outcome;

static void
outcome_free (gpointer outcome)
{
  rsp_picture_clear (&((Outcome *) outcome)->result);
  g_free (outcome);
}

static void
receive (gpointer owner, gpointer data)
{
  RspComparison *self = owner;
  const Outcome *outcome = data;
  RspPane *pane = &self->panes[outcome->index];

  rsp_picture_clear (&pane->result);
  pane->result = rsp_picture_ref (&outcome->result);
  pane->score = outcome->score;
  pane->fresh = TRUE;
  if (self->view == RSP_VIEW_RESULT)
    show_preview (self, outcome->index);
  else
    show_all (self);
  rsp_listeners_tell (&self->pane_listeners);
}

typedef struct
{
  RspTrial trial;
  int count, indices[RSP_MAX_PANES];
  RspContender contenders[RSP_MAX_PANES];
} Work;

static gboolean
compute (gpointer data, RspRun *run, RspJob *job, GError **error)
{
  const Work *work = data;

  for (int i = 0; i < work->count; i++)
    {
      Outcome outcome = { .index = work->indices[i] };

      outcome.result =
          rsp_trial_run (&work->trial, &work->contenders[i], job, &outcome.score, error);
      if (!outcome.result.image)
        return FALSE;
      rsp_run_post (run, receive, g_memdup2 (&outcome, sizeof outcome), outcome_free);
    }
  return TRUE;
}

/* GIMP's samplers are slow, so they come last. */
static void
compute_stale (RspComparison *self)
{
  Work *work = g_new0 (Work, 1);

  work->trial = self->trial;
  for (int gimp = 0; gimp < 2; gimp++)
    for (int i = 0; i < self->count; i++)
      if (!self->panes[i].fresh && (self->panes[i].contender.sampler != RSP_OURS) == gimp)
        {
          work->indices[work->count] = i;
          work->contenders[work->count++] = self->panes[i].contender;
        }
  rsp_runner_start (self->pane_runner, compute, work, g_free);
  rsp_listeners_tell (&self->pane_listeners);
}

gboolean
rsp_panes_are_fresh (const RspComparison *self)
{
  for (int i = 0; i < self->count; i++)
    if (!self->panes[i].fresh)
      return FALSE;
  return TRUE;
}

void
rsp_panes_restart (RspComparison *self)
{
  for (int i = 0; i < RSP_MAX_PANES; i++)
    self->panes[i].fresh = FALSE;
  rsp_ranking_reset (self);
  show_all (self);
  compute_stale (self);
}

void
rsp_panes_enter (RspComparison *self, const RspContender *contender)
{
  RspPane *pane = rsp_comparison_chosen (self);

  pane->contender = *contender;
  pane->fresh = FALSE;
  show_preview (self, self->view == RSP_VIEW_FLIP ? 0 : self->chosen);
  compute_stale (self);
}

void
rsp_panes_choose (RspComparison *self, int index)
{
  if (index == self->chosen || index >= self->count)
    return;
  self->previous = self->chosen;
  self->chosen = index;
  if (self->view == RSP_VIEW_FLIP)
    show_preview (self, 0);
  for (int i = 0; i < RSP_MAX_PANES; i++)
    gtk_widget_queue_draw (self->panes[i].preview->area);
  rsp_listeners_tell (&self->pane_listeners);
}

/* The last row is filled up with idle previews, so that all panes have one size. */
void
rsp_panes_arrange (RspComparison *self)
{
  const int shown = self->view == RSP_VIEW_FLIP ? 1 : self->count;
  const int columns = shown == 4                 ? 2
                      : shown == 7 || shown == 8 ? 4
                                                 : MIN (shown, 3),
            rows = rsp_divide_up (shown, columns);

  self->chosen = MIN (self->chosen, self->count - 1);
  if (self->previous >= self->count || self->previous == self->chosen)
    self->previous = self->chosen == 0;
  for (int i = 0; i < RSP_MAX_PANES; i++)
    {
      GtkWidget *area = self->panes[i].preview->area, *parent = gtk_widget_get_parent (area);

      if (parent)
        gtk_container_remove (GTK_CONTAINER (parent), area);
      if (i < rows * columns)
        gtk_widget_show (rsp_pack_wide (self->rows[i / columns], area));
      gtk_widget_set_sensitive (area, i < shown);
    }
  for (int row = 0; row < RSP_COUNT (self->rows); row++)
    rsp_widget_reveal (self->rows[row], row < rows);
  show_all (self);
  compute_stale (self);
}

static void
draw_frame (const RspCanvas *canvas, gpointer data)
{
  const RspPane *pane = data;
  RspComparison *self = pane->comparison;

  if (self->view == RSP_VIEW_FLIP)
    rsp_draw_plate (canvas->cr,
                    _ ("Press F to flip between the last two panes, or a pane's number"),
                    (RspPoint){ 12, canvas->height - 16 }, 0);
  else if (pane == rsp_comparison_chosen (self))
    {
      rsp_draw_set_colour (canvas->cr, rsp_series_colour (0), 1);
      cairo_set_line_width (canvas->cr, 3);
      cairo_rectangle (canvas->cr, 1.5, 1.5, canvas->width - 3, canvas->height - 3);
      cairo_stroke (canvas->cr);
    }
}

static gboolean
pointer (RspPointer what, RspPoint at G_GNUC_UNUSED, gpointer data)
{
  RspPane *pane = data;

  if (what == RSP_POINTER_PRESSED && pane->comparison->view != RSP_VIEW_FLIP)
    rsp_panes_choose (pane->comparison, (int) (pane - pane->comparison->panes));
  return FALSE;
}

GtkWidget *
rsp_panes_new (RspComparison *self)
{
  GtkWidget *grid = rsp_box_new (GTK_ORIENTATION_VERTICAL, 2);

  gtk_box_set_homogeneous (GTK_BOX (grid), TRUE);
  for (int row = 0; row < RSP_COUNT (self->rows); row++)
    {
      self->rows[row] = rsp_pack_wide (grid, rsp_box_new (GTK_ORIENTATION_HORIZONTAL, 2));
      gtk_box_set_homogeneous (GTK_BOX (self->rows[row]), TRUE);
    }
  for (RspPane *pane = self->panes; pane < self->panes + RSP_MAX_PANES; pane++)
    {
      pane->comparison = self;
      pane->preview = rsp_preview_new (&self->viewport, 100, 80);
      pane->preview->overlay = (RspOverlay){ draw_frame, pointer, pane };
      g_object_ref_sink (pane->preview->area);
    }
  self->pane_runner = rsp_runner_new (self, (RspDoneFunc) rsp_comparison_report);
  return grid;
}

void
rsp_panes_clear (RspComparison *self)
{
  rsp_runner_free (self->pane_runner);
  self->viewport.listeners.count = 0;
  for (RspPane *pane = self->panes; pane < self->panes + RSP_MAX_PANES; pane++)
    {
      GtkWidget *area = pane->preview->area;

      gtk_widget_destroy (area);
      g_object_unref (area);
      rsp_picture_clear (&pane->result);
    }
}
