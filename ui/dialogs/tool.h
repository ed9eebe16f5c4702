/* The dialog that Scale, Rotate, Transform and Pyramid share: a preview against a rival on the left;
 * the tool's own controls and the tuner on the right. */
#pragma once

#include "ui/dialogs/window.h"
#include "ui/preview/preview.h"
#include "ui/settings.h"
#include "ui/tuner/tuner.h"

typedef struct RspTool RspTool;

typedef struct
{
  const char *name; /* of its settings */
  const char *verb; /* on the button that confirms, before translation */
  /* Adds the tool's own controls to the panel, and gives the one that should have the focus. */
  GtkWidget *(*build) (RspTool *tool);
  /* Fills in the scene's geometry from those controls, and may replace the viewport's extent. */
  gboolean (*describe) (RspTool *tool, RspScene *scene, RspRect *extent, GError **error);
  void (*reset) (RspTool *tool);
  /* Takes the choice from the controls. */
  void (*confirm) (RspTool *tool);
} RspToolClass;

/* A tool embeds this as its first member. */
struct RspTool
{
  const RspToolClass *class;
  const RspSubject *subject;
  RspRect frame; /* the picture's */
  RspWindow window;
  RspTuner tuner;
  RspViewport viewport;
  RspPreview *preview;
  GtkWidget *bar; /* below the preview */

  GtkWidget *against, *problem;
  RspPicture proxy;
  RspScene scene, rival;
  RspOptions pinned;
};

/* Runs the dialog with these options, and changes them if it is confirmed. */
gboolean rsp_tool_run (RspTool *tool, const RspToolClass *class, const RspSubject *subject,
                       RspOptions *options);

/* Call when the tool's own controls have changed. */
void rsp_tool_update (RspTool *tool);

/* An adjustment that does so. */
GtkAdjustment *rsp_tool_adjustment_new (RspTool *tool, double value, double min, double max,
                                        double step);

/* A row of two numbers. Gives the first's control. */
GtkWidget *rsp_tool_add_pair (RspTool *tool, const char *label, const char *tooltip,
                              GtkAdjustment *const pair[2], int digits, const char *unit);

/* warp-frame.c: for the tools that warp. */

typedef struct
{
  RspRect result;
  GtkWidget *grid;
} RspWarpFrame;

/* Adds the controls for the bounds, the outside and the grid. */
void rsp_warp_frame_add (RspWarpFrame *self, RspTool *tool);
/* Completes a scene from its matrix. It shows the whole picture, also where that is cut off. */
gboolean rsp_warp_frame_describe (RspWarpFrame *self, const RspTool *tool, RspScene *scene,
                                  GError **error);
void rsp_warp_frame_remember (const RspWarpFrame *self, const RspTool *tool);
/* Dims what is cut off, and draws the grid. */
void rsp_warp_frame_draw (const RspWarpFrame *self, const RspTool *tool, const RspCanvas *canvas);
