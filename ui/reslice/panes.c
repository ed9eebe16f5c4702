/* Draws the panes, and lets the pointer move the crosshair and tilt the plane. */
#include "ui/reslice/panes.h"

#include "core/volume/words.h"
#include "draw/sheet.h"
#include "ui/area.h"

#define LEAST_SIDE 160
#define MARGIN 4
#define GAP 7
#define KEY_DEGREES 1

typedef struct
{
  RspSlicing *slicing;
  const Babl *screen;
  int index;
  GtkWidget *area;
  gboolean tilting;
} Pane;

/* The source's views have one scale. */
static RspBox
box_of (const Pane *self)
{
  const RspSlicing *slicing = self->slicing;
  const RspCanvas canvas = rsp_area_canvas (self->area);
  const RspGeometry *result = &slicing->geometry;
  const RspBox room = { MARGIN, MARGIN, canvas.width - MARGIN, canvas.height - MARGIN };
  const double x = rsp_slicing_extent (slicing, 0), y = rsp_slicing_extent (slicing, 1),
               z = rsp_slicing_extent (slicing, 2);
  const int *axes = rsp_view_axes[self->index == RSP_PANE_RESULT ? result->view : self->index];

  if (self->index == RSP_PANE_RESULT)
    return rsp_box_fit (result->width * result->spacing[axes[0]],
                        result->height * result->spacing[axes[1]], room);

  const RspBox all = rsp_box_fit (MAX (x, y), MAX (y, z), room);
  const double scale = (all.right - all.left) / MAX (x, y),
               width = MAX (1, round (scale * rsp_slicing_extent (slicing, axes[0]))),
               height = MAX (1, round (scale * rsp_slicing_extent (slicing, axes[1]))),
               left = round ((canvas.width - width) / 2),
               top = round ((canvas.height - height) / 2);

  return (RspBox){ left, top, left + width, top + height };
}

static RspPoint
crosshair_of (const Pane *self)
{
  const RspSlicing *slicing = self->slicing;
  const int *axes = rsp_view_axes[self->index];
  const RspBox box = box_of (self);

  return (RspPoint){
    box.left
        + (box.right - box.left) * slicing->point[axes[0]] / rsp_slicing_extent (slicing, axes[0]),
    box.top
        + (box.bottom - box.top) * slicing->point[axes[1]] / rsp_slicing_extent (slicing, axes[1])
  };
}

static gboolean
find_handles (const Pane *self, RspPoint handles[2])
{
  const RspCanvas canvas = rsp_area_canvas (self->area);
  const RspPoint centre = crosshair_of (self);
  const double radius = 0.3 * MIN (canvas.width, canvas.height);
  RspPoint along;

  if (!rsp_slicing_trace (self->slicing, self->index, &along))
    return FALSE;
  handles[0] = (RspPoint){ centre.x + radius * along.x, centre.y + radius * along.y };
  handles[1] = (RspPoint){ centre.x - radius * along.x, centre.y - radius * along.y };
  return TRUE;
}

static void
draw_marks (const Pane *self, const RspCanvas *canvas)
{
  cairo_t *cr = canvas->cr;
  const RspPoint centre = crosshair_of (self),
                 at = { floor (centre.x) + 0.5, floor (centre.y) + 0.5 };
  const double far = canvas->width + canvas->height;
  RspPoint handles[2];

  for (int sign = -1; sign <= 1; sign += 2)
    {
      cairo_move_to (cr, at.x + sign * GAP, at.y);
      cairo_rel_line_to (cr, sign * far, 0);
      cairo_move_to (cr, at.x, at.y + sign * GAP);
      cairo_rel_line_to (cr, 0, sign * far);
    }
  rsp_stroke_outlined (cr, 0.55);
  if (!find_handles (self, handles))
    return;
  for (int i = 0; i < 2; i++)
    cairo_line_to (cr, centre.x + 10 * (handles[i].x - centre.x),
                   centre.y + 10 * (handles[i].y - centre.y));
  rsp_draw_set_colour (cr, rsp_series_colour (0), 1);
  cairo_set_line_width (cr, 2);
  cairo_stroke (cr);
  for (int i = 0; i < 2; i++)
    rsp_draw_handle (cr, handles[i]);
}

static char *
caption_of (const Pane *self)
{
  const RspSlicing *slicing = self->slicing;
  const int projection = slicing->choice.reslice.projection;

  if (self->index != RSP_PANE_RESULT)
    return g_strdup (_ (rsp_views[self->index].label));
  return projection
             ? g_strdup_printf (_ ("Result: %s"), _ (rsp_projections[projection].label))
             : g_strdup_printf (_ ("Result: layer %d of %d"), rsp_slicing_layer (slicing) + 1,
                                rsp_slicing_count_layers (slicing));
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  const Pane *self = data;
  const RspPicture *picture = &self->slicing->panes[self->index];
  const gboolean shown =
      picture->image && !(self->index == RSP_PANE_RESULT && self->slicing->problem);
  cairo_surface_t *surface = shown ? rsp_surface_new (picture, self->screen) : NULL;
  g_autofree char *caption = caption_of (self);

  cairo_set_source_rgb (canvas->cr, 0.12, 0.12, 0.12);
  cairo_paint (canvas->cr);
  if (surface)
    rsp_paint_surface (canvas->cr, surface, box_of (self));
  cairo_surface_destroy (surface);
  if (self->index != RSP_PANE_RESULT)
    draw_marks (self, canvas);
  rsp_draw_plate (canvas->cr, caption, (RspPoint){ 12, 16 }, 0);
}

/* Runs before point_at(). */
static gboolean
grasp (Pane *self, const GdkEventButton *event)
{
  const RspPoint at = { event->x, event->y };
  RspPoint handles[2];

  self->tilting = find_handles (self, handles)
                  && (rsp_handle_is_hit (handles[0], at) || rsp_handle_is_hit (handles[1], at));
  return FALSE;
}

static void
shift (const Pane *self, double across, double down)
{
  const int *axes = rsp_view_axes[self->index];
  double point[3];

  memcpy (point, self->slicing->point, sizeof point);
  point[axes[0]] += across * rsp_slicing_extent (self->slicing, axes[0]);
  point[axes[1]] += down * rsp_slicing_extent (self->slicing, axes[1]);
  rsp_slicing_move (self->slicing, point);
}

static void
point_at (gpointer data, RspPoint at)
{
  const Pane *self = data;
  const RspPoint centre = crosshair_of (self), way = { at.x - centre.x, at.y - centre.y };
  const RspBox box = box_of (self);
  RspPoint along;

  if (!self->tilting)
    shift (self, way.x / (box.right - box.left), way.y / (box.bottom - box.top));
  else if (rsp_slicing_trace (self->slicing, self->index, &along))
    rsp_slicing_tilt (
        self->slicing, self->index,
        remainder ((atan2 (way.y, way.x) - atan2 (along.y, along.x)) * 180 / G_PI, 180));
}

static void
step (gpointer data, RspPoint arrow)
{
  const Pane *self = data;
  const int *axes = rsp_view_axes[self->index], *size = self->slicing->slices->size;

  shift (self, arrow.x / size[axes[0]], arrow.y / size[axes[1]]);
}

static gboolean
tilt_by_key (const Pane *self, const GdkEventKey *event)
{
  const double way = event->state & GDK_SHIFT_MASK ? rsp_arrow_of (event->keyval).x : 0;

  if (way != 0)
    rsp_slicing_tilt (self->slicing, self->index, way * KEY_DEGREES);
  return way != 0;
}

static void
add_pane (GtkWidget *row, Pane pane)
{
  Pane *self = rsp_widget_state (row, sizeof pane);

  *self = pane;
  self->area = rsp_pack_wide (row, rsp_area_new (LEAST_SIDE, LEAST_SIDE, draw, self));
  rsp_listeners_add (&self->slicing->listeners, (RspChangedFunc) gtk_widget_queue_draw, self->area);
  if (self->index == RSP_PANE_RESULT)
    return;
  g_signal_connect_swapped (self->area, "button-press-event", G_CALLBACK (grasp), self);
  g_signal_connect_swapped (self->area, "key-press-event", G_CALLBACK (tilt_by_key), self);
  rsp_area_follow (self->area, point_at, step, self);
  gtk_widget_set_tooltip_text (
      self->area, _ ("Click or press the arrow keys to move the crosshair. Drag a handle, or press "
                     "Shift with Left or Right, to tilt the plane"));
}

GtkWidget *
rsp_slicing_panes_new (RspSlicing *slicing, const Babl *screen)
{
  static const int order[2][2] = { { RSP_VIEW_XY, RSP_PANE_RESULT }, { RSP_VIEW_XZ, RSP_VIEW_YZ } };
  GtkWidget *grid = rsp_box_new (GTK_ORIENTATION_VERTICAL, RSP_SPACING);

  for (int y = 0; y < 2; y++)
    {
      GtkWidget *row = rsp_pack_wide (grid, rsp_hbox_new ());

      for (int x = 0; x < 2; x++)
        add_pane (row, (Pane){ slicing, screen, .index = order[y][x] });
    }
  return grid;
}
