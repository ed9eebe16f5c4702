/* What reading and writing with libvips share. */
#pragma once

#include "files/codecs/codecs.h"

#include <vips/vips.h>

/* libvips brings some eighty libraries with it, which take longer to load than a photograph takes
 * to scale. So it is not linked, but loaded when the first file needs it. */
/* clang-format off */
#define VIPS_FUNCTIONS(F) \
  F(black) F(cache_set_max) F(colourspace) \
  F(error_buffer_copy) F(error_clear) F(float2rad) \
  F(foreign_find_load) F(foreign_find_save) F(image_decode) F(image_generate) F(image_get_array_int) \
  F(image_get_blob) F(image_get_double) F(image_get_n_pages) F(image_get_orientation) \
  F(image_get_string) F(image_get_typeof) F(image_guess_interpretation) F(image_init_fields) \
  F(image_map) F(image_new) F(image_new_from_file) F(image_pipelinev) F(image_set) \
  F(image_set_array_int) F(image_set_blob_copy) F(image_set_int) F(image_write_to_buffer) \
  F(image_write_to_file) F(init) F(jpegload_buffer) F(jpegsave_buffer) F(linear) \
  F(object_local_array) F(region_new) F(region_prepare) F(sequential) F(unpremultiply) \
  F(version)
/* clang-format on */

/* NOLINTNEXTLINE(bugprone-macro-parentheses): the name is declared here */
#define VIPS_POINTER(name) __typeof__ (vips_##name) *name;

extern struct VipsFunctions
{
  VIPS_FUNCTIONS (VIPS_POINTER)
} vips;

/* Loads and starts it. Those functions may be called only if that has worked. */
gboolean vips_ready (void);

/* Of a region that spans its image. */
static inline guint8 *
vips_row (const VipsRegion *region, int y)
{
  return region->data + (gsize) (y - region->valid.top) * region->bpl;
}

/* Its last messages, which it forgets. */
char *vips_cause (void);

static inline gboolean
vips_is_before (int minor)
{
  return vips.version (0) == 8 && vips.version (1) < minor;
}

/* For each type that is stored. */
extern const VipsBandFormat vips_band_formats[8];
