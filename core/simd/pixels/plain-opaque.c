/* The definition of the loops that take an opaque alpha out of pixels, and put it back. */
#include "core/simd/pixels/plain.h"

static const void *
opaque_alpha (RspSample sample)
{
  static const guint16 integer = G_MAXUINT16;
  static const float real = 1;

  return sample == RSP_SAMPLE_FLOAT ? (const void *) &real : &integer;
}

/* With constant sizes, the compiler turns each copy into a move or two. */
#define FOR_SHAPES(sample, colours, loop) \
  ((colours) == 1 ? FOR_SAMPLES (sample, 1, loop) : FOR_SAMPLES (sample, 3, loop))
#define FOR_SAMPLES(sample, colours, loop)                                        \
  ((sample) == RSP_SAMPLE_U8    ? loop (out, in, RSP_SAMPLE_U8, colours, pixels)  \
   : (sample) == RSP_SAMPLE_U16 ? loop (out, in, RSP_SAMPLE_U16, colours, pixels) \
                                : loop (out, in, RSP_SAMPLE_FLOAT, colours, pixels))

static inline gboolean
copy_colours (guint8 *out, const guint8 *in, RspSample sample, gsize colours, int pixels)
{
  const gsize size = rsp_sample_size (sample);
  gboolean opaque = TRUE;

  for (int x = 0; x < pixels; x++, out += colours * size, in += (colours + 1) * size)
    {
      memcpy (out, in, colours * size);
      opaque &= memcmp (in + colours * size, opaque_alpha (sample), size) == 0;
    }
  return opaque;
}

gboolean
rsp_plain_drop_alpha (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels,
                      gssize ahead G_GNUC_UNUSED)
{
  return FOR_SHAPES (sample, colours, copy_colours);
}

static inline void
copy_as_opaque (guint8 *out, const guint8 *in, RspSample sample, gsize colours, int pixels)
{
  const gsize size = rsp_sample_size (sample);

  for (int x = 0; x < pixels; x++, out += (colours + 1) * size, in += colours * size)
    {
      memcpy (out, in, colours * size);
      memcpy (out + colours * size, opaque_alpha (sample), size);
    }
}

void
rsp_plain_add_alpha (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels)
{
  FOR_SHAPES (sample, colours, copy_as_opaque);
}
