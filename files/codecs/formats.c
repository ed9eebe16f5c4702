/* The table of formats. */
#include "files/codecs/formats.h"

#define PICTURES (SUPPORTS_GREY | SUPPORTS_RGB | SUPPORTS_ALPHA)
#define TAGGED (SUPPORTS_PROFILE | SUPPORTS_EXIF)
#define DATA \
  (SUPPORTS_16_BITS | SUPPORTS_FLOAT | SUPPORTS_MEASURES | SUPPORTS_BANDS | SUPPORTS_LOSSLESS)
#define FLOATS (SUPPORTS_FLOAT | SUPPORTS_ONLY_FLOAT | SUPPORTS_LOSSLESS)
#define HEIF \
  (SUPPORTS_RGB | SUPPORTS_ALPHA | SUPPORTS_16_BITS | TAGGED | SUPPORTS_PAGES | SUPPORTS_LOSSY)

/* clang-format off */
static const Format formats[] = {
  { "JPEG", ".jpg .jpeg .jpe .jfif ", CODEC_JPEG,
    SUPPORTS_GREY | SUPPORTS_RGB | SUPPORTS_CMYK | TAGGED | SUPPORTS_IPTC
    | SUPPORTS_PATHS | SUPPORTS_COMMENT | SUPPORTS_RESOLUTION
    | SUPPORTS_GAIN_MAP | SUPPORTS_LOSSY, 65500 },
  { "PNG", ".png ", CODEC_PNG,
    PICTURES | SUPPORTS_16_BITS | TAGGED | SUPPORTS_PNG_CHUNKS | SUPPORTS_COMMENT | SUPPORTS_RESOLUTION
    | SUPPORTS_LOSSLESS, 0 },
  { "TIFF", ".tif .tiff ", CODEC_TIFF,
    PICTURES | SUPPORTS_CMYK | DATA | SUPPORTS_TIFF_TAGS | TAGGED | SUPPORTS_IPTC
    | SUPPORTS_PATHS | SUPPORTS_COMMENT
    | SUPPORTS_RESOLUTION | SUPPORTS_PAGES | SUPPORTS_LOSSY, 0 },
  { "PBM", ".pbm ", CODEC_NETPBM, SUPPORTS_GREY | SUPPORTS_LOSSLESS
    | SUPPORTS_PAGES, 0 },
  { "PGM", ".pgm ", CODEC_NETPBM, SUPPORTS_GREY | SUPPORTS_16_BITS | SUPPORTS_LOSSLESS
    | SUPPORTS_PAGES, 0 },
  { "PPM", ".ppm ", CODEC_NETPBM, SUPPORTS_RGB | SUPPORTS_16_BITS | SUPPORTS_LOSSLESS
    | SUPPORTS_PAGES, 0 },
  { "PNM", ".pnm ", CODEC_NETPBM, SUPPORTS_GREY | SUPPORTS_RGB | SUPPORTS_16_BITS | SUPPORTS_LOSSLESS
    | SUPPORTS_PAGES, 0 },
  { "PFM", ".pfm ", CODEC_NETPBM, SUPPORTS_GREY | SUPPORTS_RGB | FLOATS, 0 },
  { "NIfTI", ".nii .nii.gz ", CODEC_NIFTI,
    PICTURES | SUPPORTS_16_BITS | SUPPORTS_FLOAT | SUPPORTS_MEASURES | SUPPORTS_LOSSLESS
    | SUPPORTS_PAGES | SUPPORTS_SCAN, 0 },
  { "WebP", ".webp ", CODEC_VIPS,
    SUPPORTS_RGB | SUPPORTS_ALPHA | TAGGED | SUPPORTS_ANIMATION | SUPPORTS_LOSSY | SUPPORTS_LOSSLESS, 16383 },
  { "GIF", ".gif ", CODEC_VIPS, SUPPORTS_RGB | SUPPORTS_ALPHA | SUPPORTS_ANIMATION | SUPPORTS_LOSSLESS, 65535 },
  { "AVIF", ".avif ", CODEC_VIPS, HEIF, 16384 },
  { "HEIF", ".heic .heif ", CODEC_VIPS, HEIF, 16384 },
  { "JPEG XL", ".jxl ", CODEC_VIPS,
    PICTURES | SUPPORTS_16_BITS | SUPPORTS_FLOAT | TAGGED | SUPPORTS_ANIMATION | SUPPORTS_LOSSY
    | SUPPORTS_LOSSLESS, 0 },
  { "JPEG 2000", ".jp2 .j2k .j2c .jpc .jpt ", CODEC_VIPS,
    PICTURES | SUPPORTS_16_BITS | SUPPORTS_LOSSY | SUPPORTS_LOSSLESS, 0 },
  { "Radiance", ".hdr ", CODEC_VIPS, SUPPORTS_RGB | FLOATS, 32767 },
  { "FITS", ".fits .fit .fts ", CODEC_VIPS, PICTURES | DATA, 0 },
  { "VIPS", ".v .vips ", CODEC_VIPS, PICTURES | SUPPORTS_CMYK | DATA | TAGGED | SUPPORTS_RESOLUTION, 0 },
};

/* What libvips may read besides. */
static const char other_extensions[] = ".bmp .exr .psd .tga";

const Format other_format = { "", "", CODEC_VIPS, PICTURES | SUPPORTS_LOSSLESS, 0 };
/* clang-format on */

const Format *
format_find (const char *extension)
{
  g_autofree char *word = g_strconcat (extension, " ", NULL);
  g_autofree char *later = g_strconcat (" ", word, NULL);

  for (int i = 0; *extension == '.' && i < RSP_COUNT (formats); i++)
    if (g_str_has_prefix (formats[i].extensions, word) || strstr (formats[i].extensions, later))
      return &formats[i];
  return NULL;
}

char **
format_list_extensions (void)
{
  g_autoptr (GString) all = g_string_new (NULL);

  for (int i = 0; i < RSP_COUNT (formats); i++)
    g_string_append (all, formats[i].extensions);
  return g_strsplit (g_string_append (all, other_extensions)->str, " ", 0);
}
