/* Round handles move a corner, square ones scale, the cross moves all, and the stalk turns. */
#include "ui/transform/handles.h"

#define STALK 26
#define SQUARE 9

/* A correction needs only the corners. */
static int
on_screen (const RspHandles *self, RspPoint handles[RSP_HANDLES])
{
  rsp_placing_handles (self->placing, STALK * self->viewport->density / self->viewport->zoom,
                       handles);
  for (int i = 0; i < RSP_HANDLES; i++)
    handles[i] = rsp_viewport_to_screen (self->viewport, handles[i]);
  return self->placing->corrective ? RSP_HANDLE_SIDE : RSP_HANDLES;
}

static void
draw_cross (cairo_t *cr, RspPoint at)
{
  cairo_move_to (cr, at.x - SQUARE - 3, at.y);
  cairo_line_to (cr, at.x + SQUARE + 3, at.y);
  cairo_move_to (cr, at.x, at.y - SQUARE - 3);
  cairo_line_to (cr, at.x, at.y + SQUARE + 3);
  rsp_stroke_outlined (cr, 1);
}

void
rsp_handles_draw (const RspHandles *self, cairo_t *cr)
{
  RspPoint handles[RSP_HANDLES];
  const int count = on_screen (self, handles);

  for (int i = 0; i < 4; i++)
    cairo_line_to (cr, handles[i].x, handles[i].y);
  cairo_close_path (cr);
  if (count > RSP_HANDLE_TURN)
    {
      cairo_move_to (cr, handles[RSP_HANDLE_SIDE].x, handles[RSP_HANDLE_SIDE].y);
      cairo_line_to (cr, handles[RSP_HANDLE_TURN].x, handles[RSP_HANDLE_TURN].y);
    }
  rsp_stroke_outlined (cr, 0.7);
  for (int i = 0; i < count; i++)
    {
      if (i == RSP_HANDLE_MOVE)
        draw_cross (cr, handles[i]);
      if (i < RSP_HANDLE_SIDE || i >= RSP_HANDLE_MOVE)
        {
          rsp_draw_handle (cr, handles[i]);
          continue;
        }
      cairo_rectangle (cr, round (handles[i].x) - SQUARE / 2.0, round (handles[i].y) - SQUARE / 2.0,
                       SQUARE, SQUARE);
      rsp_draw_set_colour (cr, rsp_series_colour (0), 0.9);
      cairo_fill_preserve (cr);
      rsp_stroke_outlined (cr, 1);
    }
}

gboolean
rsp_handles_point (RspHandles *self, RspPointer what, RspPoint at)
{
  RspPoint handles[RSP_HANDLES];
  const int count = on_screen (self, handles);

  if (what == RSP_POINTER_DRAGGED)
    {
      self->viewport->held = TRUE;
      rsp_placing_drag (self->placing, self->held, rsp_viewport_to_canvas (self->viewport, at));
    }
  if (what == RSP_POINTER_RELEASED)
    rsp_viewport_release (self->viewport);
  for (int i = 0; i < count; i++)
    if (rsp_handle_is_hit (handles[i], at))
      {
        self->held = what == RSP_POINTER_PRESSED ? (RspHandle) i : self->held;
        return TRUE;
      }
  return FALSE;
}
