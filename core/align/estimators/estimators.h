/* The estimators. Each proposes matrices for a pair, and judges none. */
#pragma once

#include "core/align/choices.h"
#include "core/align/pair.h"

typedef struct
{
  RspMatrix back;
  int level;         /* it is good to about a pixel of that */
  RspMotion richest; /* model that the estimator has seen reason for; RSP_MODEL_AUTO for any */
  double score;      /* for the estimator's own use */
} RspProposal;

/* Appends to an array of RspProposal. The model is that of a matrix. */
typedef void RspProposeFunc (const RspPair *pair, RspMotion model, RspJob *job, GArray *proposals);

RspProposeFunc rsp_propose_by_correlation, rsp_propose_by_scales, rsp_propose_by_asymmetry,
    rsp_propose_by_stars, rsp_propose_by_features;

/* Calls `find` for the reference, as number 0, and for the moving picture, side by side. FALSE on a cancel. */
gboolean rsp_for_both_pictures (const RspPair *pair,
                                void (*find) (const RspGreyPyramid *, int, gpointer), gpointer data,
                                RspJob *job);
