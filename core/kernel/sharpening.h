/* The correction filter of the option `sharpen`, which undoes a Gaussian blur or adds one.
 * docs/mathematics.md has the definition. */
#pragma once

#include "core/kernel/poles.h"

/* The filter is recursive, with at most two conjugate pairs of poles. `sharpen` is the blur's standard
 * deviation in samples, and negative to soften. */
RspPoles rsp_sharpening_poles (double sharpen);

/* At so many cycles per sample. */
double rsp_sharpening_response (double sharpen, double frequency);

/* Its impulse response at 0 to RSP_SHARPENING_REACH, beyond which a plot could not show it. */
#define RSP_SHARPENING_REACH 12
void rsp_sharpening_taps (double sharpen, double taps[RSP_SHARPENING_REACH + 1]);

/* The halo control that goes with the filter. A sharpened edge overshoots more, so less of that is left.
 * A softened one has no halo, and must be free to leave its neighbours' range. */
double rsp_sharpening_antiring (double sharpen, double antiring);
