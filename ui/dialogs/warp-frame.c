/* The result's frame in the tools that warp: its bounds, what is outside, and a grid over it. */
#include "ui/dialogs/tool.h"

#define GRID_SPACING 48

void
rsp_warp_frame_add (RspWarpFrame *self, RspTool *tool)
{
  rsp_tuner_add_option (&tool->tuner, &tool->window.panel, "bounds");
  rsp_tuner_add_option (&tool->tuner, &tool->window.panel, "outside");

  self->grid = rsp_pack (tool->bar, gtk_check_button_new_with_mnemonic (_ ("Grid")));
  gtk_widget_set_tooltip_text (self->grid, _ ("Lay level and upright lines over the preview"));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->grid),
                                rsp_setting_get_number (tool->class->name, "grid", 0, 1, 0) > 0);
  g_signal_connect_swapped (self->grid, "toggled", G_CALLBACK (gtk_widget_queue_draw),
                            tool->preview->area);
}

gboolean
rsp_warp_frame_describe (RspWarpFrame *self, const RspTool *tool, RspScene *scene, GError **error)
{
  RspRect whole;

  if (!rsp_matrix_check (&scene->matrix, tool->frame, error)
      || !rsp_bounds_of (&scene->matrix, tool->frame, scene->contender.options.bounds,
                         &self->result, error))
    return FALSE;
  scene->result = rsp_bounds_of (&scene->matrix, tool->frame, RSP_BOUNDS_EXPAND, &whole, NULL)
                      ? rsp_rect_union (whole, self->result)
                      : self->result;
  return rsp_check_size (scene->result.width, scene->result.height, error);
}

void
rsp_warp_frame_remember (const RspWarpFrame *self, const RspTool *tool)
{
  rsp_setting_set_number (tool->class->name, "grid",
                          gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->grid)));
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

static RspBox
on_screen (const RspTool *tool, RspRect rect)
{
  const RspViewport *viewport = &tool->viewport;
  const RspBox box = rsp_viewport_box_to_screen (
      viewport, (RspBox){ rect.x, rect.y, rect.x + rect.width, rect.y + rect.height });

  return (RspBox){ MAX (box.left, -4), MAX (box.top, -4), MIN (box.right, viewport->width + 4),
                   MIN (box.bottom, viewport->height + 4) };
}

void
rsp_warp_frame_draw (const RspWarpFrame *self, const RspTool *tool, const RspCanvas *canvas)
{
  const RspBox kept = on_screen (tool, self->result), all = on_screen (tool, tool->scene.result);
  g_autofree char *size = g_strdup_printf ("%d × %d", self->result.width, self->result.height);
  cairo_t *cr = canvas->cr;

  if (!rsp_rect_equal (self->result, tool->scene.result))
    {
      cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
      cairo_rectangle (cr, all.left, all.top, all.right - all.left, all.bottom - all.top);
      cairo_rectangle (cr, kept.left, kept.top, kept.right - kept.left, kept.bottom - kept.top);
      cairo_set_source_rgba (cr, 0, 0, 0, 0.6);
      cairo_fill (cr);
      cairo_rectangle (cr, kept.left - 0.5, kept.top - 0.5, kept.right - kept.left + 1,
                       kept.bottom - kept.top + 1);
      rsp_stroke_outlined (cr, 1);
    }
  if (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->grid)))
    draw_grid (cr, kept);
  rsp_draw_plate (cr, size, (RspPoint){ 12, canvas->height - 16 }, 0);
}
