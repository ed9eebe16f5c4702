/* The model of Reslice Stack: a point in the volume, and the plane through it that the result's
 * layers are parallel to. It renders its panes in the background. */
#pragma once

#include "core/situation.h"
#include "ui/dialogs.h"
#include "ui/listeners.h"
#include "ui/runner.h"

/* The source's views are numbered as RspAspect, and this pane follows them. */
#define RSP_PANE_RESULT 3

typedef struct
{
  const RspSlices *slices;
  RspResliceChoice choice;
  double point[3]; /* from the volume's corner, in pixels of a slice */

  RspGeometry geometry; /* of the result, */
  char *problem;        /* unless there is this */
  RspPicture panes[4];
  RspRunner *runner;
  RspListeners listeners;
} RspSlicing;

/* It must not be moved. */
void rsp_slicing_init (RspSlicing *self, const RspSlices *slices);
void rsp_slicing_clear (RspSlicing *self);

/* The number of layers is kept only for as long as the planes stay as they are. */
void rsp_slicing_set (RspSlicing *self, const RspResliceChoice *choice);
void rsp_slicing_set_layers (RspSlicing *self, int count);
void rsp_slicing_move (RspSlicing *self, const double point[3]);

/* Turns the plane within a view, clockwise. */
void rsp_slicing_tilt (RspSlicing *self, RspAspect view, double degrees);

/* A reslice that changes nothing yet stands for any. */
RspSituation rsp_slicing_situation (const RspSlicing *self);

/* The length of an axis, in pixels of a slice. */
double rsp_slicing_extent (const RspSlicing *self, int axis);
/* Before any projection. */
int rsp_slicing_count_layers (const RspSlicing *self);
/* The result's layer that holds the point, from 0. */
int rsp_slicing_layer (const RspSlicing *self);

/* The direction in which the plane crosses a view. FALSE if they are parallel. */
gboolean rsp_slicing_trace (const RspSlicing *self, RspAspect view, RspPoint *direction);
