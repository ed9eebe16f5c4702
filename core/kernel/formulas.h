/* The formulas that the table of families points to. Each takes its family's parameters. */
#pragma once

#include "core/kernel/piecewise.h"

/* polynomials.c */
RspPiecewise rsp_bspline_of_degree (int degree);
RspPiecewise rsp_pieces_box (const double *values);
RspPiecewise rsp_pieces_linear (const double *values);
RspPiecewise rsp_pieces_bspline (const double *values);
RspPiecewise rsp_pieces_omoms (const double *values);
RspPiecewise rsp_pieces_keys (const double *values);
RspPiecewise rsp_pieces_mitchell (const double *values);
RspPiecewise rsp_pieces_lagrange (const double *values);
RspPiecewise rsp_pieces_dodgson (const double *values);
RspPiecewise rsp_pieces_german (const double *values);

/* meijering.c */
RspPiecewise rsp_pieces_meijering (const double *values);

/* windows.c. They are called with 0 <= x < radius. */
double rsp_sinc (double x);
double rsp_window_bartlett (double x, const double *values);
double rsp_window_blackman (double x, const double *values);
double rsp_window_blackman_harris3 (double x, const double *values);
double rsp_window_blackman_harris4 (double x, const double *values);
double rsp_window_bohman (double x, const double *values);
double rsp_window_cosine (double x, const double *values);
double rsp_window_gaussian (double x, const double *values);
double rsp_window_hamming (double x, const double *values);
double rsp_window_hann (double x, const double *values);
double rsp_window_kaiser (double x, const double *values);
double rsp_window_lanczos (double x, const double *values);
double rsp_window_rectangular (double x, const double *values);
double rsp_window_welch (double x, const double *values);
double rsp_window_said (double x, const double *values);
int rsp_radius_said (const double *values, double cut);
