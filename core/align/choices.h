/* What an alignment may do, and what it goes by. */
#pragma once

#include "core/options/parse.h"

/* Each matrix holds those before it. Settings store these numbers. */
typedef enum
{
  RSP_MODEL_TRANSLATION,
  RSP_MODEL_RIGID,
  RSP_MODEL_SIMILARITY,
  RSP_MODEL_AFFINE,
  RSP_MODEL_PERSPECTIVE,
  RSP_MODEL_ELASTIC, /* on top of affine */
  RSP_MODEL_AUTO     /* the simplest matrix that the pictures support */
} RspMotion;

/* Of a matrix. */
static inline int
rsp_motion_parameters (RspMotion model)
{
  return model <= RSP_MODEL_SIMILARITY ? 2 + (int) model : model == RSP_MODEL_AFFINE ? 6 : 8;
}

/* The richest matrix that a model has. */
static inline RspMotion
rsp_motion_of_matrix (RspMotion model)
{
  return model == RSP_MODEL_ELASTIC ? RSP_MODEL_AFFINE : MIN (model, RSP_MODEL_PERSPECTIVE);
}

typedef enum
{
  RSP_METRIC_SQUARES,
  RSP_METRIC_INFORMATION
} RspMetric;

extern const RspChoice rsp_motions[], rsp_metrics[];

typedef struct
{
  int model, metric;
  double stiffness;
} RspAlignChoices;

#define RSP_LEAST_STIFFNESS 0.01
#define RSP_MOST_STIFFNESS 100.0

#define RSP_ALIGN_STANDARD ((RspAlignChoices){ RSP_MODEL_AFFINE, RSP_METRIC_SQUARES, 1 })

/* Their rows, for a list of RspExtra. */
/* clang-format off */
#define RSP_ALIGN_EXTRAS(choices)                        \
  { "model", rsp_motions, .value = &(choices)->model },   \
  { "metric", rsp_metrics, .value = &(choices)->metric }, \
  { "stiffness", NULL, RSP_LEAST_STIFFNESS, RSP_MOST_STIFFNESS, &(choices)->stiffness }
/* clang-format on */
