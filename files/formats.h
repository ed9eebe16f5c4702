/* The table of what each format can hold. */
#pragma once

#include "files/pages.h"

typedef enum
{
  HOLDS_GREY = 1 << 0, /* as one band */
  HOLDS_RGB = 1 << 1,
  HOLDS_CMYK = 1 << 2,
  HOLDS_ALPHA = 1 << 3,
  HOLDS_16_BITS = 1 << 4,
  HOLDS_FLOAT = 1 << 5,
  HOLDS_ONLY_FLOAT = 1 << 6,
  HOLDS_MEASURES = 1 << 7,  /* doubles, and signed and 32-bit integers */
  HOLDS_BANDS = 1 << 8,     /* independent ones */
  HOLDS_TIFF_TAGS = 1 << 9, /* geo tags, a no-data value and a description */
  HOLDS_PROFILE = 1 << 10,
  HOLDS_PNG_CHUNKS = 1 << 11, /* colour tags and text */
  HOLDS_EXIF = 1 << 12,       /* and XMP */
  HOLDS_IPTC = 1 << 13,
  HOLDS_COMMENT = 1 << 14,
  HOLDS_RESOLUTION = 1 << 15,
  HOLDS_PAGES = 1 << 16,
  HOLDS_ANIMATION = 1 << 17,
  HOLDS_LOSSY = 1 << 18,
  HOLDS_LOSSLESS = 1 << 19
} Holds;

typedef enum
{
  CODEC_JPEG,
  CODEC_PNG,
  CODEC_TIFF,
  CODEC_NETPBM,
  CODEC_VIPS
} Codec;

typedef struct
{
  const char *name;
  const char *extensions; /* each with a dot before it and a space after it */
  Codec codec;
  Holds holds;
  int longest; /* side, or 0 */
} Format;

/* By an extension with its dot, in lower case. NULL if the table has none such. */
const Format *format_find (const char *extension);

/* What is assumed of any other format that libvips writes. */
extern const Format other_format;

static inline gboolean
format_holds (const Format *self, Holds wanted)
{
  return (self->holds & wanted) == wanted;
}

#define DEPTH_OF_SOURCE (-1)
#define STANDARD_QUALITY 92

/* A file that is to be written, and what the user wishes of it. */
typedef struct
{
  const char *name; /* for messages */
  char extension[16];
  Format format;
  int depth;   /* an RspSample, or DEPTH_OF_SOURCE */
  int quality; /* or 0 if none was given */
  double dpi;  /* or 0 */
  gboolean strip;
} Destination;

static inline int
destination_quality (const Destination *self)
{
  return self->quality ? self->quality : STANDARD_QUALITY;
}
