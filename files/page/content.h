/* All that a page of a file holds. Readers fill it in, each step of a conversion keeps it true, and
 * writers store it. It borrows its memory from a context, so it is copied by assignment. */
#pragma once

#include "core/warp/matrix.h"
#include "files/page/context.h"
#include "files/page/samples.h"

/* What the first bands mean. The value is their number. */
typedef enum
{
  MODEL_GREY = 1,
  MODEL_RGB = 3,
  MODEL_CMYK = 4
} Model;

/* The transfer characteristics of ITU-T H.273 that no ICC profile can state. */
#define TRANSFER_PQ 16
#define TRANSFER_HLG 18

/* With none of these, floats are linear sRGB, and integers are sRGB. */
typedef struct
{
  Blob profile;     /* the file's own, or one that equals its tags */
  gboolean derived; /* from tags */
  guint8 cicp[2];   /* H.273's primaries and transfer, or 0 */
  Blob png_chunks;  /* whole, as in the file: gAMA, cHRM, sRGB, cICP and their kin */
} Colour;

/* How the samples were packed. */
typedef struct
{
  gboolean compressed, lossy;
  gboolean subsampled; /* the chroma */
  int bits;            /* if fewer than the type has; samples are scaled to its whole range */
  Blob palette;        /* RGBA entries, among which every pixel is found */
  int tiff_scheme, tiff_predictor;
} Packing;

typedef enum
{
  UNIT_NONE, /* the resolutions are a ratio, or their unit is in the description */
  UNIT_INCH,
  UNIT_CENTIMETRE
} Unit;

/* A TIFF tag that is carried along as it is. */
typedef struct
{
  int id, type;
  guint32 count;
  Blob value;
} Tag;

typedef struct
{
  Blob exif; /* from its TIFF header on */
  Blob xmp, iptc, comment;
  Blob png_chunks;  /* whole: text */
  Blob description; /* a TIFF's */
  const Tag *geo;
  int geo_count;
} Metadata;

typedef struct
{
  int width, height, bands;
  Stored type;
  Model model; /* bands that are neither its nor alpha are independent */
  int alpha;   /* its band, or 0; colours are not premultiplied */
  gboolean has_no_data;
  double no_data;
  Colour colour;
  Packing packing;

  double resolution[2]; /* pixels to the unit, or 0 */
  Unit unit;
  int reduced;     /* if above 1: the decoder has made one pixel of so many, each way */
  int orientation; /* as in EXIF; 0 is upright too */

  /* The metadata describe the page as it was read, until metadata_make_true() has them follow. */
  Metadata metadata;
  int original[2]; /* width and height */
  RspMatrix moved; /* from there to here */
} Content;

/* Grey or RGB, perhaps with alpha as the last band. */
static inline Content
content_of (int width, int height, int bands, Stored type)
{
  return (Content){ width,
                    height,
                    bands,
                    type,
                    bands < 3 ? MODEL_GREY : MODEL_RGB,
                    bands == 2 || bands == 4 ? bands - 1 : 0,
                    .original = { width, height },
                    .moved = rsp_matrix_shift (0, 0) };
}

static inline int
content_independent_bands (const Content *self)
{
  return self->bands - (int) self->model - (self->alpha != 0);
}

/* Whether the core can take its pixels whole. */
static inline gboolean
content_is_plain (const Content *self)
{
  return self->model != MODEL_CMYK && !content_independent_bands (self) && !self->has_no_data;
}

static inline gboolean
content_is_like (const Content *self, const Content *other)
{
  return self->width == other->width && self->height == other->height && self->bands == other->bands
         && self->type == other->type;
}

static inline int
content_pixel_size (const Content *self)
{
  return self->bands * stored_size (self->type);
}

static inline gsize
content_row_size (const Content *self)
{
  return (gsize) self->width * content_pixel_size (self);
}

static inline void
content_move (Content *self, const RspMatrix *matrix, int width, int height)
{
  self->moved = rsp_matrix_then (self->moved, *matrix);
  self->width = width;
  self->height = height;
}

/* Once pixels are mixed, no palette holds them, nor do a few bits. */
static inline void
content_mix (Content *self)
{
  self->packing.palette = (Blob){ 0 };
  if (self->type == STORED_U8)
    self->packing.bits = 0;
}

/* Pixels to the inch, or 0 if the resolution has no such unit. */
static inline double
content_ppi (const Content *self, int axis)
{
  return self->resolution[axis] * (self->unit == UNIT_CENTIMETRE ? 2.54 : self->unit == UNIT_INCH);
}
