/* The step that reslices a stack. Each channel and each time point is a volume of its own. */
#pragma once

#include "core/situation.h"
#include "core/volume/geometry.h"
#include "files/page/pages.h"

/* Takes over the pages, even if it fails. What cannot be done is refused before they are read. The
 * options and the job must outlive the step. `situation` gets what it does. */
Pages *resliced_new (Pages *source, const RspReslice *reslice, const RspOptions *options,
                     RspJob *job, RspSituation *situation, GError **error);
