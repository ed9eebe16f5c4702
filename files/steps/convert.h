/* Converts rows between two contents of one size: their type, colours and bands. */
#pragma once

#include "files/page/content.h"

typedef struct Conversion Conversion;

gboolean conversion_is_needed (const Content *from, const Content *to);

/* Both contents must outlive it. NULL if a profile that is needed cannot be used. */
Conversion *conversion_new (const Content *from, const Content *to);
void conversion_run (Conversion *self, const guint8 *in, guint8 *out);
void conversion_free (Conversion *self);
