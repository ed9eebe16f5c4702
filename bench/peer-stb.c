/* stb_image_resize2 with its default filters, in sRGB, built for AVX2. Like us, it plans on the clock. */
#include "bench/bench.h"

#ifdef HAS_STB
#pragma GCC target("avx2,fma,f16c")
#define STBIR_AVX2
#define STBIR_USE_FMA
#define STB_IMAGE_RESIZE_IMPLEMENTATION
#include <stb/stb_image_resize2.h>

typedef struct
{
  const Task *task;
  const guint8 *pixels;
  guint8 *result;
} State;

static gpointer
prepare (const Task *task, gconstpointer pixels)
{
  g_assert (task->channels == 3 && task->sample_size == 1);
  return g_memdup2 (&(State){ task, pixels, g_malloc_n (task->new_height, 3L * task->new_width) },
                    sizeof (State));
}

static void
run (gpointer data)
{
  const State *state = data;
  const Task *task = state->task;

  if (!stbir_resize_uint8_srgb (state->pixels, task->width, task->height, 0, state->result,
                                task->new_width, task->new_height, 0, STBIR_RGB))
    g_error ("stb failed");
}

static gconstpointer
result (gpointer data, int x, int y)
{
  const State *state = data;

  return state->result + 3 * ((gsize) y * state->task->new_width + x);
}

static void
release (gpointer data)
{
  g_free (((State *) data)->result);
  g_free (data);
}

const Resampler stb_srgb = { "stb_image_resize2", prepare, run, result, release };
#endif
