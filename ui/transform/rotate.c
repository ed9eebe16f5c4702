/* The Rotate dialog. */
#include "ui/transform/warp-frame.h"

#define NAME "rotate"

/* A shorter line says too little about its direction. */
#define SHORTEST_LINE 8

typedef struct
{
  RspTool tool;
  RspRotateChoice *choice;
  RspWarpFrame frame;
  GtkAdjustment *angle, *centre[2];
  GtkWidget *level, *no_lines;
  int bounds;            /* as they were last seen */
  gboolean chose_bounds; /* the user has */
  gboolean drawing;
  RspPoint line[2]; /* on the screen */
} Rotate;

RspRotateChoice
rsp_rotate_recall (void)
{
  return (RspRotateChoice){
    rsp_setting_get_options (NAME, "options", rsp_first_options (RSP_USE_WARP)),
    rsp_setting_get_number (NAME, "angle", -180, 180, 0),
    { rsp_setting_get_number (NAME, "centre-x", -RSP_MAX_SIDE, RSP_MAX_SIDE, 0.5),
      rsp_setting_get_number (NAME, "centre-y", -RSP_MAX_SIDE, RSP_MAX_SIDE, 0.5) },
    (int) rsp_setting_get_number (NAME, "region", 0, 1, 0)
  };
}

RspMatrix
rsp_rotate_choice_matrix (const RspRotateChoice *choice, RspRect frame, const double resolution[2])
{
  /* The centre is a multiple of half a pixel, which keeps quarter turns exact. */
  const RspPoint centre = { frame.x + round (2 * choice->centre.x * frame.width) / 2,
                            frame.y + round (2 * choice->centre.y * frame.height) / 2 };

  return rsp_rotation_of (frame, choice->degrees, centre, rsp_pixel_aspect (resolution),
                          choice->options.bounds);
}

static RspPoint
centre_of (const Rotate *self)
{
  return (RspPoint){ gtk_adjustment_get_value (self->centre[0]),
                     gtk_adjustment_get_value (self->centre[1]) };
}

static RspRotateChoice
current (const Rotate *self)
{
  const RspRect frame = self->tool.frame;

  return (RspRotateChoice){ self->tool.tuning.options,
                            round (gtk_adjustment_get_value (self->angle) * 100) / 100,
                            { centre_of (self).x / frame.width, centre_of (self).y / frame.height },
                            self->frame.region };
}

static gboolean
is_levelling (const Rotate *self)
{
  return rsp_is_checked (self->level);
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  const Rotate *self = data;

  rsp_warp_frame_draw (&self->frame, canvas);
  if (self->drawing)
    {
      cairo_move_to (canvas->cr, self->line[0].x, self->line[0].y);
      cairo_line_to (canvas->cr, self->line[1].x, self->line[1].y);
      rsp_stroke_outlined (canvas->cr, 1);
      rsp_draw_handle (canvas->cr, self->line[0]);
    }
  else if (is_levelling (self))
    rsp_draw_plate (canvas->cr, _ ("Drag along something that should be level or upright"),
                    (RspPoint){ canvas->width / 2, 48 }, 0.5);
  else
    rsp_draw_handle (canvas->cr, rsp_viewport_to_screen (&self->tool.viewport, centre_of (self)));
}

static gboolean
is_opaque_in_corners (const RspImage *image)
{
  const RspLayout *layout = rsp_image_layout (image);

  for (int i = 0; i < 4 && rsp_has_alpha (layout->channels); i++)
    {
      const RspRect corner = { i % 2 * (layout->width - 1), i / 2 * (layout->height - 1), 1, 1 };
      g_autoptr (RspImage) pixel =
          rsp_image_convert (&image->source, corner, RSP_SAMPLE_FLOAT, NULL);

      if (!pixel || ((const float *) pixel->pixels)[layout->channels - 1] < 1)
        return FALSE;
    }
  return TRUE;
}

static void
watch_bounds (gpointer data)
{
  Rotate *self = data;

  self->chose_bounds |= self->tool.tuning.options.bounds != self->bounds;
  self->bounds = self->tool.tuning.options.bounds;
}

static void
set_bounds (Rotate *self, RspBounds bounds)
{
  RspOptions options = self->tool.tuning.options;

  self->bounds = options.bounds = (int) bounds;
  rsp_tuning_set (&self->tool.tuning, &options);
}

/* A levelled photo is cropped, or it would have blank wedges. A cut-out has no corners to spare. */
static void
level_to (Rotate *self, double degrees)
{
  gtk_adjustment_set_value (self->angle, round (degrees * 100) / 100 + 0.0);
  if (!self->chose_bounds && self->frame.region == RSP_REGION_LAYER
      && is_opaque_in_corners (self->tool.picture.image))
    set_bounds (self, RSP_BOUNDS_CROP);
}

/* Turns the line onto whichever axis is nearer. */
static void
straighten (Rotate *self)
{
  const RspPoint line = { self->line[1].x - self->line[0].x, self->line[1].y - self->line[0].y };
  const double aspect = rsp_pixel_aspect (self->tool.subject->resolution),
               slant = remainder (atan2 (line.y * aspect, line.x) * 180 / G_PI, 90);

  if (rsp_length (line) < SHORTEST_LINE)
    return;
  level_to (self, remainder (gtk_adjustment_get_value (self->angle) - slant, 360));
  rsp_set_checked (self->level, FALSE);
}

static void
suggest (Rotate *self)
{
  double slant = 0;
  const gboolean found =
      self->tool.proxy.image
      && rsp_find_slant (self->tool.proxy.image, rsp_pixel_aspect (self->tool.subject->resolution),
                         &slant);

  rsp_note_set (self->no_lines, found ? NULL : _ ("No straight lines stand out in this picture."));
  if (found)
    level_to (self, -slant);
}

static gboolean
pointer (RspPointer what, RspPoint at, gpointer data)
{
  Rotate *self = data;
  RspViewport *viewport = &self->tool.viewport;

  if (is_levelling (self))
    {
      self->line[0] = what == RSP_POINTER_PRESSED ? at : self->line[0];
      self->line[1] = at;
      self->drawing = what == RSP_POINTER_PRESSED || what == RSP_POINTER_DRAGGED;
      if (what == RSP_POINTER_RELEASED)
        straighten (self);
      return TRUE;
    }
  if (what == RSP_POINTER_DRAGGED)
    {
      const RspPoint centre = rsp_viewport_to_canvas (viewport, at);

      viewport->held = TRUE;
      gtk_adjustment_set_value (self->centre[0], round (centre.x));
      gtk_adjustment_set_value (self->centre[1], round (centre.y));
    }
  if (what == RSP_POINTER_RELEASED)
    rsp_viewport_release (viewport);
  return rsp_handle_is_hit (rsp_viewport_to_screen (viewport, centre_of (self)), at);
}

static GtkWidget *
build (RspTool *tool)
{
  Rotate *self = (Rotate *) tool;
  const RspForm *panel = &tool->window.panel;

  rsp_warp_frame_init (&self->frame, tool);
  self->angle = rsp_tool_adjustment_new (tool, self->choice->degrees, -180, 180, 0.1);
  self->centre[0] =
      rsp_tool_adjustment_new (tool, tool->frame.width / 2.0, -RSP_MAX_SIDE, RSP_MAX_SIDE, 1);
  self->centre[1] =
      rsp_tool_adjustment_new (tool, tool->frame.height / 2.0, -RSP_MAX_SIDE, RSP_MAX_SIDE, 1);

  GtkWidget *number = rsp_slider_number (
      rsp_form_add_slider (panel, _ ("A_ngle"), _ ("In degrees, clockwise"), self->angle, 2));

  gtk_entry_set_width_chars (GTK_ENTRY (number), 7);
  self->level = gtk_toggle_button_new_with_mnemonic (_ ("_Straighten along a line"));
  rsp_pack (rsp_form_add (panel, "", _ ("Set the angle by drawing a line along the horizon"),
                          self->level),
            rsp_button_new (_ ("Su_ggest"),
                            _ ("Make the picture's strongest lines level or upright"),
                            G_CALLBACK (suggest), self));
  self->no_lines = rsp_pack (panel->box, rsp_note_new ());
  g_signal_connect_swapped (self->level, "toggled", G_CALLBACK (gtk_widget_queue_draw),
                            rsp_preview_area (tool->preview));
  rsp_form_add_pair (panel, _ ("Centre"),
                     _ ("The point that stays in place; it can be dragged in the preview"),
                     self->centre, 1, _ ("px"));
  rsp_warp_frame_add (&self->frame);
  rsp_listeners_add (&tool->tuning.listeners, watch_bounds, self);
  rsp_preview_set_overlay (tool->preview, (RspOverlay){ draw, pointer, .data = self });
  return number;
}

static gboolean
describe (RspTool *tool, RspScene *scene, RspRect *extent, GError **error)
{
  Rotate *self = (Rotate *) tool;
  const RspRotateChoice choice = current (self);

  scene->matrix = rsp_rotate_choice_matrix (&choice, tool->frame, tool->subject->resolution);
  return rsp_warp_frame_describe (&self->frame, (RspRect){ 0 }, scene, extent, error);
}

static void
reset (RspTool *tool)
{
  Rotate *self = (Rotate *) tool;

  self->bounds = RSP_BOUNDS_EXPAND;
  self->chose_bounds = FALSE;
  gtk_adjustment_set_value (self->angle, 0);
  gtk_adjustment_set_value (self->centre[0], tool->frame.width / 2.0);
  gtk_adjustment_set_value (self->centre[1], tool->frame.height / 2.0);
}

static gboolean
confirm (RspTool *tool)
{
  Rotate *self = (Rotate *) tool;

  *self->choice = current (self);
  rsp_setting_set_number (NAME, "angle", self->choice->degrees);
  rsp_setting_set_number (NAME, "centre-x", self->choice->centre.x);
  rsp_setting_set_number (NAME, "centre-y", self->choice->centre.y);
  rsp_setting_set_number (NAME, "chose-bounds", self->chose_bounds);
  rsp_warp_frame_remember (&self->frame);
  return TRUE;
}

gboolean
rsp_rotate_dialog_run (const RspSubject *subject, RspRotateChoice *choice)
{
  static const RspToolClass class = { NAME, N_ ("Rotat_e"), build, describe, reset, confirm };
  RspOptions *options = &choice->options;
  Rotate self = { .choice = choice,
                  .chose_bounds = rsp_setting_get_number (NAME, "chose-bounds", 0, 1,
                                                          options->bounds != RSP_BOUNDS_EXPAND)
                                  > 0 };

  self.bounds = options->bounds = self.chose_bounds ? options->bounds : RSP_BOUNDS_EXPAND;
  return rsp_tool_run (&self.tool, &class, subject, options);
}
