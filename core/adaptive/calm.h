/* Keeps a doubling from drawing on an even ground. Its filters reach several pixels, so without this a star
 * digs a ring into the sky, and a sun draws a maze. */
#pragma once

#include "core/adaptive/network.h"

/* Moves the quarters of each pixel in `rect` towards that pixel, as far as its surroundings ask. That keeps their
 * mean if it was the pixel's. `coarse` reaches two pixels beyond `rect`. Only the `first` doubling meets lines
 * that are thinner than a pixel. */
void rsp_calm (const RspPlanes *fine, const RspPlanes *coarse, RspRect rect, int channels,
               gboolean first);
