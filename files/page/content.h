/* All that a page of a file holds. Readers fill it in, each step of a conversion keeps it true, and
 * writers store it. It borrows its memory from a context, so it is copied by assignment. */
#pragma once

#include "core/geometry/matrix.h"
#include "core/volume/matrix3.h"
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
  Blob profile;       /* the file's own, or one that equals its tags */
  gboolean derived;   /* from tags */
  guint8 cicp[2];     /* H.273's primaries and transfer, or 0 */
  Blob png_chunks;    /* whole, as in the file: gAMA, cHRM, sRGB, cICP and their kin */
  gboolean converted; /* the step that has made this content converts the pixels into it */
} Colour;

/* How the samples were packed. */
typedef struct
{
  gboolean compressed, lossy;
  int chroma[2]; /* pixels to one sample of it, across and down; 0 is 1 */
  int bits;      /* if fewer than the type has; samples are scaled to its whole range */
  int maximum;   /* likewise, of a Netpbm file */
  Blob palette;  /* RGBA entries, among which every pixel is found */
  int tiff_scheme, tiff_predictor;
  int quality; /* of a JPEG, on libjpeg's scale */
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

/* A physical value is a sample times the slope, plus the intercept. */
typedef struct
{
  double slope, intercept;
} Meaning;

/* What a NIfTI file says of a volume. */
typedef struct
{
  Blob header;     /* the library's nifti_2_header */
  RspMatrix3 back; /* from the voxels of these pages to the header's; voxel i covers [i, i + 1) */
  Meaning meaning;
  double spacing[3]; /* of the header's voxels, if the user has given it; else 0 */
} Scan;

typedef struct
{
  Blob exif; /* from its TIFF header on */
  Blob xmp, iptc, comment;
  Blob png_chunks;  /* whole: text */
  Blob description; /* a TIFF's */
  const Tag *geo;
  int geo_count;
  const Tag *tags; /* a TIFF page's own, which hold for any pixels */
  int tag_count;
  const Tag *imagej; /* its colour tables, ranges and labels, in this machine's byte order */
  int imagej_count;
  Blob photoshop; /* its resources: paths, and the name of the one that clips */
  const Scan *scan;
  Blob gain_map;  /* a JPEG that turns the picture into one of high dynamic range, */
  Blob gain_mark; /* and the segment by which the picture announces it, after ISO 21496-1 */
} Metadata;

typedef struct
{
  int width, height, bands;
  Stored type;
  Model model; /* bands that are neither its nor alpha are independent */
  int alpha;   /* its band, or 0; colours are not premultiplied */
  gboolean has_no_data;
  double no_data;
  const double
      *no_data_pixel;     /* or NULL: a pixel is missing if each of its bands has its value here */
  gboolean is_data;       /* the samples are heights, counts or the like, and no light */
  gboolean is_classes;    /* they name classes, and so must never be mixed */
  gboolean white_is_zero; /* in showing data */
  Blob colour_map;        /* for showing data: 16-bit RGB for each value, in this machine's order */
  double coarsened;       /* if not 0: one step of the data is now so many of the file's */
  /* Of a derivative: the sample that stands for 0, and whether it has no sign, or no unit. */
  struct
  {
    gboolean taken, magnitude, angle;
    double zero;
  } derivative;
  Colour colour;
  Packing packing;
  /* What mixing has taken from the packing of so many bands. */
  struct
  {
    Blob palette;
    int bits, bands;
  } unmixed;
  const char *origin; /* the file whose pixels these still are, but for `moved`; or NULL */

  double resolution[2]; /* pixels to the unit, or 0 */
  Unit unit;
  int reduced;     /* if above 1: the decoder has made one pixel of so many, each way */
  int nominal[2];  /* if not 0: the size of a drawing, which has been drawn at another */
  double slant;    /* of its lines, in degrees clockwise, if that has been measured */
  int orientation; /* as in EXIF; 0 is upright too */

  /* The metadata describe the page as it was read, until metadata_follow() has them follow. */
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
  return self->model != MODEL_CMYK && !content_independent_bands (self) && !self->has_no_data
         && !self->no_data_pixel;
}

/* Whether its numbers mean something else than tones from black to white. */
static inline gboolean
content_is_measured (const Content *self)
{
  return self->is_data || stored_is_measure (self->type);
}

/* The greatest number that the file could store, which the type's greatest value stands for. */
static inline double
content_stored_top (const Content *self)
{
  return self->packing.bits && !stored_is_float (self->type) ? ldexp (1, self->packing.bits) - 1
                                                             : stored_top (self->type);
}

/* The number that the file stored for an integer sample. */
static inline int
content_number (const Content *self, double sample)
{
  return (int) lrint (
      CLAMP (sample * content_stored_top (self) / stored_top (self->type), -1, G_MAXUINT16 + 1));
}

/* What its samples mean now, if those that were read meant this. */
static inline Meaning
content_follow_meaning (const Content *self, Meaning meaning)
{
  if (self->derivative.taken)
    {
      meaning.slope = self->derivative.angle       ? 1
                      : self->derivative.magnitude ? fabs (meaning.slope)
                                                   : meaning.slope;
      meaning.intercept = 0 - self->derivative.zero * meaning.slope;
    }
  meaning.slope *= MAX (self->coarsened, 1);
  return meaning;
}

/* Makes it the RGB that its colour map shows. What is missing becomes transparent. */
static inline void
content_show_colours (Content *self)
{
  self->model = MODEL_RGB;
  self->alpha = self->alpha || self->has_no_data ? 3 : 0;
  self->bands = self->alpha ? 4 : 3;
  self->has_no_data = self->is_data = self->is_classes = FALSE;
  self->colour_map = (Blob){ 0 };
  self->coarsened = self->packing.bits = 0;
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

/* `moved`, for coordinates that are fractions of the old size and of the new one. */
static inline RspMatrix
content_moves_in_fractions (const Content *self)
{
  return rsp_matrix_then (
      rsp_matrix_then (rsp_matrix_scale (self->original[0], self->original[1]), self->moved),
      rsp_matrix_scale (1.0 / self->width, 1.0 / self->height));
}

/* Once pixels are mixed, no palette holds them, nor do a few bits of a picture. */
static inline void
content_mix (Content *self)
{
  const gboolean widens = self->type == STORED_U8 && !self->is_data;

  if (self->packing.palette.data || (widens && self->packing.bits))
    {
      self->unmixed.palette = self->packing.palette;
      self->unmixed.bits = widens ? self->packing.bits : 0;
      self->unmixed.bands = self->bands;
    }
  self->origin = NULL;
  self->packing.palette = (Blob){ 0 };
  if (widens)
    self->packing.bits = 0;
}

/* Whether its moves take the grid of the page as it was read onto its own, whole: a quarter turn, a flip or
 * none. `turn` gets them in whole numbers. */
static inline gboolean
content_is_only_turned (const Content *self, RspMatrix *turn)
{
  RspPoint far;

  return rsp_matrix_moves_whole_pixels (&self->moved, turn)
         && rsp_matrix_apply (turn, (RspPoint){ self->original[0], self->original[1] }, &far)
         && fabs (far.x - turn->m[2]) == self->width && MIN (far.x, turn->m[2]) == 0
         && fabs (far.y - turn->m[5]) == self->height && MIN (far.y, turn->m[5]) == 0;
}

/* The size that the file itself states. */
static inline int
content_own_side (const Content *self, int axis)
{
  return self->nominal[axis] ? self->nominal[axis]
                             : (axis ? self->height : self->width) * MAX (self->reduced, 1);
}

/* As rsp_size_lay_out(), for that size. */
static inline gboolean
content_lay_out (const Content *self, const RspSize *size, RspRect *scaled, RspRect *frame,
                 GError **error)
{
  int width = content_own_side (self, 0), height = content_own_side (self, 1);

  if (size->squares)
    rsp_make_square (rsp_pixel_aspect (self->resolution), &width, &height);
  return rsp_size_lay_out (size, width, height, scaled, frame, error);
}

/* Pixels to the inch, or 0 if the resolution has no such unit. */
static inline double
content_ppi (const Content *self, int axis)
{
  return self->resolution[axis] * (self->unit == UNIT_CENTIMETRE ? 2.54 : self->unit == UNIT_INCH);
}
