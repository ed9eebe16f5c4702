/* Reads GIMP's own text form of the metadata, so that the plug-in need not link gexiv2. */
#include "plugins/gimp/document/lens.h"

#define FULL_FRAME_DIAGONAL 43.27 /* mm */

/* A whole number or a fraction; 0 if the tag is missing. */
static double
number_in (const char *metadata, const char *tag)
{
  g_autofree char *start = g_strdup_printf ("\"Exif.Photo.%s\">", tag);
  const char *found = strstr (metadata, start);
  char *end = NULL;
  const double number = found ? g_ascii_strtod (found + strlen (start), &end) : 0,
               value = end && *end == '/' ? number / g_ascii_strtod (end + 1, NULL) : number;

  return isfinite (value) && value > 0 ? value : 0;
}

static double
elongation (double width, double height)
{
  return MAX (width, height) / MIN (width, height);
}

double
focal_length_of (HostImage image, RspRect picture)
{
  g_autoptr (GObject) metadata = (GObject *) gimp_image_get_metadata (image);
  g_autofree char *text = metadata ? gimp_metadata_serialize ((GimpMetadata *) metadata) : NULL;

  if (!text)
    return 0;

  const double width = number_in (text, "PixelXDimension"),
               height = number_in (text, "PixelYDimension"),
               equivalent = number_in (text, "FocalLengthIn35mmFilm"),
               diagonal = hypot (picture.width, picture.height),
               unit = number_in (text, "FocalPlaneResolutionUnit") == 3 ? 10 : 25.4;
  const gboolean has_size = width > 0 && height > 0;

  if (has_size
      && fabs (elongation (width, height) / elongation (picture.width, picture.height) - 1) > 0.01)
    return 0;
  if (equivalent > 0 || !has_size)
    return diagonal * equivalent / FULL_FRAME_DIAGONAL;
  return number_in (text, "FocalLength") * number_in (text, "FocalPlaneXResolution") / unit
         * diagonal / hypot (width, height);
}
