/* The step before a writer. From what a page holds and what the format can hold follow the
 * conversions, the losses that are noted, and the refusals. */
#pragma once

#include "files/codecs/formats.h"

/* The destination must outlive the step. */
Pages *adapted_new (Pages *source, const Destination *destination);

/* Whether the content's colours are in the profile that is asked for, if one is. */
gboolean adapt_keeps_colours (const Content *content, const Destination *destination);
