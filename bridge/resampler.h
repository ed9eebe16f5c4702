/* What can stand in a comparison: one of our kernels with its options, or one of GIMP's samplers. */
#pragma once

#include "bridge/samplers.h"
#include "core/measure/experiment.h"

#define RSP_OURS (-1)

typedef struct
{
  int sampler; /* RSP_OURS, or an index into rsp_gimp_samplers */
  RspOptions options;
} RspResampler;

/* A kernel, or the name of a sampler. */
gboolean rsp_resampler_parse (const char *text, RspResampler *resampler, GError **error);
char *rsp_resampler_print (const RspResampler *resampler);
/* As the menus give it. */
char *rsp_resampler_label (const RspResampler *resampler);

gboolean rsp_resampler_equal (const RspResampler *a, const RspResampler *b);

/* It has no family for a sampler that is not linear. */
RspKernelSpec rsp_resampler_kernel (const RspResampler *resampler);

/* Runs an experiment. GEGL must have been initialised for GIMP's samplers. */
RspImage *rsp_resampler_run (const RspResampler *resampler, RspTest test, const RspImage *original,
                             RspJob *job, RspScore *score, GError **error);
