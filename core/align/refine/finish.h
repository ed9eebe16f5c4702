/* Takes an estimate down to the finest level that both pictures share. */
#pragma once

#include "core/align/refine/models.h"

/* The estimate is good to a pixel of the level `start`, and the pictures agree on the level `confirmed`. With `outlines`, no finer one is used. Under the elastic
 * model it gains a field; else it gets `fits`, and becomes their simplest. FALSE if the pictures do not settle it. */
gboolean rsp_finish (const RspPair *pair, const RspAlignChoices *choices, int start, int confirmed,
                     gboolean outlines, RspJob *job, RspEstimate *estimate, RspFits *fits);
