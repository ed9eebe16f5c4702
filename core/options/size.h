/* Sizes as people write them, and what they make of a picture's size. */
#pragma once

#include "core/options/text.h"

/* GIMP's limits, in pixels per inch. */
#define RSP_MIN_RESOLUTION 0.005
#define RSP_MAX_RESOLUTION 1048576.0

typedef enum
{
  RSP_FIT_EXACT,  /* both sides as given */
  RSP_FIT_INSIDE, /* the picture's proportions, as large as fits within the sides */
  RSP_FIT_AROUND, /* the picture's proportions, as small as covers the sides */
  RSP_FIT_COVER,  /* the same, and then cropped to the sides */
  RSP_FIT_PAD     /* as large as fits within the sides, and then filled up to them */
} RspFit;

typedef enum
{
  RSP_ANY_WAY,
  RSP_ONLY_SHRINK,
  RSP_ONLY_ENLARGE
} RspSizeLimit;

/* Sides in pixels, percentages, or an area. What was not given is 0. */
typedef struct
{
  int width, height;
  double percent[2];
  double megapixels;
  RspFit fit;
  RspSizeLimit way;
  double
      anchor[2]; /* where a crop or a pad leaves the picture, from -0.5 to 0.5; 0 is the centre */
  gboolean squares; /* the proportions are those on paper, where pixels may be oblong */
  gboolean turns;   /* the longer side goes with the picture's longer side */
} RspSize;

static inline RspSize
rsp_size_percent (double percent)
{
  return (RspSize){ .percent = { percent, percent } };
}

/* 800x600, 800x, x600, 50%, 50%x25% or 2MP, and with a `resolution` in pixels per inch also
 * 15x10cm, 150x100mm or 6x4in. ImageMagick's marks may follow: > < ^ ! */
gboolean rsp_parse_size (const char *text, double resolution, RspSize *size, GError **error);

/* Two fractions from 0 to 1, as X,Y. */
gboolean rsp_parse_anchor (const char *text, RspSize *size, GError **error);

/* The size that shows a picture's proportions in square pixels, without losing any. */
static inline void
rsp_make_square (double aspect, int *width, int *height)
{
  int *side = aspect > 1 ? height : width;

  *side = (int) MIN (round (*side * MAX (aspect, 1 / aspect)), RSP_MAX_SIDE + 1.0);
}

/* Turns the size of a source into that of its result, before any crop or pad. */
gboolean rsp_size_apply (const RspSize *size, int *width, int *height, GError **error);

/* The same as `scaled`, and the result's `frame` over that: within it for a crop, and around it for a
 * pad. */
gboolean rsp_size_lay_out (const RspSize *size, int width, int height, RspRect *scaled,
                           RspRect *frame, GError **error);
