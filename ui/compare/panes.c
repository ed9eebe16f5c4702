/* The panes' previews, and their layout. */
#include "ui/compare/panes.h"

#include "ui/preview/preview.h"

#define ROWS 3
#define NO_PANE (-1)

/* The place of a pane in the grid. */
typedef struct
{
  RspComparison *comparison;
  RspPreview *preview;
  int pane;      /* that it shows, */
  guint edition; /* as that was then */
} Cell;

typedef struct
{
  RspComparison *comparison;
  RspViewport *viewport;
  GtkWidget *rows[ROWS];
  Cell cells[RSP_MAX_PANES];
  int shown; /* cells */
} Panes;

static void
show_pane (Cell *cell, RspViewport *viewport)
{
  const RspComparison *comparison = cell->comparison;
  const RspPane *pane = &comparison->panes[cell->pane];
  g_auto (RspPicture) picture = rsp_comparison_picture (comparison, cell->pane, NULL);
  g_autofree char *spelling = rsp_resampler_spelling (&pane->entry.resampler);
  g_autofree char *caption = rsp_comparison_caption (comparison, cell->pane);
  const RspScene scene = picture.image ? rsp_scene_still (&picture) : (RspScene){ 0 };

  cell->edition = pane->edition;
  if (picture.image && pane->fresh)
    rsp_viewport_set_extent (viewport, scene.result);
  rsp_preview_show (cell->preview, RSP_SIDE_LEFT, picture.image ? &scene : NULL, caption,
                    rsp_comparison_shows_original (comparison, cell->pane) ? NULL : spelling);
}

/* The last row is filled up with idle cells, so that all panes have one size. */
static void
lay_out (Panes *self, int shown)
{
  const int columns = shown == 4                 ? 2
                      : shown == 7 || shown == 8 ? 4
                                                 : MIN (shown, 3),
            rows = rsp_divide_up (shown, columns);

  self->shown = shown;
  for (int i = 0; i < RSP_MAX_PANES; i++)
    {
      GtkWidget *area = rsp_preview_area (self->cells[i].preview),
                *parent = gtk_widget_get_parent (area);

      if (parent)
        gtk_container_remove (GTK_CONTAINER (parent), area);
      if (i < rows * columns)
        gtk_widget_show (rsp_pack_wide (self->rows[i / columns], area));
      gtk_widget_set_sensitive (area, i < shown);
    }
  for (int row = 0; row < ROWS; row++)
    rsp_widget_reveal (self->rows[row], row < rows);
}

/* When flipping, the first cell stands for whichever pane is chosen. */
static void
show (gpointer data)
{
  Panes *self = data;
  const RspComparison *comparison = self->comparison;
  const gboolean flips = comparison->arrangement.view == RSP_VIEW_FLIP;
  const int shown = flips ? 1 : comparison->arrangement.count;

  if (shown != self->shown)
    lay_out (self, shown);
  for (int i = 0; i < RSP_MAX_PANES; i++)
    {
      Cell *cell = &self->cells[i];
      const int before = cell->pane;

      cell->pane = i >= shown ? NO_PANE : flips ? comparison->chosen : i;
      if (cell->pane == NO_PANE)
        rsp_preview_show (cell->preview, RSP_SIDE_LEFT, NULL, NULL, NULL);
      else if (cell->pane != before || cell->edition != comparison->panes[cell->pane].edition)
        show_pane (cell, self->viewport);
      gtk_widget_queue_draw (rsp_preview_area (cell->preview));
    }
}

static void
draw_frame (const RspCanvas *canvas, gpointer data)
{
  const Cell *cell = data;

  if (cell->comparison->arrangement.view == RSP_VIEW_FLIP)
    rsp_draw_plate (canvas->cr,
                    _ ("Press F to flip between the last two panes, or a pane's number"),
                    (RspPoint){ 12, canvas->height - 16 }, 0);
  else if (cell->pane == cell->comparison->chosen)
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
  const Cell *cell = data;

  if (what == RSP_POINTER_PRESSED && cell->pane != NO_PANE)
    rsp_comparison_choose (cell->comparison, cell->pane);
  return FALSE;
}

static void
destroyed (Panes *self)
{
  rsp_listeners_dismiss (&self->viewport->listeners);
  for (Cell *cell = self->cells; cell < self->cells + RSP_MAX_PANES && cell->preview; cell++)
    {
      GtkWidget *area = rsp_preview_area (g_steal_pointer (&cell->preview));

      gtk_widget_destroy (area);
      g_object_unref (area);
    }
}

GtkWidget *
rsp_panes_new (RspComparison *comparison, RspViewport *viewport)
{
  GtkWidget *grid = rsp_box_new (GTK_ORIENTATION_VERTICAL, 2);
  Panes *self = g_new (Panes, 1);

  *self = (Panes){ comparison, .viewport = viewport };
  g_object_set_data_full (G_OBJECT (grid), "panes", self, g_free);
  gtk_box_set_homogeneous (GTK_BOX (grid), TRUE);
  for (int row = 0; row < ROWS; row++)
    {
      self->rows[row] = rsp_pack_wide (grid, rsp_box_new (GTK_ORIENTATION_HORIZONTAL, 2));
      gtk_box_set_homogeneous (GTK_BOX (self->rows[row]), TRUE);
    }
  for (Cell *cell = self->cells; cell < self->cells + RSP_MAX_PANES; cell++)
    {
      *cell = (Cell){ comparison, rsp_preview_new (viewport, 100, 80), NO_PANE, 0 };
      rsp_preview_set_overlay (cell->preview, (RspOverlay){ draw_frame, pointer, .data = cell });
      g_object_ref_sink (rsp_preview_area (cell->preview));
    }
  g_signal_connect_swapped (grid, "destroy", G_CALLBACK (destroyed), self);
  rsp_listeners_add (&comparison->listeners, show, self);
  return grid;
}
