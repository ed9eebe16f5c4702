/* What the tools that warp share. */
#include "ui/transform/warp-frame.h"

#include "ui/tuner/option.h"

#define GRID_SPACING 48

/* If the other layers cannot be had, the region is shown alone. */
static void
take_region (RspWarpFrame *self, RspRegion region)
{
  RspTool *tool = self->tool;
  const RspSubject *subject = tool->subject;
  const RspRect place = subject->places[region];
  RspPicture around[2] = { { 0 } };

  self->region = region;
  self->canvas = (RspRect){ 0 };
  if (tool->picture.image != (region ? subject->selected : subject->picture).image)
    rsp_tool_take_picture (tool, region ? &subject->selected : &subject->picture);
  if (!subject->is_image)
    subject->surroundings (subject, region, around, NULL);
  for (int i = 0; i < 2; i++)
    {
      RspScene scene = around[i].image ? rsp_scene_still (&around[i]) : (RspScene){ 0 };

      scene.scales = FALSE;
      scene.matrix = rsp_matrix_shift (-place.x, -place.y);
      scene.result.x = -place.x;
      scene.result.y = -place.y;
      self->canvas = around[i].image ? scene.result : self->canvas;
      rsp_preview_show (tool->preview, RSP_SIDE_BELOW + i, around[i].image ? &scene : NULL, NULL,
                        NULL);
      rsp_picture_clear (&around[i]);
    }
}

void
rsp_warp_frame_init (RspWarpFrame *self, RspTool *tool)
{
  self->tool = tool;
  take_region (self, tool->subject->selected.image ? RSP_REGION_SELECTION : RSP_REGION_LAYER);
}

static void
region_changed (RspWarpFrame *self, GtkWidget *check)
{
  take_region (self, rsp_is_checked (check) ? RSP_REGION_SELECTION : RSP_REGION_LAYER);
  self->tool->class->reset (self->tool);
  rsp_tool_update (self->tool);
}

static void
opacity_changed (RspPreview *preview, GtkAdjustment *percent)
{
  rsp_preview_set_opacity (preview, gtk_adjustment_get_value (percent) / 100);
}

void
rsp_warp_frame_add (RspWarpFrame *self)
{
  RspTool *tool = self->tool;
  const RspForm *panel = &tool->window.panel;

  rsp_option_add (&tool->tuning, panel, "bounds");
  rsp_option_add (&tool->tuning, panel, "outside");
  if (tool->subject->selected.image)
    rsp_form_add (panel, "", _ ("They are cut out, and become a floating selection"),
                  rsp_check_new (_ ("Only the selected pi_xels"), NULL, TRUE,
                                 G_CALLBACK (region_changed), self));
  if (!rsp_rect_is_empty (self->canvas))
    {
      GtkAdjustment *percent = rsp_adjustment_new (100, 0, 100, 5);

      rsp_form_add_slider (panel, _ ("Opacit_y"),
                           _ ("In the preview only, to see the layers below"), percent, 0);
      g_signal_connect_swapped (percent, "value-changed", G_CALLBACK (opacity_changed),
                                tool->preview);
    }
  self->grid = rsp_pack (
      tool->bar,
      rsp_check_new (_ ("Grid"), _ ("Lay level and upright lines over the preview"),
                     rsp_setting_get_number (tool->class->name, "grid", 0, 1, 0) > 0,
                     G_CALLBACK (gtk_widget_queue_draw), rsp_preview_area (tool->preview)));
}

gboolean
rsp_warp_frame_describe (RspWarpFrame *self, RspRect crop, RspScene *scene, RspRect *extent,
                         GError **error)
{
  const RspRect frame = self->tool->frame;
  RspRect whole = { 0 };

  if (self->region == RSP_REGION_SELECTION)
    scene->backdrop = NULL;
  self->result = crop;
  if (!rsp_matrix_check (&scene->matrix, frame, error))
    return FALSE;
  if (rsp_rect_is_empty (crop))
    {
      if (!rsp_bounds_of (&scene->matrix, frame, scene->resampler.options.bounds, &self->result,
                          error))
        return FALSE;
      rsp_bounds_of (&scene->matrix, frame, RSP_BOUNDS_EXPAND, &whole, NULL);
    }
  self->tool->situation = rsp_scene_situation (scene, self->result);
  self->tool->situation.framed |= !rsp_rect_is_empty (crop);
  scene->result = rsp_rect_union (whole, self->result);
  *extent = rsp_rect_union (scene->result, self->canvas);
  return rsp_check_size (scene->result.width, scene->result.height, error);
}

void
rsp_warp_frame_remember (const RspWarpFrame *self)
{
  const char *name = self->tool->class->name;

  rsp_setting_set_number (name, "grid", rsp_is_checked (self->grid));
  rsp_setting_set_number (name, "region", self->region);
}

static void
draw_grid (cairo_t *cr, RspBox box)
{
  const RspPoint middle = { round ((box.left + box.right) / 2) + 0.5,
                            round ((box.top + box.bottom) / 2) + 0.5 };

  for (int i = (int) ceil ((box.left - middle.x) / GRID_SPACING);
       middle.x + i * GRID_SPACING < box.right; i++)
    {
      cairo_move_to (cr, middle.x + i * GRID_SPACING, box.top);
      cairo_line_to (cr, middle.x + i * GRID_SPACING, box.bottom);
    }
  for (int i = (int) ceil ((box.top - middle.y) / GRID_SPACING);
       middle.y + i * GRID_SPACING < box.bottom; i++)
    {
      cairo_move_to (cr, box.left, middle.y + i * GRID_SPACING);
      cairo_line_to (cr, box.right, middle.y + i * GRID_SPACING);
    }
  rsp_stroke_outlined (cr, 0.45);
}

void
rsp_warp_frame_draw (const RspWarpFrame *self, const RspCanvas *canvas)
{
  const RspTool *tool = self->tool;
  const RspBox kept = rsp_viewport_rect_to_screen (&tool->viewport, self->result);
  g_autofree char *size = g_strdup_printf ("%d × %d", self->result.width, self->result.height);

  if (!rsp_rect_equal (self->result, tool->scene.result))
    rsp_draw_crop (canvas->cr, rsp_viewport_rect_to_screen (&tool->viewport, tool->scene.result),
                   kept);
  if (rsp_is_checked (self->grid))
    draw_grid (canvas->cr, kept);
  rsp_draw_plate (canvas->cr, size, (RspPoint){ 12, canvas->height - 16 }, 0);
}
