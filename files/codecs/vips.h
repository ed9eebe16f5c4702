/* What reading and writing with libvips share. */
#pragma once

#include "files/codecs/codecs.h"

#include <vips/vips.h>

/* libvips is started when the first file needs it. */
gboolean vips_ready (void);

/* Its last messages, which it forgets. */
char *vips_cause (void);

static inline gboolean
vips_is_before (int minor)
{
  return vips_version (0) == 8 && vips_version (1) < minor;
}

/* For each type that is stored. */
extern const VipsBandFormat vips_band_formats[8];
