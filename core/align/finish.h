/* Takes an estimate down to the finest level that both pictures share. */
#pragma once

#include "core/align/choices.h"
#include "core/align/matches.h"

/* The estimate is good to a pixel of the level `start`, and no level below `least` is used. It gains a
 * field under the elastic model. FALSE if the pictures do not settle it. */
gboolean rsp_finish (const RspPair *pair, const RspAlignChoices *choices, int start, int least,
                     RspJob *job, RspEstimate *estimate);
