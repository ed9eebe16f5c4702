/* The navigator in a preview's corner. */
#include "ui/preview/inset.h"

#define WIDTH 132
#define HEIGHT 96
#define MARGIN 10

void
rsp_inset_clear (RspInset *self)
{
  g_clear_pointer (&self->miniature, cairo_surface_destroy);
}

static gboolean
is_shown (const RspScene *scene, const RspViewport *viewport)
{
  return scene->proxy.image && !viewport->fits
         && !rsp_rect_equal (rsp_rect_intersect (rsp_viewport_visible (viewport), scene->result),
                             scene->result);
}

static RspBox
box_of (const RspScene *scene, const RspViewport *viewport)
{
  const RspBox box =
      rsp_box_fit (scene->result.width, scene->result.height, (RspBox){ 0, 0, WIDTH, HEIGHT });
  const double right = viewport->width - MARGIN, bottom = viewport->height - MARGIN;

  return (RspBox){ right - (box.right - box.left), bottom - (box.bottom - box.top), right, bottom };
}

void
rsp_inset_draw (RspInset *self, const RspScene *scene, const RspViewport *viewport, cairo_t *cr)
{
  if (!is_shown (scene, viewport))
    return;

  const RspBox box = box_of (scene, viewport);
  const RspRect whole = scene->result,
                seen = rsp_rect_intersect (rsp_viewport_visible (viewport), whole);
  const double width = box.right - box.left, height = box.bottom - box.top;
  RspScene shown = *scene;

  shown.screen = viewport->space;
  if (!self->miniature)
    self->miniature = rsp_scene_miniature (&shown, (int) width * viewport->density,
                                           (int) height * viewport->density);
  cairo_rectangle (cr, box.left - 2, box.top - 2, width + 4, height + 4);
  cairo_set_source_rgb (cr, 0.15, 0.15, 0.15);
  cairo_fill (cr);
  if (self->miniature)
    rsp_paint_surface (cr, self->miniature, box);
  cairo_rectangle (cr, round (box.left + width * (seen.x - whole.x) / whole.width) + 0.5,
                   round (box.top + height * (seen.y - whole.y) / whole.height) + 0.5,
                   MAX (2, round (width * seen.width / whole.width) - 1),
                   MAX (2, round (height * seen.height / whole.height) - 1));
  rsp_stroke_outlined (cr, 1);
}

gboolean
rsp_inset_is_hit (const RspScene *scene, const RspViewport *viewport, RspPoint at)
{
  return is_shown (scene, viewport)
         && rsp_rect_holds (rsp_box_to_rect (box_of (scene, viewport)), (int) at.x, (int) at.y);
}

void
rsp_inset_point_at (const RspScene *scene, RspViewport *viewport, RspPoint at)
{
  const RspBox box = box_of (scene, viewport);
  const RspRect whole = scene->result;
  const RspPoint middle = rsp_viewport_middle (viewport),
                 there = rsp_viewport_to_screen (
                     viewport,
                     (RspPoint){ whole.x + whole.width * (at.x - box.left) / (box.right - box.left),
                                 whole.y
                                     + whole.height * (at.y - box.top) / (box.bottom - box.top) });

  rsp_viewport_pan (viewport, (RspPoint){ there.x - middle.x, there.y - middle.y });
}
