/* The model of Compare Kernels: the trial, its resamplers and their results. It computes them in the
 * background, and tells its listeners of every change. */
#pragma once

#include "core/measure/places.h"
#include "ui/compare/trial.h"
#include "ui/runner.h"
#include "ui/tuner/tuning.h"

#define RSP_MAX_PANES 9

typedef enum
{
  RSP_VIEW_RESULT,
  RSP_VIEW_DIFFERENCE,
  RSP_VIEW_FLIP
} RspViewKind;

/* A resampler with its score, as in a row of the table. */
typedef struct
{
  RspResampler resampler;
  RspScore score;
} RspEntry;

typedef struct
{
  RspEntry entry;
  RspPicture result; /* the last one, shown until the next is ready */
  gboolean original; /* is shown in its place, where there is one */
  gboolean fresh;    /* the result is that of the present settings */
  guint edition;     /* counts the changes of what the pane shows */
} RspPane;

/* What is shown, apart from the trial. */
typedef struct
{
  int count; /* of panes */
  RspViewKind view;
  double gain; /* of the difference */
} RspArrangement;

typedef struct
{
  RspTrial trial;
  RspArrangement arrangement;
  RspPane panes[RSP_MAX_PANES];
  int chosen, previous;
  RspTuning tuning; /* follows the chosen pane, and the other way round */

  RspPlaces places;
  int place;
  GArray *ranked; /* of RspEntry */
  RspRunner *computer, *searcher;
  /* What a search has found before the panes had their scores, and the function that will then place it. */
  RspEntry found;
  void (*place_found) (gpointer comparison, gpointer entry);
  char *problem;
  int tuned; /* the pane that tuning has filled, until the trial or a pane changes; else -1 */
  RspListeners listeners;
} RspComparison;

/* Starts on the first of the places. It must not be moved. */
void rsp_comparison_init (RspComparison *self, const RspTrial *trial, int count,
                          const RspResampler resamplers[RSP_MAX_PANES]);
void rsp_comparison_clear (RspComparison *self);

static inline const RspResampler *
rsp_comparison_chosen (const RspComparison *self)
{
  return &self->panes[self->chosen].entry.resampler;
}

/* These are ignored while the listeners are being told. */
void rsp_comparison_set_trial (RspComparison *self, const RspTrial *trial);
void rsp_comparison_next_place (RspComparison *self);
void rsp_comparison_arrange (RspComparison *self, RspArrangement arrangement);
void rsp_comparison_choose (RspComparison *self, int pane);
/* Puts a resampler into the chosen pane, or has that show the original. */
void rsp_comparison_enter (RspComparison *self, const RspResampler *resampler);
void rsp_comparison_enter_original (RspComparison *self);
/* Puts one whose score is known into any pane. The first beyond those that are shown is added. */
void rsp_comparison_fill (RspComparison *self, int pane, const RspEntry *entry);

/* Shows a problem, or takes it away for NULL. */
void rsp_comparison_report (RspComparison *self, const GError *error);

gboolean rsp_comparison_is_fresh (const RspComparison *self);

static inline gboolean
rsp_comparison_shows_original (const RspComparison *self, int pane)
{
  return self->panes[pane].original && rsp_trial_is_scored (&self->trial);
}

char *rsp_comparison_caption (const RspComparison *self, int pane);

/* What a pane shows in the present view. It is empty, without an error, until that is known. */
RspPicture rsp_comparison_picture (const RspComparison *self, int index, GError **error);
