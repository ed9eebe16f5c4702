/* EXIF and XMP, by gexiv2. */
#include "files/metadata/exif.h"

#include "files/metadata/colour.h"

#include <gexiv2/gexiv2.h>

/* Before 0.16, the functions that report errors had other names. */
#if !GEXIV2_CHECK_VERSION(0, 16, 0)
#define gexiv2_metadata_has_tag gexiv2_metadata_try_has_tag
#define gexiv2_metadata_clear_tag gexiv2_metadata_try_clear_tag
#define gexiv2_metadata_get_tag_string gexiv2_metadata_try_get_tag_string
#define gexiv2_metadata_set_tag_string gexiv2_metadata_try_set_tag_string
#define gexiv2_metadata_generate_xmp_packet gexiv2_metadata_try_generate_xmp_packet
#endif

/* The rest of any key that says where a picture was taken: in the standards, in maker notes, and from drones. */
#define PLACE_NAMES \
  "(?i).*(GPS|Location|City|Country|Province|[.:]State$|Landmark|Latitude|Longitude|Altitude|[.:]geo[.:]|Destination$|Hometown$)"

/* Exiv2's XMP toolkit has global state. */
static GMutex lock;

typedef GExiv2Metadata Tags;

static void
tags_free (Tags *self)
{
  g_object_unref (self);
  g_mutex_unlock (&lock);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Tags, tags_free)

/* A thread may hold one of these at a time. */
static Tags *
tags_new (void)
{
  static gboolean ready;

  g_mutex_lock (&lock);
  if (!ready)
    {
      gexiv2_initialize ();
      gexiv2_log_set_level (GEXIV2_LOG_LEVEL_MUTE);
    }
  ready = TRUE;
  return gexiv2_metadata_new ();
}

static Tags *
tags_of (Blob bytes)
{
  g_autoptr (Tags) self = bytes.data ? tags_new () : NULL;

  return self && gexiv2_metadata_open_buf (self, bytes.data, (glong) bytes.size, NULL)
             ? g_steal_pointer (&self)
             : NULL;
}

/* Exiv2 takes a block of EXIF for a TIFF, and wants that to have pixels; an APP1 segment need not. */
static Tags *
tags_of_exif (Blob exif)
{
  g_autoptr (GByteArray) segment = g_byte_array_new ();
  g_autoptr (Tags) self = exif.data ? tags_new () : NULL;

  g_byte_array_append (segment, (const guint8 *) "Exif\0", 6);
  g_byte_array_append (segment, exif.data, (guint) exif.size);
  return self && gexiv2_metadata_from_app1_segment (self, segment->data, segment->len, NULL)
             ? g_steal_pointer (&self)
             : NULL;
}

static gboolean
has (Tags *self, const char *key)
{
  return gexiv2_metadata_has_tag (self, key, NULL);
}

static char *
text_of (Tags *self, const char *key)
{
  return gexiv2_metadata_get_tag_string (self, key, NULL);
}

/* A whole number or a fraction; 0 if there is none. */
static double
number_of (Tags *self, const char *key)
{
  g_autofree char *text = text_of (self, key);
  char *end = NULL;
  const double above = text ? g_ascii_strtod (text, &end) : 0,
               below = end && *end == '/' ? g_ascii_strtod (end + 1, NULL) : 1;

  return below != 0 ? above / below : 0;
}

/* A file may give a tag any type. What no short can be is 0. */
static int
short_of (Tags *self, const char *key)
{
  const double number = number_of (self, key);

  return number >= 0 && number <= G_MAXUINT16 ? (int) number : 0;
}

static void
set_whole (Tags *self, const char *key, int value)
{
  gexiv2_metadata_set_tag_string (self, key, rsp_number_text (value).text, NULL);
}

static void
set_fraction (Tags *self, const char *key, double value)
{
  const int below = value == floor (value) || value > 2e5 ? 1 : 10000;
  g_autofree char *text = g_strdup_printf ("%.0f/%d", MIN (value * below, G_MAXINT32), below);

  gexiv2_metadata_set_tag_string (self, key, text, NULL);
}

/* Takes over the keys, and says whether any matched. */
static gboolean
clear_matching (Tags *self, char **taken, const char *pattern)
{
  g_auto (GStrv) keys = taken;
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);
  gboolean any = FALSE;

  for (char **key = keys; key && *key; key++)
    if (g_regex_match (regex, *key, 0, NULL))
      {
        /* gexiv2 does not list the structures and arrays that XMP's values lie in, and clears
         * only what has a value. */
        for (char *end = strchr (*key, '\0'); end > *key; end--)
          if (strchr ("/[", *end))
            {
              *end = '\0';
              gexiv2_metadata_set_tag_string (self, *key, "0", NULL);
              gexiv2_metadata_clear_tag (self, *key, NULL);
            }
        any = TRUE;
      }
  return any;
}

static gboolean
clear_exif (Tags *self, const char *pattern)
{
  return clear_matching (self, gexiv2_metadata_get_exif_tags (self), pattern);
}

static gboolean
clear_xmp (Tags *self, const char *pattern)
{
  return clear_matching (self, gexiv2_metadata_get_xmp_tags (self), pattern);
}

/* Maker notes that Exiv2 does not know are bytes to it, so the byte order must stay. */
static Blob
exif_bytes (Tags *self, gboolean big_endian, Context *context)
{
  g_autoptr (GBytes) bytes = gexiv2_metadata_get_exif_data (
      self, big_endian ? GEXIV2_BYTE_ORDER_BIG : GEXIV2_BYTE_ORDER_LITTLE, NULL);

  return bytes ? context_copy (context, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes))
               : (Blob){ 0 };
}

static Blob
xmp_bytes (Tags *self, Context *context)
{
  g_autofree char *packet = gexiv2_metadata_has_xmp (self) ? gexiv2_metadata_generate_xmp_packet (
                                self, GEXIV2_USE_COMPACT_FORMAT | GEXIV2_READ_ONLY_PACKET, 0, NULL)
                                                           : NULL;

  return context_copy (context, packet, packet ? strlen (packet) : 0);
}

void
exif_read_file (Metadata *metadata, const char *path, gboolean big_endian, Context *context)
{
  /* Of a TIFF's own directories, only these tags are about the picture and not about the file. */
  static const char *const others =
      "^Exif\\.(Thumbnail|SubImage\\d|SubThumb\\d|Image\\d)\\.|^Exif\\.Image\\.(?!(Make|Model|Artist|"
      "Copyright|DateTime|Software|DocumentName|HostComputer|PageName|0x011d|Rating|RatingPercent|XP\\w+|"
      "Orientation|ExifTag|GPSTag)$)";
  g_autoptr (Tags) self = tags_new ();

  if (!gexiv2_metadata_open_path (self, path, NULL))
    {
      context_note_loss (context, "EXIF");
      return;
    }
  clear_exif (self, others);
  if (!metadata->exif.data && gexiv2_metadata_has_exif (self))
    metadata->exif = exif_bytes (self, big_endian, context);
  if (!metadata->xmp.data)
    metadata->xmp = xmp_bytes (self, context);
}

void
exif_describe (Content *content, Context *context)
{
  g_autoptr (Tags) self = tags_of_exif (content->metadata.exif);
  g_autofree char *rules = self ? text_of (self, "Exif.Iop.InteroperabilityIndex") : NULL;

  if (!self)
    return;
  if (!content->orientation)
    content->orientation = short_of (self, "Exif.Image.Orientation");
  /* DCF's way to say Adobe RGB, which cameras use in place of a profile. */
  if (content->model == MODEL_RGB && !content->colour.png_chunks.data && !content->colour.cicp[0]
      && (g_strcmp0 (rules, "R03") == 0 || number_of (self, "Exif.Photo.ColorSpace") == 2))
    colour_state_adobe_rgb (content, context);

  const int unit = short_of (self, "Exif.Image.ResolutionUnit");

  if (content->unit == UNIT_NONE && unit != 1 && has (self, "Exif.Image.XResolution"))
    {
      content->unit = unit == 3 ? UNIT_CENTIMETRE : UNIT_INCH;
      content->resolution[0] = number_of (self, "Exif.Image.XResolution");
      content->resolution[1] = number_of (self, "Exif.Image.YResolution");
    }
}

/* The same facts have one name in EXIF and another in XMP. */
typedef struct
{
  const char *image, *photo;
} Prefixes;

static void
update (Tags *self, const char *prefix, const char *name, double value, gboolean fraction)
{
  g_autofree char *key = g_strconcat (prefix, name, NULL);

  if (!has (self, key))
    return;
  if (!(value > 0))
    gexiv2_metadata_clear_tag (self, key, NULL);
  else if (fraction)
    set_fraction (self, key, value);
  else
    set_whole (self, key, (int) MIN (value, G_MAXINT));
}

static void
follow (Tags *self, Prefixes prefixes, const Content *content)
{
  const RspMatrix back = rsp_matrix_invert (&content->moved);
  g_autofree char *x_key = g_strconcat (prefixes.photo, "FocalPlaneXResolution", NULL);
  g_autofree char *y_key = g_strconcat (prefixes.photo, "FocalPlaneYResolution", NULL);
  const double sensor[2] = { number_of (self, x_key), number_of (self, y_key) };

  update (self, prefixes.image, "Orientation", 1, FALSE);
  update (self, prefixes.image, "ImageWidth", content->width, FALSE);
  update (self, prefixes.image, "ImageLength", content->height, FALSE);
  update (self, prefixes.image, "ImageHeight", content->height, FALSE);
  update (self, prefixes.photo, "PixelXDimension", content->width, FALSE);
  update (self, prefixes.photo, "PixelYDimension", content->height, FALSE);
  for (int axis = 0; axis < 2; axis++)
    update (self, "", axis ? y_key : x_key,
            back.m[8] / hypot (back.m[axis] / sensor[0], back.m[3 + axis] / sensor[1]), TRUE);
  if (content->resolution[0] > 0)
    {
      update (self, prefixes.image, "XResolution", content->resolution[0], TRUE);
      update (self, prefixes.image, "YResolution", content->resolution[1], TRUE);
      update (self, prefixes.image, "ResolutionUnit", content->unit + 1, FALSE);
    }
}

/* A centre in pixels, with a diameter, or a width and a height, or alone. */
static void
follow_subject (Tags *self, const char *key, const Content *content, Context *context)
{
  g_autofree char *text = text_of (self, key);
  g_auto (GStrv) words = text ? g_strsplit (text, " ", 4) : NULL;
  const double *m = content->moved.m;
  double n[4] = { 0 };
  int count = 0;
  RspPoint centre;

  if (!words)
    return;
  while (words[count] && rsp_read_number (words[count], &n[count]))
    count++;
  if (count < 2 || !rsp_matrix_is_affine (&content->moved)
      || !rsp_matrix_apply (&content->moved, (RspPoint){ n[0], n[1] }, &centre)
      || !(centre.x >= 0 && centre.x <= MIN (content->width, G_MAXUINT16) && centre.y >= 0
           && centre.y <= MIN (content->height, G_MAXUINT16)))
    {
      gexiv2_metadata_clear_tag (self, key, NULL);
      context_note_loss (context, _ ("the subject's position"));
      return;
    }

  const double height = n[count == 3 ? 2 : 3],
               moved[4] = { centre.x, centre.y, (fabs (m[0]) * n[2] + fabs (m[1]) * height) / m[8],
                            (fabs (m[3]) * n[2] + fabs (m[4]) * height) / m[8] };
  g_autoptr (GString) result = g_string_new (NULL);

  for (int i = 0; i < count; i++)
    g_string_append_printf (result, "%s%.0f", i ? " " : "", CLAMP (moved[i], 0, G_MAXUINT16));
  gexiv2_metadata_set_tag_string (self, key, result->str, NULL);
}

/* EXIF knows sRGB, and Adobe RGB by an index. All else is "uncalibrated". */
static void
follow_colour (Tags *self, const char *key, const Content *content)
{
  if (content->colour.converted)
    update (self, "", key, content->colour.profile.data ? G_MAXUINT16 : 1, FALSE);
}

static Blob
follow_exif (const Content *content, gboolean hides_location, Context *context)
{
  const Blob exif = content->metadata.exif;
  g_autoptr (Tags) self = tags_of_exif (exif);

  if (!self)
    return (Blob){ 0 };
  clear_exif (self, "^Exif\\.Thumbnail\\.");
  if (hides_location)
    clear_exif (self, "^Exif\\.(?!Photo\\.)" PLACE_NAMES);
  if (content->colour.converted)
    clear_exif (self, "^Exif\\.Iop\\.InteroperabilityIndex");
  follow_colour (self, "Exif.Photo.ColorSpace", content);
  follow_subject (self, "Exif.Photo.SubjectArea", content, context);
  follow_subject (self, "Exif.Photo.SubjectLocation", content, context);
  set_whole (self, "Exif.Photo.PixelXDimension", content->width);
  set_whole (self, "Exif.Photo.PixelYDimension", content->height);
  if (content_ppi (content, 0) > 0)
    {
      set_whole (self, "Exif.Image.ResolutionUnit", content->unit + 1);
      set_fraction (self, "Exif.Image.XResolution", content->resolution[0]);
      set_fraction (self, "Exif.Image.YResolution", content->resolution[1]);
    }
  follow (self, (Prefixes){ "Exif.Image.", "Exif.Photo." }, content);
  return exif_bytes (self, blob_begins (exif, "MM", 2), context);
}

/* Whether each point keeps its place as a fraction of the picture's size. */
static gboolean
keeps_frame (const Content *content)
{
  const RspMatrix stretch = rsp_matrix_scale ((double) content->width / content->original[0],
                                              (double) content->height / content->original[1]);

  for (int i = 0; i < 9; i++)
    if (fabs (content->moved.m[i] - stretch.m[i]) > 1e-9)
      return FALSE;
  return TRUE;
}

/* FALSE if the packet cannot be read. */
static gboolean
follow_xmp (Content *content, gboolean hides_location, Context *context)
{
  static const char start[] = "<?xpacket begin='' id='W5M0MpCehiHzreSzNTczkc9d'?>";
  const char *given = (const char *) content->metadata.xmp.data;
  /* Exiv2 knows a packet by its start. */
  g_autofree char *packet = g_strconcat (g_str_has_prefix (given, "<?x") ? "" : start, given, NULL);
  g_autoptr (Tags) self = tags_of ((Blob){ (guint8 *) packet, strlen (packet) });

  if (!self)
    return FALSE;
  /* The writer announces a gain map anew. */
  const gboolean attached =
      clear_xmp (self, "^Xmp\\.G?Container\\.") && !content->metadata.gain_map.data;

  if (clear_xmp (self, "^Xmp\\.(hdrgm|HDRGainMap|apdi)\\.") && !content->metadata.gain_map.data)
    context_note_loss (context, _ ("the HDR gain map"));
  if (clear_xmp (self, "^Xmp\\.G?Camera\\.(MotionPhoto|MicroVideo)"))
    context_note_loss (context, _ ("the motion photo's clip"));
  if (clear_xmp (self, "^Xmp\\.(GDepth|GImage|GAudio|Device|xmpNote)\\.") || attached)
    context_note_loss (context, _ ("what was attached to the picture"));
  if (!keeps_frame (content) && clear_xmp (self, "^Xmp\\.GPano\\."))
    context_note_loss (context, _ ("the panorama's projection"));
  if (!keeps_frame (content) && clear_xmp (self, "^Xmp\\.crs\\.(Has)?Crop"))
    context_note_loss (context, _ ("the crop of the raw converter"));
  if (clear_xmp (self, "^Xmp\\.exif\\.Subject(Area|Location)"))
    context_note_loss (context, _ ("the marked regions"));
  clear_xmp (self, "^Xmp\\.xmp\\.Thumbnails");
  if (hides_location)
    clear_xmp (self, "^Xmp\\.(?!.*(CreatorContactInfo|Licensor))" PLACE_NAMES);
  if (content->colour.converted)
    clear_xmp (self, "^Xmp\\.photoshop\\.(ICCProfile|ColorMode)");
  follow_colour (self, "Xmp.exif.ColorSpace", content);
  for (int i = 0; i < 6; i++)
    {
      static const char *const panorama[] = {
        "Xmp.GPano.CroppedAreaImageWidthPixels", "Xmp.GPano.CroppedAreaImageHeightPixels",
        "Xmp.GPano.FullPanoWidthPixels",         "Xmp.GPano.FullPanoHeightPixels",
        "Xmp.GPano.CroppedAreaLeftPixels",       "Xmp.GPano.CroppedAreaTopPixels"
      };
      const double pixels = gexiv2_metadata_has_xmp (self) ? number_of (self, panorama[i]) : 0;

      if (pixels > 0)
        set_whole (self, panorama[i],
                   (int) CLAMP (round (pixels * content->moved.m[i % 2 * 4]), 0, G_MAXINT));
    }
  follow (self, (Prefixes){ "Xmp.tiff.", "Xmp.exif." }, content);
  content->metadata.xmp = xmp_bytes (self, context);
  return TRUE;
}

void
exif_follow (Content *content, gboolean hides_location, Context *context)
{
  Metadata *metadata = &content->metadata;

  if (metadata->exif.data)
    {
      metadata->exif = follow_exif (content, hides_location, context);
      if (!metadata->exif.data)
        context_note_loss (context, _ ("damaged EXIF"));
    }
  if (metadata->xmp.data && !follow_xmp (content, hides_location, context))
    {
      metadata->xmp = (Blob){ 0 };
      context_note_loss (context, _ ("damaged XMP"));
    }
}
