/* What a network is told about its source. Its weights are blended from several terms by these, once for
 * a picture, so that telling it costs no time. scripts/fitting/conditions.py is the same for PyTorch. */
#pragma once

#include "core/base.h"

#define RSP_MOST_TERMS 8
#define RSP_MOST_LEVELS 4

typedef struct
{
  double blur;         /* a Gaussian's standard deviation, in pixels */
  double antialiasing; /* of a reduction: by pixel areas at 0, a cubic at 1, Lanczos-3 at 2 */
  double noise;        /* its standard deviation, as a share of the range */
  double noise_kept;   /* the share of it that stays as it is */
  double jpeg;         /* the strength of blocks whose grid is known; see RspBlocks */
  int origin[2];       /* of such a block */
  double gridless;     /* the same for WebP, and for a JPEG that was resized */
  double rounding;     /* 1 for samples of 8 bits */
} RspConditions;

/* Whether the quarters of each pixel are to keep its mean. */
gboolean rsp_conditions_are_consistent (const RspConditions *self);

typedef struct
{
  float gates[RSP_MOST_TERMS]; /* how much of each term is added */
  float levels
      [RSP_MOST_LEVELS]; /* what the thresholds grow with, on the scale of a JPEG's strength */
} RspBlend;

RspBlend rsp_conditions_blend (const RspConditions *self);
