/* The step that runs a plan over each page. */
#pragma once

#include "core/warp/warp.h"
#include "files/pages.h"

typedef struct
{
  /* Also gives where the plan takes a point of the source. A `backdrop` is as for a warp. */
  RspPlan *(*plan) (const RspLayout *source, const RspOptions *options, const RspBackdrop *backdrop,
                    gconstpointer data, RspMatrix *moves, GError **error);
  gconstpointer data;
  const RspOptions *options;
} Task;

/* With `may_gain_alpha`, a warp leaves transparent what lies around a picture. The task and the job
 * must outlive the step. */
Pages *resampled_new (Pages *source, const Task *task, gboolean may_gain_alpha, RspJob *job);
