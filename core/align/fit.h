/* Matrices from points that correspond. */
#pragma once

#include "core/align/choices.h"
#include "core/geometry/matrix.h"

typedef struct
{
  RspPoint own, other; /* on the reference's canvas, and on the moving picture's */
  double weight;
} RspCorrespondence;

static inline RspCorrespondence *
rsp_correspondence (const GArray *all, guint index)
{
  return &g_array_index (all, RspCorrespondence, index);
}

static inline GArray *
rsp_correspondences_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (RspCorrespondence));
}

/* The weighted mean of the squared distances that the matrix leaves. */
double rsp_fit_error (const GArray *all, const RspMatrix *back);

/* By least squares. FALSE if the points do not settle it. */
gboolean rsp_fit (const GArray *all, RspMotion model, RspMatrix *back);
/* With the model up to `richest` whose further parameters explain more than noise would. `chosen` may be NULL. */
gboolean rsp_fit_simplest (const GArray *all, RspMotion richest, RspMatrix *back,
                           RspMotion *chosen);

GArray *rsp_inliers_of (const GArray *all, const RspMatrix *back, double tolerance);
