/* Said's tunable kernel: its closed-form response, its landmarks, and searches over chi and eta. */
#pragma once

#include "core/kernel/kernel.h"

RspKernelSpec rsp_said_spec (double chi, double eta);

/* Said (2007), (26) and (29). The frequency is in cycles per sample. */
double rsp_said_response (double chi, double eta, double frequency);

/* Said (2007), Table 1: the parameters that imitate well-known kernels. Ends with a NULL label. */
typedef struct
{
  const char *label, *kernel;
  double chi, eta;
} RspLandmark;

extern const RspLandmark rsp_said_landmarks[];

/* The squared distance between the cardinal forms of two kernels. */
double rsp_kernel_distance (const RspKernelSpec *a, const RspKernelSpec *b);

/* The member of Said's family that is nearest to a kernel by that distance. */
RspKernelSpec rsp_said_fit (const RspKernelSpec *target);

/* Minimises a cost over chi and eta, to three decimals: on a grid of `grid` by `grid` points, then
 * by a pattern search of at most `steps` rounds. A cost of NaN stops the search. */
typedef double (*RspSaidCost) (const RspKernelSpec *said, gpointer data);

RspKernelSpec rsp_said_search (RspSaidCost cost, gpointer data, int grid, int steps);
