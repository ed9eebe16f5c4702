/* What a procedure does, in the steps that procedure_run() takes it through. */
#pragma once

#include "core/options/parse.h"
#include "plugins/gimp/document/commit/commit.h"
#include "plugins/gimp/document/subject.h"

typedef struct
{
  int integer;
  double number;
  const char *text; /* never NULL */
} Value;

typedef union
{
  RspScaleChoice scale;
  RspRotateChoice rotate;
  RspTransformChoice transform;
  RspPyramidChoice pyramid;
  RspChartChoice chart;
  RspAlignChoice align;
  RspResliceChoice reslice;
} Choice;

/* A change to the document, whose targets hold their results; or a floating selection, which lies at
 * the change's frame; or a new image's layers. */
typedef struct
{
  Change change;
  RspImage *floating;
  GArray *pictures; /* from the top down */
  GPtrArray *names;
} Outcome;

Outcome outcome_new (void);
/* Takes over the picture and its name. */
void outcome_add_layer (Outcome *outcome, RspPicture picture, char *name);
void outcome_clear (Outcome *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Outcome, outcome_clear)

/* The kernel and the options are always the last two arguments. `extras` end with a NULL name. */
gboolean parse_options (const Value *last_two, RspUse use, RspOptions *options,
                        const RspExtra *extras, GError **error);

typedef struct
{
  /* The choice comes from a script's arguments, or is the one that was confirmed last. */
  gboolean (*parse) (const Value *arguments, Choice *choice, GError **error);
  void (*recall) (Choice *choice);
  /* Shows the dialog. FALSE is a cancel. */
  gboolean (*ask) (const RspSubject *subject, Choice *choice);
  /* Leaves the document as it is. Without this step, the dialog is all. */
  gboolean (*compute) (Document *document, const Choice *choice, Outcome *outcome, GError **error);
  Shows shows;
  const char *manual; /* the page, unless it is dialogs.md */
} Steps;

extern const Steps scale_steps, rotate_steps, transform_steps, compare_steps, files_steps,
    align_steps, reslice_steps, pyramid_steps, chart_steps;
