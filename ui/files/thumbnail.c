/* The command makes the small picture, on a thread that waits for it. */
#include "ui/files/thumbnail.h"

#include "batch/relay.h"
#include "ui/runner.h"

#include <glib/gstdio.h>

#define HEIGHT 220
#define MARGIN 8
#define NUDGE 0.05

static char *const words[] = { "scale",     "--size=640x640>", "--page=1", "--profile=srgb",
                               "--depth=8", "--strip",         NULL };

typedef struct
{
  cairo_surface_t *surface;
  int width, height; /* of the file */
} Picture;

struct RspThumbnail
{
  RspExporting *exporting;
  RspPointFunc move_anchor;
  gpointer data;
  GtkWidget *area;
  RspRunner *runner;
  char *path;
  Picture picture;
  gboolean failed;
  int pending; /* atomic: works that have not been released */
};

typedef struct
{
  const RspExporting *exporting;
  char *path;
  int *pending;
} Work;

static void
work_free (gpointer data)
{
  g_autofree Work *work = data;

  g_free (work->path);
  g_atomic_int_add (work->pending, -1);
  g_main_context_wakeup (NULL);
}

static void
picture_free (gpointer picture)
{
  cairo_surface_destroy (((Picture *) picture)->surface);
  g_free (picture);
}

static void
receive (gpointer data, gpointer picture)
{
  RspThumbnail *self = data;

  self->picture = *(Picture *) picture;
  cairo_surface_reference (self->picture.surface);
}

static gboolean
make_picture (gpointer data, RspRun *run, RspJob *job, GError **error)
{
  const Work *work = data;
  g_autoptr (RspEngine) engine = rsp_engine_new (work->exporting->program, words,
                                                 rsp_job_count_threads (job), job->cancellable);
  const RspRelay relay = { engine, work->exporting->codec, 0 };
  g_autofree char *path = NULL;
  const int descriptor = g_file_open_tmp ("respline-XXXXXX.png", &path, error);
  RspReply small = { 0 }, whole = { 0 };

  if (descriptor < 0)
    return FALSE;
  g_close (descriptor, NULL);

  const gboolean made =
      rsp_relay_ask (&relay, RSP_REQUEST_CONVERT, work->path, path, &small, error);

  /* Of a file that only GIMP reads, the proportions must do. */
  if (made && !rsp_engine_ask (engine, RSP_REQUEST_MEASURE, work->path, "", &whole, NULL))
    whole = small;
  if (made)
    rsp_run_post (run, receive,
                  g_memdup2 (&(Picture){ cairo_image_surface_create_from_png (path), whole.width,
                                         whole.height },
                             sizeof (Picture)),
                  picture_free);
  g_free (small.losses);
  g_remove (path);
  return made;
}

static void
finished (gpointer data, const GError *error)
{
  RspThumbnail *self = data;

  self->failed = error != NULL;
  gtk_widget_queue_draw (self->area);
}

void
rsp_file_thumbnail_show (RspThumbnail *self, const char *path)
{
  if (g_strcmp0 (path, self->path) == 0)
    return;
  g_free (self->path);
  self->path = g_strdup (path);
  self->failed = FALSE;
  g_clear_pointer (&self->picture.surface, cairo_surface_destroy);
  g_atomic_int_add (&self->pending, path != NULL);
  if (path)
    rsp_runner_start (
        self->runner, make_picture,
        g_memdup2 (&(Work){ self->exporting, g_strdup (path), &self->pending }, sizeof (Work)),
        work_free);
  else
    rsp_runner_cancel (self->runner);
  gtk_widget_queue_draw (self->area);
}

/* Where the scaled picture and the result's frame lie in the area. */
typedef struct
{
  RspBox picture, frame;
} Places;

static gboolean
lay_out (const RspThumbnail *self, Places *places)
{
  const RspCanvas canvas = rsp_area_canvas (self->area);
  RspRect scaled, frame;

  if (!self->picture.surface || self->exporting->problem
      || !rsp_size_lay_out (&self->exporting->size, self->picture.width, self->picture.height,
                            &scaled, &frame, NULL))
    return FALSE;

  const RspRect all = rsp_rect_union (scaled, frame);
  const RspBox room =
      rsp_box_fit (all.width, all.height,
                   (RspBox){ MARGIN, MARGIN, canvas.width - MARGIN, canvas.height - MARGIN });
  const double zoom = (room.right - room.left) / all.width;

  for (int i = 0; i < 2; i++)
    {
      const RspRect rect = i ? frame : scaled;
      const double left = room.left + zoom * (rect.x - all.x),
                   top = room.top + zoom * (rect.y - all.y);

      *(i ? &places->frame : &places->picture) =
          (RspBox){ left, top, left + zoom * rect.width, top + zoom * rect.height };
    }
  return TRUE;
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  const RspThumbnail *self = data;
  const char *pad = rsp_export_get (self->exporting->export, "pad");
  cairo_t *cr = canvas->cr;
  Places places;
  int colour;

  if (!lay_out (self, &places))
    {
      rsp_draw_set_colour (cr, canvas->ink, 0.6);
      rsp_draw_text (cr,
                     self->failed ? _ ("This file has no preview")
                     : self->path ? ""
                                  : _ ("Add files, or a folder"),
                     13, (RspPoint){ canvas->width / 2, canvas->height / 2 },
                     (RspPoint){ 0.5, 0.5 });
      return;
    }

  const RspBox frame = places.frame, picture = places.picture;
  const gboolean coloured = pad && rsp_read_colour (pad, &colour);

  rsp_draw_set_colour (cr, coloured ? rsp_colour_of_code (colour) : canvas->ink,
                       coloured ? 1 : 0.15);
  cairo_rectangle (cr, frame.left, frame.top, frame.right - frame.left, frame.bottom - frame.top);
  cairo_fill (cr);
  cairo_save (cr);
  cairo_translate (cr, picture.left, picture.top);
  cairo_scale (
      cr, (picture.right - picture.left) / cairo_image_surface_get_width (self->picture.surface),
      (picture.bottom - picture.top) / cairo_image_surface_get_height (self->picture.surface));
  cairo_set_source_surface (cr, self->picture.surface, 0, 0);
  cairo_paint (cr);
  cairo_restore (cr);
  if (self->exporting->size.fit == RSP_FIT_COVER)
    rsp_draw_crop (cr, picture, frame);
}

/* The middle of the smaller of the two follows the pointer. */
static double
anchor_along (double at, double start, double end, double other_start, double other_end,
              double present)
{
  const double spare = fabs (end - start - (other_end - other_start));

  return spare < 1
             ? present + 0.5
             : (at - MIN (start, other_start) - MIN (end - start, other_end - other_start) / 2)
                   / spare;
}

static void
drag (gpointer data, RspPoint at)
{
  const RspThumbnail *self = data;
  const double *anchor = self->exporting->size.anchor;
  Places p;

  if (lay_out (self, &p) && !rsp_exporting_is_busy (self->exporting))
    self->move_anchor (self->data,
                       (RspPoint){ anchor_along (at.x, p.picture.left, p.picture.right,
                                                 p.frame.left, p.frame.right, anchor[0]),
                                   anchor_along (at.y, p.picture.top, p.picture.bottom, p.frame.top,
                                                 p.frame.bottom, anchor[1]) });
}

static void
nudge (gpointer data, RspPoint step)
{
  const RspThumbnail *self = data;
  const double *anchor = self->exporting->size.anchor;

  if (!rsp_exporting_is_busy (self->exporting))
    self->move_anchor (self->data, (RspPoint){ anchor[0] + 0.5 + NUDGE * step.x,
                                               anchor[1] + 0.5 + NUDGE * step.y });
}

RspThumbnail *
rsp_file_thumbnail_add (RspExporting *exporting, GtkWidget *box, RspPointFunc move_anchor,
                        gpointer data)
{
  RspThumbnail *self = g_new (RspThumbnail, 1);

  *self = (RspThumbnail){ exporting, move_anchor, data,
                          rsp_pack (box, rsp_area_new (-1, HEIGHT, draw, self)),
                          .runner = rsp_runner_new (self, finished) };
  rsp_area_follow (self->area, drag, nudge, self);
  rsp_listeners_add (&exporting->listeners, (RspChangedFunc) gtk_widget_queue_draw, self->area);
  return self;
}

/* The thread may be waiting for GIMP, which works in the main loop. */
void
rsp_file_thumbnail_free (RspThumbnail *self)
{
  rsp_runner_cancel (self->runner);
  while (g_atomic_int_get (&self->pending) > 0)
    g_main_context_iteration (NULL, TRUE);
  rsp_runner_free (self->runner);
  cairo_surface_destroy (self->picture.surface);
  g_free (self->path);
  g_free (self);
}
