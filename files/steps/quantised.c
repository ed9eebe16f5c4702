/* Each pixel takes the nearest level or colour. Dithering would undo the compression that such files are kept for. */
#include "files/steps/quantised.h"

/* Pixels that were looked up last, by a hash of theirs. */
#define CACHE_BITS 12

typedef struct
{
  Pages pages;
  gboolean needed;
  struct
  {
    guint32 pixel;
    const guint8 *entry;
  } cache[1 << CACHE_BITS];
} Quantised;

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Quantised *self = (Quantised *) pages;
  Content *content = &pages->content;

  if (!pages_turn (pages->source, page, error))
    return FALSE;
  *content = pages->source->content;
  memset (self->cache, 0, sizeof self->cache);
  self->needed = content->unmixed.palette.data || content->unmixed.bits;
  if (!self->needed)
    return TRUE;
  if (content->bands != content->unmixed.bands)
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("%s cannot keep its depth and gain alpha or colour"), pages->name);
  content->packing.palette = content->unmixed.palette;
  content->packing.bits = content->unmixed.bits;
  return TRUE;
}

/* Between premultiplied colours, so that what is hidden does not count. */
static int
distance (const guint8 *pixel, const guint8 *entry, int bands)
{
  const int own = bands == 4 ? pixel[3] : 255, other = bands == 4 ? entry[3] : 255;
  int sum = 3 * (own - other) * (own - other);

  for (int c = 0; c < MIN (bands, 3); c++)
    {
      const int difference = (pixel[c] * own - entry[c] * other) / 255;

      sum += difference * difference;
    }
  return sum;
}

static void
take_nearest (Quantised *self, guint8 *pixel)
{
  const Blob palette = self->pages.content.packing.palette;
  const int bands = self->pages.content.bands;
  guint32 key = 0;

  memcpy (&key, pixel, bands);

  const guint32 slot = key * 2654435761U >> (32 - CACHE_BITS);
  const guint8 *best = self->cache[slot].pixel == key ? self->cache[slot].entry : NULL;

  if (!best)
    {
      best = palette.data;
      for (const guint8 *entry = best + 4; entry < palette.data + palette.size; entry += 4)
        best = distance (pixel, entry, bands) < distance (pixel, best, bands) ? entry : best;
      self->cache[slot].pixel = key;
      self->cache[slot].entry = best;
    }
  memcpy (pixel, best, bands);
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  Quantised *self = (Quantised *) pages;
  const Content *content = &pages->content;
  const int top = (int) content_stored_top (content),
            step = content->packing.palette.data ? content->bands : 1;

  if (!pages_read (pages->source, rows, stride, count, error))
    return FALSE;
  for (guint8 *row = rows; self->needed && row < rows + count * stride; row += stride)
    for (guint8 *at = row; at < row + content_row_size (content); at += step)
      if (content->packing.palette.data)
        take_nearest (self, at);
      else
        *at = (guint8) (((*at * top + 127) / 255 * 255 + top / 2) / top);
  return TRUE;
}

Pages *
quantised_new (Pages *source)
{
  static const PagesClass class = { turn, read_rows, NULL };

  return pages_new_step (&class, sizeof (Quantised), source);
}
