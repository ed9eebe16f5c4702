/* Sources of pixels. */
#include "core/pixels/source.h"

static RspSource *
source_new (int width, int height, int channels, RspSample sample)
{
  RspSource *source = g_new0 (RspSource, 1);

  source->layout = (RspLayout){ width, height, channels, sample,
                                .curve = sample == RSP_SAMPLE_FLOAT ? NULL : rsp_curve_srgb () };
  return source;
}

RspSource *
rsp_source_new (int width, int height, int channels, RspSample sample, RspReadFunc read,
                gpointer user_data)
{
  g_return_val_if_fail (read != NULL, NULL);

  RspSource *source = source_new (width, height, channels, sample);

  source->read = read;
  source->user_data = user_data;
  return source;
}

RspSource *
rsp_source_new_from_memory (int width, int height, int channels, RspSample sample,
                            gconstpointer pixels, gsize stride)
{
  g_return_val_if_fail (pixels != NULL, NULL);

  RspSource *source = source_new (width, height, channels, sample);

  source->pixels = pixels;
  source->stride = stride;
  source->has_short_stride = height > 1 && width > 0 && (guint) sample <= RSP_SAMPLE_FLOAT
                             && stride < (gsize) width * channels * rsp_sample_size (sample);
  return source;
}

void
rsp_source_set_linear (RspSource *source, gboolean linear)
{
  source->layout.curve = linear ? NULL : rsp_curve_srgb ();
}

void
rsp_source_set_premultiplied (RspSource *source, gboolean premultiplied)
{
  source->is_premultiplied = premultiplied;
}

void
rsp_source_set_destroy_notify (RspSource *source, GDestroyNotify destroy, gpointer data)
{
  source->destroy = destroy;
  source->destroyed = data;
}

void
rsp_source_free (RspSource *source)
{
  if (source && source->destroy)
    source->destroy (source->destroyed);
  g_free (source);
}

gboolean
rsp_source_check (const RspSource *source, GError **error)
{
  return !source->has_short_stride
         || rsp_fail (error, RSP_ERROR_INVALID, _ ("The stride is shorter than a row"));
}

const guint8 *
rsp_source_view (const RspSource *source, RspRect rect, guint8 *spare, gsize *stride,
                 GError **error)
{
  if (source->pixels)
    {
      *stride = source->stride;
      return rsp_source_address (source, rect.x, rect.y);
    }
  *stride = (gsize) rect.width * rsp_pixel_size (&source->layout);

  g_autoptr (GError) cause = NULL;

  if (source->read (rect.x, rect.y, rect.width, rect.height, spare, *stride, source->user_data,
                    &cause))
    return spare;
  /* All callers know a failure by its error, which a user's function may have forgotten. */
  if (!cause)
    g_set_error_literal (&cause, RSP_ERROR, RSP_ERROR_FAILED, _ ("The source could not be read"));
  g_propagate_error (error, g_steal_pointer (&cause));
  return NULL;
}

static inline void
copy_apart (guint8 *out, const guint8 *in, gssize step, gssize size, int count)
{
  for (int i = 0; i < count; i++)
    memcpy (out + i * size, in + i * step, size);
}

#define COPY_IF(bytes)                        \
  case bytes:                                 \
    copy_apart (out, in, step, bytes, count); \
    break

void
rsp_copy_pixels (guint8 *out, const guint8 *in, gssize step, int size, int count)
{
  if (step == size)
    {
      memcpy (out, in, (gsize) count * size);
      return;
    }
  /* With a constant size, the compiler turns each copy into a move or two. */
  switch (size)
    {
      COPY_IF (1);
      COPY_IF (2);
      COPY_IF (3);
      COPY_IF (4);
      COPY_IF (6);
      COPY_IF (8);
      COPY_IF (12);
      COPY_IF (16);
    default:
      copy_apart (out, in, step, size, count);
    }
}
