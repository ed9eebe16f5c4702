/* Looks into containers. */
#include "files/codecs/vips/probes.h"

/* A RIFF chunk is its name, its size, little-endian, and its data. A frame's chunk holds others. */
gboolean
webp_is_lossy (Blob file)
{
  for (Blob rest = blob_from (file, 12); rest.size >= 8;)
    {
      const gsize size = GUINT32_SWAP_LE_BE (blob_number (rest, 4, 4));

      if (blob_begins (rest, "VP8 ", 4))
        return TRUE;
      rest = blob_from (rest, blob_begins (rest, "ANMF", 4) ? 24 : 8 + size + size % 2);
    }
  return FALSE;
}

void
webp_note_losses (Blob file, Context *context)
{
  const gsize end = MIN (file.size, 8 + (gsize) GUINT32_SWAP_LE_BE (blob_number (file, 4, 4)));

  for (Blob rest = blob_from ((Blob){ file.data, end }, 12); rest.size >= 8;)
    {
      const gsize size = GUINT32_SWAP_LE_BE (blob_number (rest, 4, 4));
      g_autofree char *name = g_utf8_make_valid ((const char *) rest.data, 4);

      if (!g_strv_contains ((const char *[]){ "VP8 ", "VP8L", "VP8X", "ALPH", "ANIM", "ANMF",
                                              "ICCP", "EXIF", "XMP ", NULL },
                            name))
        context_note_lossf (context, _ ("the chunk %s"), name);
      rest = blob_from (rest, 8 + size + size % 2);
    }
  if (!blob_is_padding (blob_from (file, end)))
    note_trailing_bytes (context, file.size - end);
}

/* The data of the first box of this name that begins so. A box is its size, name and data. */
static Blob
find_box (Blob boxes, const char *name, const char *start)
{
  while (boxes.size >= 8)
    {
      const guint32 stated = blob_number (boxes, 0, 4);
      const gsize head = stated == 1 ? 16 : 8, size = stated == 1 ? blob_number (boxes, 12, 4)
                                                      : stated    ? stated
                                                                  : boxes.size;
      const Blob data = blob_from ((Blob){ boxes.data, MIN (size, boxes.size) }, head);

      if (blob_begins (blob_from (boxes, 4), name, 4) && blob_begins (data, start, strlen (start)))
        return data;
      boxes = blob_from (boxes, MAX (size, head));
    }
  return (Blob){ 0 };
}

/* The coding style, a segment of the code stream, names the wavelet: 1 is the reversible one. */
gboolean
jpeg_2000_is_lossy (Blob file)
{
  const Blob stream = blob_begins (file, "\xff\x4f", 2) ? file : find_box (file, "jp2c", "");

  for (Blob rest = blob_from (stream, 2); rest.size >= 4;
       rest = blob_from (rest, 2 + blob_number (rest, 2, 2)))
    if (blob_begins (rest, "\xff\x52", 2))
      return blob_number (rest, 13, 1) != 1;
  return FALSE;
}

gboolean
heif_find_cicp (Blob file, int cicp[2])
{
  const Blob meta = blob_from (find_box (file, "meta", ""), 4),
             box = find_box (find_box (find_box (meta, "iprp", ""), "ipco", ""), "colr", "nclx");

  cicp[0] = (int) blob_number (box, 5, 1);
  cicp[1] = (int) blob_number (box, 7, 1);
  return cicp[0] && cicp[1];
}

/* TGA has no signature. Its third byte is its kind, and its seventeenth the bits of a pixel. */
gboolean
imagemagick_misreads (Blob file)
{
  const gboolean grey_tga = blob_number (file, 1, 1) == 0 && (blob_number (file, 2, 1) & ~8U) == 3,
                 pcx = blob_number (file, 0, 1) == 10 && blob_number (file, 1, 1) <= 5
                       && blob_number (file, 2, 1) == 1;

  return (grey_tga && blob_number (file, 16, 1) == 16)
         || (pcx && blob_number (file, 3, 1) == 1 && blob_number (file, 65, 1) == 1);
}
