/* Pictures on Cairo surfaces, and contact sheets of them. */
#pragma once

#include "bridge/formats.h"
#include "draw/plot.h"

/* The picture's colours in a screen's space; NULL means sRGB. A side may have 32767 pixels. */
cairo_surface_t *rsp_surface_new (const RspPicture *picture, const Babl *space);

/* Its caption: the name, and the score if there is one. */
char *rsp_caption (const char *name, const RspScore *score);

/* A grid of pictures of one size, pixel for pixel, each above its caption; in 8-bit sRGB. */
RspPicture rsp_sheet_new (const RspPicture *pictures, const char *const *captions, int count,
                          GError **error);
