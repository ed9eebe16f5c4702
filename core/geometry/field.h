/* A smooth displacement: a cubic B-spline on a grid over a rectangle. Beyond that it continues as at
 * the border. Fields are counted references. */
#pragma once

#include "core/base.h"

typedef struct
{
  RspPoint origin;
  double spacing;
  int columns, rows; /* of knots; the first lies a cell before the origin */
  RspPoint knots[];
} RspField;

/* All zero, with this many cells along the longer side. */
RspField *rsp_field_new (RspRect rect, int cells);

static inline RspField *
rsp_field_ref (RspField *self)
{
  return self ? g_atomic_rc_box_acquire (self) : NULL;
}

static inline void
rsp_field_unref (RspField *self)
{
  if (self)
    g_atomic_rc_box_release (self);
}

/* The sixteen knots that move a point. */
typedef struct
{
  int knots[16];
  double weights[16];
} RspStencil;

RspStencil rsp_field_stencil (const RspField *self, RspPoint point);
RspPoint rsp_field_at (const RspField *self, RspPoint point);

/* How far it moves a point at most. */
double rsp_field_reach (const RspField *self);
