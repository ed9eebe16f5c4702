/* Connects libtiff to a file or to memory, and to our way of reporting errors. */
#include "files/codecs/tiff/tiff.h"

static tmsize_t
read_bytes (thandle_t file, void *data, tmsize_t size)
{
  return (tmsize_t) fread (data, 1, size, file);
}

static tmsize_t
write_bytes (thandle_t file, void *data, tmsize_t size)
{
  return (tmsize_t) fwrite (data, 1, size, file);
}

static toff_t
seek (thandle_t file, toff_t offset, int from)
{
  return fseeko (file, (gint64) offset, from) == 0 ? (toff_t) ftello (file) : (toff_t) -1;
}

static toff_t
size_of (thandle_t file)
{
  const toff_t here = seek (file, 0, SEEK_CUR), end = seek (file, 0, SEEK_END);

  seek (file, here, SEEK_SET);
  return end;
}

static tmsize_t
read_nothing (thandle_t file G_GNUC_UNUSED, void *data G_GNUC_UNUSED, tmsize_t size G_GNUC_UNUSED)
{
  return 0;
}

static tmsize_t
write_memory (thandle_t file, void *data, tmsize_t size)
{
  TiffFile *self = file;

  if (self->position + size > G_MAXUINT)
    return 0;
  g_byte_array_set_size (self->memory, (guint) MAX (self->memory->len, self->position + size));
  memcpy (self->memory->data + self->position, data, size);
  self->position += size;
  return size;
}

static toff_t
size_of_memory (thandle_t file)
{
  return ((TiffFile *) file)->memory->len;
}

static toff_t
seek_memory (thandle_t file, toff_t offset, int from)
{
  TiffFile *self = file;

  self->position = offset
                   + (from == SEEK_CUR   ? self->position
                      : from == SEEK_END ? self->memory->len
                                         : 0);
  return self->position;
}

static int
leave_open (thandle_t file G_GNUC_UNUSED)
{
  return 0;
}

static int
note_error (TIFF *tiff G_GNUC_UNUSED, void *data, const char *module G_GNUC_UNUSED,
            const char *format, va_list values)
{
  TiffFile *self = data;

  if (!self->problem)
    self->problem = self->file && ferror (self->file) ? g_strdup (g_strerror (errno))
                                                      : g_strdup_vprintf (format, values);
  return TRUE;
}

/* The decoders of JPEG and of faxes only warn of damage. */
static int
note_warning (TIFF *tiff G_GNUC_UNUSED, void *data, const char *module G_GNUC_UNUSED,
              const char *format, va_list values)
{
  TiffFile *self = data;
  g_autofree char *text = g_strdup_vprintf (format, values);

  if (!self->problem
      && (strstr (text, "remature") || strstr (text, "bad Huffman")
          || strstr (text, "Line length")))
    self->problem = g_strdup_printf (_ ("the file is damaged (%s)"), text);
  return TRUE;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TIFFOpenOptions, TIFFOpenOptionsFree)

static TIFFOpenOptions *
options_new (TiffFile *self)
{
  TIFFOpenOptions *options = TIFFOpenOptionsAlloc ();

  TIFFOpenOptionsSetErrorHandlerExtR (options, note_error, self);
  TIFFOpenOptionsSetWarningHandlerExtR (options, note_warning, self);
  return options;
}

gboolean
tiff_file_open (TiffFile *self, FILE *file, const char *mode)
{
  g_autoptr (TIFFOpenOptions) options = options_new (self);

  self->file = file;
  self->tiff = TIFFClientOpenExt ("TIFF", mode, file, read_bytes, write_bytes, seek, leave_open,
                                  size_of, NULL, NULL, options);
  return self->tiff != NULL;
}

gboolean
tiff_file_open_memory (TiffFile *self, GByteArray *memory, const char *mode)
{
  g_autoptr (TIFFOpenOptions) options = options_new (self);

  self->memory = memory;
  self->tiff = TIFFClientOpenExt ("TIFF", mode, self, read_nothing, write_memory, seek_memory,
                                  leave_open, size_of_memory, NULL, NULL, options);
  return self->tiff != NULL;
}

void
tiff_file_clear (TiffFile *self)
{
  g_clear_pointer (&self->tiff, TIFFClose);
  g_clear_pointer (&self->file, fclose);
  g_clear_pointer (&self->problem, g_free);
}

gboolean
tiff_get_tag (TIFF *tiff, Tag *tag, Context *context)
{
  const TIFFField *field = TIFFFindField (tiff, tag->id, TIFF_ANY);
  const char *value = NULL;
  guint16 short_count = 0;

  if (!field || (int) TIFFFieldDataType (field) != tag->type)
    return FALSE;
  if (!TIFFFieldPassCount (field))
    tag->count =
        tag->type == TIFF_ASCII && TIFFGetField (tiff, tag->id, &value) ? strlen (value) : 0;
  else if (TIFFFieldReadCount (field) == TIFF_VARIABLE2)
    TIFFGetField (tiff, tag->id, &tag->count, &value);
  else if (TIFFGetField (tiff, tag->id, &short_count, &value))
    tag->count = short_count;
  tag->value = context_copy (context, value, (gsize) tag->count * TIFFDataWidth (tag->type));
  return tag->value.data != NULL;
}

gboolean
tiff_set_tag (TIFF *tiff, const Tag *tag)
{
  const gboolean text = tag->type == TIFF_ASCII;
  const short count = text ? TIFF_VARIABLE : TIFF_VARIABLE2;
  const TIFFFieldInfo info = { tag->id,      count, count, tag->type,
                               FIELD_CUSTOM, TRUE,  !text, "carried" };

  if (!TIFFFindField (tiff, tag->id, TIFF_ANY) && TIFFMergeFieldInfo (tiff, &info, 1) != 0)
    return FALSE;
  if (TIFFFieldPassCount (TIFFFindField (tiff, tag->id, TIFF_ANY)))
    return TIFFSetField (tiff, tag->id, tag->count, tag->value.data);
  if (tag->type == TIFF_SHORT)
    return TIFFSetField (tiff, tag->id, *(const guint16 *) tag->value.data);
  return TIFFSetField (tiff, tag->id, tag->value.data);
}
