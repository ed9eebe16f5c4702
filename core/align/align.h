/* Aligns one picture to another. docs/aligning.md describes the method. */
#pragma once

#include "core/align/alignment.h"

/* Fails with RSP_ERROR_NO_MATCH, and says why, unless the result can be trusted. */
RspAlignment *rsp_align (const RspPair *pair, const RspAlignChoices *choices, RspJob *job,
                         GError **error);
