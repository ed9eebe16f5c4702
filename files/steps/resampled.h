/* The step that runs a plan over each page. */
#pragma once

#include "core/situation.h"
#include "core/warp/warp.h"
#include "files/input.h"
#include "files/steps/padded.h"

typedef struct
{
  RspLayout layout;
  const RspBackdrop *backdrop; /* as for a warp */
  const Content *content;
  int page;
} TaskSource;

typedef struct
{
  /* Also gives where the plan takes a point of the source. */
  RspPlan *(*plan) (const TaskSource *source, const RspOptions *options, gconstpointer data,
                    RspMatrix *moves, GError **error);
  gconstpointer data;
  const RspOptions *options;
  const SizeOnLoad
      *sizing; /* NULL unless the plan allows for a source of another size than its own */
  const Padding *padding; /* or NULL */
  gboolean needs_slant;
  gboolean takes_edges; /* no rule was given, so a file may say how it continues */
  /* Optional: is told what each plan does, on any thread. */
  void (*observe) (const RspSituation *situation, gpointer observer);
  gpointer observer;
} Task;

/* With `may_gain_alpha`, a warp leaves transparent what lies around a picture. The task and the job
 * must outlive the step. */
Pages *resampled_new (Pages *source, const Task *task, gboolean may_gain_alpha, RspJob *job);
