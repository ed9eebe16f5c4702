/* Tabulates transfer curves. */
#include "core/pixels/curve.h"

#define ENTRIES RSP_CURVE_ENTRIES

static double
entry_position (int index)
{
  const gint32 bits = RSP_CURVE_FIRST_BITS + (index << RSP_CURVE_SHIFT);
  float value;

  memcpy (&value, &bits, sizeof value);
  return value;
}

/* The way back is the inverse of the table itself, so that a round trip returns every level even
 * where a profile's curve is known only roughly. */
static void
invert (const double *linear, float *stored)
{
  for (int i = 0, k = 0; i < ENTRIES; i++)
    {
      const double wanted = entry_position (i);

      while (k < ENTRIES - 2 && linear[k + 1] < wanted)
        k++;

      const double rise = linear[k + 1] - linear[k],
                   share = rise > 0 ? CLAMP ((wanted - linear[k]) / rise, 0, 1) : 0;

      stored[i] =
          (float) (entry_position (k) + share * (entry_position (k + 1) - entry_position (k)));
    }
}

static void
tabulate_bytes (RspByteTable *table, const double *values)
{
  for (int i = 0; i < 256; i++)
    {
      guint32 bits;

      table->values[i] = (float) values[i];
      memcpy (&bits, &table->values[i], sizeof bits);
      table->halves[0][i] = (guint16) bits;
      table->halves[1][i] = (guint16) (bits >> 16);
    }
}

static void
convert_srgb (double *values, int count, gconstpointer data G_GNUC_UNUSED)
{
  for (double *v = values; v < values + count; v++)
    *v = rsp_srgb_to_linear (*v);
}

RspCurve *
rsp_curve_new (RspCurveFunc convert, gconstpointer data)
{
  RspCurve *curve = g_new (RspCurve, 1);
  g_autofree double *values = g_new (double, ENTRIES + 256);

  for (int i = 0; i < ENTRIES + 256; i++)
    values[i] = i < ENTRIES ? entry_position (i) : (i - ENTRIES) / 255.0;
  convert (values, ENTRIES + 256, data);
  for (int i = 0; i < ENTRIES; i++)
    curve->to_linear[i] = (float) fabs (values[i]);
  tabulate_bytes (&curve->from_bytes, values + ENTRIES);
  curve->from_bytes.is_srgb = convert == convert_srgb;
  invert (values, curve->from_linear);
  /* The first entry stands for everything below it, so black stays black. */
  curve->to_linear[0] = curve->from_linear[0] = 0;
  return curve;
}

const RspCurve *
rsp_curve_srgb (void)
{
  static RspCurve *srgb;

  if (g_once_init_enter (&srgb))
    g_once_init_leave (&srgb, rsp_curve_new (convert_srgb, NULL));
  return srgb;
}

static gboolean
is_near (const RspCurve *curve, const RspCurve *other)
{
  for (int i = 0; i < 256; i++)
    if (fabsf (curve->from_bytes.values[i]
               - (other ? other->from_bytes.values[i] : (float) i / 255))
        > 1e-4F)
      return FALSE;
  return TRUE;
}

const RspCurve *
rsp_curve_simplest (const RspCurve *curve)
{
  return is_near (curve, NULL)                ? NULL
         : is_near (curve, rsp_curve_srgb ()) ? rsp_curve_srgb ()
                                              : curve;
}
