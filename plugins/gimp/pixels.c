/* Moves pixels between GIMP's drawables and the plug-in's own memory. */
#include "plugins/gimp/document.h"

/* Whole rows of GIMP's tiles, so that each is fetched once. */
#define BAND_HEIGHT 128
#define PROGRESS_STEP 0.02

RspRect
drawable_place (HostItem drawable)
{
  RspRect place = { 0, 0, gimp_drawable_width (drawable), gimp_drawable_height (drawable) };

  gimp_drawable_offsets (drawable, &place.x, &place.y);
  return place;
}

/* The format in which pixels pass unchanged, or with only a change of type. */
static const Babl *
transfer_format (HostItem drawable)
{
  return rsp_format_workable (gimp_drawable_get_format (drawable));
}

const Babl *
drawable_format (HostImage image, HostItem drawable)
{
  return babl_format_with_space (babl_format_get_encoding (transfer_format (drawable)),
                                 host_space (image, drawable));
}

RspLayout
target_layout (const Document *document, const Target *target)
{
  RspLayout layout = rsp_layout_of_format (drawable_format (document->image, target->drawable),
                                           target->place.width, target->place.height);

  /* Masks and channels hold coverage, not light. */
  if (target->kind != TARGET_LAYER)
    layout.curve = NULL;
  return layout;
}

RspBackdrop
background_of (const Babl *format)
{
  RspBackdrop backdrop = { { 0 } };

  host_background (
      rsp_format_like (format, babl_format_get_n_components (format) < 3 ? 1 : 3, RSP_SAMPLE_FLOAT),
      backdrop.colour);
  return backdrop;
}

RspImage *
drawable_read (HostItem drawable, const RspLayout *layout, const RspJob *job, GError **error)
{
  RspImage *image = rsp_image_new (layout, error);
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  const Babl *format = transfer_format (drawable);

  for (int y = 0; image && y < layout->height; y += BAND_HEIGHT)
    {
      gegl_buffer_get (
          buffer, GEGL_RECTANGLE (0, y, layout->width, MIN (BAND_HEIGHT, layout->height - y)), 1,
          format, rsp_image_row (image, y), (int) image->source.stride, GEGL_ABYSS_NONE);
      rsp_job_report (job, (double) y / layout->height);
    }
  return image;
}

void
drawable_write (HostItem drawable, const RspImage *pixels, RspRect place, gboolean through_shadow)
{
  const RspRect own = drawable_place (drawable), common = rsp_rect_intersect (own, place);
  const Babl *format =
      rsp_format_like (transfer_format (drawable), rsp_image_layout (pixels)->channels,
                       rsp_image_layout (pixels)->sample);
  GeglBuffer *buffer = through_shadow ? gimp_drawable_get_shadow_buffer (drawable)
                                      : gimp_drawable_get_buffer (drawable);

  for (int y = common.y; y < common.y + common.height; y += BAND_HEIGHT)
    gegl_buffer_set (buffer,
                     GEGL_RECTANGLE (common.x - own.x, y - own.y, common.width,
                                     MIN (BAND_HEIGHT, common.y + common.height - y)),
                     0, format,
                     rsp_source_address (&pixels->source, common.x - place.x, y - place.y),
                     (int) pixels->source.stride);
  gegl_buffer_flush (buffer);
  g_object_unref (buffer);
  if (through_shadow)
    gimp_drawable_merge_shadow (drawable, TRUE);
  gimp_drawable_update (drawable, 0, 0, own.width, own.height);
}

/* Each update is a round trip to GIMP. */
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
