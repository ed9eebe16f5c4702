/* Netpbm's formats and PFM: a few numbers, and then the samples. libvips ignores their maximum and
 * their scale, and takes a PFM's rows in the wrong order. */
#include "files/codecs/codecs.h"
#include "files/codecs/packing.h"

typedef struct
{
  Pages pages;
  FILE *file;
  char kind;    /* the letter after the P */
  double top;   /* the maximum, or a PFM's scale, whose sign gives the byte order */
  gint64 start; /* of the samples */
  guint8 *row;
} Reader;

static gboolean
is_bitmap (const Reader *self)
{
  return self->kind == '1' || self->kind == '4';
}

/* Also takes the one space after it. Single digits need none between them. */
static gboolean
read_number (FILE *file, gboolean single, double *value)
{
  char word[32] = "";
  int c = getc (file), length = 0;

  for (gboolean comment = FALSE; c != EOF && (comment || c == '#' || g_ascii_isspace (c));
       c = getc (file))
    comment = c == '#' || (comment && c != '\n' && c != '\r');
  for (; c != EOF && !g_ascii_isspace (c); c = getc (file))
    {
      word[length++] = (char) c;
      if (single || length == sizeof word - 1)
        break;
    }
  return rsp_read_number (word, value);
}

static gboolean
seek_float_row (FILE *file, gint64 start, const Content *content, int y)
{
  return fseeko (file, start + (gint64) ((content->height - 1 - y) * content_row_size (content)),
                 SEEK_SET)
         == 0;
}

static gboolean
read_floats (const Reader *self, guint8 *out, int y)
{
  const gsize size = content_row_size (&self->pages.content);

  if (!seek_float_row (self->file, self->start, &self->pages.content, y)
      || fread (out, size, 1, self->file) != 1)
    return FALSE;
  for (guint8 *sample = out; sample < out + size; sample += sizeof (float))
    {
      guint32 bits;
      float value;

      memcpy (&bits, sample, sizeof bits);
      bits = self->top < 0 ? GUINT32_FROM_LE (bits) : GUINT32_FROM_BE (bits);
      memcpy (&value, &bits, sizeof value);
      sample_set (STORED_FLOAT, sample, value * fabs (self->top));
    }
  return TRUE;
}

static gboolean
read_integers (const Reader *self, guint8 *out)
{
  const Content *content = &self->pages.content;
  const int size = stored_size (content->type), bits = is_bitmap (self) ? 1 : 8 * size;
  const gsize count = (gsize) content->width * content->bands;
  const gboolean text = self->kind <= '3';

  if (!text && self->top == G_MAXUINT8)
    return fread (out, count, 1, self->file) == 1;
  if (!text && fread (self->row, (count * bits + 7) / 8, 1, self->file) != 1)
    return FALSE;
  for (gsize i = 0; i < count; i++)
    {
      double value = text ? 0 : bits_get (self->row, i, bits);

      if (text && !read_number (self->file, is_bitmap (self), &value))
        return FALSE;
      sample_set (content->type, out + i * size,
                  (is_bitmap (self) ? 1 - value : value / self->top) * stored_top (content->type));
    }
  return TRUE;
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  const Reader *self = (Reader *) pages;

  for (int y = 0; y < count; y++)
    if (pages->content.type == STORED_FLOAT ? !read_floats (self, rows + y * stride, pages->row + y)
                                            : !read_integers (self, rows + y * stride))
      return cannot_read (pages->name, _ ("the file ends too early"), error);
  return TRUE;
}

static gboolean
read_header (Reader *self, GError **error)
{
  double width, height;

  self->kind = (char) (getc (self->file) == 'P' ? getc (self->file) : 0);
  self->top = 1;

  const gboolean floats = g_ascii_tolower (self->kind) == 'f';

  if (!read_number (self->file, FALSE, &width) || !read_number (self->file, FALSE, &height)
      || (!is_bitmap (self) && !read_number (self->file, FALSE, &self->top)) || self->top == 0
      || (!floats && (self->top < 1 || self->top > G_MAXUINT16)))
    return cannot_read (self->pages.name, _ ("the file is damaged"), error);
  if (!pages_check_size (&self->pages, width, height, error))
    return FALSE;
  self->start = ftello (self->file);
  self->pages.content = content_of ((int) width, (int) height, strchr ("36F", self->kind) ? 3 : 1,
                                    floats                   ? STORED_FLOAT
                                    : self->top > G_MAXUINT8 ? STORED_U16
                                                             : STORED_U8);
  self->pages.content.packing.bits = is_bitmap (self);
  self->row = g_malloc (content_row_size (&self->pages.content));
  return TRUE;
}

static void
clear (Pages *pages)
{
  g_clear_pointer (&((Reader *) pages)->file, fclose);
  g_free (((Reader *) pages)->row);
}

Pages *
netpbm_open (const Origin *origin, GError **error)
{
  static const PagesClass class = { NULL, read_rows, clear };
  g_autoptr (Pages) pages = pages_new (&class, sizeof (Reader), origin->name, origin->context);
  Reader *self = (Reader *) pages;

  self->file = origin_open (origin, error);
  return self->file && read_header (self, error) ? g_steal_pointer (&pages) : NULL;
}

/* Turns a row into what the file stores, and gives the size of that. */
static gsize
pack_row (const Content *content, gboolean bitmap, guint8 *row)
{
  const gsize size = content_row_size (content);

  for (gsize i = 0; content->type == STORED_U16 && i < size / 2; i++)
    ((guint16 *) row)[i] = GUINT16_TO_BE (((guint16 *) row)[i]);
  if (!bitmap)
    return size;
  for (int x = 0; x < content->width; x++)
    row[x] = row[x] < 128;
  bits_pack (row, content->width, 1);
  return (size + 7) / 8;
}

gboolean
netpbm_save (Pages *pages, const char *path, const Destination *destination, GError **error)
{
  const Content *content = &pages->content;
  const gboolean bitmap = strcmp (destination->extension, ".pbm") == 0,
                 floats = content->type == STORED_FLOAT;
  g_autoptr (FILE) file = destination_open (destination, path, error);
  g_autofree guint8 *row = g_malloc (content_row_size (content));

  if (!file)
    return FALSE;
  if (bitmap && content->packing.bits != 1)
    context_note_loss (pages->context, _ ("the tones between black and white"));
  fprintf (file, "P%c\n%d %d\n", bitmap ? '4' : (floats ? "fF" : "56")[content->bands > 1],
           content->width, content->height);
  if (!bitmap)
    fprintf (file, "%s\n",
             floats ? (G_BYTE_ORDER == G_BIG_ENDIAN ? "1.0" : "-1.0")
                    : rsp_number_text (stored_top (content->type)).text);

  const gint64 start = ftello (file);

  for (int y = 0; y < content->height && !ferror (file); y++)
    {
      if (!pages_read (pages, row, content_row_size (content), 1, error))
        return FALSE;
      if (floats && !seek_float_row (file, start, content, y))
        return cannot_write (destination->name, g_strerror (errno), error);
      fwrite (row, pack_row (content, bitmap, row), 1, file);
    }
  return destination_flush (destination, file, error);
}
