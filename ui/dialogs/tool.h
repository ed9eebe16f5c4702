/* The dialog that Scale, Rotate, Transform and Pyramid share: a preview against a baseline on the left;
 * the tool's own controls and the tuner on the right. */
#pragma once

#include "core/measure/places.h"
#include "ui/dialogs/window.h"
#include "ui/preview/inspector-bar.h"
#include "ui/settings.h"
#include "ui/tuner/tuning.h"

typedef struct RspTool RspTool;

typedef struct
{
  const char *name; /* of its settings */
  const char *verb; /* on the button that confirms, before translation */
  /* Adds the tool's own controls to the panel, and gives the one that should have the focus. */
  GtkWidget *(*build) (RspTool *tool);
  /* Fills in the scene's geometry and the tool's situation from those controls, and may replace the
   * viewport's extent. */
  gboolean (*describe) (RspTool *tool, RspScene *scene, RspRect *extent, GError **error);
  void (*reset) (RspTool *tool);
  /* Takes the choice from the controls. With FALSE, the dialog stays open. */
  gboolean (*confirm) (RspTool *tool);
} RspToolClass;

/* A tool embeds this as its first member. */
struct RspTool
{
  const RspToolClass *class;
  const RspSubject *subject;
  RspPicture picture; /* the subject's, unless the tool has taken another; borrowed */
  RspRect frame;      /* the picture's */
  RspWindow window;
  RspTuning tuning;
  RspSituation situation;
  RspViewport viewport;
  RspPreview *preview;
  GtkWidget *bar; /* below the preview */

  GtkWidget *against;
  RspInspectorBar *status;
  gboolean is_open;
  RspPicture proxy;
  RspPlaces places;
  int place;
  RspScene scene, baseline;
  RspOptions pinned;
};

/* Runs the dialog, starting with these options. */
gboolean rsp_tool_run (RspTool *tool, const RspToolClass *class, const RspSubject *subject,
                       const RspOptions *options);

void rsp_tool_take_picture (RspTool *tool, const RspPicture *picture);

/* Call when the tool's own controls have changed. */
void rsp_tool_update (RspTool *tool);

/* An adjustment that does so. */
GtkAdjustment *rsp_tool_adjustment_new (RspTool *tool, double value, double min, double max,
                                        double step);
