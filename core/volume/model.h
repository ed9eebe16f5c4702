/* The spline model of a whole volume, which can be sampled along any line. */
#pragma once

#include "core/volume/separable.h"

typedef struct
{
  int size[3]; /* in voxels, which span the source */
  int pad;     /* further voxels on every side */
  RspEdge edge;
  double antiring;
  RspWeights weights;
  double lead; /* see rsp_weights_init() */

  /* The second of each pair is for the straight samples that halo control looks at. */
  RspSeparableVolume makers[2];
  float *memory[2];
  RspLattice lattice;
  const RspLoops *loops; /* NULL until it is loaded */
} RspVolumeModel;

/* Takes its memory, or says how much that would be, and reads nothing yet. A size below the source's
 * reduces it. */
gboolean rsp_volume_model_init (RspVolumeModel *self, const RspVolume *source, const int size[3],
                                const RspOptions *options, double precision, GError **error);
void rsp_volume_model_clear (RspVolumeModel *self);

gboolean rsp_volume_model_load (RspVolumeModel *self, const RspVolume *source, RspJob *job,
                                GError **error);

#define RSP_LONGEST_RAY 32

/* The floats at points of a ray, which is in the model's voxels and may leave it. They are
 * premultiplied unless halo control is on. */
void rsp_volume_model_sample (const RspVolumeModel *self, float *out, const RspRay *ray, int count);
