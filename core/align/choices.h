/* What an alignment may do, and what it goes by. */
#pragma once

#include "core/options/parse.h"

/* Each holds those before it. */
typedef enum
{
  RSP_MODEL_TRANSLATION,
  RSP_MODEL_RIGID,
  RSP_MODEL_SIMILARITY,
  RSP_MODEL_AFFINE,
  RSP_MODEL_PERSPECTIVE,
  RSP_MODEL_ELASTIC /* on top of affine */
} RspMotion;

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
