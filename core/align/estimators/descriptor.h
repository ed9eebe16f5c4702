/* Describes the surroundings of a point by histograms of its gradients (Lowe, 2004). */
#pragma once

#include "core/align/estimators/raster.h"

#define RSP_DESCRIPTOR_SIZE 128

typedef struct
{
  RspPoint at; /* on the canvas */
  gint16 descriptor[RSP_DESCRIPTOR_SIZE];
} RspFeature;

/* Appends a feature for each main direction around a point of the raster, which has this blur. */
void rsp_describe (const RspRaster *raster, RspPoint point, double sigma, GArray *features);

static inline int
rsp_feature_distance (const RspFeature *a, const RspFeature *b)
{
  int sum = 0;

  for (int i = 0; i < RSP_DESCRIPTOR_SIZE; i++)
    {
      const gint16 difference = (gint16) (a->descriptor[i] - b->descriptor[i]);

      sum += difference * difference;
    }
  return sum;
}
