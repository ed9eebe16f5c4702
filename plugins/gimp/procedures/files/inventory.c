/* Takes stock of a file. */
#include "plugins/gimp/procedures/files/inventory.h"

/* All that is looked for lies near a file's start, but after its metadata. */
#define HEAD_SIZE (1 << 20)

static const guint8 *
find (const guint8 *bytes, gsize size, const char *word, gsize room)
{
  for (const guint8 *at = bytes; at + room <= bytes + size; at++)
    if (memcmp (at, word, strlen (word)) == 0)
      return at;
  return NULL;
}

/* The header of a frame is one of the markers C0 to C2. Its ninth byte counts the components. */
static gboolean
is_cmyk_jpeg (const guint8 *bytes, gsize size)
{
  for (gsize at = 2; at + 10 <= size && bytes[at] == 0xff;
       at += 2 + (bytes[at + 2] << 8 | bytes[at + 3]))
    if (bytes[at + 1] >= 0xc0 && bytes[at + 1] <= 0xc2)
      return bytes[at + 9] == 4;
  return FALSE;
}

/* A GIF counts its repeats, and a WebP its plays. */
static void
read_bytes (Inventory *self, const char *path)
{
  g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, NULL);
  const gsize size = file ? MIN (g_mapped_file_get_length (file), HEAD_SIZE) : 0;
  const guint8 *bytes = size >= 16 ? (const guint8 *) g_mapped_file_get_contents (file) : NULL, *at;

  if (!bytes)
    return;
  if (memcmp (bytes, "\xff\xd8", 2) == 0)
    self->cmyk = is_cmyk_jpeg (bytes, size);
  else if (memcmp (bytes, "\x89PNG", 4) == 0 && (at = find (bytes, size, "IDAT", 4)))
    self->animated_png = find (bytes, at - bytes, "\bacTL", 5) != NULL;
  else if (memcmp (bytes, "GIF8", 4) == 0)
    {
      at = find (bytes, size, "NETSCAPE2.0", 15);
      self->plays = !at ? 1 : (at[13] | at[14]) ? 1 + (at[13] | at[14] << 8) : 0;
    }
  else if (memcmp (bytes + 8, "WEBP", 4) == 0)
    {
      at = find (bytes, size, "ANIM\6", 14);
      self->plays = at ? at[12] | at[13] << 8 : 0;
      self->lossless_webp = find (bytes, size, "VP8L", 4) && !find (bytes, size, "VP8 ", 4);
    }
}

/* What says how a file is stored, or what GIMP writes anew. */
static gboolean
is_structure (const char *tag)
{
  return g_regex_match_simple (
      "^Exif\\.(Thumbnail|Image\\d|SubImage\\d|Iop)\\.|^Exif\\.Image\\.(?!(Make|Model|Artist|Copyright|Rating|XP|Model[TP]|Geo|0x8[3-7]))"
      "|^Xmp\\.(xmpMM|tiff|exif|GIMP)\\.|^Iptc\\.Envelope\\.|Version$|Dimension$",
      tag, 0, 0);
}

static void
enter_tag (GMarkupParseContext *context G_GNUC_UNUSED, const char *element G_GNUC_UNUSED,
           const char **names, const char **values, gpointer tags, GError **error G_GNUC_UNUSED)
{
  for (int i = 0; names[i]; i++)
    if (strcmp (names[i], "name") == 0 && !is_structure (values[i]))
      g_ptr_array_add (tags, g_strdup (values[i]));
}

static void
read_tags (Inventory *self, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GObject) metadata = G_OBJECT (gimp_metadata_load_from_file (file, NULL));
  g_autofree char *text = metadata ? gimp_metadata_serialize (GIMP_METADATA (metadata)) : NULL;
  static const GMarkupParser tags = { .start_element = enter_tag };
  g_autoptr (GMarkupParseContext) parser = g_markup_parse_context_new (&tags, 0, self->tags, NULL);

  if (text && g_markup_parse_context_parse (parser, text, -1, NULL))
    self->cmyk |= strstr (text, "\"Exif.Image.PhotometricInterpretation\">5<") != NULL;
}

static GBytes *
profile_of (HostImage image)
{
  g_autoptr (GObject) profile = G_OBJECT (gimp_image_get_color_profile (image));
  gsize size;
  const guint8 *bytes =
      profile ? gimp_color_profile_get_icc_profile (GIMP_COLOR_PROFILE (profile), &size) : NULL;

  return bytes ? g_bytes_new (bytes, size) : NULL;
}

Inventory
inventory_take (const char *path, HostImage image)
{
  g_autoptr (GArray) layers = host_layers (image);
  const Babl *format =
      layers->len ? gimp_drawable_get_format (HOST_ITEM (layers, layers->len - 1)) : NULL;
  Inventory self = { .tags = g_ptr_array_new_with_free_func (g_free),
                     .profile = profile_of (image),
                     .comment = host_comment (image),
                     .layers = (int) layers->len };

  if (format)
    {
      self.bits =
          8 * babl_format_get_bytes_per_pixel (format) / babl_format_get_n_components (format);
      self.alpha = babl_format_has_alpha (format);
    }
  read_bytes (&self, path);
  read_tags (&self, path);
  return self;
}

void
inventory_clear (Inventory *self)
{
  g_clear_pointer (&self->tags, g_ptr_array_unref);
  g_clear_pointer (&self->profile, g_bytes_unref);
  g_free (self->comment);
}

static void
compare_tags (const Inventory *source, const Inventory *result, const char *prefix,
              const char *name, GString *losses)
{
  guint had = 0, kept = 0;

  for (guint i = 0; i < source->tags->len; i++)
    if (g_str_has_prefix (source->tags->pdata[i], prefix))
      {
        had++;
        kept += g_ptr_array_find_with_equal_func (result->tags, source->tags->pdata[i], g_str_equal,
                                                  NULL);
      }

  g_autofree char *part = g_strdup_printf (_ ("some of the %s"), name);

  if (kept < had)
    rsp_list_append (losses, kept ? part : name);
}

char *
inventory_losses (const Inventory *source, const Inventory *result, gboolean metadata)
{
  GString *losses = g_string_new (NULL);

  if (source->cmyk && !result->cmyk)
    rsp_list_append (losses, _ ("the four inks, which are converted to sRGB"));
  else if (source->profile && !result->profile)
    rsp_list_append (losses, _ ("the colour profile, from which the pixels are converted to sRGB"));
  if (result->bits < source->bits)
    rsp_list_append (losses, _ ("some of the samples' precision"));
  if (source->alpha && !result->alpha)
    rsp_list_append (losses, _ ("transparency"));
  if (result->layers < source->layers)
    rsp_list_append (losses, _ ("the layers, which are merged"));
  else if (source->layers > 1 && source->plays != result->plays)
    rsp_list_append (losses, _ ("the number of repeats"));
  if (metadata)
    {
      compare_tags (source, result, "Exif.", "EXIF", losses);
      compare_tags (source, result, "Xmp.", "XMP", losses);
      compare_tags (source, result, "Iptc.", "IPTC", losses);
      if (source->comment && g_strcmp0 (source->comment, result->comment) != 0)
        rsp_list_append (losses, _ ("the comment"));
    }
  return g_string_free (losses, losses->len == 0);
}
