/* libvips's resize with its defaults, from memory to memory. */
#include "bench/bench.h"

#include <vips/vips.h>

typedef struct
{
  const Task *task;
  VipsImage *source;
  guint8 *result;
  gsize pixel_size;
} State;

static VipsImage *
wrap (const State *state, gconstpointer pixels, int width, int height)
{
  return vips_image_new_from_memory (
      pixels, state->pixel_size * width * height, width, height, state->task->channels,
      state->task->sample_size == 1 ? VIPS_FORMAT_UCHAR : VIPS_FORMAT_USHORT);
}

static gpointer
prepare (const Task *task, gconstpointer pixels)
{
  State *state = g_new (State, 1);

  state->task = task;
  state->pixel_size = (gsize) task->channels * task->sample_size;
  state->source = wrap (state, pixels, task->width, task->height);
  state->result = g_malloc_n ((gsize) task->new_width * task->new_height, state->pixel_size);
  return state;
}

/* Linear light and premultiplying are as in its own thumbnails. */
static void
run (gpointer data)
{
  const State *state = data;
  const Task *task = state->task;
  VipsImage *target = wrap (state, state->result, task->new_width, task->new_height), *resized;

  state->source->Type =
      task->sample_size == 1 ? VIPS_INTERPRETATION_sRGB : VIPS_INTERPRETATION_RGB16;
  if ((task->linear || task->translucent
           ? vips_thumbnail_image (state->source, &resized, task->new_width, "linear", task->linear,
                                   NULL)
           : vips_resize (state->source, &resized, (double) task->new_width / task->width, NULL))
      || vips_image_write (resized, target))
    vips_error_exit (NULL);
  g_object_unref (target);
  g_object_unref (resized);
}

static gconstpointer
result (gpointer data, int x, int y)
{
  const State *state = data;

  return state->result + ((gsize) y * state->task->new_width + x) * state->pixel_size;
}

static void
release (gpointer data)
{
  State *state = data;

  g_object_unref (state->source);
  g_free (state->result);
  g_free (state);
}

const Resampler vips_lanczos = { "libvips resize", prepare, run, result, release };
