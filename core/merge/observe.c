/* Places the frames' pixels on a patch, and weighs them by the outlier mask. */
#include "core/merge/observe.h"

#include "core/merge/mask.h"

/* An observation of less weight is not worth its time. */
#define LEAST_TRUST 0.04F

typedef struct
{
  const RspPatchView *view;
  const RspCubic *cubic;
  RspRect cells; /* the reference's pixels under the patch */
  RspMask mask;
  int *homes; /* each observation's cell */
  RspFour *row;
  RspObservations all;
} Observer;

static const RspBurstFrame *
frame_at (const RspPatchView *view, guint index)
{
  return &g_array_index (view->frames, RspBurstFrame, index);
}

static void
add_pixel (Observer *self, RspPoint at, RspFour pixel, gboolean is_reference)
{
  const RspPatchView *view = self->view;
  const double x = at.x * view->zoom.x - view->rect.x - 1.5,
               y = at.y * view->zoom.y - view->rect.y - 1.5;
  const RspLayout *reference = rsp_image_layout (frame_at (view, 0)->image);

  /* All its coefficients must come from whole windows of the filter, and the reference must vouch for it. */
  if (!(MIN (x, y) >= RSP_FILTER_REACH && x < view->rect.width - RSP_FILTER_REACH - 3
        && y < view->rect.height - RSP_FILTER_REACH - 3 && MIN (at.x, at.y) >= 0
        && at.x < reference->width && at.y < reference->height && pixel[3] > RSP_FRAME_OPAQUE))
    return;

  const int index = self->all.count++,
            home = ((int) at.y - self->cells.y) * self->cells.width + (int) at.x - self->cells.x;
  RspObservation *new = &self->all.at[index];
  RspFour across[3], down[3], error = { 0 };

  rsp_cubic_weights (self->cubic, (float) (x - (int) x), across);
  rsp_cubic_weights (self->cubic, (float) (y - (int) y), down);
  *new =
      (RspObservation){ { across[0], down[0] }, (int) y * (int) view->grid->stride + (int) x, 1 };
  for (int plane = 0; plane < view->planes; plane++)
    {
      error[plane] =
          pixel[plane]
          - rsp_fine_gather (view->expected[plane] + new->offset, view->grid->stride, new->taps);
      /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): it forgets the number of planes */
      self->all.values[plane][index] = pixel[plane];
    }
  self->homes[index] = home;
  rsp_mask_add (&self->mask, is_reference, home, pixel[0], error);
}

static void
add_frame (Observer *self, const RspBurstFrame *frame)
{
  const RspBurstFrame *reference = frame_at (self->view, 0);
  const RspRect rect = rsp_frame_under (frame, self->cells);
  const int first = self->all.count;
  int kept = first;

  rsp_mask_begin (&self->mask, frame == reference);
  for (int y = rect.y; y < rect.y + rect.height && rect.width > 0; y++)
    {
      rsp_frame_read (frame, reference, frame->image, rect.x, y, rect.width, self->row);
      for (int x = 0; x < rect.width; x++)
        add_pixel (self,
                   rsp_frame_locate (frame, reference, (RspPoint){ rect.x + x + 0.5, y + 0.5 }),
                   self->row[x], frame == reference);
    }
  rsp_mask_end (&self->mask, frame == reference, frame);
  for (int i = first; i < self->all.count; i++)
    {
      self->all.at[kept] = self->all.at[i];
      self->all.at[kept].weight = self->mask.trust[self->homes[i]];
      for (int plane = 0; plane < self->view->planes; plane++)
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): as above */
        self->all.values[plane][kept] = self->all.values[plane][i];
      kept += self->all.at[kept].weight > LEAST_TRUST;
    }
  self->all.count = kept;
}

RspObservations
rsp_observe (const RspPatchView *view, RspWorker *worker)
{
  const RspRect fine = view->rect;
  Observer self = { view, rsp_cubic (),
                    .cells =
                        rsp_box_to_rect ((RspBox){ fine.x / view->zoom.x, fine.y / view->zoom.y,
                                                   (fine.x + fine.width) / view->zoom.x,
                                                   (fine.y + fine.height) / view->zoom.y }) };
  gsize room = 1, widest = 1;

  for (guint i = 0; i < view->frames->len; i++)
    {
      const RspRect rect = rsp_frame_under (frame_at (view, i), self.cells);

      room += rsp_rect_is_empty (rect) ? 0 : (gsize) rect.width * rect.height;
      widest = MAX (widest, (gsize) MAX (rect.width, 0));
    }
  self.mask = rsp_mask_take (self.cells.width, self.cells.height, worker);
  for (int plane = 0; plane < view->planes; plane++)
    self.all.values[plane] = rsp_worker_take (worker, room, sizeof (float));
  self.all.at = rsp_worker_take (worker, room, sizeof (RspObservation));
  self.homes = rsp_worker_take (worker, room, sizeof (int));
  self.row = rsp_worker_take (worker, 2 * widest, sizeof (RspFour));
  for (guint i = 0; i < view->frames->len && rsp_worker_may_continue (worker); i++)
    add_frame (&self, frame_at (view, i));
  return self.all;
}
