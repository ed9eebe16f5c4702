/* The state of the Compare dialog, and its parts; private to this folder. */
#pragma once

#include "ui/compare/compare.h"
#include "ui/compare/trial.h"
#include "ui/preview/preview.h"
#include "ui/runner.h"
#include "ui/tuner/tuner.h"

#define RSP_MAX_PANES 9

enum
{
  RSP_VIEW_RESULT,
  RSP_VIEW_DIFFERENCE,
  RSP_VIEW_FLIP
};

typedef struct RspComparison RspComparison;

typedef struct
{
  RspComparison *comparison;
  RspPreview *preview;
  RspContender contender;
  RspPicture result; /* the last one, shown until the next is ready */
  RspScore score;
  gboolean fresh; /* the result is that of the present settings */
} RspPane;

/* A row of the table. */
typedef struct
{
  RspContender contender;
  RspScore score;
} RspEntry;

struct RspComparison
{
  const RspSubject *subject;
  RspWindow window;
  RspTrial trial;
  GtkWidget *problem;

  /* panes.c */
  RspPane panes[RSP_MAX_PANES];
  int count, chosen, previous;
  int view;
  double gain; /* of the difference */
  RspViewport viewport;
  GtkWidget *rows[3];
  RspRunner *pane_runner;
  RspListeners pane_listeners; /* the chosen pane, or what a pane holds, has changed */

  /* controls.c */
  RspTuner tuner;
  GtkWidget *show;

  /* ranking.c */
  GArray *ranked; /* of RspEntry */
  RspRunner *search_runner;

  /* table.c */
  GArray *entries; /* of RspEntry: the panes', then the ranked ones */
  GPtrArray *names;
};

static inline RspPane *
rsp_comparison_chosen (RspComparison *self)
{
  return &self->panes[self->chosen];
}

/* dialog.c */
void rsp_comparison_report (RspComparison *self, const GError *error);
/* The user's name for a contender's options, or else its kernel. */
char *rsp_comparison_name (const RspComparison *self, const RspContender *contender);

/* panes.c */
GtkWidget *rsp_panes_new (RspComparison *self);
void rsp_panes_clear (RspComparison *self);
/* Lays the panes out and shows them anew, after a change of their number or of the view. */
void rsp_panes_arrange (RspComparison *self);
void rsp_panes_choose (RspComparison *self, int index);
/* Puts a contender into the chosen pane. */
void rsp_panes_enter (RspComparison *self, const RspContender *contender);
/* Computes all of them again, after a change of the trial. */
void rsp_panes_restart (RspComparison *self);
gboolean rsp_panes_are_fresh (const RspComparison *self);
/* What a pane shows in the present view. */
RspPicture rsp_pane_picture (const RspPane *pane, GError **error);

/* controls.c */
void rsp_comparison_add_controls (RspComparison *self);

/* navigator.c: a small picture on which the region is chosen. */
GtkWidget *rsp_navigator_new (RspComparison *self);

/* ranking.c: the buttons that rank and tune, with their progress. */
void rsp_ranking_add (RspComparison *self, GtkWidget *box);
/* Stops them, and forgets their results. */
void rsp_ranking_reset (RspComparison *self);

/* table.c: the table and the plot. */
GtkWidget *rsp_table_new (RspComparison *self);
/* The entries' scores, to be released with g_free(). */
RspScore *rsp_table_scores (const RspComparison *self);

/* export.c */
void rsp_export_layers (RspComparison *self);
void rsp_export_sheet (RspComparison *self);
void rsp_export_csv (RspComparison *self);
