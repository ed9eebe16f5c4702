/* Moves pixels between GIMP's drawables and the plug-in's own memory. */
#pragma once

#include "core/warp/warp.h"
#include "plugins/gimp/host/replies.h"

/* What a drawable is like. */
typedef struct
{
  HostItem item;
  RspRect place;      /* in the image */
  const Babl *own;    /* the format that GIMP stores */
  const Babl *format; /* what the values mean, in a format that the core can work in */
} Drawable;

gboolean drawable_init (Drawable *self, HostImage image, HostItem item, GError **error);

static inline RspLayout
drawable_layout (const Drawable *self)
{
  return rsp_layout_of_format (self->format, self->place.width, self->place.height);
}

/* Reading is most of the work, so it reports the job's present share of progress. */
RspImage *drawable_read (const Drawable *self, const RspLayout *layout, const RspJob *job,
                         GError **error);

/* The same in one step, with a progress bar of its own. */
RspPicture drawable_picture (HostImage image, HostItem item, GError **error);

/* What is to go into a drawable: computed pixels or, without them, those of an original.
 *
 * The core holds neither palettes nor 32-bit integers nor doubles. So if the plan that made the
 * pixels only copied them, they are taken from the original, too. */
typedef struct
{
  RspRect place; /* in the image */
  const RspImage *pixels;
  const RspPlan *plan; /* may be NULL */
  HostItem original;
} Contents;

/* Clears what the contents do not cover. It records no undo. */
gboolean drawable_write (HostItem item, const Contents *contents, GError **error);

/* GIMP's background colour, for pixels of this format. */
gboolean background_of (const Babl *format, RspBackdrop *backdrop, GError **error);

/* Starts GIMP's progress bar, and gives a job that moves it. */
RspJob *progress_job_new (const char *text);
