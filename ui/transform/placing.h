/* The model of the Transform dialog. Scale, shear, rotation and shift make an affine matrix; the
 * corners can then be moved on from where that puts them. */
#pragma once

#include "ui/listeners.h"
#include "ui/transform/proportions.h"

/* The first four are the corners, and the next four the sides, clockwise from the top left. */
typedef enum
{
  RSP_HANDLE_SIDE = 4,
  RSP_HANDLE_MOVE = 8,
  RSP_HANDLE_TURN,
  RSP_HANDLES
} RspHandle;

typedef struct
{
  RspRect frame;
  RspAffine affine;
  RspPoint offsets[4];
  gboolean chained;    /* the two scales */
  gboolean corrective; /* the corners mark what is to become a rectangle */
  RspCamera camera;
  double ratio;   /* of that rectangle's width to its height, or 0 to take it from the view */
  gboolean turns; /* the ratio is inverted if that is nearer to the view's */
  RspListeners listeners;
} RspPlacing;

/* These tell the listeners, and are ignored while those are being told. */
void rsp_placing_reset (RspPlacing *self, RspRect frame);
void rsp_placing_set_affine (RspPlacing *self, RspAffine affine);
void rsp_placing_set_offset (RspPlacing *self, int corner, RspPoint offset);
void rsp_placing_drag (RspPlacing *self, RspHandle handle, RspPoint to);

/* The one that turns lies `reach` beyond the top side. */
void rsp_placing_handles (const RspPlacing *self, double reach, RspPoint handles[RSP_HANDLES]);

/* Of what the corners mark. */
RspProportions rsp_placing_proportions (const RspPlacing *self);

/* What it does to the picture. For a correction, `rectangle` is where the marked shape goes. */
gboolean rsp_placing_matrix (const RspPlacing *self, RspMatrix *matrix, RspRect *rectangle,
                             GError **error);
