/* The maximum and the mean of pages, row by row. */
#include "core/volume/projector.h"

#include "core/plan/codec.h"
#include "core/plan/tasks.h"

typedef struct
{
  const RspProjector *projector;
  guint8 *pages;
  int count;
} Work;

void
rsp_projector_clear (RspProjector *self)
{
  g_free (self->values);
}

static void
add_row (gconstpointer data, int y, RspWorker *worker)
{
  const Work *work = data;
  const RspProjector *self = work->projector;
  const RspLayout *layout = &self->layout;
  const int count = layout->width * layout->channels,
            padded = rsp_round_up (layout->width, RSP_BLOCK);
  const gsize size = (gsize) layout->width * rsp_pixel_size (layout);
  guint8 *stored = rsp_worker_take (worker, padded, rsp_pixel_size (layout));
  float *row = rsp_worker_take (worker, padded, layout->channels * sizeof (float));
  double *values = self->values + (gsize) y * count;

  if (worker->error)
    return;
  memset (stored, 0, (gsize) padded * rsp_pixel_size (layout));
  for (int page = 0; page < work->count; page++)
    {
      memcpy (stored, work->pages + ((gsize) page * layout->height + y) * size, size);
      rsp_decode (worker, layout, row, NULL, stored, padded, 0);
      for (int i = 0; i < count; i++)
        values[i] = self->count + page == 0         ? row[i]
                    : self->kind == RSP_PROJECT_MAX ? MAX (values[i], row[i])
                                                    : values[i] + row[i];
    }
}

gboolean
rsp_projector_add (RspProjector *self, const guint8 *pages, int count, RspJob *job, GError **error)
{
  const RspLayout *layout = &self->layout;
  const Work work = { self, (guint8 *) pages, count };

  if (!self->values)
    self->values = rsp_try_alloc ((gsize) layout->width * layout->height,
                                  layout->channels * sizeof (double), error);
  if (!self->values
      || !rsp_tasks_run (&(RspTasks){ layout->height, add_row, &work }, NULL, job, error))
    return FALSE;
  self->count += count;
  return TRUE;
}

static void
finish_row (gconstpointer data, int y, RspWorker *worker)
{
  const Work *work = data;
  const RspProjector *self = work->projector;
  const RspLayout *layout = &self->layout;
  const int count = layout->width * layout->channels, padded = rsp_round_up (count, RSP_BLOCK);
  const RspTile page = { rsp_layout_rect (layout), work->pages,
                         .stride = (gsize) layout->width * rsp_pixel_size (layout) };
  const double *values = self->values + (gsize) y * count;
  float *row = rsp_worker_take (worker, padded, sizeof (float));

  if (!row)
    return;
  for (int i = 0; i < padded; i++)
    row[i] =
        i < count ? (float) (values[i] / (self->kind == RSP_PROJECT_MEAN ? self->count : 1)) : 0;
  worker->loops->resolve (row, NULL, NULL, rsp_halos_of_antiring (0), layout->channels, padded);
  rsp_encode (worker, layout, &page, rsp_rect_columns (page.rect), y, row);
}

gboolean
rsp_projector_finish (const RspProjector *self, guint8 *page, RspJob *job, GError **error)
{
  return rsp_tasks_run (&(RspTasks){ self->layout.height, finish_row, &(Work){ self, page, 1 } },
                        NULL, job, error);
}
