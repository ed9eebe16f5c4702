/* Points of the reference, and what the moving picture shows where an estimate takes them. */
#pragma once

#include "core/align/pyramid.h"
#include "core/warp/field.h"
#include "core/warp/matrix.h"

/* From the reference's canvas to the moving picture's: the matrix, plus the field if there is one. */
typedef struct
{
  RspMatrix back;
  RspField *field;
} RspEstimate;

typedef struct
{
  const RspGreyPyramid *reference, *moving;
  const RspImage *region; /* one channel, on the canvas: what is looked at. NULL for all */
} RspPair;

/* Matches come in square cells of the level's pixels. */
#define RSP_CELL_SIDE 8

typedef struct
{
  RspPoint at;
  int cell;
  RspProbe own, other; /* the other's slopes are along the reference's axes */
  gboolean seen;       /* in the moving picture */

  /* From the metric: a move of the point by m leaves the error `error` + `slope` m. */
  float error, slope[2], weight;
} RspMatch;

typedef struct
{
  const RspPair *pair;
  const RspPyramidLevel *level; /* of the reference */
  RspMatch *matches;
  int count, seen, cells;
  float *inlier; /* each cell's weight, for the metric */
} RspMatches;

/* Of a large level, only about so many cells are taken: in each part, the one with most detail. */
RspMatches rsp_matches_new (const RspPair *pair, int level, int most_cells);
void rsp_matches_clear (RspMatches *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspMatches, rsp_matches_clear)

void rsp_matches_follow (RspMatches *self, const RspEstimate *estimate);

/* NOLINTBEGIN(bugprone-macro-parentheses): the match is declared here */
#define RSP_FOR_SEEN(match, all)                                                         \
  for (RspMatch *match = (all)->matches; match < (all)->matches + (all)->count; match++) \
    if (match->seen)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline RspRect
rsp_pair_frame (const RspPair *self)
{
  return self->reference->levels[0].place;
}

/* The level on which the smaller picture is about so long. */
int rsp_pair_level_of_side (const RspPair *self, int side);

gboolean rsp_pair_looks_at (const RspPair *self, RspPoint point);

/* The moving picture's pixels to one of the reference's, in the middle. */
double rsp_estimate_scale (const RspEstimate *self, RspRect frame);

static inline float
rsp_probe_squared_gradient (const RspProbe *self)
{
  return self->slope[0] * self->slope[0] + self->slope[1] * self->slope[1];
}
