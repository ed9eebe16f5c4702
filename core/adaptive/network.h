/* The network that finds the details of edges. */
#pragma once

#include "core/simd/doubling.h"

/* It lives for ever. */
const RspNetwork *rsp_network (void);

/* weights.c: the width of each layer, and for each of its outputs the weights and the bias. */
extern const int rsp_network_widths[RSP_NETWORK_LAYERS + 1];
extern const gint16 rsp_network_table[];
