/* Test charts, as grey float images whose values are meant as stored values. */
#pragma once

#include "core/options/text.h"
#include "core/pixels/image.h"

typedef enum
{
  RSP_CHART_CHIRP,
  RSP_CHART_ZONE_PLATE,
  RSP_CHART_EDGES,
  RSP_CHART_LINES
} RspChart;

extern const RspChoice rsp_charts[];

/* The size of the papers' chirp. */
#define RSP_CHART_SIDE 512

RspImage *rsp_chart_new (RspChart chart, int width, int height, GError **error);
