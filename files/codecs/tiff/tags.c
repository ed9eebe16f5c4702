/* The tables of tags. */
#include "files/codecs/tiff/tags.h"

#include "files/metadata/science/geo.h"

#include <tiffio.h>

#define TAG_RATING 18246
#define TAG_RATING_PERCENT 18249
#define TAG_WINDOWS_TITLE 40091
#define TAG_RPC 50844
#define PHOTOMETRIC_LINEAR_RAW 34892

/* clang-format off */
static const Tag carried[] = {
  { TIFFTAG_DOCUMENTNAME, .type = TIFF_ASCII }, { TIFFTAG_MAKE, .type = TIFF_ASCII },
  { TIFFTAG_MODEL, .type = TIFF_ASCII }, { TIFFTAG_PAGENAME, .type = TIFF_ASCII },
  { TIFFTAG_SOFTWARE, .type = TIFF_ASCII }, { TIFFTAG_DATETIME, .type = TIFF_ASCII },
  { TIFFTAG_ARTIST, .type = TIFF_ASCII }, { TIFFTAG_HOSTCOMPUTER, .type = TIFF_ASCII },
  { TIFFTAG_COPYRIGHT, .type = TIFF_ASCII },
  { TAG_RATING, .type = TIFF_SHORT }, { TAG_RATING_PERCENT, .type = TIFF_SHORT },
  /* Windows' title, comment, author, keywords and subject. */
  { TAG_WINDOWS_TITLE, .type = TIFF_BYTE }, { TAG_WINDOWS_TITLE + 1, .type = TIFF_BYTE },
  { TAG_WINDOWS_TITLE + 2, .type = TIFF_BYTE }, { TAG_WINDOWS_TITLE + 3, .type = TIFF_BYTE },
  { TAG_WINDOWS_TITLE + 4, .type = TIFF_BYTE },
};

/* Ranges of tags that say how the pixels are stored, or that describe.c reads. */
static const int known[][2] = {
  { TIFFTAG_SUBFILETYPE, TIFFTAG_FILLORDER }, { TIFFTAG_IMAGEDESCRIPTION, TIFFTAG_IMAGEDESCRIPTION },
  { TIFFTAG_STRIPOFFSETS, TIFFTAG_PLANARCONFIG }, { TIFFTAG_FREEOFFSETS, TIFFTAG_FREEBYTECOUNTS },
  { TIFFTAG_GROUP3OPTIONS, TIFFTAG_PAGENUMBER }, { TIFFTAG_PREDICTOR, TIFFTAG_COLORMAP },
  { TIFFTAG_TILEWIDTH, TIFFTAG_INKSET }, { TIFFTAG_NUMBEROFINKS, TIFFTAG_NUMBEROFINKS },
  { TIFFTAG_EXTRASAMPLES, TIFFTAG_SMAXSAMPLEVALUE }, { TIFFTAG_JPEGTABLES, TIFFTAG_JPEGTABLES },
  { TIFFTAG_JPEGPROC, TIFFTAG_REFERENCEBLACKWHITE }, { TIFFTAG_XMLPACKET, TIFFTAG_XMLPACKET },
  { TIFFTAG_MATTEING, TIFFTAG_TILEDEPTH }, { TIFFTAG_RICHTIFFIPTC, TIFFTAG_RICHTIFFIPTC },
  { TIFFTAG_PHOTOSHOP, TIFFTAG_PHOTOSHOP }, { TIFFTAG_ICCPROFILE, TIFFTAG_ICCPROFILE },
  { TAG_NO_DATA, TAG_NO_DATA }, { TIFFTAG_LERC_PARAMETERS, TIFFTAG_LERC_PARAMETERS },
  { TAG_IMAGEJ_SIZES, TAG_IMAGEJ_DATA },
};
/* clang-format on */

static gboolean
is_carried (const TiffEntry *entry)
{
  for (int i = 0; i < RSP_COUNT (carried); i++)
    if (carried[i].id == entry->id)
      return carried[i].type == entry->type && (entry->type != TIFF_SHORT || entry->count == 1);
  return FALSE;
}

static gboolean
is_known (const TiffEntry *entry)
{
  for (int i = 0; i < RSP_COUNT (known); i++)
    if (entry->id >= known[i][0] && entry->id <= known[i][1])
      return TRUE;
  for (int i = 0; i < RSP_COUNT (geo_tags); i++)
    if (geo_tags[i].id == entry->id)
      return geo_tags[i].type == entry->type;
  return FALSE;
}

static gboolean
points_to_exif (const TiffEntry *entry)
{
  return entry->id == TIFFTAG_EXIFIFD || entry->id == TIFFTAG_GPSIFD;
}

static Tag
tag_of (const TiffBytes *bytes, const TiffEntry *entry, Context *context)
{
  const guint16 number = (guint16) tiff_entry_number (bytes, entry, 0);

  return (Tag){ entry->id, entry->type, (guint32) entry->count,
                entry->type == TIFF_SHORT ? context_copy (context, &number, sizeof number)
                                          : tiff_entry_bytes (bytes, entry, context) };
}

void
tiff_sort_tags (const TiffBytes *bytes, const GArray *entries, gboolean has_exif,
                Metadata *metadata, Context *context)
{
  Tag tags[G_N_ELEMENTS (carried)];
  int count = 0;

  for (guint i = 0; i < entries->len; i++)
    {
      const TiffEntry *entry = &g_array_index (entries, TiffEntry, i);

      if (entry->size == 0 || is_known (entry) || (has_exif && points_to_exif (entry)))
        continue;
      if (is_carried (entry) && count < RSP_COUNT (tags))
        {
          tags[count] = tag_of (bytes, entry, context);
          count += tags[count].value.data != NULL;
        }
      else if (points_to_exif (entry))
        context_note_loss (context, _ ("the EXIF of later pages"));
      else if (entry->id == TAG_RPC)
        context_note_loss (context, _ ("the satellite's camera model"));
      else
        context_note_lossf (context, _ ("tag %d"), entry->id);
    }
  metadata->tags = (const Tag *) context_copy (context, tags, count * sizeof (Tag)).data;
  metadata->tag_count = count;
}

/* Nearly every TIFF names its software, and that alone makes no EXIF. */
gboolean
tiff_has_exif (const GArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    {
      const TiffEntry *entry = &g_array_index (entries, TiffEntry, i);

      if (points_to_exif (entry) || (is_carried (entry) && entry->id != TIFFTAG_SOFTWARE))
        return TRUE;
    }
  return FALSE;
}

static gboolean
holds_mosaic (const TiffBytes *bytes, guint64 directory)
{
  g_autoptr (GArray) entries = tiff_entries (bytes, directory);
  const guint64 photometric =
      tiff_entry_number (bytes, tiff_entries_find (entries, TIFFTAG_PHOTOMETRIC), 0);

  return photometric == PHOTOMETRIC_CFA || photometric == PHOTOMETRIC_LINEAR_RAW
         || tiff_entries_find (entries, TIFFTAG_DNGVERSION);
}

/* Canon marks its header. The others keep the raw data in the first directory, or just below it. */
gboolean
tiff_is_raw (const TiffBytes *bytes)
{
  g_autoptr (GArray) entries = tiff_entries (bytes, bytes->first);
  g_autoptr (GArray) below =
      tiff_entry_numbers (bytes, tiff_entries_find (entries, TIFFTAG_SUBIFD));
  const TiffEntry mark = { .type = TIFF_LONG, .count = 1, .offset = 8, .size = 4 };
  gboolean raw =
      holds_mosaic (bytes, bytes->first) || tiff_entry_number (bytes, &mark, 0) == 0x00025243;

  for (guint i = 0; i < MIN (below->len, 8); i++)
    raw |= holds_mosaic (bytes, g_array_index (below, guint64, i));
  return raw;
}
