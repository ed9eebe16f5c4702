/* The metrics. Each learns from the matches that are seen how the two pictures' tones belong
 * together, and then gives every match its error, slope and weight. */
#pragma once

#include "core/align/matches.h"

/* With `shades`, the gain may change over the frame. */
void rsp_weigh_squares (RspMatches *matches, gboolean shades);
void rsp_weigh_information (RspMatches *matches);

/* The mean error of a cell's tone after the tone curve, as a share of the range. */
double rsp_misfit_of (RspMatches *matches);

/* Takes a value to a position between 0 and just below `last`. */
typedef struct
{
  float low, scale, last;
} RspToneAxis;

/* It spans the seen matches' own values, or their other ones. */
static inline RspToneAxis
rsp_tone_axis (const RspMatches *matches, gboolean other, int last)
{
  float low = INFINITY, high = -INFINITY;

  RSP_FOR_SEEN (match, matches)
  {
    const float value = other ? match->other.value : match->own.value;

    low = MIN (low, value);
    high = MAX (high, value);
  }
  return (RspToneAxis){ low, high - low > RSP_TINY ? (float) last / (high - low) : 0,
                        (float) last - 1e-3F };
}

static inline float
rsp_tone_position (const RspToneAxis *self, float value)
{
  return CLAMP ((value - self->low) * self->scale, 0, self->last);
}

#define RSP_GRADIENT_CLASSES 8

/* Errors grow with the slope, since the pictures are aliased. So matches are judged among those of
 * their class, each of which is half as steep as the one before. */
static inline int
rsp_gradient_class (const RspMatch *match, float steepest)
{
  const float ratio = steepest / (rsp_probe_squared_gradient (&match->own) + RSP_TINY);
  guint32 bits;

  memcpy (&bits, &ratio, sizeof bits);
  return CLAMP (((int) (bits >> 23) - 127) / 2, 0, RSP_GRADIENT_CLASSES - 1);
}

static inline float
rsp_largest_squared_gradient (const RspMatches *matches)
{
  float steepest = RSP_TINY;

  RSP_FOR_SEEN (match, matches)
  steepest = MAX (steepest, rsp_probe_squared_gradient (&match->own));
  return steepest;
}
