/* Saves a drawing as SVG. */
#include "cli/figures/figures.h"
#include "files/storage/replace.h"

#include <cairo-svg.h>

typedef struct
{
  const char *path;
  int width, height;
  void (*draw) (cairo_t *cr, gconstpointer data);
  gconstpointer data;
} Drawing;

static gboolean
write_to (const char *temporary, gpointer data, GError **error)
{
  const Drawing *drawing = data;
  cairo_surface_t *surface = cairo_svg_surface_create (temporary, drawing->width, drawing->height);
  cairo_t *cr = cairo_create (surface);

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  drawing->draw (cr, drawing->data);
  cairo_destroy (cr);
  cairo_surface_finish (surface);

  const cairo_status_t status = cairo_surface_status (surface);

  cairo_surface_destroy (surface);
  return status == CAIRO_STATUS_SUCCESS
         || rsp_fail (error, RSP_ERROR_FAILED, _ ("Cannot write %s: %s"), drawing->path,
                      cairo_status_to_string (status));
}

gboolean
write_svg (const char *path, int width, int height, void (*draw) (cairo_t *cr, gconstpointer data),
           gconstpointer data, GError **error)
{
  g_autoptr (Context) context = context_new ();

  return replace_file (path, ".svg", write_to, &(Drawing){ path, width, height, draw, data },
                       context, error);
}
