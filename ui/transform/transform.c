/* The Transform dialog. */
#include "ui/transform/correction.h"
#include "ui/transform/handles.h"
#include "ui/transform/warp-frame.h"

#define NAME "transform"
#define FARTHEST 1e6

/* The numbers of an RspAffine, in its order. */
enum
{
  SCALE,
  SHEAR = 2,
  ANGLE = 4,
  SHIFT,
  NUMBERS = 7
};

typedef struct
{
  RspTool tool;
  RspTransformChoice *choice;
  RspWarpFrame frame;
  RspPlacing placing;
  RspHandles handles;
  GtkAdjustment *numbers[NUMBERS], *offset[2];
  RspCorrection correction;
  GtkWidget *chain, *corner, *corrective, *affine;
  RspMatrix matrix;
  RspRect crop;
} Transform;

RspTransformChoice
rsp_transform_recall (void)
{
  g_autofree char *text = rsp_setting_get (NAME, "matrix", "");
  RspTransformChoice choice = {
    rsp_setting_get_options (NAME, "options", rsp_first_options (RSP_USE_WARP)),
    .crop = { (int) rsp_setting_get_number (NAME, "crop-x", -FARTHEST, FARTHEST, 0),
              (int) rsp_setting_get_number (NAME, "crop-y", -FARTHEST, FARTHEST, 0),
              (int) rsp_setting_get_number (NAME, "crop-width", 0, FARTHEST, 0),
              (int) rsp_setting_get_number (NAME, "crop-height", 0, FARTHEST, 0) },
    .region = (int) rsp_setting_get_number (NAME, "region", 0, 1, 0),
    .fits_canvas = (int) rsp_setting_get_number (NAME, "fits-canvas", 0, 1, 0)
  };

  if (!rsp_parse_matrix (text, choice.matrix.m, NULL))
    choice.matrix = rsp_matrix_shift (0, 0);
  return choice;
}

/* Scales and shears are shown in per cent. */
static double *
number_of (RspAffine *affine, int index, double *unit)
{
  double *const numbers[NUMBERS] = { &affine->scale_x, &affine->scale_y, &affine->shear_x,
                                     &affine->shear_y, &affine->degrees, &affine->shift_x,
                                     &affine->shift_y };

  *unit = index < ANGLE ? 100 : 1;
  return numbers[index];
}

static void
number_changed (Transform *self, GtkAdjustment *adjustment)
{
  RspAffine affine = self->placing.affine;
  double unit;

  for (int i = 0; i < NUMBERS; i++)
    if (self->numbers[i] == adjustment)
      {
        double *number = number_of (&affine, i, &unit);

        *number = gtk_adjustment_get_value (adjustment) / unit;
      }
  rsp_placing_set_affine (&self->placing, affine);
}

static void
offset_changed (Transform *self)
{
  rsp_placing_set_offset (&self->placing, rsp_combo_get (self->corner),
                          (RspPoint){ gtk_adjustment_get_value (self->offset[0]),
                                      gtk_adjustment_get_value (self->offset[1]) });
}

static void
announce (Transform *self)
{
  self->placing.chained = gimp_chain_button_get_active (GIMP_CHAIN_BUTTON (self->chain));
  rsp_listeners_tell (&self->placing.listeners);
}

/* The camera has seen the whole layer, also if only a selection is taken. */
static void
reset (RspTool *tool)
{
  Transform *self = (Transform *) tool;
  const RspRect layer = tool->subject->places[RSP_REGION_LAYER],
                taken = tool->subject->places[self->frame.region];
  const RspPoint centre = rsp_rect_centre (layer);

  self->placing.camera = (RspCamera){ { centre.x - taken.x, centre.y - taken.y },
                                      hypot (layer.width, layer.height),
                                      tool->subject->focal_length };
  gtk_widget_set_sensitive (self->correction.fits_canvas, self->frame.region == RSP_REGION_LAYER);
  rsp_placing_reset (&self->placing, tool->frame);
}

static void
direction_changed (Transform *self)
{
  self->placing.corrective = rsp_is_checked (self->corrective);
  reset (&self->tool);
}

static void
show (gpointer data)
{
  Transform *self = data;
  const RspPoint offset = self->placing.offsets[rsp_combo_get (self->corner)];
  double unit;

  for (int i = 0; i < NUMBERS; i++)
    {
      const double number = *number_of (&self->placing.affine, i, &unit);

      gtk_adjustment_set_value (self->numbers[i], number * unit);
    }
  gtk_adjustment_set_value (self->offset[0], offset.x);
  gtk_adjustment_set_value (self->offset[1], offset.y);
  rsp_widget_reveal (self->affine, !self->placing.corrective);
  gtk_widget_queue_draw (rsp_preview_area (self->tool.preview));
  rsp_tool_update (&self->tool);
}

/* While the corners of a correction are placed, the picture is shown as it is. */
static gboolean
is_marking (const Transform *self)
{
  return self->placing.corrective && !rsp_is_checked (self->correction.shows_result);
}

static gboolean
has_handles (const Transform *self)
{
  return !self->placing.corrective || is_marking (self);
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  const Transform *self = data;

  if (is_marking (self))
    rsp_draw_plate (canvas->cr, _ ("Put the corners on what should be a rectangle"),
                    (RspPoint){ 12, canvas->height - 16 }, 0);
  else
    rsp_warp_frame_draw (&self->frame, canvas);
  if (has_handles (self))
    rsp_handles_draw (&self->handles, canvas->cr);
}

static gboolean
pointer (RspPointer what, RspPoint at, gpointer data)
{
  Transform *self = data;
  const gboolean hit = has_handles (self) && rsp_handles_point (&self->handles, what, at);

  if (hit && what == RSP_POINTER_PRESSED && self->handles.held < RSP_HANDLE_SIDE)
    rsp_combo_set (self->corner, (int) self->handles.held);
  return hit;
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

  g_signal_connect_swapped (self->corner, "changed", G_CALLBACK (announce), self);
  for (int i = 0; i < 2; i++)
    {
      self->offset[i] = rsp_adjustment_new (0, -FARTHEST, FARTHEST, 1);
      gtk_entry_set_width_chars (GTK_ENTRY (rsp_pack (row, rsp_spin_new (self->offset[i], 0))), 4);
      g_signal_connect_swapped (self->offset[i], "value-changed", G_CALLBACK (offset_changed),
                                self);
    }
}

/* Gives the first control. */
static GtkWidget *
add_affine (Transform *self, const RspForm *form)
{
  static const double reaches[NUMBERS] = { 10000, 10000, 1000, 1000, 180, FARTHEST, FARTHEST };

  for (int i = 0; i < NUMBERS; i++)
    {
      self->numbers[i] = rsp_adjustment_new (0, -reaches[i], reaches[i], i == ANGLE ? 0.1 : 1);
      g_signal_connect_swapped (self->numbers[i], "value-changed", G_CALLBACK (number_changed),
                                self);
    }

  GtkWidget *first =
      rsp_form_add_pair (form, _ ("_Scaling"), _ ("Across and down; a negative scale flips"),
                         self->numbers + SCALE, 1, "%");

  self->chain = rsp_pack (gtk_widget_get_parent (first), gimp_chain_button_new (GIMP_CHAIN_BOTTOM));
  gtk_box_reorder_child (GTK_BOX (gtk_widget_get_parent (first)), self->chain, 2);
  gimp_chain_button_set_active (GIMP_CHAIN_BUTTON (self->chain), TRUE);
  gtk_widget_set_tooltip_text (self->chain, _ ("Keep the proportions"));
  g_signal_connect_swapped (self->chain, "toggled", G_CALLBACK (announce), self);
  rsp_form_add_slider (form, _ ("A_ngle"), _ ("In degrees, clockwise"), self->numbers[ANGLE], 2);
  rsp_form_add_pair (form, _ ("Shear"), _ ("Slants the upright lines, and the level ones"),
                     self->numbers + SHEAR, 1, "%");
  rsp_form_add_pair (form, _ ("Shift"), _ ("Across and down; fractions of a pixel count"),
                     self->numbers + SHIFT, 2, _ ("px"));
  return first;
}

static GtkWidget *
build (RspTool *tool)
{
  Transform *self = (Transform *) tool;
  const RspForm *panel = &tool->window.panel;

  self->corrective =
      rsp_check_new (_ ("Correct_ive"), NULL, FALSE, G_CALLBACK (direction_changed), self);
  rsp_form_add (panel, "",
                _ ("Put the corners on a photographed page or façade, and it becomes a rectangle"),
                self->corrective);

  const RspForm affine = rsp_form_part (panel);

  rsp_warp_frame_init (&self->frame, tool);
  self->affine = affine.box;
  self->handles = (RspHandles){ &self->placing, .viewport = &tool->viewport };

  GtkWidget *first = add_affine (self, &affine);

  add_corner_row (self);
  rsp_correction_add (&self->correction, &self->placing, panel, tool->subject->is_alone);
  rsp_warp_frame_add (&self->frame);
  rsp_preview_set_overlay (tool->preview, (RspOverlay){ draw, pointer, .data = self });
  self->placing.chained = TRUE;
  rsp_listeners_add (&self->placing.listeners, show, self);
  reset (tool);
  return first;
}

static gboolean
describe (RspTool *tool, RspScene *scene, RspRect *extent, GError **error)
{
  Transform *self = (Transform *) tool;

  if (!rsp_placing_matrix (&self->placing, &self->matrix, &self->crop, error))
    return FALSE;
  if (!rsp_is_checked (self->correction.crops))
    self->crop = (RspRect){ 0 };
  scene->matrix = self->matrix;
  if (!rsp_warp_frame_describe (&self->frame, self->crop, scene, extent, error))
    return FALSE;
  if (is_marking (self))
    {
      scene->matrix = rsp_matrix_shift (0, 0);
      scene->result = *extent = tool->frame;
    }
  /* The old frame stays in view, with room to drag a handle outwards. */
  if (has_handles (self))
    *extent = rsp_rect_union (
        *extent, rsp_rect_grow (tool->frame, MAX (tool->frame.width, tool->frame.height) / 12));
  return TRUE;
}

/* The choice counts from the layer's corner, also for a selection. */
static gboolean
confirm (RspTool *tool)
{
  Transform *self = (Transform *) tool;
  const RspRect *places = tool->subject->places;
  const int x = places[self->frame.region].x - places[0].x,
            y = places[self->frame.region].y - places[0].y;
  RspTransformChoice *choice = self->choice;

  *choice = (RspTransformChoice){ tool->tuning.options,
                                  rsp_matrix_about (self->matrix, (RspPoint){ x, y }),
                                  { self->crop.x + x, self->crop.y + y, self->crop.width,
                                    self->crop.height },
                                  self->frame.region,
                                  self->placing.corrective && self->frame.region == RSP_REGION_LAYER
                                      && rsp_is_checked (self->correction.fits_canvas) };

  g_autofree char *text = rsp_matrix_print (&choice->matrix);

  rsp_setting_set (NAME, "matrix", text);
  rsp_setting_set_number (NAME, "crop-x", choice->crop.x);
  rsp_setting_set_number (NAME, "crop-y", choice->crop.y);
  rsp_setting_set_number (NAME, "crop-width", choice->crop.width);
  rsp_setting_set_number (NAME, "crop-height", choice->crop.height);
  rsp_setting_set_number (NAME, "fits-canvas", choice->fits_canvas);
  rsp_warp_frame_remember (&self->frame);
  return TRUE;
}

gboolean
rsp_transform_dialog_run (const RspSubject *subject, RspTransformChoice *choice)
{
  static const RspToolClass class = { NAME, N_ ("Transfor_m"), build, describe, reset, confirm };
  Transform self = { .choice = choice };

  return rsp_tool_run (&self.tool, &class, subject, &choice->options);
}
