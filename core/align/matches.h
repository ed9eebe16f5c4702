/* Points of the reference, and what the moving picture shows where an estimate takes them. */
#pragma once

#include "core/align/pair.h"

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

#define RSP_PARTS_ACROSS 4
#define RSP_PARTS (RSP_PARTS_ACROSS * RSP_PARTS_ACROSS)

/* The frame is cut into parts, to see what a fit does without each. */
static inline int
rsp_part_of (RspRect frame, RspPoint point)
{
  return (int) (RSP_PARTS_ACROSS * (point.y - frame.y) / frame.height) * RSP_PARTS_ACROSS
         + (int) (RSP_PARTS_ACROSS * (point.x - frame.x) / frame.width);
}
