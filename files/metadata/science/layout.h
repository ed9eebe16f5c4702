/* How a description lays its pages out in space and time. Each dialect reads and writes one. */
#pragma once

#include "files/page/content.h"

typedef enum
{
  DIALECT_NONE, /* a caption */
  DIALECT_IMAGEJ,
  DIALECT_OME,
  DIALECT_SHAPED /* tifffile's */
} Dialect;

typedef struct
{
  Dialect dialect;
  const char *text;
  int images, channels, slices, frames; /* 0 if it does not say */
  double spacing[3];                    /* of x, y and z, or 0 */
  double units[3];                      /* of those, in that of x */
  double micrometres;                   /* in the unit of x, or 0 if it is no length */
  double interval;                      /* between frames, in seconds, or 0 */
  int between;                          /* pages from one slice to the next */
  RspPoint origin;                      /* ImageJ's, in pixels */
} Description;

static inline int
description_count (double number)
{
  return (int) CLAMP (number, 0, RSP_MAX_SIDE);
}

/* A unit of length in micrometres, or 0 for another word. */
static inline double
description_unit (const char *name)
{
  static const struct
  {
    const char *name;
    double length;
  } units[] = { { "pm", 1e-6 },   { "Å", 1e-4 }, { "nm", 1e-3 },    { "um", 1 },
                { "µm", 1 },      { "μm", 1 },   { "\\u00B5m", 1 }, { "micron", 1 },
                { "microns", 1 }, { "mm", 1e3 }, { "cm", 1e4 },     { "m", 1e6 } };

  for (int i = 0; i < RSP_COUNT (units); i++)
    if (strcmp (name, units[i].name) == 0)
      return units[i].length;
  return 0;
}

/* The same for the ratio of two axes' units, where another word counts as a micrometre. */
static inline double
description_length (const char *name, double otherwise)
{
  return !name ? otherwise : description_unit (name) > 0 ? description_unit (name) : 1;
}
