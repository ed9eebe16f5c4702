/* Moves pixels between GIMP's drawables and the plug-in's own memory. */
#include "plugins/gimp/document/pixels.h"

/* Whole rows of GIMP's tiles, so that each is fetched once. */
#define BAND_HEIGHT 128
#define PROGRESS_STEP 0.02

gboolean
drawable_init (Drawable *self, HostImage image, HostItem item, GError **error)
{
  RspRect *place = &self->place;

  self->item = item;
  if (!check_reply (gimp_drawable_offsets (item, &place->x, &place->y)
                        && (place->width = gimp_drawable_width (item)) > 0
                        && (place->height = gimp_drawable_height (item)) > 0
                        && (self->own = gimp_drawable_get_format (item)),
                    error))
    return FALSE;
  self->format = babl_format_with_space (babl_format_get_encoding (rsp_format_workable (self->own)),
                                         host_space (image, item));
  return TRUE;
}

gboolean
background_of (const Babl *format, RspBackdrop *backdrop, GError **error)
{
  const int colours = babl_format_get_n_components (format) < 3 ? 1 : 3;

  *backdrop = (RspBackdrop){ { 0 } };
  return check_reply (
      host_background (rsp_format_like (format, colours, RSP_SAMPLE_FLOAT), backdrop->colour),
      error);
}

/* A drawable's buffer, in coordinates whose origin is the corner of `place` in the image. */
typedef struct
{
  GeglBuffer *buffer;
  RspRect extent;
} Access;

static void
access_clear (Access *self)
{
  g_clear_object (&self->buffer);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Access, access_clear)

/* Without a place, the origin is the drawable's own corner. */
static gboolean
access_open (Access *self, HostItem item, const RspRect *place, GError **error)
{
  int x = 0, y = 0;

  if (!check_reply ((!place || gimp_drawable_offsets (item, &x, &y))
                        && (self->buffer = gimp_drawable_get_buffer (item)),
                    error))
    return FALSE;
  self->extent =
      (RspRect){ place ? x - place->x : 0, place ? y - place->y : 0,
                 gegl_buffer_get_width (self->buffer), gegl_buffer_get_height (self->buffer) };
  return TRUE;
}

static const Babl *
access_format (const Access *self)
{
  return gegl_buffer_get_format (self->buffer);
}

static void
access_get (const Access *self, const RspTile *tile, const Babl *format)
{
  const RspRect rect = tile->rect;

  gegl_buffer_get (
      self->buffer,
      GEGL_RECTANGLE (rect.x - self->extent.x, rect.y - self->extent.y, rect.width, rect.height), 1,
      format, tile->pixels, (int) tile->stride, GEGL_ABYSS_NONE);
}

static void
access_set (const Access *self, const RspTile *tile, const Babl *format)
{
  const RspRect rect = tile->rect;

  gegl_buffer_set (
      self->buffer,
      GEGL_RECTANGLE (rect.x - self->extent.x, rect.y - self->extent.y, rect.width, rect.height), 0,
      format, tile->pixels, (int) tile->stride);
}

/* A rectangle in the drawable's own format. The pixels are NULL if there is no memory. */
static RspTile
access_fetch (const Access *self, RspRect rect, GError **error)
{
  const gsize stride = (gsize) rect.width * babl_format_get_bytes_per_pixel (access_format (self));
  const RspTile tile = { rect, rsp_try_alloc (rect.height, stride, error), .stride = stride };

  if (tile.pixels)
    access_get (self, &tile, access_format (self));
  return tile;
}

static RspRect
band_of (RspRect rect, int y)
{
  return rsp_rect_intersect (rect, (RspRect){ rect.x, y, rect.width, BAND_HEIGHT });
}

static RspTile
part_of (const RspImage *image, RspRect rect)
{
  return (RspTile){ rect, (guint8 *) rsp_source_address (&image->source, rect.x, rect.y),
                    .stride = image->source.stride };
}

RspImage *
drawable_read (const Drawable *self, const RspLayout *layout, const RspJob *job, GError **error)
{
  g_auto (Access) access = { 0 };
  RspImage *image =
      access_open (&access, self->item, NULL, error) ? rsp_image_new (layout, error) : NULL;

  for (int y = 0; image && y < layout->height; y += BAND_HEIGHT)
    {
      const RspTile band = part_of (image, band_of (rsp_layout_rect (layout), y));

      access_get (&access, &band, rsp_format_workable (self->own));
      rsp_job_report (job, (double) y / layout->height);
    }
  return image;
}

/* GEGL's own way of clearing drops tiles, and GIMP would not hear of it. */
static void
clear (const Access *self)
{
  const RspRect rect = self->extent;
  g_autofree guint8 *zeros =
      g_malloc0_n (rect.width, babl_format_get_bytes_per_pixel (access_format (self)));

  for (int y = rect.y; y < rect.y + rect.height; y++)
    access_set (self, &(RspTile){ { rect.x, y, rect.width, 1 }, .pixels = zeros },
                access_format (self));
}

static gboolean
copy_as_it_is (const Access *to, const Access *from, RspRect band, GError **error)
{
  const RspTile tile = access_fetch (from, band, error);

  if (tile.pixels)
    access_set (to, &tile, access_format (to));
  g_free (tile.pixels);
  return tile.pixels != NULL;
}

static gboolean
copy_by_plan (const Access *to, const Access *from, RspRect band, const RspPlan *plan,
              GError **error)
{
  const RspTile in = access_fetch (from, rsp_plan_needs (plan, band), error);
  const RspTile out = in.pixels ? access_fetch (to, band, error) : in;

  if (out.pixels)
    {
      rsp_plan_copy_bytes (plan, &in, babl_format_get_bytes_per_pixel (access_format (from)), &out,
                           babl_format_get_bytes_per_pixel (access_format (to)));
      access_set (to, &out, access_format (to));
    }
  g_free (in.pixels);
  g_free (out.pixels);
  return out.pixels != NULL;
}

static gboolean
write_band (const Access *to, const Access *from, RspRect band, const Contents *contents,
            GError **error)
{
  if (!contents->pixels)
    return copy_as_it_is (to, from, band, error);

  const RspLayout *layout = rsp_image_layout (contents->pixels);
  const RspTile tile = part_of (contents->pixels, band);

  access_set (to, &tile, rsp_format_like (access_format (to), layout->channels, layout->sample));
  return !from->buffer || copy_by_plan (to, from, band, contents->plan, error);
}

gboolean
drawable_write (HostItem item, const Contents *contents, GError **error)
{
  g_auto (Access) to = { 0 };
  g_auto (Access) from = { 0 };

  if (!access_open (&to, item, &contents->place, error))
    return FALSE;

  const gboolean copies = !contents->pixels
                          || (contents->plan && rsp_plan_copies (contents->plan)
                              && rsp_format_workable (access_format (&to)) != access_format (&to));
  const RspRect covered = rsp_rect_intersect (
      to.extent, (RspRect){ 0, 0, contents->place.width, contents->place.height });

  if (copies && !access_open (&from, contents->original, NULL, error))
    return FALSE;
  if (!rsp_rect_equal (covered, to.extent))
    clear (&to);
  for (int y = covered.y; y < covered.y + covered.height; y += BAND_HEIGHT)
    if (!write_band (&to, &from, band_of (covered, y), contents, error))
      return FALSE;
  gegl_buffer_flush (to.buffer);
  return check_reply (gimp_drawable_update (item, 0, 0, to.extent.width, to.extent.height), error);
}

/* Each update is a round trip to GIMP. Progress that is not shown is no reason to stop. */
static void
show_progress (double fraction, gpointer data G_GNUC_UNUSED)
{
  static double shown;

  if (fabs (fraction - shown) < PROGRESS_STEP)
    return;
  shown = fraction;
  gimp_progress_update (fraction);
}

RspJob *
progress_job_new (const char *text)
{
  RspJob *job = rsp_job_new ();
  int threads = 0;

  /* GIMP's preference arrives as GEGL's. */
  g_object_get (gegl_config (), "threads", &threads, NULL);
  rsp_job_set_threads (job, threads);
  rsp_job_set_progress (job, show_progress, NULL);
  gimp_progress_init (text);
  return job;
}

RspPicture
drawable_picture (HostImage image, HostItem item, GError **error)
{
  Drawable drawable;

  if (!drawable_init (&drawable, image, item, error))
    return (RspPicture){ 0 };

  const RspLayout layout = drawable_layout (&drawable);
  g_autoptr (RspJob) job = progress_job_new (_ ("Reading the picture"));
  const RspPicture picture = { drawable_read (&drawable, &layout, job, error), drawable.format };

  gimp_progress_end ();
  return picture;
}
