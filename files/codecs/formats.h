/* The table of what each format can hold. */
#pragma once

#include "files/page/pages.h"

typedef enum
{
  SUPPORTS_GREY = 1 << 0, /* as one band */
  SUPPORTS_RGB = 1 << 1,
  SUPPORTS_CMYK = 1 << 2,
  SUPPORTS_ALPHA = 1 << 3,
  SUPPORTS_16_BITS = 1 << 4,
  SUPPORTS_FLOAT = 1 << 5,
  SUPPORTS_ONLY_FLOAT = 1 << 6,
  SUPPORTS_MEASURES = 1 << 7,  /* doubles, and signed and 32-bit integers */
  SUPPORTS_BANDS = 1 << 8,     /* independent ones */
  SUPPORTS_TIFF_TAGS = 1 << 9, /* geo tags, a no-data value and a description */
  SUPPORTS_PROFILE = 1 << 10,
  SUPPORTS_PNG_CHUNKS = 1 << 11, /* colour tags and text */
  SUPPORTS_EXIF = 1 << 12,       /* and XMP */
  SUPPORTS_IPTC = 1 << 13,
  SUPPORTS_COMMENT = 1 << 14,
  SUPPORTS_RESOLUTION = 1 << 15,
  SUPPORTS_PAGES = 1 << 16,
  SUPPORTS_ANIMATION = 1 << 17,
  SUPPORTS_LOSSY = 1 << 18,
  SUPPORTS_LOSSLESS = 1 << 19,
  SUPPORTS_PATHS = 1 << 20, /* Photoshop's resources */
  SUPPORTS_SCAN = 1 << 21,  /* a volume's layout, and its place in the scanner */
  SUPPORTS_GAIN_MAP = 1 << 22
} Features;

typedef enum
{
  CODEC_JPEG,
  CODEC_PNG,
  CODEC_TIFF,
  CODEC_NETPBM,
  CODEC_NIFTI,
  CODEC_VIPS
} Codec;

typedef struct
{
  const char *name;
  const char *extensions; /* each with a dot before it and a space after it */
  Codec codec;
  Features features;
  int longest; /* side, or 0 */
} Format;

/* By an extension with its dot, in lower case. NULL if the table has none such. */
const Format *format_find (const char *extension);

/* Those of all files that can be read, for g_strfreev(). */
char **format_list_extensions (void);

/* What is assumed of any other format that libvips writes. */
extern const Format other_format;

static inline gboolean
format_supports (const Format *self, Features wanted)
{
  return (self->features & wanted) == wanted;
}

#define DEPTH_OF_SOURCE (-1)
#define STANDARD_QUALITY 92

/* A file that is to be written, and what the user asks of it. */
typedef struct
{
  const char *name; /* for messages */
  char extension[16];
  Format format;
  int depth;            /* an RspSample, or DEPTH_OF_SOURCE */
  gboolean keeps_depth; /* also a few bits, a palette and the lack of alpha */
  int quality;          /* or 0 if none was given */
  double dpi;           /* or 0 */
  gboolean strip, strip_location;
  gboolean converts; /* the colours: into `profile`, or without one into sRGB */
  Blob profile;
  gint64 most_bytes; /* or 0 */
  int threads;       /* that may compress at once */
} Destination;

static inline int
destination_quality (const Destination *self)
{
  return self->quality ? self->quality : STANDARD_QUALITY;
}

/* Whether the content's own compression may stay: encoding it anew is not asked to make it smaller. */
static inline gboolean
destination_takes_packing (const Destination *self, const Packing *packing)
{
  return !self->quality || !format_supports (&self->format, SUPPORTS_LOSSY)
         || (self->format.codec == CODEC_TIFF && !packing->lossy)
         || (packing->quality && packing->quality <= self->quality && !self->most_bytes);
}
