/* The steps of Align Layers. Each layer's result is handed to GIMP at once, in a layer that is in no
 * image yet, so the plug-in's memory does not grow with their number. */
#include "core/align/series.h"
#include "core/merge/merge.h"
#include "plugins/gimp/document/stack.h"
#include "plugins/gimp/procedures/steps.h"

/* Its share of the time. */
#define ALIGNING_FOR_DETAIL 0.25

typedef struct
{
  const Document *document;
  const RspAlignChoice *choice;
  RspJob *job;
  RspSeries series;
  RspMerger merger;
  GPtrArray *alignments; /* for each layer, or NULL */
  GArray *moved;         /* of HostItem */
  GArray *staged;        /* of Target: those layers and their masks */
  RspRect common;
  GString *failures;
  int count; /* of the layers that were aligned */
} Aligner;

static void
aligner_clear (Aligner *self)
{
  rsp_job_free (self->job);
  rsp_series_clear (&self->series);
  rsp_merger_clear (&self->merger);
  g_ptr_array_unref (self->alignments);
  g_array_unref (self->moved);
  g_array_unref (self->staged);
  g_string_free (self->failures, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Aligner, aligner_clear)

static RspImage *
read_target (const Aligner *self, const Target *target, GError **error)
{
  const RspLayout layout = target_layout (target);

  return drawable_read (&target->drawable, &layout, self->job, error);
}

/* A layer's own alpha cuts its border, so its mask must not. */
static RspImage *
warp (const Aligner *self, const Target *target, const RspImage *source,
      const RspAlignment *alignment, RspRect place, GError **error)
{
  RspOptions options = self->choice->options;

  options.outside = target->kind == TARGET_MASK ? RSP_OUTSIDE_EXTEND : RSP_OUTSIDE_TRANSPARENT;

  g_autoptr (RspPlan) plan = rsp_alignment_plan (
      alignment, rsp_image_layout (source), target->drawable.place, place, &options, NULL, error);

  return plan ? rsp_plan_render_image (plan, &source->source, self->job, error) : NULL;
}

static HostItem
layer_like (const Aligner *self, HostItem model, const char *name, RspRect place,
            const RspImage *pixels, GError **error)
{
  const gboolean alpha = rsp_has_alpha (rsp_image_layout (pixels)->channels);
  const HostItem layer =
      gimp_layer_new (self->document->image, name, place.width, place.height,
                      alpha ? gimp_drawable_type_with_alpha (model) : gimp_drawable_type (model),
                      100, GIMP_LAYER_MODE_NORMAL);

  return check_reply (layer != HOST_NONE && gimp_layer_set_offsets (layer, place.x, place.y), error)
                 && drawable_write (layer, &(Contents){ place, .pixels = pixels }, error)
             ? layer
             : HOST_NONE;
}

static gboolean
stage_mask (Aligner *self, Target mask, const Target *layer, const RspAlignment *alignment,
            GError **error)
{
  g_autoptr (RspImage) source = read_target (self, &mask, error);
  g_autoptr (RspImage) result =
      source ? warp (self, &mask, source, alignment, layer->new_place, error) : NULL;

  if (!result)
    return FALSE;
  mask.new_place = layer->new_place;
  mask.staged = gimp_layer_create_mask (layer->staged, GIMP_ADD_MASK_WHITE);
  g_array_append_val (self->staged, mask);
  return check_reply (mask.staged != HOST_NONE, error)
         && drawable_write (
             mask.staged,
             &(Contents){ rsp_layout_rect (rsp_image_layout (result)), .pixels = result }, error);
}

static gboolean
stage (Aligner *self, const Target *target, const RspImage *source, const RspAlignment *alignment,
       GError **error)
{
  const GArray *targets = self->document->targets;
  Target layer = *target;

  if (!rsp_alignment_bounds (alignment, target->drawable.place, RSP_BOUNDS_EXPAND, &layer.new_place,
                             error)
      || !check_gimp_size (layer.new_place.width, layer.new_place.height, error))
    return FALSE;

  g_autoptr (RspImage) result = warp (self, target, source, alignment, layer.new_place, error);

  layer.staged = result ? layer_like (self, layer.drawable.item, "", layer.new_place, result, error)
                        : HOST_NONE;
  if (layer.staged == HOST_NONE)
    return FALSE;
  g_array_append_val (self->staged, layer);
  g_array_append_val (self->moved, layer.drawable.item);
  return target + 1 == (const Target *) targets->data + targets->len
         || target[1].kind != TARGET_MASK || stage_mask (self, target[1], &layer, alignment, error);
}

/* Counts a layer towards the common area and the merger. The reference has no alignment. */
static gboolean
include (Aligner *self, const Target *target, RspImage *source, const RspAlignment *alignment,
         GError **error)
{
  const RspRect place = target->drawable.place;

  if (!alignment)
    self->common = rsp_rect_intersect (self->common, place);
  else if (!rsp_alignment_narrow (alignment, place, &self->common, error))
    return FALSE;
  return rsp_merger_add (&self->merger, source, place, alignment, self->job, error);
}

static gboolean
start (Aligner *self, const Target *reference, GError **error)
{
  const RspRect place = reference->drawable.place;
  g_autoptr (RspImage) source = read_target (self, reference, error);
  RspLayout *merged = &self->merger.layout;

  *merged = target_layout (reference);
  merged->width = self->document->frame.width;
  merged->height = self->document->frame.height;
  merged->channels += !rsp_has_alpha (merged->channels);
  return source
         && rsp_series_start (&self->series, &source->source, place.x, place.y, self->job, error)
         && include (self, reference, source, NULL, error);
}

/* Detail makes a new image, and so leaves the layers where they are. */
static gboolean
moves_layers (const Aligner *self)
{
  return self->merger.kind != RSP_MERGE_DETAIL;
}

static gboolean
leave_alone (const Aligner *self, const Target *target, const char *cause)
{
  g_autofree char *name = gimp_item_get_name (target->drawable.item);

  g_string_append_printf (self->failures, "\n%s: %s", name, cause);
  return TRUE;
}

static gboolean
align_layer (Aligner *self, const Target *target, double from, double to, RspAlignment **alignment,
             GError **error)
{
  const RspRect place = target->drawable.place;
  g_autoptr (GError) cause = NULL;

  if (moves_layers (self) && stack_refusal (target))
    return leave_alone (self, target, stack_refusal (target));
  rsp_job_set_share (self->job, from, from);

  g_autoptr (RspImage) source = read_target (self, target, error);

  if (!source)
    return FALSE;
  rsp_job_set_share (self->job, from, to);
  *alignment =
      rsp_series_align (&self->series, &source->source, place.x, place.y, self->job, &cause);
  self->count += *alignment != NULL;
  return *alignment || leave_alone (self, target, cause->message);
}

static gboolean
move_layer (Aligner *self, const Target *target, const RspAlignment *alignment, double progress,
            GError **error)
{
  rsp_job_set_share (self->job, progress, progress);

  g_autoptr (RspImage) source = read_target (self, target, error);

  return source && (!moves_layers (self) || stage (self, target, source, alignment, error))
         && include (self, target, source, alignment, error);
}

/* A chain is settled only once all its layers are aligned, so none is moved before. */
static gboolean
align_layers (Aligner *self, const GPtrArray *layers, const Target *reference, GError **error)
{
  const double share = (moves_layers (self) ? 1 : ALIGNING_FOR_DETAIL) / 2 / layers->len;

  g_ptr_array_set_size (self->alignments, (int) layers->len);

  RspAlignment **alignments = (RspAlignment **) self->alignments->pdata;

  for (guint i = 0; i < layers->len; i++)
    if (layers->pdata[i] != reference
        && !align_layer (self, layers->pdata[i], share * i, share * (i + 1), &alignments[i], error))
      return FALSE;
  rsp_series_settle (&self->series, alignments, (int) layers->len);
  rsp_series_clear (&self->series);
  for (guint i = 0; i < layers->len; i++)
    if (alignments[i]
        && !move_layer (self, layers->pdata[i], alignments[i], share * (layers->len + i), error))
      return FALSE;
  return TRUE;
}

static const Target *
find_reference (const GPtrArray *layers, const RspAlignChoice *choice, GError **error)
{
  for (guint i = 0; i < layers->len; i++)
    {
      const Target *layer = layers->pdata[i];
      g_autofree char *name = gimp_item_get_name (layer->drawable.item);

      if (!*choice->reference || choice->chained
          || (name && strncmp (name, choice->reference, sizeof choice->reference - 1) == 0))
        return layer;
    }
  g_set_error (error, RSP_ERROR, RSP_ERROR_INVALID,
               _ ("'%s' is none of the layers that are to be aligned"), choice->reference);
  return NULL;
}

static gboolean
add_merged (Aligner *self, const Target *reference, Change *change, GError **error)
{
  g_autoptr (RspImage) merged = rsp_merger_finish (&self->merger, self->job, error);

  change->added =
      merged ? layer_like (self, reference->drawable.item, _ (rsp_merges[self->merger.kind].label),
                           self->document->frame, merged, error)
             : HOST_NONE;
  return change->adds = change->added != HOST_NONE;
}

static gboolean
open_merged (Aligner *self, const Target *reference, Outcome *outcome, GError **error)
{
  rsp_job_set_share (self->job, ALIGNING_FOR_DETAIL, 1);

  RspImage *merged = rsp_merger_finish (&self->merger, self->job, error);

  if (!merged)
    return FALSE;
  if (rsp_merger_remark (&self->merger))
    gimp_message (rsp_merger_remark (&self->merger));
  outcome_add_layer (outcome, rsp_picture_like (merged, reference->drawable.format),
                     g_strdup (_ (rsp_merges[self->merger.kind].label)));
  return TRUE;
}

static gboolean
hand_over (const Aligner *self, Document *document, GError **error)
{
  const HostImage image = document->image;

  if (!document_check_unchanged (document, error))
    return FALSE;
  document_clear (document);
  if (!document_open (document, image, self->moved, error))
    return FALSE;
  FOR_TARGETS (target, document)
    for (const Target *own = (Target *) self->staged->data;
         own < (Target *) self->staged->data + self->staged->len; own++)
      if (own->drawable.item == target->drawable.item)
        {
          target->new_place = own->new_place;
          target->staged = own->staged;
        }
  return TRUE;
}

/* The document then becomes that of the layers that move. */
static gboolean
align_document (Document *document, const RspAlignChoice *choice, Outcome *outcome, GError **error)
{
  g_autoptr (GPtrArray) layers = stack_targets (document, FALSE, error);
  const Target *reference = layers ? find_reference (layers, choice, error) : NULL;
  g_autoptr (RspImage) region = reference ? stack_region (document, error) : NULL;
  g_auto (Aligner) self = { document,
                            choice,
                            progress_job_new (_ ("Aligning")),
                            { choice->how, choice->chained, .region = region },
                            { choice->merge, choice->zoom, .options = choice->options },
                            g_ptr_array_new_with_free_func ((GDestroyNotify) rsp_alignment_free),
                            host_items_new (),
                            g_array_new (FALSE, FALSE, sizeof (Target)),
                            document->frame,
                            g_string_new (NULL),
                            0 };
  Change *change = &outcome->change;

  *change = (Change){ .matrix = rsp_matrix_shift (0, 0) };
  rsp_job_set_share (self.job, 0, 0);
  if (!reference || *error || !start (&self, reference, error)
      || !align_layers (&self, layers, reference, error))
    return FALSE;
  if (self.count == 0)
    return rsp_fail (error, RSP_ERROR_NO_MATCH, "%s%s", _ ("No layer could be aligned."),
                     self.failures->str);
  if (self.failures->len)
    gimp_message (g_string_prepend (self.failures, _ ("These layers were left alone:"))->str);
  if (!moves_layers (&self))
    return open_merged (&self, reference, outcome, error);
  if (choice->crops && rsp_rect_is_empty (self.common))
    return rsp_fail (error, RSP_ERROR_NO_MATCH, _ ("The pictures have no area in common"));
  change->canvas = choice->crops ? self.common : (RspRect){ 0 };
  return (!choice->merge || add_merged (&self, reference, change, error))
         && hand_over (&self, document, error);
}

static gboolean
parse (const Value *arguments, Choice *choice, GError **error)
{
  RspAlignChoice *own = &choice->align;
  const RspExtra extras[] = { RSP_ALIGN_EXTRAS (&own->how),
                              { "chain", rsp_answers, .value = &own->chained },
                              { "crop", rsp_answers, .value = &own->crops },
                              { "merge", rsp_merges, .value = &own->merge },
                              { "zoom", NULL, 1, RSP_MOST_ZOOM, &own->zoom },
                              { .name = NULL } };

  *own = (RspAlignChoice){ .how = RSP_ALIGN_STANDARD, .zoom = RSP_STANDARD_ZOOM };
  g_strlcpy (own->reference, arguments[0].text, sizeof own->reference);
  return rsp_options_parse_with (&own->options, RSP_USE_WARP, arguments[1].text, arguments[2].text,
                                 extras, error);
}

static void
recall (Choice *choice)
{
  choice->align = rsp_align_recall ();
}

static gboolean
ask (const RspSubject *subject, Choice *choice)
{
  return rsp_align_dialog_run (subject, &choice->align);
}

static gboolean
compute (Document *document, const Choice *choice, Outcome *outcome, GError **error)
{
  return align_document (document, &choice->align, outcome, error);
}

const Steps align_steps = { parse, recall, ask, compute, SHOWS_STACK, "aligning.md" };
