/* What is asked of a reslice, and the grid that follows from it. Voxel i covers [i, i + 1). */
#pragma once

#include "core/options/options.h"
#include "core/volume/matrix3.h"

typedef enum
{
  RSP_VIEW_XY,
  RSP_VIEW_XZ,
  RSP_VIEW_YZ
} RspAspect;

/* For each view, the axes that run along the rows, down them, and through the pages. */
extern const int rsp_view_axes[3][3];

typedef enum
{
  RSP_PROJECT_NONE,
  RSP_PROJECT_MAX,
  RSP_PROJECT_MEAN
} RspProjection;

/* All zero is a copy. The steps are taken in this order. */
typedef struct
{
  double spacing[3]; /* of the source, or 0 if it is not known */
  gboolean has_matrix;
  RspMatrix3 matrix; /* from the source to the result; */
  double angles[3];  /* or a turn about the centre, in physical space */
  gboolean isotropic;
  int size[3]; /* 0 leaves an axis to the rest */
  int view, projection;
} RspReslice;

typedef struct
{
  int size[3];       /* of the result, before the view and the projection */
  RspMatrix3 back;   /* from there to the source */
  gboolean resizes;  /* that only lays the result over the source, border to border */
  double spacing[3]; /* of the result, in the source's unit or else in its voxels */
  int view, projection;
  int width, height, pages; /* as they are written */
} RspGeometry;

gboolean rsp_geometry_init (RspGeometry *self, const RspReslice *reslice, const int from[3],
                            RspBounds bounds, GError **error);
