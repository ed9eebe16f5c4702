/* The model of the Scale dialog's size: pixels, their shape and their resolution. What is set while
 * it tells of a change is an echo, and ignored. */
#pragma once

#include "core/options/size.h"
#include "ui/listeners.h"

/* How the picture meets the two sides. */
typedef enum
{
  RSP_SHAPE_INSIDE,
  RSP_SHAPE_COVER,
  RSP_SHAPE_STRETCH,
  RSP_SHAPE_KEEP /* each side follows the other */
} RspShape;

extern const RspChoice rsp_shapes[];

/* Their names are as rsp_sizing_print() gives them. */
extern const RspChoice rsp_usual_sizes[];

RspFit rsp_shape_fit (RspShape shape);

typedef struct
{
  int from[2];
  double old_resolution[2];

  double sides[2]; /* in pixels, not yet rounded */
  RspShape shape;
  double resolution[2];
  gboolean for_print; /* the sides were last given as lengths, which a new resolution then keeps */
  RspListeners listeners;
} RspSizing;

RspSizing rsp_sizing_new (int width, int height, const double resolution[2]);
void rsp_sizing_reset (RspSizing *self);

void rsp_sizing_set_side (RspSizing *self, int axis, double pixels, gboolean for_print);
void rsp_sizing_set_shape (RspSizing *self, RspShape shape);
void rsp_sizing_set_resolution (RspSizing *self, double resolution);

RspSize rsp_sizing_size (const RspSizing *self);
/* 0 if it is the old one. */
double rsp_sizing_new_resolution (const RspSizing *self);

/* The size as it was meant, so that it suits other pictures too: such as "1920x1080 inside" or
 * "20x30cm cover 300". With `relative`, kept proportions are a percentage. */
char *rsp_sizing_print (const RspSizing *self, gboolean relative);
/* FALSE if the text is no such size. A print is turned to lie as the picture does. */
gboolean rsp_sizing_parse (RspSizing *self, const char *text);
gboolean rsp_size_of_text (const char *text, RspSize *size, RspShape *shape, double *resolution);

/* The scaled picture's size, and the part of it that is kept. */
gboolean rsp_sizing_result (const RspSizing *self, RspRect *scaled, RspRect *kept, GError **error);
