/* Packs and unpacks. */
#include "files/codecs/packing.h"

#define IPTC_RESOURCE 1028
#define FIRST_PATH 2000
#define LAST_PATH 2997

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
    return content->bands == 1 && self.bits && 4 % self.bits == 0 ? g_memdup2 (&self, sizeof self)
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

/* A resource is "8BIM", its number, a name and its data; the last two are padded to even sizes. */
Blob
iptc_unwrap (Blob resources, Context *context)
{
  Blob iptc = { 0 };

  while (blob_begins (resources, "8BIM", 4))
    {
      const guint32 id = blob_number (resources, 4, 2);
      const gsize start = 6 + ((blob_number (resources, 6, 1) + 2) & ~1U) + 4,
                  size = blob_number (resources, start - 4, 4);

      if (start + size > resources.size)
        break;
      if (id == IPTC_RESOURCE)
        iptc = context_copy (context, resources.data + start, size);
      if (id >= FIRST_PATH && id <= LAST_PATH)
        context_note_loss (context, _ ("Photoshop's paths"));
      resources = blob_from (resources, start + size + size % 2);
    }
  return iptc;
}

Blob
iptc_wrap (Blob iptc, Context *context)
{
  const guint32 head[] = { GUINT32_TO_BE (0x3842494d), GUINT32_TO_BE (IPTC_RESOURCE << 16),
                           GUINT32_TO_BE ((guint32) iptc.size) };
  const gsize total = sizeof head + iptc.size + iptc.size % 2;
  guint8 *bytes = context_keep (context, g_malloc0 (total));

  memcpy (bytes, head, sizeof head);
  memcpy (bytes + sizeof head, iptc.data, iptc.size);
  return (Blob){ bytes, total };
}
