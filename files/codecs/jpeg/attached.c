/* The index is a small TIFF directory, and counts its offsets from its own start. */
#include "files/codecs/jpeg/attached.h"

#define TAG_ENTRIES 0xb002
#define TAG_SIZE 12
#define ENTRY_SIZE 16
/* What a picture is stands in its first segments. */
#define HEAD_SIZE 8192
#define LARGEST_MAP (256 << 20)

#define ANDROID_NAMES "http://ns.adobe.com/hdr-gain-map/1.0/"

static guint32
number_at (Blob index, gsize offset, int size)
{
  const guint32 number = blob_number (index, offset, size);

  return blob_begins (index, "II", 2) ? GUINT32_SWAP_LE_BE (number) >> (32 - 8 * size) : number;
}

/* Where in the file the index's data begin; 0 if it has none. */
static gint64
find_index (FILE *file)
{
  guint8 head[4 + sizeof INDEX_START];
  const Blob segment = { head, sizeof head };

  for (gint64 at = 2; fseeko (file, at, SEEK_SET) == 0 && fread (head, sizeof head, 1, file) == 1
                      && head[0] == 0xff;
       at += 2 + blob_number (segment, 2, 2))
    if (head[1] == JPEG_APP0 + 2
        && blob_begins (blob_from (segment, 4), INDEX_START, sizeof INDEX_START))
      return at + (gint64) sizeof head;
  return 0;
}

static Blob
entries_of (Blob index)
{
  const gsize first = number_at (index, 4, 4);

  for (gsize i = 0, tag = first + 2; i < number_at (index, first, 2); i++, tag += TAG_SIZE)
    if (number_at (index, tag, 2) == TAG_ENTRIES)
      {
        const Blob rest = blob_from (index, number_at (index, tag + 8, 4));

        return (Blob){ rest.data, MIN (rest.size, number_at (index, tag + 4, 4)) };
      }
  return (Blob){ 0 };
}

static gboolean
mentions (Blob picture, const char *word)
{
  for (gsize i = 0; i < MIN (picture.size, HEAD_SIZE); i++)
    if (blob_begins (blob_from (picture, i), word, strlen (word)))
      return TRUE;
  return FALSE;
}

Blob
attached_read (FILE *file, Blob index, gboolean *others, Context *context)
{
  const gint64 resume = ftello (file), start = find_index (file);
  const Blob entries = entries_of (index);
  Blob map = { 0 };

  *others = !start || entries.size == 0;
  for (gsize i = 1; start && i < entries.size / ENTRY_SIZE; i++)
    {
      const gsize entry = entries.data - index.data + i * ENTRY_SIZE,
                  size = MIN (number_at (index, entry + 4, 4), LARGEST_MAP);
      g_autofree guint8 *bytes = map.data ? NULL : g_try_malloc (size);
      const Blob picture = { bytes, size };

      if (bytes && fseeko (file, start + number_at (index, entry + 8, 4), SEEK_SET) == 0
          && fread (bytes, size, 1, file) == 1
          && (mentions (picture, ANDROID_NAMES) || mentions (picture, GAIN_MARK_START)
              || mentions (picture, "HDRGainMap")))
        map = (Blob){ context_keep (context, g_steal_pointer (&bytes)), size };
      else
        *others = TRUE;
    }
  clearerr (file);
  fseeko (file, resume, SEEK_SET);
  return map;
}

/* The version, the number of pictures and the place of their entries, which follow. */
static const guint8 index_head[] = { 'M', 'M', 0,  42, 0, 0,   0,   8,   0,    3,    0xb0, 0, 0,
                                     7,   0,   0,  0,  4, '0', '1', '0', '0',  0xb0, 1,    0, 4,
                                     0,   0,   0,  1,  0, 0,   0,   2,   0xb0, 2,    0,    7, 0,
                                     0,   0,   32, 0,  0, 0,   50,  0,   0,    0,    0 };

Blob
attached_index (Context *context)
{
  guint8 bytes[sizeof index_head + 2 * (gsize) ENTRY_SIZE] = { 0 };

  return context_copy (context, memcpy (bytes, index_head, sizeof index_head), sizeof bytes);
}

Blob
attached_announce (Blob xmp, Blob map, Context *context)
{
  static const char empty[] =
      "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\"><rdf:RDF "
      "xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\"></rdf:RDF></x:xmpmeta>";
  const char *text = xmp.data ? (const char *) xmp.data : empty, *top = strstr (text, "<rdf:RDF"),
             *within = top ? strchr (top, '>') : NULL;

  if (!within++ || !mentions (map, ANDROID_NAMES))
    return xmp;
  return blob_of_text (context_keep (
      context,
      g_strdup_printf (
          "%.*s<rdf:Description rdf:about=\"\" xmlns:hdrgm=\"" ANDROID_NAMES "\" "
          "xmlns:Container=\"http://ns.google.com/photos/1.0/container/\" "
          "xmlns:Item=\"http://ns.google.com/photos/1.0/container/item/\" hdrgm:Version=\"1.0\">"
          "<Container:Directory><rdf:Seq><rdf:li rdf:parseType=\"Resource\">"
          "<Container:Item Item:Semantic=\"Primary\" Item:Mime=\"image/jpeg\"/></rdf:li>"
          "<rdf:li rdf:parseType=\"Resource\">"
          "<Container:Item Item:Semantic=\"GainMap\" Item:Mime=\"image/jpeg\" Item:Length=\"%u\"/>"
          "</rdf:li></rdf:Seq></Container:Directory></rdf:Description>%s",
          (int) (within - text), text, (guint) map.size, within)));
}

void
attached_append (FILE *file, Blob map)
{
  const gint64 end = ftello (file), start = find_index (file);
  /* Each entry is a kind, a size, an offset and two dependants. The first is the primary picture. */
  const guint32 entries[8] = {
    GUINT32_TO_BE (0x030000),           GUINT32_TO_BE ((guint32) end),           0, 0, 0,
    GUINT32_TO_BE ((guint32) map.size), GUINT32_TO_BE ((guint32) (end - start)), 0
  };

  if (start && fseeko (file, start + (gint64) sizeof index_head, SEEK_SET) == 0
      && fwrite (entries, sizeof entries, 1, file) == 1 && fseeko (file, end, SEEK_SET) == 0)
    fwrite (map.data, map.size, 1, file);
}
