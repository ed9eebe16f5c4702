/* Smooth displacements. */
#include "core/geometry/field.h"

#include "core/kernel/cubic.h"

RspField *
rsp_field_new (RspRect rect, int cells)
{
  const double spacing = (double) MAX (rect.width, rect.height) / cells;
  const int columns = (int) ceil (rect.width / spacing - 1e-9) + 3,
            rows = (int) ceil (rect.height / spacing - 1e-9) + 3;
  RspField *self = g_atomic_rc_box_alloc0 (sizeof (RspField) + sizeof (RspPoint) * columns * rows);

  *self = (RspField){ { rect.x, rect.y }, spacing, columns, rows };
  return self;
}

/* Gives the first of the four knots. */
static int
weigh (double position, int knots, double weights[4])
{
  const double within = CLAMP (position, 0, knots - 3 - 1e-9);
  const RspCubic *cubic = rsp_cubic ();

  for (int tap = 0; tap < 4; tap++)
    weights[tap] = rsp_cubic_weight (cubic, tap, within - floor (within));
  return (int) within;
}

RspStencil
rsp_field_stencil (const RspField *self, RspPoint point)
{
  double across[4], down[4];
  const int column = weigh ((point.x - self->origin.x) / self->spacing, self->columns, across),
            row = weigh ((point.y - self->origin.y) / self->spacing, self->rows, down);
  RspStencil stencil;

  for (int i = 0; i < 16; i++)
    {
      stencil.knots[i] = (row + i / 4) * self->columns + column + i % 4;
      stencil.weights[i] = down[i / 4] * across[i % 4];
    }
  return stencil;
}

RspPoint
rsp_field_at (const RspField *self, RspPoint point)
{
  const RspStencil stencil = rsp_field_stencil (self, point);
  RspPoint sum = { 0, 0 };

  for (int i = 0; i < 16; i++)
    {
      sum.x += stencil.weights[i] * self->knots[stencil.knots[i]].x;
      sum.y += stencil.weights[i] * self->knots[stencil.knots[i]].y;
    }
  return sum;
}

double
rsp_field_reach (const RspField *self)
{
  double reach = 0;

  for (int y = 0; y <= 4 * (self->rows - 3); y++)
    for (int x = 0; x <= 4 * (self->columns - 3); x++)
      {
        const RspPoint move =
            rsp_field_at (self, (RspPoint){ self->origin.x + x * self->spacing / 4,
                                            self->origin.y + y * self->spacing / 4 });

        reach = MAX (reach, hypot (move.x, move.y));
      }
  return reach;
}
