/* Aligns by correlating the pictures' orientation fields. */
#pragma once

#include "core/align/choices.h"
#include "core/align/matches.h"

typedef enum
{
  RSP_MATCHED,
  RSP_AMBIGUOUS,
  RSP_PARTLY_MATCHED,
  RSP_FEATURELESS,
  RSP_UNMATCHED
} RspVerdict;

/* It owns the estimate's field, whatever the verdict. */
typedef struct
{
  RspVerdict verdict;
  RspEstimate estimate;
  double score;
} RspFinding;

/* Candidates are judged on the level that is about `side` long. No level below `least` is used. */
RspFinding rsp_find_by_orientations (const RspPair *pair, const RspAlignChoices *choices, int side,
                                     int least, RspJob *job);
