/* Matches the features of two photographs. */
#pragma once

#include "core/align/matches.h"
#include "core/align/points/fit.h"

RspConsensus rsp_match_features (const RspPair *pair, GCancellable *cancellable);
