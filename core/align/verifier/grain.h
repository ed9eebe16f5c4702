/* A sensor's pattern can be so strong that nothing else is seen to match. */
#pragma once

#include "core/align/pair.h"

/* Down to this level the pictures are white noise, but their difference is not: something under it has changed. */
gboolean rsp_grain_hides_change (const RspPair *pair, int level);
