/* A volume under any affine map, made as a warp is: the model is sampled on the result's grid or,
 * along the axes that shrink, on a finer one, which a separable job then reduces. */
#pragma once

#include "core/volume/geometry.h"
#include "core/volume/model.h"

typedef struct
{
  RspVolume samples; /* on that grid; they can be read once the model is loaded */
  RspGrid grids[3];  /* from there to the result */

  RspVolumeModel model;
  RspMatrix3 back; /* from the samples' numbers to the model */
  double reach[3]; /* further than this outside the model, no sample counts */
} RspOblique;

/* It must not be moved. */
gboolean rsp_oblique_init (RspOblique *self, const RspVolume *source, const RspGeometry *geometry,
                           const RspOptions *options, double precision, GError **error);
