/* What the panes of a comparison show, and computing it for one resampler. No widgets here. */
#pragma once

#include "draw/scene.h"

/* The experiments follow, in the order of RspTest. */
enum
{
  RSP_SHOW_SCALE,
  RSP_SHOW_ROTATION,
  RSP_SHOW_EXPERIMENTS
};

typedef struct
{
  const RspPicture *picture;
  int show;
  double percent, degrees;
  RspPoint centre; /* of the region, as fractions of the picture */
  int side;        /* of the region, in pixels of the result */
} RspTrial;

/* Only an experiment has a true reference. */
static inline gboolean
rsp_trial_is_scored (const RspTrial *trial)
{
  return trial->show >= RSP_SHOW_EXPERIMENTS;
}

/* Whether it is about the work of Rotate, and not of Scale. */
static inline gboolean
rsp_trial_turns (const RspTrial *trial)
{
  return trial->show != RSP_SHOW_SCALE && trial->show < RSP_SHOW_EXPERIMENTS + RSP_TEST_ROUNDTRIP;
}

/* The experiment that says most about a turn, or about a scale to this size. */
static inline int
rsp_experiment_for (gboolean turns, double percent)
{
  return RSP_SHOW_EXPERIMENTS
         + (turns           ? RSP_TEST_ROTATE15
            : percent < 100 ? RSP_TEST_ROUNDTRIP
                            : RSP_TEST_ENLARGE);
}

/* The names of the options that it sets itself, or does not have; NULL if there are none. */
const char *const *rsp_trial_idle_options (const RspTrial *trial);

RspSituation rsp_trial_situation (const RspTrial *trial);

/* The corners of the region in the picture. */
void rsp_trial_corners (const RspTrial *trial, RspPoint corners[4]);

/* The region of the picture, as an experiment starts from it. */
RspPicture rsp_trial_original (const RspTrial *trial, GError **error);

/* Without a reference, all but the time of the score is NaN. */
RspPicture rsp_trial_run (const RspTrial *trial, const RspResampler *resampler, RspJob *job,
                          RspScore *score, GError **error);
