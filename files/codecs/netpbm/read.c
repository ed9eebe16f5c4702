/* Reads Netpbm's formats and PFM: a few numbers, and then the samples. libvips ignores their maximum and
 * their scale, and takes a PFM's rows in the wrong order. */
#include "files/codecs/netpbm/netpbm.h"

#define LONGEST_COMMENT 60000

typedef struct
{
  Pages pages;
  FILE *file;
  GArray *headers; /* the offset of each picture's */
  GString *comment;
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
read_number (const Reader *self, gboolean single, double *value)
{
  FILE *file = self->file;
  char word[32] = "";
  int c = getc (file), length = 0;

  for (gboolean comment = FALSE; c != EOF && (comment || c == '#' || g_ascii_isspace (c));
       c = getc (file))
    {
      if (comment && self->comment->len < LONGEST_COMMENT)
        g_string_append_c (self->comment, (char) c);
      comment = c == '#' || (comment && c != '\n' && c != '\r');
    }
  for (; c != EOF && !g_ascii_isspace (c); c = getc (file))
    {
      word[length++] = (char) c;
      if (single || length == sizeof word - 1)
        break;
    }
  return rsp_read_number (word, value);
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

      if (text && !read_number (self, is_bitmap (self), &value))
        return FALSE;
      sample_set (content->type, out + i * size,
                  (is_bitmap (self) ? 1 - value : value / self->top) * stored_top (content->type));
    }
  return TRUE;
}

/* Skips spaces, and gives the next byte without taking it, or 0 at the end. */
static int
find_next (const Reader *self)
{
  int c;

  while ((c = getc (self->file)) != EOF && g_ascii_isspace (c))
    continue;
  return c == EOF ? 0 : ungetc (c, self->file);
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  const Reader *self = (Reader *) pages;

  for (int y = 0; y < count; y++)
    if (pages->content.type == STORED_FLOAT ? !read_floats (self, rows + y * stride, pages->row + y)
                                            : !read_integers (self, rows + y * stride))
      return cannot_read (pages->name, _ ("the file ends too early"), error);
  if (self->kind <= '3' && pages->row + count == pages->content.height && find_next (self))
    note_rest_of_file (pages->context, self->file);
  return TRUE;
}

static gboolean
read_header (Reader *self, GError **error)
{
  double width, height;

  self->kind = (char) (getc (self->file) == 'P' ? getc (self->file) : 0);
  self->top = 1;
  g_string_truncate (self->comment, 0);

  const gboolean floats = g_ascii_tolower (self->kind) == 'f';

  if (!self->kind || !strchr ("123456fF", self->kind) || !read_number (self, FALSE, &width)
      || !read_number (self, FALSE, &height)
      || (!is_bitmap (self) && !read_number (self, FALSE, &self->top)) || self->top == 0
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
  self->pages.content.packing.maximum = floats || is_bitmap (self) ? 0 : (int) self->top;
  return TRUE;
}

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Reader *self = (Reader *) pages;

  if (fseeko (self->file, g_array_index (self->headers, gint64, page), SEEK_SET) != 0)
    return cannot_read (pages->name, g_strerror (errno), error);
  if (!read_header (self, error))
    return FALSE;
  g_strstrip (self->comment->str);
  pages->content.metadata.comment =
      context_copy (pages->context, self->comment->str, strlen (self->comment->str));
  self->row = g_realloc (self->row, content_row_size (&pages->content));
  return TRUE;
}

/* Binary pictures may follow each other in one file. */
static gboolean
list_pages (Reader *self, GError **error)
{
  const Content *content = &self->pages.content;

  for (gint64 header = 0; self->headers->len < RSP_MAX_SIDE; header = ftello (self->file))
    {
      if (!read_header (self, header ? NULL : error))
        return header && fseeko (self->file, header, SEEK_SET) == 0;
      g_array_append_val (self->headers, header);

      const gint64 row =
          is_bitmap (self) ? (content->width + 7) / 8 : (gint64) content_row_size (content);

      if (self->kind <= '3')
        return fseeko (self->file, 0, SEEK_END) == 0;
      if (fseeko (self->file, row * content->height, SEEK_CUR) != 0 || find_next (self) != 'P')
        break;
    }
  return TRUE;
}

static void
clear (Pages *pages)
{
  g_clear_pointer (&((Reader *) pages)->file, fclose);
  g_free (((Reader *) pages)->row);
  g_array_unref (((Reader *) pages)->headers);
  g_string_free (((Reader *) pages)->comment, TRUE);
}

Pages *
netpbm_open (const Origin *origin, GError **error)
{
  static const PagesClass class = { turn, read_rows, clear };
  g_autoptr (Pages) pages = pages_new (&class, sizeof (Reader), origin->name, origin->context);
  Reader *self = (Reader *) pages;

  self->headers = g_array_new (FALSE, FALSE, sizeof (gint64));
  self->comment = g_string_new (NULL);
  self->file = origin_open (origin, error);
  if (!self->file || !list_pages (self, error))
    return NULL;
  note_rest_of_file (pages->context, self->file);
  pages->count = (int) self->headers->len;
  return g_steal_pointer (&pages);
}
