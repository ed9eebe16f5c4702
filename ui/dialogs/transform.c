/* The Transform dialog. Scale, shear, rotation and shift make an affine matrix; the corners can
 * then be moved on from where that puts them. */
#include "ui/dialogs/tool.h"

#define NAME "transform"
#define FARTHEST 1e6

typedef struct
{
  RspTool tool;
  RspTransformChoice *choice;
  RspWarpFrame frame;
  GtkAdjustment *scale[2], *shear[2], *shift[2], *angle;
  GtkAdjustment *offset[2]; /* of the chosen corner */
  GtkWidget *corner;
  RspPoint offsets[4];
  gboolean showing; /* the offset controls are being set */
} Transform;

RspTransformChoice
rsp_transform_recall (void)
{
  g_autofree char *text = rsp_setting_get (NAME, "matrix", "");
  RspTransformChoice choice = { .options = rsp_setting_get_options (
                                    NAME, "options", rsp_first_options (RSP_USE_WARP)) };

  if (!rsp_parse_matrix (text, choice.matrix.m, NULL))
    choice.matrix = rsp_matrix_shift (0, 0);
  return choice;
}

static double
value (GtkAdjustment *adjustment)
{
  return gtk_adjustment_get_value (adjustment);
}

static RspMatrix
affine_of (const Transform *self)
{
  const RspAffine affine = { value (self->scale[0]) / 100, value (self->scale[1]) / 100,
                             value (self->shear[0]) / 100, value (self->shear[1]) / 100,
                             value (self->angle),          value (self->shift[0]),
                             value (self->shift[1]) };

  return rsp_matrix_affine (&affine, rsp_rect_centre (self->tool.frame));
}

/* Gives whether any corner has been moved. */
static gboolean
corners_of (const Transform *self, RspPoint corners[4])
{
  const RspMatrix affine = affine_of (self);
  gboolean moved = FALSE;

  rsp_matrix_apply_to_corners (&affine, self->tool.frame, corners);
  for (int i = 0; i < 4; i++)
    {
      corners[i] =
          (RspPoint){ corners[i].x + self->offsets[i].x, corners[i].y + self->offsets[i].y };
      moved |= rsp_length (self->offsets[i]) > 0;
    }
  return moved;
}

static void
show_offset (Transform *self)
{
  const RspPoint offset = self->offsets[rsp_combo_get (self->corner)];

  self->showing = TRUE;
  gtk_adjustment_set_value (self->offset[0], offset.x);
  gtk_adjustment_set_value (self->offset[1], offset.y);
  self->showing = FALSE;
}

static void
offset_changed (Transform *self)
{
  if (self->showing)
    return;
  self->offsets[rsp_combo_get (self->corner)] =
      (RspPoint){ value (self->offset[0]), value (self->offset[1]) };
  rsp_tool_update (&self->tool);
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  const Transform *self = data;
  RspPoint corners[4];

  rsp_warp_frame_draw (&self->frame, &self->tool, canvas);
  corners_of (self, corners);
  for (int i = 0; i < 4; i++)
    {
      corners[i] = rsp_viewport_to_screen (&self->tool.viewport, corners[i]);
      cairo_line_to (canvas->cr, corners[i].x, corners[i].y);
    }
  cairo_close_path (canvas->cr);
  rsp_stroke_outlined (canvas->cr, 0.7);
  for (int i = 0; i < 4; i++)
    rsp_draw_handle (canvas->cr, corners[i]);
}

static gboolean
pointer (RspPointer what, RspPoint at, gpointer data)
{
  Transform *self = data;
  RspViewport *viewport = &self->tool.viewport;
  const int chosen = rsp_combo_get (self->corner);
  RspPoint corners[4];

  corners_of (self, corners);
  if (what == RSP_POINTER_DRAGGED)
    {
      const RspPoint to = rsp_viewport_to_canvas (viewport, at);

      viewport->held = TRUE;
      self->offsets[chosen] =
          (RspPoint){ round (self->offsets[chosen].x + to.x - corners[chosen].x),
                      round (self->offsets[chosen].y + to.y - corners[chosen].y) };
      show_offset (self);
      rsp_tool_update (&self->tool);
    }
  if (what == RSP_POINTER_RELEASED)
    rsp_viewport_release (viewport);
  for (int i = 0; i < 4; i++)
    if (rsp_handle_is_hit (rsp_viewport_to_screen (viewport, corners[i]), at))
      {
        if (what == RSP_POINTER_PRESSED)
          rsp_combo_set (self->corner, i);
        return TRUE;
      }
  return FALSE;
}

static void
add_corner_row (Transform *self)
{
  static const RspChoice corners[] = { { "", N_ ("Top left") },
                                       { "", N_ ("Top right") },
                                       { "", N_ ("Bottom right") },
                                       { "", N_ ("Bottom left") },
                                       { NULL, NULL } };

  self->corner = rsp_combo_new (corners);

  GtkWidget *row = rsp_form_add (
      &self->tool.window.panel, _ ("Corner"),
      _ ("How far this corner is moved, in pixels; corners can be dragged in the preview"),
      self->corner);

  g_signal_connect_swapped (self->corner, "changed", G_CALLBACK (show_offset), self);
  for (int i = 0; i < 2; i++)
    {
      self->offset[i] = rsp_adjustment_new (0, -FARTHEST, FARTHEST, 1);
      gtk_entry_set_width_chars (GTK_ENTRY (rsp_pack (row, rsp_spin_new (self->offset[i], 0))), 4);
      g_signal_connect_swapped (self->offset[i], "value-changed", G_CALLBACK (offset_changed),
                                self);
    }
}

static GtkWidget *
build (RspTool *tool)
{
  Transform *self = (Transform *) tool;

  for (int i = 0; i < 2; i++)
    {
      self->scale[i] = rsp_tool_adjustment_new (tool, 100, -10000, 10000, 1);
      self->shear[i] = rsp_tool_adjustment_new (tool, 0, -1000, 1000, 1);
      self->shift[i] = rsp_tool_adjustment_new (tool, 0, -FARTHEST, FARTHEST, 1);
    }
  self->angle = rsp_tool_adjustment_new (tool, 0, -180, 180, 0.1);

  GtkWidget *first = rsp_tool_add_pair (
      tool, _ ("_Scale"), _ ("Across and down; a negative scale flips"), self->scale, 1, "%");

  rsp_form_add_slider (&tool->window.panel, _ ("A_ngle"), _ ("In degrees, clockwise"), self->angle,
                       2);
  rsp_tool_add_pair (tool, _ ("Shear"), _ ("Slants the upright lines, and the level ones"),
                     self->shear, 1, "%");
  rsp_tool_add_pair (tool, _ ("Shift"), _ ("Across and down; fractions of a pixel count"),
                     self->shift, 2, _ ("px"));
  add_corner_row (self);
  rsp_warp_frame_add (&self->frame, tool);
  tool->preview->overlay = (RspOverlay){ draw, pointer, self };
  return first;
}

static gboolean
describe (RspTool *tool, RspScene *scene, RspRect *extent, GError **error)
{
  Transform *self = (Transform *) tool;
  RspPoint corners[4], check[4];

  scene->matrix = corners_of (self, corners) ? rsp_matrix_from_corners (tool->frame, corners)
                                             : affine_of (self);
  gtk_widget_queue_draw (tool->preview->area);
  if (!rsp_matrix_apply_to_corners (&scene->matrix, tool->frame, check))
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("The corners must form a convex shape"));
  if (!rsp_warp_frame_describe (&self->frame, tool, scene, error))
    return FALSE;
  /* The old frame stays in view, with room to drag a corner outwards. */
  *extent = rsp_rect_union (
      scene->result, rsp_rect_grow (tool->frame, MAX (tool->frame.width, tool->frame.height) / 12));
  return TRUE;
}

static void
reset (RspTool *tool)
{
  Transform *self = (Transform *) tool;

  memset (self->offsets, 0, sizeof self->offsets);
  show_offset (self);
  gtk_adjustment_set_value (self->angle, 0);
  for (int i = 0; i < 2; i++)
    {
      gtk_adjustment_set_value (self->scale[i], 100);
      gtk_adjustment_set_value (self->shear[i], 0);
      gtk_adjustment_set_value (self->shift[i], 0);
    }
}

static void
confirm (RspTool *tool)
{
  Transform *self = (Transform *) tool;
  g_autofree char *text = rsp_matrix_print (&tool->scene.matrix);

  self->choice->matrix = tool->scene.matrix;
  rsp_setting_set (NAME, "matrix", text);
  rsp_warp_frame_remember (&self->frame, tool);
}

gboolean
rsp_transform_dialog_run (const RspSubject *subject, RspTransformChoice *choice)
{
  static const RspToolClass class = { NAME, N_ ("Transfor_m"), build, describe, reset, confirm };
  Transform self = { .choice = choice };

  return rsp_tool_run (&self.tool, &class, subject, &choice->options);
}
