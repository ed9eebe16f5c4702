/* The picture on which the region is chosen. */
#include "ui/compare/navigator.h"

#include "ui/area.h"

#define WIDTH 150
#define HEIGHT 100
#define KEY_STEP 0.03

typedef struct
{
  RspComparison *comparison;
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
  const RspLayout *layout = rsp_image_layout (self->comparison->trial.picture->image);
  const RspBox box = self->box;
  RspPoint corners[4];

  if (self->thumbnail)
    rsp_paint_surface (canvas->cr, self->thumbnail, box);
  rsp_trial_corners (&self->comparison->trial, corners);
  for (int i = 0; i < 4; i++)
    cairo_line_to (canvas->cr, box.left + corners[i].x / layout->width * (box.right - box.left),
                   box.top + corners[i].y / layout->height * (box.bottom - box.top));
  cairo_close_path (canvas->cr);
  rsp_stroke_outlined (canvas->cr, 1);
}

static void
move_to (const Navigator *self, double x, double y)
{
  RspTrial trial = self->comparison->trial;

  trial.centre = (RspPoint){ CLAMP (x, 0, 1), CLAMP (y, 0, 1) };
  rsp_comparison_set_trial (self->comparison, &trial);
}

static void
point_at (gpointer data, RspPoint at)
{
  const RspBox box = ((Navigator *) data)->box;

  move_to (data, (at.x - box.left) / (box.right - box.left),
           (at.y - box.top) / (box.bottom - box.top));
}

static void
step (gpointer data, RspPoint arrow)
{
  const RspPoint centre = ((Navigator *) data)->comparison->trial.centre;

  move_to (data, centre.x + KEY_STEP * arrow.x, centre.y + KEY_STEP * arrow.y);
}

GtkWidget *
rsp_navigator_new (RspComparison *comparison, const Babl *screen)
{
  Navigator *self = g_new0 (Navigator, 1);
  GtkWidget *area = rsp_area_new (WIDTH, HEIGHT, draw, self);
  const RspLayout *layout = rsp_image_layout (comparison->trial.picture->image);
  const int density = rsp_widget_density (area);
  g_auto (RspPicture) small =
      rsp_thumbnail_new (comparison->trial.picture, WIDTH * density, HEIGHT * density);

  *self =
      (Navigator){ comparison, small.image ? rsp_surface_new (&small, screen) : NULL,
                   rsp_box_fit (layout->width, layout->height, (RspBox){ 0, 0, WIDTH, HEIGHT }) };
  g_object_set_data_full (G_OBJECT (area), "navigator", self, navigator_free);
  rsp_area_follow (area, point_at, step, self);
  gtk_widget_set_tooltip_text (area, _ ("Click, drag or press the arrow keys to move the region"));
  rsp_listeners_add (&comparison->listeners, (RspChangedFunc) gtk_widget_queue_draw, area);
  return area;
}
