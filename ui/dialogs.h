/* The dialogs, as the plug-in sees them. They get pixels and give back a choice; none of them calls
 * GIMP's procedures. Each remembers a choice that was confirmed, and gives FALSE on a cancel. */
#pragma once

#include "bridge/formats.h"
#include "core/measure/charts.h"
#include "core/warp/warp.h"

/* What a dialog works on. */
typedef struct RspSubject RspSubject;
struct RspSubject
{
  const char *title;
  RspPicture picture;
  double resolution[2];        /* in pixels per inch */
  const RspBackdrop *backdrop; /* if the result cannot be transparent */
  const Babl *screen;          /* the space that previews are converted to */
  const char *manual;          /* the file that Help shows */

  /* Makes a new image of these pictures, the first on top. */
  gboolean (*open_as_layers) (const RspSubject *self, const RspPicture *pictures,
                              const char *const *names, int count, GError **error);
};

/* Each `recall` gives the choice that was confirmed last. */

typedef struct
{
  RspOptions options;
  RspSize size;
} RspScaleChoice;

RspScaleChoice rsp_scale_recall (void);
gboolean rsp_scale_dialog_run (const RspSubject *subject, RspScaleChoice *choice);

typedef struct
{
  RspOptions options;
  double degrees;
  RspPoint centre; /* as fractions of the picture's size */
} RspRotateChoice;

RspRotateChoice rsp_rotate_recall (void);
gboolean rsp_rotate_dialog_run (const RspSubject *subject, RspRotateChoice *choice);
RspMatrix rsp_rotate_choice_matrix (const RspRotateChoice *choice, RspRect frame);

typedef struct
{
  RspOptions options;
  RspMatrix matrix; /* with the picture's corner as the origin */
} RspTransformChoice;

RspTransformChoice rsp_transform_recall (void);
gboolean rsp_transform_dialog_run (const RspSubject *subject, RspTransformChoice *choice);

typedef struct
{
  RspOptions options;
  int levels;
} RspPyramidChoice;

RspPyramidChoice rsp_pyramid_recall (void);
gboolean rsp_pyramid_dialog_run (const RspSubject *subject, RspPyramidChoice *choice);

typedef struct
{
  int chart, width, height;
} RspChartChoice;

RspChartChoice rsp_chart_recall (void);
/* The subject needs no picture. */
gboolean rsp_chart_dialog_run (const RspSubject *subject, RspChartChoice *choice);

void rsp_compare_dialog_run (const RspSubject *subject);
