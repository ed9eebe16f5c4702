/* The reduced layers' alignments say which parts belong together. For More detail, those are then aligned
 * exactly. */
#include "ui/align/sample.h"

#include "core/measure/places.h"
#include "core/resample/resize.h"

/* Of the result, which about fills the preview; and around the other layers' parts. */
#define WIDTH 760
#define HEIGHT 480
#define MARGIN 16

typedef struct
{
  RspPicture picture;
  RspRect place;
  RspAlignment *alignment; /* if it is known already */
} Part;

static void
part_clear (Part *self)
{
  rsp_picture_clear (&self->picture);
  rsp_alignment_free (self->alignment);
}

typedef struct
{
  GArray *parts; /* the reference's first */
  RspAlignChoices how;
  RspMerge kind;
  double zoom;
  RspRect canvas;
  RspPicture merged, single;
  const char *remark;
} Work;

static void
work_clear (gpointer data)
{
  Work *work = data;

  g_array_unref (work->parts);
  rsp_picture_clear (&work->merged);
  rsp_picture_clear (&work->single);
}

static void
work_release (gpointer work)
{
  g_atomic_rc_box_release_full (work, work_clear);
}

static void
receive (gpointer owner, gpointer data)
{
  RspBurstSample *self = owner;
  const Work *work = data;

  self->merged = rsp_picture_ref (&work->merged);
  self->single = rsp_picture_ref (&work->single);
  self->remark = g_strdup (work->remark);
}

static RspImage *
enlarge (const RspImage *image, const RspImage *like, RspJob *job, GError **error)
{
  const RspOptions options = rsp_options_standard (RSP_USE_SCALE);
  g_autoptr (RspPlan) plan =
      rsp_resize_new (rsp_image_layout (image), rsp_image_layout (like)->width,
                      rsp_image_layout (like)->height, &options, error);

  return plan ? rsp_plan_render_image (plan, &image->source, job, error) : NULL;
}

static gboolean
merge_detail (const Work *work, RspMerger *merger, RspJob *job, GError **error)
{
  const Part *first = (const Part *) work->parts->data;
  g_auto (RspSeries) series = { .choices = work->how };

  if (!rsp_series_start (&series, &first->picture.image->source, first->place.x, first->place.y,
                         job, error))
    return FALSE;
  for (const Part *part = first + 1; part < first + work->parts->len; part++)
    {
      g_autoptr (RspAlignment) alignment = rsp_series_align (
          &series, &part->picture.image->source, part->place.x, part->place.y, job, NULL);

      if (alignment
          && !rsp_merger_add (merger, part->picture.image, part->place, alignment, job, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
merge (gpointer data, RspRun *run, RspJob *job, GError **error)
{
  Work *work = data;
  const Part *first = (const Part *) work->parts->data;
  const gboolean detail = work->kind == RSP_MERGE_DETAIL;
  RspImage *reference = first->picture.image;
  g_auto (RspMerger) merger = { work->kind, work->zoom, rsp_options_standard (RSP_USE_WARP),
                                .layout = *rsp_image_layout (reference) };

  merger.layout.width = work->canvas.width;
  merger.layout.height = work->canvas.height;
  merger.layout.channels += !rsp_has_alpha (merger.layout.channels);
  if (!rsp_merger_add (&merger, reference, first->place, NULL, job, error)
      || (detail && !merge_detail (work, &merger, job, error)))
    return FALSE;
  for (const Part *part = first + 1; !detail && part < first + work->parts->len; part++)
    if (!rsp_merger_add (&merger, part->picture.image, part->place, part->alignment, job, error))
      return FALSE;
  work->merged = rsp_picture_like (rsp_merger_finish (&merger, job, error), first->picture.format);
  if (work->merged.image && detail)
    work->single = rsp_picture_like (enlarge (reference, work->merged.image, job, error),
                                     first->picture.format);
  work->remark = rsp_merger_remark (&merger);
  if (!work->merged.image || (detail && !work->single.image))
    return FALSE;
  rsp_run_post (run, receive, g_atomic_rc_box_acquire (work), work_release);
  return TRUE;
}

static void
finish (gpointer owner, const GError *error)
{
  RspBurstSample *self = owner;

  if (error)
    self->remark = g_strdup (error->message);
  rsp_listeners_tell (&self->listeners);
}

void
rsp_burst_sample_init (RspBurstSample *self, const RspSubject *subject)
{
  *self = (RspBurstSample){ subject, .runner = rsp_runner_new (self, finish) };
}

static void
forget (RspBurstSample *self)
{
  rsp_picture_clear (&self->merged);
  rsp_picture_clear (&self->single);
  g_clear_pointer (&self->remark, g_free);
}

void
rsp_burst_sample_clear (RspBurstSample *self)
{
  rsp_runner_free (self->runner);
  forget (self);
}

/* On the reduced canvas. */
static RspPoint
busiest_place (const RspAligning *aligning)
{
  const RspStackLayer *layer = rsp_aligning_layer (aligning, aligning->reference);
  const RspPoint at = rsp_find_places (layer->picture.image).at[0];

  return (RspPoint){ layer->place.x + at.x * layer->place.width,
                     layer->place.y + at.y * layer->place.height };
}

static gboolean
add_part (RspBurstSample *self, Work *work, int layer, RspPoint centre, int margin)
{
  const double factor = self->subject->stack.factor;
  const int width = (int) (WIDTH / work->zoom), height = (int) (HEIGHT / work->zoom);
  Part part = { .place = rsp_rect_grow ((RspRect){ (int) (centre.x * factor) - width / 2,
                                                   (int) (centre.y * factor) - height / 2, width,
                                                   height },
                                        margin) };
  g_autoptr (GError) error = NULL;

  part.picture = self->subject->part_of_layer (self->subject, layer, &part.place, &error);
  if (part.picture.image)
    g_array_append_val (work->parts, part);
  else if (work->parts->len == 0)
    self->remark = g_strdup (error->message);
  return part.picture.image != NULL;
}

static void
add_busy_parts (RspBurstSample *self, Work *work, const RspAligning *aligning)
{
  const RspPoint centre = busiest_place (aligning);

  if (!add_part (self, work, aligning->reference, centre, 0))
    return;
  for (guint i = 0; i < aligning->stack->layers->len; i++)
    if (aligning->fits[i].alignment)
      {
        const RspMatrix back = rsp_matrix_invert (&aligning->fits[i].alignment->matrix);
        RspPoint at;

        if (rsp_matrix_apply (&back, centre, &at))
          add_part (self, work, (int) i, at, MARGIN);
      }
}

static void
add_layer (Work *work, const RspAligning *aligning, int index)
{
  const RspStackLayer *layer = rsp_aligning_layer (aligning, index);
  const Part part = { rsp_picture_ref (&layer->picture), layer->place,
                      rsp_alignment_copy (aligning->fits[index].alignment) };

  g_array_append_val (work->parts, part);
}

void
rsp_burst_sample_update (RspBurstSample *self, const RspAligning *aligning, RspMerge kind,
                         double zoom)
{
  rsp_runner_cancel (self->runner);
  forget (self);
  if (kind == RSP_MERGE_NONE || !rsp_aligning_is_complete (aligning))
    return;

  Work *work = g_atomic_rc_box_new0 (Work);

  *work = (Work){ g_array_new (FALSE, FALSE, sizeof (Part)), aligning->how, kind, zoom,
                  .canvas = aligning->stack->canvas };
  g_array_set_clear_func (work->parts, (GDestroyNotify) part_clear);
  if (kind == RSP_MERGE_DETAIL)
    add_busy_parts (self, work, aligning);
  else
    add_layer (work, aligning, aligning->reference);
  for (guint i = 0; kind != RSP_MERGE_DETAIL && i < aligning->stack->layers->len; i++)
    if (aligning->fits[i].alignment)
      add_layer (work, aligning, (int) i);
  if (work->parts->len)
    rsp_runner_start (self->runner, merge, work, work_release);
  else
    work_release (work);
}
