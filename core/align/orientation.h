/* The orientation field of a picture: the direction of its edges, whichever side is brighter. No tone curve
 * changes it, so pictures of any kind can be searched and judged by it. */
#pragma once

#include "core/align/matches.h"

#include <complex.h>

/* The slope as a complex number, squared. Its length nears 1 above the steepness `faint`. */
static inline float complex
rsp_orientation (const RspProbe *probe, float faint)
{
  const float x = probe->slope[0], y = probe->slope[1], scale = 1 / (x * x + y * y + faint);

  return (x * x - y * y) * scale + 2 * x * y * scale * I;
}

/* That steepness, as a share of the picture's mean. */
#define RSP_FAINT_SHARE 0.25F

typedef struct
{
  double score;   /* the correlation of the two orientations, from -1 to 1 */
  double overlap; /* the share of the smaller picture that is compared */
  double area;    /* on the canvas, that holds most of the detail */
} RspAgreement;

RspAgreement rsp_agreement_of (RspMatches *matches, const RspEstimate *estimate);

/* A point, and how much it counts. */
typedef struct
{
  RspPoint at;
  double weight;
} RspMass;

/* Of the box that leaves out a tenth of the weight on each side, or `stray` if that is more. It reorders the array of RspMass. */
double rsp_area_of (GArray *masses, double stray);
