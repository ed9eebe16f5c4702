/* Matrices from points that correspond. */
#pragma once

#include "core/align/choices.h"
#include "core/warp/matrix.h"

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

/* How far the matrix leaves the point from its other. */
double rsp_correspondence_error (const RspCorrespondence *self, const RspMatrix *back);
/* The weighted mean of the squares of that. */
double rsp_fit_error (const GArray *all, const RspMatrix *back);

/* By least squares. FALSE if the points do not settle it. */
gboolean rsp_fit (const GArray *all, RspMotion model, RspMatrix *back);
/* With the model up to `richest` whose further parameters explain more than noise would. */
gboolean rsp_fit_simplest (const GArray *all, RspMotion richest, RspMatrix *back);

GArray *rsp_inliers_of (const GArray *all, const RspMatrix *back, double tolerance);

/* Points that agree on a perspective matrix. */
typedef struct
{
  GArray *inliers; /* NULL if none do */
  double tolerance;
} RspConsensus;

/* Whether chance cannot explain that so many of the points agree, if each does with this probability
 * (Moisan and Stival, 2004). */
gboolean rsp_is_significant (guint agreeing, guint count, double chance);

void rsp_consensus_clear (RspConsensus *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspConsensus, rsp_consensus_clear)
