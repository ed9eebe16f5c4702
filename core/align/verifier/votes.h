/* Block matching as a test of an estimate. Each patch of the reference looks for its best place in a window
 * of the moving picture. Between unrelated pictures, the window's middle is no likelier than any other. */
#pragma once

#include "core/align/matches.h"

typedef struct
{
  RspPoint at;       /* on the canvas */
  float strength;    /* of its corner */
  double chance;     /* that it would confirm by chance */
  gboolean confirms; /* its best place is within a pixel of the estimate's */
  gboolean opposes;  /* it clearly belongs elsewhere */
  gboolean stays;    /* the estimate moves it, but its surroundings also match without motion */
} RspVote;

/* An array of RspVote, the strongest first. Each part of the frame is tested with its own matrix. */
GArray *rsp_votes_new (const RspPair *pair, int level, const RspEstimate *estimate,
                       const RspMatrix matrices[RSP_PARTS]);
