/* Walks a TIFF's directories, after TIFF 6.0, section 2, and BigTIFF's design. */
#include "files/codecs/tiff/directory.h"

#include <tiffio.h>

#define TAG_INTEROPERABILITY 40965
/* No writer pads a file by more. */
#define LONGEST_PADDING 4096

static gboolean
read_at (const TiffBytes *self, guint64 offset, gpointer data, guint64 size)
{
  if (!(self->file || self->block.data) || size == 0 || offset > self->size
      || size > self->size - offset)
    return FALSE;
  if (self->file)
    return fseeko (self->file, (gint64) offset, SEEK_SET) == 0
           && fread (data, size, 1, self->file) == 1;
  memcpy (data, self->block.data + offset, size);
  return TRUE;
}

static guint64
number_in (const TiffBytes *self, const guint8 *bytes, int size)
{
  guint64 number = 0;

  for (int i = 0; i < size; i++)
    number = number << 8 | bytes[self->big_endian ? i : size - 1 - i];
  return number;
}

static guint64
number_at (const TiffBytes *self, guint64 offset, int size)
{
  guint8 bytes[8];

  return read_at (self, offset, bytes, size) ? number_in (self, bytes, size) : 0;
}

static int
word_size (const TiffBytes *self)
{
  return self->big ? 8 : 4;
}

static TiffBytes
with_header (TiffBytes self)
{
  self.big_endian = number_at (&self, 0, 1) == 'M';
  self.big = number_at (&self, 2, 2) == TIFF_VERSION_BIG;
  self.first = number_at (&self, word_size (&self), word_size (&self));
  return self;
}

TiffBytes
tiff_bytes_of_file (FILE *file)
{
  return with_header (
      (TiffBytes){ file, .size = fseeko (file, 0, SEEK_END) == 0 ? ftello (file) : 0 });
}

TiffBytes
tiff_bytes_of_block (Blob block)
{
  return with_header ((TiffBytes){ .block = block, .size = block.size });
}

/* A directory is a count, entries, and the offset of the next one. */
static guint64
entry_offset (const TiffBytes *self, guint64 directory, guint64 index)
{
  return directory + (self->big ? 8 : 2) + index * (4 + 2 * word_size (self));
}

static guint64
count_entries (const TiffBytes *self, guint64 directory)
{
  return MIN (number_at (self, directory, self->big ? 8 : 2), G_MAXUINT16);
}

/* An entry is an id, a type, a count, and the value or, if that is longer than a word, its offset. */
GArray *
tiff_entries (const TiffBytes *self, guint64 directory)
{
  const int word = word_size (self);
  const guint64 count = directory ? count_entries (self, directory) : 0,
                start = entry_offset (self, directory, 0),
                size = entry_offset (self, directory, count) - start;
  g_autofree guint8 *bytes = g_malloc (size);
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (TiffEntry));

  if (!read_at (self, start, bytes, size))
    return entries;
  for (const guint8 *at = bytes; at < bytes + size; at += 4 + 2 * word)
    {
      TiffEntry entry = { (int) number_in (self, at, 2), (int) number_in (self, at + 2, 2),
                          .count = number_in (self, at + 4, word) };

      entry.size = MIN (entry.count, self->size + 1) * TIFFDataWidth (entry.type);
      entry.offset = entry.size > (guint64) word ? number_in (self, at + 4 + word, word)
                                                 : start + (at - bytes) + 4 + word;
      if (entry.offset <= self->size && entry.size <= self->size - entry.offset)
        g_array_append_val (entries, entry);
    }
  return entries;
}

const TiffEntry *
tiff_entries_find (const GArray *entries, int id)
{
  for (guint i = 0; i < entries->len; i++)
    if (g_array_index (entries, TiffEntry, i).id == id)
      return &g_array_index (entries, TiffEntry, i);
  return NULL;
}

GArray *
tiff_entry_numbers (const TiffBytes *self, const TiffEntry *entry)
{
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (guint64));
  const int width = entry ? TIFFDataWidth (entry->type) : 0;
  g_autofree guint8 *bytes = width && entry->count < (1 << 26) ? g_try_malloc (entry->size) : NULL;

  if (!bytes || !read_at (self, entry->offset, bytes, entry->size))
    return numbers;
  for (guint64 i = 0; i < entry->size; i += width)
    g_array_append_vals (numbers, &(guint64){ number_in (self, bytes + i, width) }, 1);
  return numbers;
}

guint64
tiff_entry_number (const TiffBytes *self, const TiffEntry *entry, guint64 otherwise)
{
  return entry && entry->size ? number_at (self, entry->offset, TIFFDataWidth (entry->type))
                              : otherwise;
}

Blob
tiff_entry_bytes (const TiffBytes *self, const TiffEntry *entry, Context *context)
{
  g_autofree guint8 *bytes = entry ? g_try_malloc0 (entry->size + 1) : NULL;

  return bytes && read_at (self, entry->offset, bytes, entry->size)
             ? (Blob){ context_keep (context, g_steal_pointer (&bytes)), entry->size }
             : (Blob){ 0 };
}

typedef struct
{
  const TiffBytes *bytes;
  GArray *waiting; /* offsets of directories */
  guint64 last;    /* the directory that lies furthest into the file */
  guint64 end;     /* of all that has been seen */
  guint64 read;    /* in all; it exceeds the file's size only if things overlap, or form a loop */
} Survey;

static void
survey_blocks (Survey *self, const GArray *entries, int offsets_id, int sizes_id)
{
  g_autoptr (GArray) offsets =
      tiff_entry_numbers (self->bytes, tiff_entries_find (entries, offsets_id));
  g_autoptr (GArray) sizes =
      tiff_entry_numbers (self->bytes, tiff_entries_find (entries, sizes_id));

  for (guint i = 0; i < offsets->len; i++)
    self->end = MAX (self->end, i < sizes->len ? g_array_index (offsets, guint64, i)
                                                     + g_array_index (sizes, guint64, i)
                                               : G_MAXUINT64);
}

static void
survey_directory (Survey *self, guint64 directory)
{
  const int word = word_size (self->bytes);
  const guint64 link =
      entry_offset (self->bytes, directory, count_entries (self->bytes, directory));
  g_autoptr (GArray) entries = tiff_entries (self->bytes, directory);

  self->last = MAX (self->last, directory);
  self->end = MAX (self->end, link + word);
  self->read += link - directory;
  g_array_append_vals (self->waiting, &(guint64){ number_at (self->bytes, link, word) }, 1);
  for (guint i = 0; i < entries->len && self->read <= 2 * self->bytes->size; i++)
    {
      const TiffEntry *entry = &g_array_index (entries, TiffEntry, i);
      const gboolean points = entry->id == TIFFTAG_SUBIFD || entry->id == TIFFTAG_EXIFIFD
                              || entry->id == TIFFTAG_GPSIFD || entry->id == TAG_INTEROPERABILITY;
      g_autoptr (GArray) below = tiff_entry_numbers (self->bytes, points ? entry : NULL);

      self->end = MAX (self->end, entry->offset + entry->size);
      self->read += entry->size;
      g_array_append_vals (self->waiting, below->data, below->len);
    }
  survey_blocks (self, entries, TIFFTAG_STRIPOFFSETS, TIFFTAG_STRIPBYTECOUNTS);
  survey_blocks (self, entries, TIFFTAG_TILEOFFSETS, TIFFTAG_TILEBYTECOUNTS);
  survey_blocks (self, entries, TIFFTAG_JPEGIFOFFSET, TIFFTAG_JPEGIFBYTECOUNT);
}

/* tifffile follows a directory by its values, even where it then points to an earlier copy of them. */
static gboolean
repeats_earlier_values (const TiffBytes *self, guint64 directory, Blob rest)
{
  g_autoptr (GArray) entries = tiff_entries (self, directory);
  guint8 value[LONGEST_PADDING];
  gsize matched = 0;

  for (guint i = 0; i < entries->len; i++)
    {
      const TiffEntry *entry = &g_array_index (entries, TiffEntry, i);

      if (entry->size > (guint64) word_size (self) && entry->size <= rest.size - matched
          && read_at (self, entry->offset, value, entry->size)
          && memcmp (value, rest.data + matched, entry->size) == 0)
        matched += entry->size;
    }
  return blob_is_padding ((Blob){ rest.data + matched, rest.size - matched });
}

/* GDAL follows each block of an optimised file by a copy of its last four bytes. */
guint64
tiff_trailing_bytes (const TiffBytes *self)
{
  g_autoptr (GArray) waiting = g_array_new (FALSE, FALSE, sizeof (guint64));
  Survey survey = { self, g_array_append_val (waiting, self->first), 0, 0, 0 };
  guint8 rest[LONGEST_PADDING];

  for (guint i = 0; i < waiting->len && survey.end < self->size; i++)
    if (survey.read > 2 * self->size)
      return 0;
    else if (g_array_index (waiting, guint64, i))
      survey_directory (&survey, g_array_index (waiting, guint64, i));

  const guint64 count = self->size - MIN (survey.end, self->size);

  return count <= 4
                 || (count <= sizeof rest && read_at (self, survey.end, rest, count)
                     && repeats_earlier_values (self, survey.last, (Blob){ rest, count }))
             ? 0
             : count;
}
