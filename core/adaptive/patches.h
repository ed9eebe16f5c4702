/* Small squares from all over a picture, by which it is judged as a whole. */
#pragma once

#include "core/pixels/source.h"

#define RSP_LARGEST_PATCH 32

/* Stored colours in levels of 255, row by row; a grey is given three times. */
typedef void (*RspPatchFunc) (const float (*colours)[3], gpointer data);

/* Reads at most so many squares, which lie evenly at multiples of `step`. It passes over those with a
 * pixel that is not finite, or is transparent, since hidden colours must change nothing. */
gboolean rsp_patches_read (const RspSource *source, int side, int step, int most, RspPatchFunc take,
                           gpointer data, GError **error);
