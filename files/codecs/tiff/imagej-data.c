/* The first block is a header: a magic number, and then the kind and the count of each run of blocks.
 * Numbers and UTF-16 have the file's byte order. */
#include "files/codecs/tiff/imagej-data.h"

#include "files/codecs/tiff/tags.h"
#include "files/metadata/science/imagej.h"

#include <tiffio.h>

#define MAGIC 0x494a494a

/* The size of a block's numbers, or 0 for a kind that is not carried. */
static int
unit_of (guint32 kind)
{
  if (kind == IMAGEJ_INFO || kind == IMAGEJ_PROPERTIES || kind == IMAGEJ_LABELS)
    return 2;
  return kind == IMAGEJ_RANGES ? 8 : kind == IMAGEJ_LUTS;
}

static void
swap_bytes (guint8 *bytes, gsize size, int unit)
{
  for (gsize start = 0; start + unit <= size; start += unit)
    for (int i = 0; i < unit / 2; i++)
      {
        const guint8 first = bytes[start + i];

        bytes[start + i] = bytes[start + unit - 1 - i];
        bytes[start + unit - 1 - i] = first;
      }
}

static guint32
word_of (const TiffBytes *bytes, Blob header, gsize index)
{
  const guint32 word = blob_number (header, 4 * index, 4);

  return bytes->big_endian ? word : GUINT32_SWAP_LE_BE (word);
}

void
imagej_data_read (const TiffBytes *bytes, const GArray *entries, Metadata *metadata,
                  Context *context)
{
  g_autoptr (GArray) all =
      tiff_entry_numbers (bytes, tiff_entries_find (entries, TAG_IMAGEJ_SIZES));
  const guint64 *sizes = (const guint64 *) all->data;
  const Blob data = tiff_entry_bytes (bytes, tiff_entries_find (entries, TAG_IMAGEJ_DATA), context);
  const gboolean swapped = bytes->big_endian != (G_BYTE_ORDER == G_BIG_ENDIAN);
  gboolean whole = all->len > 0 && sizes[0] <= data.size && word_of (bytes, data, 0) == MAGIC;
  Blob rest = whole ? blob_from (data, sizes[0]) : (Blob){ 0 };
  Tag *blocks = whole ? context_keep (context, g_new (Tag, all->len)) : NULL;

  metadata->imagej = blocks;
  for (gsize word = 1, next = 1; blocks && 4 * word + 8 <= sizes[0]; word += 2)
    {
      const guint32 kind = word_of (bytes, data, word);

      whole &= unit_of (kind) > 0;
      for (guint32 i = word_of (bytes, data, word + 1);
           i > 0 && next < all->len && sizes[next] <= rest.size; i--)
        {
          if (unit_of (kind) && swapped)
            swap_bytes ((guint8 *) rest.data, sizes[next], unit_of (kind));
          if (unit_of (kind))
            blocks[metadata->imagej_count++] =
                (Tag){ (int) kind, .value = { rest.data, sizes[next] } };
          rest = blob_from (rest, sizes[next++]);
        }
    }
  if (data.data && !whole)
    context_note_loss (context, _ ("ImageJ's overlays and selections"));
}

void
imagej_data_pack (const Metadata *metadata, gboolean swapped, Tag tags[2], Context *context)
{
  g_autoptr (GArray) header = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GByteArray) data = g_byte_array_new ();
  const int count = metadata->imagej_count;
  guint32 *sizes = context_keep (context, g_new (guint32, count + 1));

  g_array_append_vals (header, &(guint32){ MAGIC }, 1);
  for (int i = 0; i < count; i++)
    {
      const Tag *block = &metadata->imagej[i];

      if (i == 0 || block->id != block[-1].id)
        g_array_append_vals (header, (guint32[]){ block->id, 0 }, 2);
      g_array_index (header, guint32, header->len - 1)++;
      sizes[i + 1] = (guint32) block->value.size;
      g_byte_array_append (data, block->value.data, sizes[i + 1]);
      if (swapped && sizes[i + 1])
        swap_bytes (data->data + data->len - sizes[i + 1], sizes[i + 1], unit_of (block->id));
    }
  sizes[0] = 4 * header->len;
  if (swapped)
    swap_bytes ((guint8 *) header->data, sizes[0], 4);
  g_byte_array_prepend (data, (const guint8 *) header->data, sizes[0]);
  tags[0] = (Tag){
    TAG_IMAGEJ_SIZES, TIFF_LONG, count + 1, { (const guint8 *) sizes, 4 * (gsize) (count + 1) }
  };
  tags[1] =
      (Tag){ TAG_IMAGEJ_DATA, TIFF_BYTE, data->len, context_copy (context, data->data, data->len) };
}
