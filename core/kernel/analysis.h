/* What a kernel does to a signal, computed from the kernel itself. docs/mathematics.md has the
 * definitions. Frequencies are in cycles per sample, so the Nyquist limit is 1/2. */
#pragma once

#include "core/kernel/kernel.h"

/* The kernel that is in effect applied to the samples: phi, after the prefilter. */
double rsp_analysis_cardinal (const RspKernel *kernel, double x);

/* The Fourier transform of phi, and that of the cardinal kernel. */
double rsp_analysis_transform (const RspKernel *kernel, double frequency);
double rsp_analysis_response (const RspKernel *kernel, double frequency);

/* The mean square error for a wave of unit power, when interpolating and when projecting. */
double rsp_analysis_interpolation_error (const RspKernel *kernel, double frequency);
double rsp_analysis_projection_error (const RspKernel *kernel, double frequency);

/* The model of samples that step from 0 to 1 at x = 0. */
double rsp_analysis_step (const RspKernel *kernel, double x);

/* Said (2007), (32): the largest error that a flat signal would suffer without normalisation, when
 * the cardinal kernel is stretched for a reduction to `ratio`. */
double rsp_analysis_dc_error (const RspKernel *kernel, double ratio);

/* How far the step response rises above 1. */
double rsp_analysis_overshoot (const RspKernel *kernel);

typedef struct
{
  int support, order;
  int regularity; /* continuous derivatives: -1 for a kernel with jumps, RSP_SMOOTH if all are */
  double c_interpolation, c_projection;
  double snr_white, snr_markov; /* dB */
  double sampling_gain;         /* over the B-spline of the same order; 0 if the order is 0 */
  double overshoot;
} RspFigures;

#define RSP_SMOOTH 99

RspFigures rsp_analysis_figures (const RspKernel *kernel);

/* For those who read no plots; each from 0 to 1. */
typedef struct
{
  double sharpness, halos, aliasing;
} RspGauges;

RspGauges rsp_analysis_gauges (const RspKernel *kernel, double antiring);
