/* Reads and writes single samples. */
#include "files/page/samples.h"

static const struct
{
  int size;
  double least, top;
} types[] = {
  [STORED_U8] = { 1, 0, G_MAXUINT8 },
  [STORED_U16] = { 2, 0, G_MAXUINT16 },
  [STORED_FLOAT] = { 4, 0, 1 },
  [STORED_DOUBLE] = { 8, 0, 1 },
  [STORED_S8] = { 1, G_MININT8, G_MAXINT8 },
  [STORED_S16] = { 2, G_MININT16, G_MAXINT16 },
  [STORED_S32] = { 4, G_MININT32, G_MAXINT32 },
  [STORED_U32] = { 4, 0, G_MAXUINT32 },
};

int
stored_size (Stored type)
{
  return types[type].size;
}

double
stored_top (Stored type)
{
  return types[type].top;
}

double
sample_get (Stored type, gconstpointer address)
{
  switch (type)
    {
    case STORED_U8:
      return *(const guint8 *) address;
    case STORED_U16:
      return *(const guint16 *) address;
    case STORED_FLOAT:
      return *(const float *) address;
    case STORED_DOUBLE:
      return *(const double *) address;
    case STORED_S8:
      return *(const gint8 *) address;
    case STORED_S16:
      return *(const gint16 *) address;
    case STORED_S32:
      return *(const gint32 *) address;
    case STORED_U32:
      return *(const guint32 *) address;
    }
  g_assert_not_reached ();
}

void
sample_set (Stored type, gpointer address, double value)
{
  if (type == STORED_FLOAT)
    *(float *) address = (float) value;
  else if (type == STORED_DOUBLE)
    *(double *) address = value;
  else
    {
      const gint64 whole =
          isnan (value) ? 0 : llrint (CLAMP (value, types[type].least, types[type].top));

      if (types[type].size == 1)
        *(guint8 *) address = (guint8) whole;
      else if (types[type].size == 2)
        *(guint16 *) address = (guint16) whole;
      else
        *(guint32 *) address = (guint32) whole;
    }
}

float
half_to_float (guint16 half)
{
  const int exponent = half >> 10 & 31, fraction = half & 1023;
  const float size = exponent == 31 ? (fraction ? NAN : INFINITY)
                     : exponent     ? ldexpf ((float) (1024 + fraction), exponent - 25)
                                    : ldexpf ((float) fraction, -24);

  return half >> 15 ? -size : size;
}

/* What is finite stays finite. */
guint16
float_to_half (float value)
{
  const int sign = signbit (value) ? 0x8000 : 0;

  if (!isfinite (value))
    return (guint16) (sign | (isnan (value) ? 0x7e00 : 0x7c00));

  const float size = MIN (fabsf (value), 65504.0F);
  const int exponent = size < 0x1p-14F ? -14 : ilogbf (size);

  /* A fraction that rounds up to 2048 carries into the exponent, as it should. */
  return (guint16) (sign | (((exponent + 14) << 10) + lrintf (ldexpf (size, 10 - exponent))));
}
