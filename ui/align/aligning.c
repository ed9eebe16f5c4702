/* The model of Align Layers. */
#include "ui/align/aligning.h"

/* Above this score, the pictures are plainly the same. */
#define GOOD_SCORE 0.6

static void
fit_clear (RspLayerFit *fit)
{
  g_clear_pointer (&fit->alignment, rsp_alignment_free);
  g_clear_pointer (&fit->problem, g_free);
}

static int
count_of (const RspAligning *self)
{
  return (int) self->stack->layers->len;
}

typedef struct
{
  int layer;
  RspLayerFit fit;
} Result;

static void
result_free (gpointer result)
{
  fit_clear (&((Result *) result)->fit);
  g_free (result);
}

gboolean
rsp_aligning_is_complete (const RspAligning *self)
{
  for (int i = 0; i < count_of (self); i++)
    if (i != self->reference && !self->fits[i].alignment && !self->fits[i].problem)
      return FALSE;
  return TRUE;
}

static void
settle (const RspAligning *self)
{
  g_autofree RspAlignment **alignments = g_new (RspAlignment *, count_of (self));

  for (int i = 0; i < count_of (self); i++)
    alignments[i] = self->fits[i].alignment;
  rsp_series_settle (&(RspSeries){ self->how, self->chained,
                                   .frame = rsp_aligning_layer (self, self->reference)->place },
                     alignments, count_of (self));
}

static void
receive (gpointer owner, gpointer data)
{
  RspAligning *self = owner;
  Result *result = data;

  self->fits[result->layer] = result->fit;
  result->fit = (RspLayerFit){ 0 };
  if (rsp_aligning_is_complete (self))
    settle (self);
  rsp_listeners_tell (&self->listeners);
}

/* The work is a copy of the model, of which it reads only the settings. */
static gboolean
align_all (gpointer work, RspRun *run, RspJob *job, GError **error)
{
  const RspAligning *self = work;
  const RspStackLayer *reference = rsp_aligning_layer (self, self->reference);
  g_auto (RspSeries) series = { self->how, self->chained, .region = self->stack->region };

  if (!rsp_series_start (&series, &reference->picture.image->source, reference->place.x,
                         reference->place.y, job, error))
    return FALSE;
  for (int i = 0; i < count_of (self) && !g_cancellable_is_cancelled (job->cancellable); i++)
    {
      const RspStackLayer *layer = rsp_aligning_layer (self, i);
      g_autoptr (GError) cause = NULL;
      Result result = { .layer = i };

      if (layer == reference)
        continue;
      if (!layer->refusal)
        result.fit.alignment = rsp_series_align (&series, &layer->picture.image->source,
                                                 layer->place.x, layer->place.y, job, &cause);
      result.fit.problem = g_strdup (cause ? cause->message : layer->refusal);
      rsp_run_post (run, receive, g_memdup2 (&result, sizeof result), result_free);
    }
  return TRUE;
}

static void
finish (gpointer owner, const GError *error)
{
  RspAligning *self = owner;

  for (int i = 0; error && i < count_of (self); i++)
    self->fits[i].problem = g_strdup (error->message);
  rsp_listeners_tell (&self->listeners);
}

void
rsp_aligning_init (RspAligning *self, const RspStack *stack)
{
  *self = (RspAligning){ stack, .fits = g_new0 (RspLayerFit, stack->layers->len),
                         .runner = rsp_runner_new (self, finish) };
}

void
rsp_aligning_clear (RspAligning *self)
{
  rsp_runner_free (self->runner);
  for (int i = 0; i < count_of (self); i++)
    fit_clear (&self->fits[i]);
  g_free (self->fits);
}

void
rsp_aligning_start (RspAligning *self, const RspAlignChoices *how, int reference, gboolean chained)
{
  self->how = *how;
  self->reference = chained ? 0 : reference;
  self->chained = chained;
  if (self->shown == self->reference)
    self->shown = self->reference == 0;
  for (int i = 0; i < count_of (self); i++)
    fit_clear (&self->fits[i]);
  rsp_runner_start (self->runner, align_all, g_memdup2 (self, sizeof *self), g_free);
  rsp_listeners_tell (&self->listeners);
}

void
rsp_aligning_show (RspAligning *self, int layer)
{
  if (self->listeners.telling || layer == self->shown)
    return;
  self->shown = layer;
  rsp_listeners_tell (&self->listeners);
}

const char *
rsp_aligning_verdict (const RspAligning *self, int layer)
{
  const RspLayerFit *fit = &self->fits[layer];

  if (layer == self->reference)
    return _ ("The reference");
  if (!fit->alignment)
    return fit->problem ? fit->problem : _ ("Computing…");
  return fit->alignment->score > GOOD_SCORE ? _ ("Aligned") : _ ("Aligned, though it differs");
}

const char *
rsp_aligning_estimator (const RspAligning *self, int layer)
{
  return self->fits[layer].alignment ? _ (self->fits[layer].alignment->estimator->label) : NULL;
}

RspRect
rsp_aligning_common_area (const RspAligning *self)
{
  RspRect common =
      rsp_rect_intersect (self->stack->canvas, rsp_aligning_layer (self, self->reference)->place);

  for (int i = 0; i < count_of (self); i++)
    if (self->fits[i].alignment)
      rsp_alignment_narrow (self->fits[i].alignment, rsp_aligning_layer (self, i)->place, &common,
                            NULL);
  return common;
}

gboolean
rsp_aligning_move (const RspAligning *self, int layer, RspMove *move)
{
  if (!self->fits[layer].alignment)
    return FALSE;
  *move = rsp_alignment_move (self->fits[layer].alignment, rsp_aligning_layer (self, layer)->place);
  move->shift =
      (RspPoint){ move->shift.x * self->stack->factor, move->shift.y * self->stack->factor };
  return TRUE;
}

static RspImage *
on_canvas (const RspAligning *self, int index, gboolean aligned)
{
  const RspStackLayer *layer = rsp_aligning_layer (self, index);
  const RspSource *source = &layer->picture.image->source;
  const RspAlignment still = { .matrix = rsp_matrix_shift (0, 0) },
                     *found = self->fits[index].alignment;
  const RspOptions options = rsp_options_standard (RSP_USE_WARP);
  g_autoptr (RspPlan) plan =
      rsp_alignment_plan (aligned && found ? found : &still, &source->layout, layer->place,
                          self->stack->canvas, &options, NULL, NULL);

  return plan ? rsp_plan_render_image (plan, source, NULL, NULL) : NULL;
}

RspPicture
rsp_aligning_picture (const RspAligning *self, RspOverlayKind kind, gboolean after)
{
  int reference = self->chained ? MAX (self->shown - 1, 0) : self->reference;

  while (self->chained && reference > 0 && !self->fits[reference].alignment)
    reference--;

  g_autoptr (RspImage) first = on_canvas (self, reference, after);
  g_autoptr (RspImage) second = on_canvas (self, self->shown, after);

  return first && second ? rsp_overlay_new (first, second, kind, NULL) : (RspPicture){ 0 };
}
