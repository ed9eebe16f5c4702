/* Pictures on Cairo surfaces, and contact sheets. */
#include "draw/sheet.h"

#define GAP 8
#define CAPTION_HEIGHT 24
#define LEAST_CELL 200
#define MAX_SURFACE_SIDE 32767

cairo_surface_t *
rsp_surface_new (const RspPicture *picture, const Babl *space)
{
  const RspLayout *layout = rsp_image_layout (picture->image);
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, layout->width, layout->height);
  const Babl *fish = babl_fish (picture->format, babl_format_with_space ("cairo-ARGB32", space));
  guint8 *data = cairo_image_surface_get_data (surface);

  for (int y = 0; data && y < layout->height; y++)
    babl_process (fish, rsp_image_row (picture->image, y),
                  data + (gsize) y * cairo_image_surface_get_stride (surface), layout->width);
  cairo_surface_mark_dirty (surface);
  return surface;
}

char *
rsp_caption (const char *name, const RspScore *score)
{
  return score && !isnan (score->snr) ? g_strdup_printf (_ ("%s, %.2f dB"), name, score->snr)
                                      : g_strdup (name);
}

static RspPicture
picture_of (cairo_surface_t *surface, GError **error)
{
  const Babl *format = babl_format ("R'G'B' u8");
  const RspLayout layout = rsp_layout_of_format (format, cairo_image_surface_get_width (surface),
                                                 cairo_image_surface_get_height (surface));
  const RspPicture picture = { rsp_image_new (&layout, error), format };

  cairo_surface_flush (surface);
  for (int y = 0; picture.image && y < layout.height; y++)
    babl_process (babl_fish (babl_format ("cairo-ARGB32"), format),
                  cairo_image_surface_get_data (surface)
                      + (gsize) y * cairo_image_surface_get_stride (surface),
                  rsp_image_row (picture.image, y), layout.width);
  return picture;
}

RspPicture
rsp_sheet_new (const RspPicture *pictures, const char *const *captions, int count, GError **error)
{
  const RspLayout *first = rsp_image_layout (pictures[0].image);
  const int columns = count <= 3 ? count : (int) ceil (sqrt (count)),
            rows = rsp_divide_up (count, columns);
  const int across = MAX (first->width, LEAST_CELL) + GAP,
            down = first->height + CAPTION_HEIGHT + GAP;
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, columns * across + GAP, rows * down + GAP);
  cairo_t *cr = cairo_create (surface);
  RspPicture sheet = { 0 };

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  for (int i = 0; i < count; i++)
    {
      const int x = GAP + i % columns * across, y = GAP + i / columns * down;
      cairo_surface_t *cell = rsp_surface_new (&pictures[i], NULL);

      cairo_set_source_surface (cr, cell, x, y);
      cairo_paint (cr);
      cairo_surface_destroy (cell);
      cairo_set_source_rgb (cr, 0.1, 0.1, 0.1);
      rsp_draw_text (cr, captions[i], 13, (RspPoint){ x, y + first->height + 4 },
                     (RspPoint){ 0, 0 });
    }

  if (cairo_status (cr) == CAIRO_STATUS_SUCCESS)
    sheet = picture_of (surface, error);
  else
    g_set_error (error, RSP_ERROR, RSP_ERROR_TOO_LARGE,
                 _ ("The contact sheet would be too large; its sides are limited to %d pixels"),
                 MAX_SURFACE_SIDE);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return sheet;
}
