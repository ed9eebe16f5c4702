/* Packs and unpacks. */
#include "files/codecs/packing.h"

guint32
bits_get (const guint8 *row, gsize index, int bits)
{
  const gsize first = index * bits, end = first + bits;
  guint32 value = 0;

  for (gsize byte = first / 8; byte < (end + 7) / 8; byte++)
    value = value << 8 | row[byte];
  return value >> (-end & 7) & ((1U << bits) - 1);
}

void
bits_pack (guint8 *row, int count, int bits)
{
  const int in_a_byte = 8 / bits;

  for (int first = 0; first < count; first += in_a_byte)
    {
      guint byte = 0;

      for (int i = first; i < first + in_a_byte; i++)
        byte = byte << bits | (i < count ? row[i] : 0);
      row[first / in_a_byte] = (guint8) byte;
    }
}

void
bits_narrow (guint8 *out, const guint8 *row, const Content *content)
{
  const int bits = content->packing.bits, size = stored_size (content->type);
  const double unit = content_stored_top (content) / stored_top (content->type);
  guint32 waiting = 0;
  int count = 0;

  for (const guint8 *in = row; in < row + content_row_size (content); in += size)
    {
      waiting = waiting << bits | (guint32) lrint (sample_get (content->type, in) * unit);
      for (count += bits; count >= 8; count -= 8)
        *out++ = (guint8) (waiting >> (count - 8));
    }
  if (count)
    *out = (guint8) (waiting << (8 - count));
}

static gpointer
key_of (const guint8 *pixel, int bands)
{
  guint32 key = 0;

  memcpy (&key, pixel, bands);
  return GUINT_TO_POINTER (key);
}

Indexer *
indexer_new (const Content *content)
{
  const Packing *packing = &content->packing;
  const int entries = (int) packing->palette.size / 4;
  Indexer self = { content->width, content->bands, packing->bits, NULL };

  if (content->type != STORED_U8)
    return NULL;
  if (!entries)
    return content->bands == 1 && !content->is_data && self.bits && 4 % self.bits == 0
               ? g_memdup2 (&self, sizeof self)
               : NULL;
  self.bits = entries <= 2 ? 1 : entries <= 4 ? 2 : entries <= 16 ? 4 : 8;
  self.indices = g_hash_table_new (NULL, NULL);
  for (int i = entries - 1; i >= 0; i--)
    g_hash_table_insert (self.indices, key_of (packing->palette.data + 4 * i, self.bands),
                         GINT_TO_POINTER (i));
  return g_memdup2 (&self, sizeof self);
}

void
indexer_run (const Indexer *self, guint8 *row)
{
  for (int x = 0; x < self->width; x++)
    if (self->indices)
      row[x] = (guint8) GPOINTER_TO_INT (
          g_hash_table_lookup (self->indices, key_of (row + x * self->bands, self->bands)));
    else
      row[x] >>= 8 - self->bits;
  bits_pack (row, self->width, self->bits);
}

void
indexer_free (Indexer *self)
{
  g_clear_pointer (&self->indices, g_hash_table_unref);
  g_free (self);
}
