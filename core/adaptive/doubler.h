/* The networks of one doubling. */
#pragma once

#include "core/adaptive/findings.h"
#include "core/adaptive/network.h"
#include "core/options/options.h"

typedef struct
{
  RspDoubling doubling;
  const RspWeightTable *weights; /* of the luma */
  RspNetwork *luma;
  RspNetwork *plain;  /* with alpha, for a luma that restores: the same, told nothing */
  RspNetwork *chroma; /* or NULL */
  int origin[2];      /* of a JPEG's block */
} RspDoubler;

/* Of a source, which it restores as the options ask. `doubling` gives what all doublers have in common. */
RspDoubler rsp_doubler_first (RspDoubling doubling, const RspOptions *options,
                              const RspFindings *findings);
/* Of what has been doubled before. */
RspDoubler rsp_doubler_later (RspDoubling doubling);
void rsp_doubler_clear (RspDoubler *self);
