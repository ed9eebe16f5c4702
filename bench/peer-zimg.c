/* zimg's Lanczos-3 at its best: on aligned planes, at our vector level, and with no premultiplying. */
#include "bench/bench.h"

#include "core/simd/loops.h"

#include <zimg.h>

#define ALIGNMENT 64

typedef struct
{
  const Task *task;
  zimg_filter_graph *graph;
  gsize strides[2];
  guint8 *planes[2], *scratch; /* source and result */
} State;

static zimg_filter_graph *
graph_for (const Task *task)
{
  zimg_image_format from, to;
  zimg_graph_builder_params parameters;

  zimg_image_format_default (&from, ZIMG_API_VERSION);
  from.width = task->width;
  from.height = task->height;
  from.pixel_type = task->sample_size == 1   ? ZIMG_PIXEL_BYTE
                    : task->sample_size == 2 ? ZIMG_PIXEL_WORD
                                             : ZIMG_PIXEL_FLOAT;
  from.pixel_range = ZIMG_RANGE_FULL;
  to = from;
  to.width = task->new_width;
  to.height = task->new_height;

  zimg_graph_builder_params_default (&parameters, ZIMG_API_VERSION);
  parameters.resample_filter = ZIMG_RESIZE_LANCZOS;
  parameters.filter_param_a = 3;
  parameters.cpu_type = ZIMG_CPU_AUTO_64B;
#ifdef __x86_64__
  if (rsp_loops_best () == rsp_loops_of_level (RSP_LEVEL_AVX2))
    parameters.cpu_type = ZIMG_CPU_X86_AVX2;
#endif
  return zimg_filter_graph_build (&from, &to, &parameters);
}

static gpointer
prepare (const Task *task, gconstpointer pixels)
{
  const gsize size = task->sample_size;
  State *state = g_new0 (State, 1);
  size_t scratch = 0;

  state->task = task;
  state->graph = graph_for (task);
  g_assert (state->graph);
  zimg_filter_graph_get_tmp_size (state->graph, &scratch);
  state->scratch = g_aligned_alloc (1, scratch, ALIGNMENT);
  for (int i = 0; i < 2; i++)
    {
      state->strides[i] =
          ((i ? task->new_width : task->width) * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
      state->planes[i] =
          g_aligned_alloc0 ((gsize) task->channels * (i ? task->new_height : task->height),
                            state->strides[i], ALIGNMENT);
    }

  const guint8 *in = pixels;

  for (gsize y = 0; y < (gsize) task->height; y++)
    for (int x = 0; x < task->width; x++)
      for (int c = 0; c < task->channels; c++, in += size)
        memcpy (state->planes[0] + (c * task->height + y) * state->strides[0] + x * size, in, size);
  return state;
}

static void
run (gpointer data)
{
  State *state = data;
  const Task *task = state->task;

  if (task->cold)
    {
      zimg_filter_graph_free (state->graph);
      state->graph = graph_for (task);
    }
  for (gsize c = 0; c < (gsize) task->channels; c++)
    {
      const zimg_image_buffer_const from = {
        ZIMG_API_VERSION,
        { { state->planes[0] + c * task->height * state->strides[0], (ptrdiff_t) state->strides[0],
            ZIMG_BUFFER_MAX } }
      };
      const zimg_image_buffer to = { ZIMG_API_VERSION,
                                     { { state->planes[1]
                                             + c * task->new_height * state->strides[1],
                                         (ptrdiff_t) state->strides[1], ZIMG_BUFFER_MAX } } };

      if (zimg_filter_graph_process (state->graph, &from, &to, state->scratch, NULL, NULL, NULL,
                                     NULL))
        g_error ("zimg failed");
    }
}

static gconstpointer
result (gpointer data, int x, int y)
{
  const State *state = data;

  return state->planes[1] + y * state->strides[1] + (gsize) x * state->task->sample_size;
}

static void
release (gpointer data)
{
  State *state = data;

  zimg_filter_graph_free (state->graph);
  g_aligned_free (state->planes[0]);
  g_aligned_free (state->planes[1]);
  g_aligned_free (state->scratch);
  g_free (state);
}

const Resampler zimg_lanczos = { "zimg Lanczos-3", prepare, run, result, release };
