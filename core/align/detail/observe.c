/* A frame differs from the enlarged reference by noise and by aliasing, which is the detail that is wanted.
 * Aliasing is a part of the local contrast. Where the difference is more than that, something has moved, and the
 * frame does not count (Wronski and others, 2019). */
#include "core/align/detail/observe.h"

/* In pixels of the reference: the window's reach, and how far the distrust spreads. */
#define WINDOW 2
#define SPREAD 1
/* A frame has half its weight where its mean squared difference is this share of the reference's variance,
 * plus so many variances of the noise. */
#define ALIASING 0.45F
#define NOISE 4.0F

/* What falls into a pixel of the reference, or into the window around it. */
enum
{
  COUNT,
  SUM,
  SQUARES,
  ERRORS
};

typedef struct
{
  const RspPatchView *view;
  RspRect cells;    /* the reference's pixels under the patch */
  RspFour *sums[3]; /* of the reference, of a frame, and spare */
  int *homes;       /* each observation's cell */
  RspFour *row;
  RspObservations all;
} Observer;

static const RspFrame *
frame_at (const RspPatchView *view, guint index)
{
  return &g_array_index (view->frames, RspFrame, index);
}

static void
add_pixel (Observer *self, RspPoint at, RspFour pixel, RspFour *sums)
{
  const RspPatchView *view = self->view;
  const double x = at.x * view->zoom.x - view->rect.x - 1.5,
               y = at.y * view->zoom.y - view->rect.y - 1.5;
  const RspLayout *reference = rsp_image_layout (frame_at (view, 0)->image);

  /* All its coefficients must come from whole windows of the filter, and the reference must vouch for it. */
  if (!(MIN (x, y) >= RSP_FILTER_REACH && x < view->rect.width - RSP_FILTER_REACH - 3
        && y < view->rect.height - RSP_FILTER_REACH - 3 && MIN (at.x, at.y) >= 0
        && at.x < reference->width && at.y < reference->height && pixel[3] > 0.99F))
    return;

  const int index = self->all.count++,
            home = ((int) at.y - self->cells.y) * self->cells.width + (int) at.x - self->cells.x;
  RspObservation *new = &self->all.at[index];
  RspFour weights[2];
  float errors = 0;

  *new = (RspObservation){ (int) y * (int) view->grid->stride + (int) x,
                           { (float) (x - (int) x), (float) (y - (int) y) },
                           1 };
  rsp_observation_weights (new, rsp_cubic (), weights);
  for (int plane = 0; plane < view->planes; plane++)
    {
      const float error =
          pixel[plane]
          - rsp_fine_gather (view->expected[plane] + new->offset, view->grid->stride, weights);

      self->all.values[plane][index] = pixel[plane];
      errors += error * error * (plane ? 0.15F : 1);
    }
  self->homes[index] = home;
  sums[home] += (RspFour){ 1, pixel[0], pixel[0] * pixel[0], errors };
}

static void
sum_windows (const Observer *self, RspFour *sums)
{
  const int width = self->cells.width, height = self->cells.height;
  RspFour *across = self->sums[2];

  for (gssize y = 0; y < height; y++)
    for (gssize x = 0; x < width; x++)
      {
        across[y * width + x] = (RspFour){ 0 };
        for (gssize i = MAX (x - WINDOW, 0); i <= MIN (x + WINDOW, width - 1); i++)
          across[y * width + x] += sums[y * width + i];
      }
  memset (sums, 0, (gsize) width * height * sizeof *sums);
  for (gssize y = 0; y < height; y++)
    for (gssize i = MAX (y - WINDOW, 0); i <= MIN (y + WINDOW, height - 1); i++)
      for (gssize x = 0; x < width; x++)
        sums[y * width + x] += across[i * width + x];
}

static void
add_frame (Observer *self, const RspFrame *frame, RspFour *sums)
{
  const RspFrame *reference = frame_at (self->view, 0);
  const RspRect rect = rsp_frame_under (frame, self->cells);

  memset (sums, 0, (gsize) self->cells.width * self->cells.height * sizeof *sums);
  for (int y = rect.y; y < rect.y + rect.height && rect.width > 0; y++)
    {
      rsp_frame_read (frame, reference, rect.x, y, rect.width, self->row);
      for (int x = 0; x < rect.width; x++)
        add_pixel (self,
                   rsp_frame_locate (frame, reference, (RspPoint){ rect.x + x + 0.5, y + 0.5 }),
                   self->row[x], sums);
    }
  sum_windows (self, sums);
}

/* Weighs the observations from `first` on, and drops those that would hardly count. */
static void
weigh (Observer *self, const RspFrame *frame, int first)
{
  const int width = self->cells.width, cells = width * self->cells.height;
  const float noise = frame->noise * frame->noise;
  float *excess = (float *) self->sums[2];
  int kept = first;

  for (int i = 0; i < cells; i++)
    {
      const RspFour reference = self->sums[0][i] / MAX (self->sums[0][i][COUNT], 1),
                    other = self->sums[1][i];

      excess[i] =
          reference[COUNT] == 0
              ? 0
              : other[ERRORS] / MAX (other[COUNT], 1)
                    / (ALIASING * fabsf (reference[SQUARES] - reference[SUM] * reference[SUM])
                       + NOISE * noise);
    }
  for (int i = first; i < self->all.count; i++)
    {
      float most = 0;

      for (int y = -SPREAD; y <= SPREAD; y++)
        for (int x = -SPREAD; x <= SPREAD; x++)
          most = MAX (most, excess[CLAMP (self->homes[i] + y * width + x, 0, cells - 1)]);
      most *= most;
      self->all.at[kept] = self->all.at[i];
      self->all.at[kept].weight = 1 / (1 + most * most * most);
      for (int plane = 0; plane < self->view->planes; plane++)
        self->all.values[plane][kept] = self->all.values[plane][i];
      kept += self->all.at[kept].weight > 0.1F;
    }
  self->all.count = kept;
}

RspObservations
rsp_observe (const RspPatchView *view, RspWorker *worker)
{
  const RspRect fine = view->rect;
  Observer self = { view, .cells = rsp_box_to_rect (
                              (RspBox){ fine.x / view->zoom.x, fine.y / view->zoom.y,
                                        (fine.x + fine.width) / view->zoom.x,
                                        (fine.y + fine.height) / view->zoom.y }) };
  gsize room = 1, widest = 1;

  for (guint i = 0; i < view->frames->len; i++)
    {
      const RspRect rect = rsp_frame_under (frame_at (view, i), self.cells);

      room += rsp_rect_is_empty (rect) ? 0 : (gsize) rect.width * rect.height;
      widest = MAX (widest, (gsize) MAX (rect.width, 0));
    }
  for (int i = 0; i < RSP_COUNT (self.sums); i++)
    self.sums[i] =
        rsp_worker_take (worker, (gsize) self.cells.width * self.cells.height, sizeof (RspFour));
  for (int plane = 0; plane < view->planes; plane++)
    self.all.values[plane] = rsp_worker_take (worker, room, sizeof (float));
  self.all.at = rsp_worker_take (worker, room, sizeof (RspObservation));
  self.homes = rsp_worker_take (worker, room, sizeof (int));
  self.row = rsp_worker_take (worker, 2 * widest, sizeof (RspFour));
  for (guint i = 0; i < view->frames->len && rsp_worker_may_continue (worker); i++)
    {
      const int first = self.all.count;

      add_frame (&self, frame_at (view, i), self.sums[i > 0]);
      if (i > 0)
        weigh (&self, frame_at (view, i), first);
    }
  return self.all;
}
