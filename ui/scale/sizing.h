/* The model of the Scale dialog's size: pixels, their shape and their resolution. What is set while
 * it tells of a change is an echo, and ignored. */
#pragma once

#include "ui/listeners.h"
#include "ui/scale/stated-size.h"

typedef struct
{
  int from[2];
  double old_resolution[2];

  double sides[2]; /* in pixels, not yet rounded */
  RspShape shape;
  RspPoint anchor; /* of a crop or a pad, from 0 to 1 */
  int colour;      /* of a pad, as 0xrrggbb */
  double resolution[2];
  gboolean resamples; /* a new resolution keeps the print size, and not the pixels */

  /* How the size was given. */
  double typed[2]; /* each side, while the proportions are kept; or 0 */
  int axis;        /* the last one */
  RspSizeUnit unit;
  RspListeners listeners;
} RspSizing;

RspSizing rsp_sizing_new (int width, int height, const double resolution[2]);
void rsp_sizing_reset (RspSizing *self);

void rsp_sizing_set_side (RspSizing *self, int axis, double pixels, RspSizeUnit unit);
void rsp_sizing_set_shape (RspSizing *self, RspShape shape);
void rsp_sizing_set_anchor (RspSizing *self, RspPoint anchor);
void rsp_sizing_set_colour (RspSizing *self, int colour);
/* With 0, the resolution stays. */
void rsp_sizing_set_resolution (RspSizing *self, double resolution, gboolean resamples);

/* Whether two sides were typed that the kept proportions cannot both meet. Any other shape then goes
 * back to them. */
gboolean rsp_sizing_has_conflict (const RspSizing *self);

RspSize rsp_sizing_size (const RspSizing *self);
/* 0 if it is the old one. */
double rsp_sizing_new_resolution (const RspSizing *self);

/* The size as it was typed, so that it suits other pictures too; see RspStatedSize. */
char *rsp_sizing_print (const RspSizing *self);
/* FALSE if the text is no such size. A print is turned to lie as the picture does. */
gboolean rsp_sizing_parse (RspSizing *self, const char *text);

/* The scaled picture's size, and the result's frame over that. */
gboolean rsp_sizing_result (const RspSizing *self, RspRect *scaled, RspRect *kept, GError **error);
