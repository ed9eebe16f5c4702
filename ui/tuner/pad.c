/* The pad on which chi and eta are chosen together, among the landmarks of Said's Table 1. */
#include "ui/tuner/pad.h"

#include "core/kernel/analysis.h"
#include "core/kernel/said.h"
#include "ui/area.h"

#define PAD_HEIGHT 146
#define NAME_SIZE 9
#define SNAP_DISTANCE 7

/* The gauges are read at so many points, and shade the pad in these series' colours. */
#define COLUMNS 13
#define ROWS 6
#define HALOS 1
#define ALIASING 3

typedef struct
{
  RspTuning *tuning;
  GtkWidget *area;
  cairo_surface_t *shading; /* made when it is first drawn */
} Pad;

static void
pad_free (gpointer self)
{
  cairo_surface_destroy (((Pad *) self)->shading);
  g_free (self);
}

/* The landmarks crowd at small chi, which a logarithmic scale spreads out. */
static RspPlot
plot_on (const RspCanvas *canvas)
{
  const RspParameter *parameters = rsp_family_find ("said")->parameters;

  return rsp_plot_new (
      canvas,
      (RspScale){ _ ("chi: from ringing to jagged"), parameters[0].min, parameters[0].max, TRUE },
      (RspScale){ _ ("eta: sharper upwards"), parameters[1].min, parameters[1].max, FALSE });
}

/* Gives a name the first place around its landmark where it keeps clear of what is `taken`. */
static void
draw_name (const RspCanvas *canvas, const char *name, RspPoint at, cairo_region_t *taken)
{
  static const RspPoint aligns[] = { { 0.5, 1 }, { 0.5, 0 }, { 0, 0.5 }, { 1, 0.5 },
                                     { 0, 1 },   { 1, 0 },   { 0, 0 },   { 1, 1 } };
  const RspPoint size = rsp_text_size (canvas->cr, name, NAME_SIZE);
  cairo_rectangle_int_t room = { 0 };

  for (int i = 0; i < RSP_COUNT (aligns); i++)
    {
      room = (cairo_rectangle_int_t){ (int) round (at.x - aligns[i].x * (size.x + 10) + 5),
                                      (int) round (at.y - aligns[i].y * (size.y + 6) + 3),
                                      (int) size.x, (int) size.y };
      if (cairo_region_contains_rectangle (taken, &room) == CAIRO_REGION_OVERLAP_OUT)
        break;
    }
  rsp_draw_text (canvas->cr, name, NAME_SIZE, (RspPoint){ room.x, room.y }, (RspPoint){ 0, 0 });
  cairo_region_union_rectangle (
      taken, &(cairo_rectangle_int_t){ room.x - 4, room.y, room.width + 8, room.height });
}

static cairo_surface_t *
shading_new (const RspPlot *plot)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, COLUMNS, ROWS);
  cairo_t *cr = cairo_create (surface);
  const RspBox box = plot->box;

  for (int y = 0; y < ROWS; y++)
    for (int x = 0; x < COLUMNS; x++)
      {
        const RspPoint value = rsp_plot_value (
            plot, (RspPoint){ box.left + (box.right - box.left) * (x + 0.5) / COLUMNS,
                              box.top + (box.bottom - box.top) * (y + 0.5) / ROWS });
        const RspKernelSpec spec = rsp_said_spec (value.x, value.y);
        RspKernel kernel;

        rsp_kernel_init (&kernel, &spec, 1e-3);

        const RspGauges gauges = rsp_analysis_gauges (&kernel, 0);

        cairo_rectangle (cr, x, y, 1, 1);
        rsp_draw_set_colour (cr, rsp_series_colour (HALOS), 0.5 * gauges.halos * gauges.halos);
        cairo_fill_preserve (cr);
        rsp_draw_set_colour (cr, rsp_series_colour (ALIASING), 0.6 * gauges.aliasing);
        cairo_fill (cr);
      }
  cairo_destroy (cr);
  return surface;
}

static void
draw_shading (Pad *self, const RspPlot *plot)
{
  const RspBox box = plot->box;
  cairo_t *cr = plot->canvas->cr;
  RspPoint at = { box.right, box.top - 4 };

  if (!self->shading)
    self->shading = shading_new (plot);
  cairo_save (cr);
  cairo_translate (cr, box.left, box.top);
  cairo_scale (cr, (box.right - box.left) / COLUMNS, (box.bottom - box.top) / ROWS);
  cairo_set_source_surface (cr, self->shading, 0, 0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_rectangle (cr, 0, 0, COLUMNS, ROWS);
  cairo_fill (cr);
  cairo_restore (cr);
  for (int i = 0; i < 2; i++)
    {
      rsp_draw_set_colour (cr, plot->canvas->ink, 1);
      at.x -= 12 + rsp_draw_text (cr, i ? _ ("Halos") : _ ("Aliasing"), 10, at, (RspPoint){ 1, 1 });
      rsp_draw_set_colour (cr, rsp_series_colour (i ? HALOS : ALIASING), 0.7);
      cairo_rectangle (cr, at.x, at.y - 10, 8, 8);
      cairo_fill (cr);
      at.x -= 10;
    }
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  Pad *self = data;
  const RspPlot plot = plot_on (canvas);
  const double *values = self->tuning->options.kernel.values;
  const RspPoint chosen = rsp_plot_place (&plot, MAX (values[0], plot.x.min), values[1]);
  /* The axis below has its own numbers. */
  cairo_region_t *taken = cairo_region_create_rectangle (
      &(cairo_rectangle_int_t){ 0, (int) plot.box.bottom, (int) canvas->width, PAD_HEIGHT });
  cairo_t *cr = canvas->cr;

  draw_shading (self, &plot);
  rsp_plot_draw_axes (&plot);
  rsp_draw_set_colour (cr, canvas->ink, 0.9);
  for (const RspLandmark *mark = rsp_said_landmarks; mark->label; mark++)
    {
      const RspPoint at = rsp_plot_place (&plot, mark->chi, mark->eta);

      cairo_arc (cr, at.x, at.y, 2.5, 0, 2 * G_PI);
      cairo_fill (cr);
      cairo_region_union_rectangle (
          taken, &(cairo_rectangle_int_t){ (int) at.x - 1, (int) at.y - 1, 3, 3 });
    }
  for (const RspLandmark *mark = rsp_said_landmarks; mark->label; mark++)
    draw_name (canvas, _ (mark->label), rsp_plot_place (&plot, mark->chi, mark->eta), taken);
  cairo_region_destroy (taken);
  rsp_draw_set_colour (cr, rsp_series_colour (0), 1);
  cairo_set_line_width (cr, 2.5);
  cairo_arc (cr, chosen.x, chosen.y, 5.5, 0, 2 * G_PI);
  cairo_stroke (cr);
}

static gboolean
choose (const Pad *self, double chi, double eta)
{
  rsp_tuning_set_kernel (self->tuning, rsp_said_spec (chi, eta));
  return TRUE;
}

static gboolean
choose_at (const Pad *self, RspPoint at, gboolean snaps)
{
  const RspCanvas canvas = rsp_area_canvas (self->area);
  const RspPlot plot = plot_on (&canvas);
  const RspPoint value = rsp_plot_value (&plot, at);

  for (const RspLandmark *mark = rsp_said_landmarks; snaps && mark->label; mark++)
    {
      const RspPoint place = rsp_plot_place (&plot, mark->chi, mark->eta);

      if (hypot (place.x - at.x, place.y - at.y) <= SNAP_DISTANCE)
        return choose (self, mark->chi, mark->eta);
    }
  return choose (self, value.x, value.y);
}

static gboolean
pressed (Pad *self, const GdkEventButton *event)
{
  gtk_widget_grab_focus (self->area);
  return choose_at (self, (RspPoint){ event->x, event->y }, TRUE);
}

static gboolean
moved (Pad *self, const GdkEventMotion *event)
{
  return (event->state & GDK_BUTTON1_MASK)
         && choose_at (self, (RspPoint){ event->x, event->y }, FALSE);
}

static gboolean
key_pressed (Pad *self, const GdkEventKey *event)
{
  const double *values = self->tuning->options.kernel.values,
               step = event->state & GDK_SHIFT_MASK ? 0.001 : 0.01;
  const RspPoint arrow = rsp_arrow_of (event->keyval);
  const guint number = gdk_keyval_to_unicode (event->keyval) - '1';

  for (guint i = 0; rsp_said_landmarks[i].label; i++)
    if (i == number && !(event->state & GDK_MOD1_MASK))
      return choose (self, rsp_said_landmarks[i].chi, rsp_said_landmarks[i].eta);
  return (arrow.x != 0 || arrow.y != 0)
         && choose (self, values[0] + arrow.x * step, values[1] - arrow.y * 5 * step);
}

static void
show (gpointer data)
{
  const Pad *self = data;

  rsp_widget_reveal (self->area, self->tuning->options.kernel.family == rsp_family_find ("said"));
  gtk_widget_queue_draw (self->area);
}

GtkWidget *
rsp_pad_new (RspTuning *tuning)
{
  Pad *self = g_new0 (Pad, 1);

  self->tuning = tuning;
  self->area = rsp_area_new (-1, PAD_HEIGHT, draw, self);
  g_object_set_data_full (G_OBJECT (self->area), "pad", self, pad_free);
  rsp_area_take_input (self->area);
  gtk_widget_set_tooltip_text (
      self->area,
      _ ("Drag, or click a landmark. The arrow keys move the point, and 1 to 7 go to the landmarks"));
  g_signal_connect_swapped (self->area, "button-press-event", G_CALLBACK (pressed), self);
  g_signal_connect_swapped (self->area, "motion-notify-event", G_CALLBACK (moved), self);
  g_signal_connect_swapped (self->area, "key-press-event", G_CALLBACK (key_pressed), self);
  rsp_listeners_add (&tuning->listeners, show, self);
  return self->area;
}
