/* A recipe for each axis of a volume. Slices go through the separable plan of two dimensions, and the
 * loops of its vertical pass then run through them. */
#pragma once

#include "core/resample/axis.h"
#include "core/volume/matrix3.h"
#include "core/volume/volume.h"
#include "core/warp/outside.h"

/* The border of the source, if the result shows it. */
typedef struct
{
  RspOutside outside;
  RspMatrix3 back; /* from the result to the source */
  int size[3];     /* of the source */
  gboolean hard;   /* a voxel is either inside or not */
} RspFrame;

typedef struct
{
  RspPlan *slice;
  RspAxis z;
  RspLayout result;
  RspEdge edge;
  double antiring;
  int largest[3]; /* brick */
  RspFrame frame; /* may be set at any time */
} RspSeparableVolume;

/* Only the formats of the layouts count; the grids give the sizes. */
gboolean rsp_separable_volume_init (RspSeparableVolume *self, RspLayout source, RspLayout result,
                                    const RspGrid grids[3], const RspRecipe recipes[3],
                                    RspEdge edge, double antiring, GError **error);
void rsp_separable_volume_clear (RspSeparableVolume *self);

gboolean rsp_separable_volume_render (const RspSeparableVolume *self, const RspVolume *source,
                                      const RspBrick *brick, RspJob *job, GError **error);
