/* Writes Netpbm's binary formats, and PFM. */
#include "files/codecs/netpbm/netpbm.h"

/* Turns a row into what the file stores, and gives the size of that. */
static gsize
pack_row (const Content *content, gboolean bitmap, guint8 *row)
{
  const gsize size = content_row_size (content);
  const gboolean narrows =
      content->packing.maximum && content->packing.maximum < stored_top (content->type);

  for (gsize i = 0; narrows && i < size; i += stored_size (content->type))
    sample_set (content->type, row + i,
                sample_get (content->type, row + i) * content->packing.maximum
                    / stored_top (content->type));
  for (gsize i = 0; content->type == STORED_U16 && i < size / 2; i++)
    ((guint16 *) row)[i] = GUINT16_TO_BE (((guint16 *) row)[i]);
  if (!bitmap)
    return size;
  for (int x = 0; x < content->width; x++)
    row[x] = row[x] < 128;
  bits_pack (row, content->width, 1);
  return (size + 7) / 8;
}

static gboolean
write_page (Pages *pages, FILE *file, const Destination *destination, GError **error)
{
  const Content *content = &pages->content;
  const gboolean bitmap = strcmp (destination->extension, ".pbm") == 0,
                 floats = content->type == STORED_FLOAT;
  g_autofree guint8 *row = g_malloc (content_row_size (content));

  if (bitmap && content->packing.bits != 1)
    context_note_loss (pages->context, _ ("the tones between black and white"));
  fprintf (file, "P%c\n%d %d\n", bitmap ? '4' : (floats ? "fF" : "56")[content->bands > 1],
           content->width, content->height);
  if (!bitmap)
    fprintf (file, "%s\n",
             floats ? (G_BYTE_ORDER == G_BIG_ENDIAN ? "1.0" : "-1.0")
                    : rsp_number_text (content->packing.maximum ? content->packing.maximum
                                                                : stored_top (content->type))
                          .text);

  const gint64 start = ftello (file);

  for (int y = 0; y < content->height && !ferror (file); y++)
    {
      if (!pages_read (pages, row, content_row_size (content), 1, error))
        return FALSE;
      if (floats && !seek_float_row (file, start, content, y))
        return cannot_write (destination->name, g_strerror (errno), error);
      fwrite (row, pack_row (content, bitmap, row), 1, file);
    }
  return fseeko (file, 0, SEEK_END) == 0
         || cannot_write (destination->name, g_strerror (errno), error);
}

gboolean
netpbm_save (Pages *pages, const char *path, const Destination *destination, GError **error)
{
  g_autoptr (FILE) file = destination_open (destination, path, error);

  for (int page = 0; file && page < pages->count; page++)
    if (!pages_turn (pages, page, error) || !write_page (pages, file, destination, error))
      return FALSE;
  return file && destination_flush (destination, file, error);
}
