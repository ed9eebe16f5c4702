/* A small picture on which the region is chosen. */
#include "ui/compare/comparison.h"

#define WIDTH 150
#define HEIGHT 100
#define KEY_STEP 0.03

typedef struct
{
  RspComparison *comparison;
  GtkWidget *area;
  cairo_surface_t *thumbnail;
  RspBox box; /* that it is drawn in */
} Navigator;

static void
navigator_free (gpointer data)
{
  cairo_surface_destroy (((Navigator *) data)->thumbnail);
  g_free (data);
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  const Navigator *self = data;
  const RspLayout *layout = rsp_image_layout (self->comparison->subject->picture.image);
  const RspBox box = self->box;
  RspPoint corners[4];

  if (self->thumbnail)
    {
      cairo_set_source_surface (canvas->cr, self->thumbnail, box.left, box.top);
      cairo_paint (canvas->cr);
    }
  rsp_trial_corners (&self->comparison->trial, corners);
  for (int i = 0; i < 4; i++)
    cairo_line_to (canvas->cr, box.left + corners[i].x / layout->width * (box.right - box.left),
                   box.top + corners[i].y / layout->height * (box.bottom - box.top));
  cairo_close_path (canvas->cr);
  rsp_stroke_outlined (canvas->cr, 1);
}

static gboolean
move_to (const Navigator *self, double x, double y)
{
  self->comparison->trial.centre = (RspPoint){ CLAMP (x, 0, 1), CLAMP (y, 0, 1) };
  gtk_widget_queue_draw (self->area);
  rsp_panes_restart (self->comparison);
  return TRUE;
}

static gboolean
point_at (const Navigator *self, double x, double y)
{
  return move_to (self, (x - self->box.left) / (self->box.right - self->box.left),
                  (y - self->box.top) / (self->box.bottom - self->box.top));
}

static gboolean
pressed (const Navigator *self, const GdkEventButton *event)
{
  gtk_widget_grab_focus (self->area);
  return point_at (self, event->x, event->y);
}

static gboolean
moved (const Navigator *self, const GdkEventMotion *event)
{
  return (event->state & GDK_BUTTON1_MASK) && point_at (self, event->x, event->y);
}

static gboolean
key_pressed (const Navigator *self, const GdkEventKey *event)
{
  const RspPoint arrow = rsp_arrow_of (event->keyval), centre = self->comparison->trial.centre;

  return (arrow.x != 0 || arrow.y != 0)
         && move_to (self, centre.x + KEY_STEP * arrow.x, centre.y + KEY_STEP * arrow.y);
}

GtkWidget *
rsp_navigator_new (RspComparison *comparison)
{
  Navigator *self = g_new0 (Navigator, 1);
  g_auto (RspPicture) small = rsp_thumbnail_new (&comparison->subject->picture, WIDTH, HEIGHT);
  const int width = small.image ? rsp_image_layout (small.image)->width : WIDTH,
            height = small.image ? rsp_image_layout (small.image)->height : HEIGHT;
  const double left = floor ((WIDTH - width) / 2.0), top = floor ((HEIGHT - height) / 2.0);

  *self = (Navigator){ comparison,
                       rsp_area_new (WIDTH, HEIGHT, draw, self),
                       small.image ? rsp_surface_new (&small, comparison->subject->screen) : NULL,
                       { left, top, left + width, top + height } };
  g_object_set_data_full (G_OBJECT (self->area), "navigator", self, navigator_free);
  rsp_area_take_input (self->area);
  gtk_widget_set_tooltip_text (self->area,
                               _ ("Click, drag or press the arrow keys to move the region"));
  g_signal_connect_swapped (self->area, "button-press-event", G_CALLBACK (pressed), self);
  g_signal_connect_swapped (self->area, "motion-notify-event", G_CALLBACK (moved), self);
  g_signal_connect_swapped (self->area, "key-press-event", G_CALLBACK (key_pressed), self);
  return self->area;
}
