/* The table of formats. */
#include "files/formats.h"

#define PICTURES (HOLDS_GREY | HOLDS_RGB | HOLDS_ALPHA)
#define TAGGED (HOLDS_PROFILE | HOLDS_EXIF)
#define DATA (HOLDS_16_BITS | HOLDS_FLOAT | HOLDS_MEASURES | HOLDS_BANDS | HOLDS_LOSSLESS)
#define FLOATS (HOLDS_FLOAT | HOLDS_ONLY_FLOAT | HOLDS_LOSSLESS)
#define HEIF (HOLDS_RGB | HOLDS_ALPHA | HOLDS_16_BITS | TAGGED | HOLDS_PAGES | HOLDS_LOSSY)

/* clang-format off */
static const Format formats[] = {
  { "JPEG", ".jpg .jpeg .jpe .jfif ", CODEC_JPEG,
    HOLDS_GREY | HOLDS_RGB | HOLDS_CMYK | TAGGED | HOLDS_IPTC | HOLDS_COMMENT | HOLDS_RESOLUTION
    | HOLDS_LOSSY, 65500 },
  { "PNG", ".png ", CODEC_PNG,
    PICTURES | HOLDS_16_BITS | TAGGED | HOLDS_PNG_CHUNKS | HOLDS_COMMENT | HOLDS_RESOLUTION
    | HOLDS_LOSSLESS, 0 },
  { "TIFF", ".tif .tiff ", CODEC_TIFF,
    PICTURES | HOLDS_CMYK | DATA | HOLDS_TIFF_TAGS | TAGGED | HOLDS_IPTC | HOLDS_COMMENT
    | HOLDS_RESOLUTION | HOLDS_PAGES | HOLDS_LOSSY, 0 },
  { "PBM", ".pbm ", CODEC_NETPBM, HOLDS_GREY | HOLDS_LOSSLESS, 0 },
  { "PGM", ".pgm ", CODEC_NETPBM, HOLDS_GREY | HOLDS_16_BITS | HOLDS_LOSSLESS, 0 },
  { "PPM", ".ppm ", CODEC_NETPBM, HOLDS_RGB | HOLDS_16_BITS | HOLDS_LOSSLESS, 0 },
  { "PNM", ".pnm ", CODEC_NETPBM, HOLDS_GREY | HOLDS_RGB | HOLDS_16_BITS | HOLDS_LOSSLESS, 0 },
  { "PFM", ".pfm ", CODEC_NETPBM, HOLDS_GREY | HOLDS_RGB | FLOATS, 0 },
  { "WebP", ".webp ", CODEC_VIPS,
    HOLDS_RGB | HOLDS_ALPHA | TAGGED | HOLDS_ANIMATION | HOLDS_LOSSY | HOLDS_LOSSLESS, 16383 },
  { "GIF", ".gif ", CODEC_VIPS, HOLDS_RGB | HOLDS_ALPHA | HOLDS_ANIMATION | HOLDS_LOSSLESS, 65535 },
  { "AVIF", ".avif ", CODEC_VIPS, HEIF, 16384 },
  { "HEIF", ".heic .heif ", CODEC_VIPS, HEIF, 16384 },
  { "JPEG XL", ".jxl ", CODEC_VIPS,
    PICTURES | HOLDS_16_BITS | HOLDS_FLOAT | TAGGED | HOLDS_ANIMATION | HOLDS_LOSSY
    | HOLDS_LOSSLESS, 0 },
  { "JPEG 2000", ".jp2 .j2k .j2c .jpc .jpt ", CODEC_VIPS,
    PICTURES | HOLDS_16_BITS | HOLDS_LOSSY | HOLDS_LOSSLESS, 0 },
  { "Radiance", ".hdr ", CODEC_VIPS, HOLDS_RGB | FLOATS, 32767 },
  { "FITS", ".fits .fit .fts ", CODEC_VIPS, PICTURES | DATA, 0 },
  { "VIPS", ".v .vips ", CODEC_VIPS, PICTURES | HOLDS_CMYK | DATA | TAGGED | HOLDS_RESOLUTION, 0 },
};

const Format other_format = { "", "", CODEC_VIPS, PICTURES | HOLDS_LOSSLESS, 0 };
/* clang-format on */

const Format *
format_find (const char *extension)
{
  g_autofree char *word = g_strconcat (extension, " ", NULL);

  for (int i = 0; *extension == '.' && i < RSP_COUNT (formats); i++)
    if (strstr (formats[i].extensions, word))
      return &formats[i];
  return NULL;
}
