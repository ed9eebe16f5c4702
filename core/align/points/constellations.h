/* Matches the stars of two skies. */
#pragma once

#include "core/align/matches.h"
#include "core/align/points/fit.h"
#include "core/align/points/stars.h"

/* `own` is the reference's sky. Points that stay in their place are taken for the sensor's, if the others agree
 * on a motion. */
RspConsensus rsp_match_stars (const RspPair *pair, const RspSky *own);
