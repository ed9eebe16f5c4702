/* The vector loops that take an opaque alpha out of pixels, and put it back. See loops.h for what
 * each does.
 *
 * The colours close up within each 16 bytes, and then those groups close up. */
#pragma once

#include "core/simd/pixels/plain.h"
#include "core/simd/pixels/vector-pixels.h"

/* The bytes of a pixel, and of its colours. */
typedef struct
{
  int whole, colours;
} Sizes;

/* Where in its group a byte comes from. A negative index gives zero. */
#define WITHOUT_ALPHA(j, sizes) ((j) / (sizes).colours * (sizes).whole + (j) % (sizes).colours)
#define WITH_ALPHA(j, sizes) \
  (IS_ALPHA (j, sizes) ? 0x80 : (j) / (sizes).whole * (sizes).colours + (j) % (sizes).whole)
#define IS_ALPHA(j, sizes) ((j) % (sizes).whole >= (sizes).colours)
#define ALPHA_MASK(j, sizes) (IS_ALPHA (j, sizes) ? 0xff : 0)

#define BYTE_OF_LANE(i, f, k) ((guint32) f ((i) % 4 * 4 + (k), sizes) << 8 * (k))
#define BYTES_OF_LANE(i, f)                                                          \
  (gint32) (BYTE_OF_LANE (i, f, 0) | BYTE_OF_LANE (i, f, 1) | BYTE_OF_LANE (i, f, 2) \
            | BYTE_OF_LANE (i, f, 3))
#define EACH_BYTE(f) ((Integers){ EACH_LANE (BYTES_OF_LANE, f) })

/* `filled` is the number of lanes that a group's colours take. */
#define CLOSED_UP(i, filled) ((i) / (filled) *4 + (i) % (filled))
#define SPREAD(i, filled) ((i) / 4 * (filled) + (i) % 4)

INLINE Sizes
sizes_of (RspSample sample, int colours)
{
  return (Sizes){ (colours + 1) * rsp_sample_size (sample), colours * rsp_sample_size (sample) };
}

INLINE Integers
opaque_bits (RspSample sample)
{
  return sample == RSP_SAMPLE_FLOAT ? (Integers) splat (1) : ~(Integers){ 0 };
}

/* Of four vectors of three colours, each fills COLOURED lanes. Turned to where they belong, they blend
 * into three, and no store crosses a cache line. */
#define COLOURED (3 * LANES / 4)
#define TURNED(i, k) CLOSED_UP (((i) + (k) * (LANES - COLOURED)) % LANES, 3)
#define OWN_OR_NEXT(i, k) ((i) + ((k) *LANES + (i) >= ((k) + 1) * COLOURED) * LANES)

INLINE void
close_up_four (guint8 *out, Vector v[4])
{
  EACH (k, 4)
    v[k] = permute (v[k], (Integers){ EACH_LANE (TURNED, (int) k) });
  store (out, SHUFFLE (v[0], v[1], OWN_OR_NEXT, 0));
  store (out + sizeof (Vector), SHUFFLE (v[1], v[2], OWN_OR_NEXT, 1));
  store (out + 2 * sizeof (Vector), SHUFFLE (v[2], v[3], OWN_OR_NEXT, 2));
}

INLINE Vector
load_colours (const guint8 *in, RspSample sample, Sizes sizes, Integers *differences)
{
  const Vector v = load_once (in);

  *differences |= (Integers) v ^ opaque_bits (sample);
  return shuffle_bytes (v, EACH_BYTE (WITHOUT_ALPHA));
}

INLINE gboolean
drop_alpha_of (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels,
               gssize ahead)
{
  const Sizes sizes = sizes_of (sample, colours);
  const int filled = 4 * sizes.colours / sizes.whole;
  const gssize size = sizeof (Vector);
  const guint8 *end = in + (gssize) pixels * sizes.whole;
  Integers differences = { 0 };

  for (; colours == 3 && end - in >= 4 * size; in += 4 * size, out += 3 * size)
    {
      Vector v[4];

      rsp_prefetch_all (in, ahead, 4 * size);
      EACH (k, 4)
        v[k] = load_colours (in + k * size, sample, sizes, &differences);
      close_up_four (out, v);
    }
  for (; in < end; in += size, out += filled * LANES)
    {
      rsp_prefetch (in, ahead);
      store (out, permute (load_colours (in, sample, sizes, &differences),
                           (Integers){ EACH_LANE (CLOSED_UP, filled) }));
    }
  return !any_negative ((differences & EACH_BYTE (ALPHA_MASK)) != 0);
}

INLINE void
add_alpha_of (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels)
{
  const Sizes sizes = sizes_of (sample, colours);
  const int filled = 4 * sizes.colours / sizes.whole, step = (int) sizeof (Vector) / sizes.whole;

  UNROLL_FOUR
  for (; pixels >= step; pixels -= step, in += filled * LANES, out += sizeof (Vector))
    {
      const Vector v = shuffle_bytes (permute (load (in), (Integers){ EACH_LANE (SPREAD, filled) }),
                                      EACH_BYTE (WITH_ALPHA));

      store (out, (Vector) ((Integers) v | (opaque_bits (sample) & EACH_BYTE (ALPHA_MASK))));
    }
  rsp_plain_add_alpha (out, in, sample, colours, pixels);
}

/* Runs `call` with SAMPLE and COLOURS as constants. */
#define FOR_COLOURS(colours, call) \
  if ((colours) == 1)              \
  WITH_CONSTANT (COLOURS, 1, call) else WITH_CONSTANT (COLOURS, 3, call)
#define FOR_SHAPES(sample, colours, call)                               \
  if ((sample) == RSP_SAMPLE_U8)                                        \
    WITH_CONSTANT (SAMPLE, RSP_SAMPLE_U8, FOR_COLOURS (colours, call))  \
  else if ((sample) == RSP_SAMPLE_U16)                                  \
    WITH_CONSTANT (SAMPLE, RSP_SAMPLE_U16, FOR_COLOURS (colours, call)) \
  else                                                                  \
    WITH_CONSTANT (SAMPLE, RSP_SAMPLE_FLOAT, FOR_COLOURS (colours, call))

static gboolean
drop_alpha (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels, gssize ahead)
{
  /* A block of the smallest pixels does not fill the widest vector. */
  if (LEVEL_PERMUTES && pixels * sizes_of (sample, colours).whole % sizeof (Vector) == 0)
    {
      FOR_SHAPES (sample, colours,
                  return drop_alpha_of (out, in, (RspSample) SAMPLE, COLOURS, pixels, ahead))
    }
  return rsp_plain_drop_alpha (out, in, sample, colours, pixels, ahead);
}

static void
add_alpha (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels)
{
  if (LEVEL_PERMUTES)
    {
      FOR_SHAPES (sample, colours, add_alpha_of (out, in, (RspSample) SAMPLE, COLOURS, pixels))
    }
  else
    rsp_plain_add_alpha (out, in, sample, colours, pixels);
}
