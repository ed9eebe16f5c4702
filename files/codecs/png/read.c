/* Reads PNG, with libpng. Metadata may follow the pixels, but a writer needs it first. So libpng is
 * given all the other chunks, gathered in memory, and then the pixels from the file. */
#include "files/codecs/png/png.h"
#include "files/metadata/colour.h"
#include "files/metadata/exif.h"

#define LARGEST_HEAD (64 << 20)

typedef struct
{
  Pages pages;
  FILE *file;
  png_structp png;
  png_infop info;
  char *message;

  GByteArray *head;
  guint given; /* of the head, to libpng */
  gboolean animated, has_profile;
  guint8 *interlaced; /* the whole picture */
} Reader;

/* `names` are four letters each, with a space between them. */
static gboolean
is_named (Blob chunk, const char *names)
{
  for (gsize i = 0; i < strlen (names); i += 5)
    if (blob_begins (blob_from (chunk, 4), names + i, 4))
      return TRUE;
  return FALSE;
}

static void
name_chunk (Blob chunk, Context *context)
{
  g_autofree char *name = g_utf8_make_valid ((const char *) chunk.data + 4, 4);

  context_note_lossf (context, _ ("the chunk %s"), name);
}

/* Leaves the file at its first chunk of pixels. Damage is left for libpng to find. */
static void
gather_head (Reader *self)
{
  guint8 start[8] = { 0 };
  const Blob chunk = { start, sizeof start };
  gint64 pixels = 0;

  if (fread (start, sizeof start, 1, self->file) == 1)
    g_byte_array_append (self->head, start, sizeof start);
  while (fread (start, sizeof start, 1, self->file) == 1 && !is_named (chunk, "IEND"))
    {
      const gint64 rest = (gint64) blob_number (chunk, 0, 4) + 4;
      const guint before = self->head->len;

      if (!pixels && is_named (chunk, "IDAT"))
        pixels = ftello (self->file) - (gint64) sizeof start;
      self->has_profile |= is_named (chunk, "iCCP");
      self->animated |= is_named (chunk, "fdAT");
      if (is_named (chunk, "IDAT fdAT fcTL acTL") || before + rest > LARGEST_HEAD)
        {
          if (!is_named (chunk, "IDAT fdAT fcTL acTL"))
            name_chunk (chunk, self->pages.context);
          if (fseeko (self->file, rest, SEEK_CUR) != 0)
            break;
          continue;
        }
      g_byte_array_append (self->head, start, sizeof start);
      g_byte_array_set_size (self->head, self->head->len + (guint) rest);
      if (fread (self->head->data + before + sizeof start, rest, 1, self->file) != 1)
        g_byte_array_set_size (self->head, before);
    }
  if (is_named (chunk, "IEND") && fseeko (self->file, 4, SEEK_CUR) == 0)
    note_rest_of_file (self->pages.context, self->file);
  fseeko (self->file, pixels, pixels ? SEEK_SET : SEEK_END);
}

static void
supply (png_structp png, png_bytep data, size_t size)
{
  Reader *self = png_get_io_ptr (png);
  const gsize own = MIN (size, self->head->len - self->given);

  if (own)
    memcpy (data, self->head->data + self->given, own);
  self->given += own;
  if (fread (data + own, 1, size - own, self->file) != size - own)
    png_error (png, _ ("the file ends too early"));
}

static gboolean
has_keyword (Blob chunk, const char *start)
{
  return blob_begins (blob_from (chunk, 8), start, strlen (start));
}

/* States the colour tags, in their precedence. */
static void
take_colour (Content *content, Context *context)
{
  Primaries primaries = { 0 };
  Blob cicp = { 0 };
  gboolean srgb = FALSE;
  double gamma = 0;

  for (Blob rest = content->colour.png_chunks; rest.size;
       rest = blob_from (rest, blob_number (rest, 0, 4) + CHUNK_FRAME))
    {
      srgb |= is_named (rest, "sRGB");
      cicp = is_named (rest, "cICP") ? rest : cicp;
      if (is_named (rest, "gAMA") && blob_number (rest, 8, 4))
        gamma = 1e5 / blob_number (rest, 8, 4);
      for (int i = 0; is_named (rest, "cHRM") && i < 8; i++)
        primaries.xy[i / 2][i % 2] = blob_number (rest, 8 + 4 * i, 4) / 1e5;
    }

  /* Programs write a gamma of 2.2 and Rec. 709's primaries when they mean sRGB. */
  const double red = primaries.xy[1][0], green = primaries.xy[2][0];
  const gboolean usual = (gamma == 0 || fabs (gamma - 2.2) < 0.01)
                         && (red == 0 || fabs (red - 0.64) + fabs (green - 0.3) < 0.002);

  if (cicp.data)
    colour_state_cicp (content, (int) blob_number (cicp, 8, 1), (int) blob_number (cicp, 9, 1),
                       context);
  else if (!srgb && !usual)
    colour_state_gamma (content, red > 0 ? &primaries : NULL, gamma, context);
}

/* Sorts out the chunks that are carried along whole. */
static void
take_chunks (const Reader *self, Content *content)
{
  Context *context = self->pages.context;
  g_autoptr (GByteArray) colours = g_byte_array_new ();
  g_autoptr (GByteArray) texts = g_byte_array_new ();
  Blob rest = blob_from ((Blob){ self->head->data, self->head->len }, 8);

  for (guint size; rest.size; rest = blob_from (rest, size))
    {
      size = blob_number (rest, 0, 4) + CHUNK_FRAME;
      if (is_named (rest, "gAMA cHRM sRGB cICP mDCV cLLI"))
        g_byte_array_append (colours, rest.data, size);
      else if (is_named (rest, "tEXt zTXt iTXt"))
        {
          if (!has_keyword (rest, XMP_KEYWORD)
              && !blob_begins (blob_from (rest, 8), COMMENT_KEYWORD, sizeof COMMENT_KEYWORD)
              && !has_keyword (rest, "Raw profile type") && !has_keyword (rest, "exif:"))
            g_byte_array_append (texts, rest.data, size);
        }
      else if (!is_named (rest, "IHDR PLTE tRNS iCCP pHYs eXIf sBIT bKGD hIST tIME"))
        name_chunk (rest, context);
    }
  content->colour.png_chunks = context_copy (context, colours->data, colours->len);
  content->metadata.png_chunks = context_copy (context, texts->data, texts->len);
}

static void
take_texts (const Reader *self, const char *path, Metadata *metadata)
{
  Context *context = self->pages.context;
  gboolean raw = FALSE, copied = FALSE;
  png_textp texts;

  for (int i = png_get_text (self->png, self->info, &texts, NULL) - 1; i >= 0; i--)
    {
      const char *key = texts[i].key, *text = texts[i].text;

      if (strcmp (key, XMP_KEYWORD) == 0)
        metadata->xmp = context_copy (context, text, strlen (text));
      else if (strcmp (key, COMMENT_KEYWORD) == 0)
        metadata->comment = blob_of_text (
            context_keep (context, g_strjoin ("\n", text, metadata->comment.data, NULL)));
      else if (g_str_has_prefix (key, "exif:"))
        copied = TRUE;
      else if (g_regex_match_simple ("^Raw profile type (exif|APP1|xmp)", key, G_REGEX_RAW, 0))
        raw = TRUE;
      else if (g_str_has_prefix (key, "Raw profile type"))
        context_note_loss (context, strstr (key, "iptc") ? "IPTC" : key);
    }
  /* That is how GIMP and ImageMagick store it. */
  if (raw)
    exif_read_file (metadata, path, FALSE, context);
  /* ImageMagick also copies each tag into a text, which would not stay true. */
  if (copied && !metadata->exif.data)
    context_note_loss (context, "EXIF");
}

static Blob
palette_of (const Reader *self)
{
  png_colorp colours;
  png_bytep alphas = NULL;
  int count = 0, clear = 0;
  guint8 entries[PNG_MAX_PALETTE_LENGTH][4];

  png_get_PLTE (self->png, self->info, &colours, &count);
  png_get_tRNS (self->png, self->info, &alphas, &clear, NULL);
  for (int i = 0; i < count; i++)
    {
      memcpy (entries[i], &colours[i], 3);
      entries[i][3] = i < clear ? alphas[i] : G_MAXUINT8;
    }
  return context_copy (self->pages.context, entries, 4 * (gsize) count);
}

static void
describe (Reader *self, const char *path)
{
  png_structp png = self->png;
  png_infop info = self->info;
  Content *content = &self->pages.content;
  const int bits = png_get_bit_depth (png, info);
  const gboolean indexed = png_get_color_type (png, info) == PNG_COLOR_TYPE_PALETTE;
  const Blob palette = indexed ? palette_of (self) : (Blob){ 0 };
  png_uint_32 x, y, size;
  png_bytep bytes;
  int unit;

  png_set_expand (png);
  if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
    png_set_swap (png);
  png_set_interlace_handling (png);
  png_read_update_info (png, info);
  *content =
      content_of ((int) png_get_image_width (png, info), (int) png_get_image_height (png, info),
                  png_get_channels (png, info), bits == 16 ? STORED_U16 : STORED_U8);
  content->packing = (Packing){ TRUE, .bits = bits < 8 && !indexed ? bits : 0, .palette = palette };
  if (png_get_pHYs (png, info, &x, &y, &unit))
    {
      content->unit = unit == PNG_RESOLUTION_METER ? UNIT_INCH : UNIT_NONE;
      /* Whole pixels to the metre stand for tenths of pixels to the inch. */
      content->resolution[0] = content->unit ? round (x * 0.254) / 10 : x;
      content->resolution[1] = content->unit ? round (y * 0.254) / 10 : y;
    }
  if (png_get_iCCP (png, info, &(png_charp){ NULL }, &unit, &bytes, &size))
    content->colour.profile = context_copy (self->pages.context, bytes, size);
  else if (png_get_valid (png, info, PNG_INFO_sRGB) == 0 && self->has_profile)
    context_note_loss (self->pages.context, _ ("a colour profile that does not fit the pixels"));
  if (png_get_eXIf_1 (png, info, &size, &bytes))
    content->metadata.exif = context_copy (self->pages.context, bytes, size);
  take_chunks (self, content);
  take_colour (content, self->pages.context);
  take_texts (self, path, &content->metadata);
}

static void
decode (Reader *self, guint8 *rows, gsize stride, int count)
{
  const Content *content = &self->pages.content;
  const gsize size = content_row_size (content);

  if (png_get_interlace_type (self->png, self->info) && !self->interlaced)
    {
      self->interlaced = g_try_malloc_n (content->height, size);
      if (!self->interlaced)
        png_error (self->png, g_strerror (ENOMEM));
      for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
        for (int y = 0; y < content->height; y++)
          png_read_row (self->png, self->interlaced + y * size, NULL);
    }
  for (int y = 0; y < count; y++)
    if (self->interlaced)
      memcpy (rows + y * stride, self->interlaced + (self->pages.row + y) * size, size);
    else
      png_read_row (self->png, rows + y * stride, NULL);
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  Reader *self = (Reader *) pages;

  if (setjmp (png_jmpbuf (self->png)))
    return cannot_read (pages->name, self->message, error);
  decode (self, rows, stride, count);
  return TRUE;
}

static gboolean
read_header (Reader *self, const Origin *origin, GError **error)
{
  if (!self->info)
    return cannot_read (origin->name, g_strerror (ENOMEM), error);
  gather_head (self);
  if (self->animated && !origin->one_page)
    return cannot_read (
        origin->name, _ ("it is an animated PNG (APNG); --page 1 takes its still picture"), error);
  if (setjmp (png_jmpbuf (self->png)))
    return cannot_read (origin->name, self->message, error);
  png_set_read_fn (self->png, self, supply);
  png_set_user_limits (self->png, RSP_MAX_SIDE, RSP_MAX_SIDE);
  png_set_chunk_malloc_max (self->png, LARGEST_HEAD);
  png_set_option (self->png, PNG_SKIP_sRGB_CHECK_PROFILE, PNG_OPTION_ON);
  png_read_info (self->png, self->info);
  describe (self, origin->path);
  return TRUE;
}

static void
clear (Pages *pages)
{
  Reader *self = (Reader *) pages;

  png_destroy_read_struct (&self->png, &self->info, NULL);
  g_clear_pointer (&self->file, fclose);
  g_byte_array_unref (self->head);
  g_free (self->message);
  g_free (self->interlaced);
}

Pages *
png_open (const Origin *origin, GError **error)
{
  static const PagesClass class = { NULL, read_rows, clear };
  g_autoptr (Pages) pages = pages_new (&class, sizeof (Reader), origin->name, origin->context);
  Reader *self = (Reader *) pages;

  self->head = g_byte_array_new ();
  self->png =
      png_create_read_struct (PNG_LIBPNG_VER_STRING, &self->message, png_give_up, png_ignore);
  self->info = png_create_info_struct (self->png);
  self->file = origin_open (origin, error);
  return self->file && read_header (self, origin, error) ? g_steal_pointer (&pages) : NULL;
}
