/* Compares two surfaces. */
#include "draw/difference.h"

#define OPAQUE 0xff000000U

static gsize
count_of (cairo_surface_t *surface)
{
  return (gsize) cairo_image_surface_get_width (surface) * cairo_image_surface_get_height (surface);
}

/* The rows of an ARGB32 surface have no padding. */
static guint32 *
pixels_of (cairo_surface_t *surface)
{
  cairo_surface_flush (surface);
  return (guint32 *) cairo_image_surface_get_data (surface);
}

static int
difference_at (guint32 a, guint32 b, int shift)
{
  return (int) (a >> shift & 255) - (int) (b >> shift & 255);
}

RspDeviation
rsp_deviation_of (cairo_surface_t *first, cairo_surface_t *second)
{
  const guint32 *a = pixels_of (first), *b = pixels_of (second);
  const gsize all = a && b ? count_of (first) : 0;
  guint64 sum = 0, count = 0;
  int most = 0;

  for (gsize i = 0; i < all; i++)
    if ((a[i] & b[i]) >= OPAQUE)
      {
        int largest = 0;

        for (int shift = 0; shift < 24; shift += 8)
          largest = MAX (largest, abs (difference_at (a[i], b[i], shift)));
        most = MAX (most, largest);
        sum += largest;
        count++;
      }
  return (RspDeviation){ count ? (double) sum / (double) count : 0, most };
}

cairo_surface_t *
rsp_difference_surface_new (cairo_surface_t *first, cairo_surface_t *second, int gain)
{
  cairo_surface_t *result =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, cairo_image_surface_get_width (first),
                                  cairo_image_surface_get_height (first));
  const guint32 *a = pixels_of (first), *b = pixels_of (second);
  guint32 *out = pixels_of (result);
  const gsize all = a && b && out ? count_of (first) : 0;

  for (gsize i = 0; i < all; i++)
    for (int shift = 0; shift < 24 && (a[i] & b[i]) >= OPAQUE; shift += 8)
      {
        const int level = 128 + gain * difference_at (a[i], b[i], shift);

        out[i] |= OPAQUE | (guint32) CLAMP (level, 0, 255) << shift;
      }
  cairo_surface_mark_dirty (result);
  return result;
}
