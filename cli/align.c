/* The command that aligns pictures. It holds the reference and one other picture at a time. */
#include "cli/batch.h"
#include "cli/json.h"
#include "core/align/merge.h"
#include "core/align/series.h"
#include "files/input.h"
#include "files/output.h"
#include "files/whole.h"

typedef struct
{
  Arguments arguments;
  RspSeries series;
  RspMerger merger;
  Destination merged;
  RspBatch batch;    /* the moving pictures */
  JsonBuilder *json; /* or NULL */
  Context *context;  /* of the reference */
  Content content;
  RspRect frame;
} Aligning;

static void
aligning_clear (Aligning *self)
{
  rsp_series_clear (&self->series);
  rsp_merger_clear (&self->merger);
  rsp_batch_clear (&self->batch);
  g_clear_object (&self->json);
  g_clear_pointer (&self->context, context_free);
  arguments_clear (&self->arguments);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Aligning, aligning_clear)

typedef struct
{
  const RspAlignment *alignment;
  RspRect frame;
} Placement;

static RspPlan *
plan_aligned (const TaskSource *source, const RspOptions *options, gconstpointer data,
              RspMatrix *moves, GError **error)
{
  const Placement *placement = data;

  *moves = placement->alignment->matrix;
  return rsp_alignment_plan (placement->alignment, &source->layout,
                             rsp_layout_rect (&source->layout), placement->frame, options,
                             source->backdrop, error);
}

static void
print_entry (const Aligning *self, const char *path, const RspAlignment *alignment, RspRect place,
             const GError *error)
{
  g_autofree char *name = g_filename_display_name (path);

  if (!self->json && alignment)
    {
      const RspMove move = rsp_alignment_move (alignment, place);

      progress_end ();
      printf (_ ("%s: shift %.3f, %.3f; angle %.4f; scale %.5f; score %.2f\n"), name, move.shift.x,
              move.shift.y, move.degrees, move.scale, alignment->score);
    }
  if (!self->json)
    return;
  json_builder_begin_object (self->json);
  json_add_string (self->json, "file", name);
  json_add_numbers (self->json, "matrix", alignment ? alignment->matrix.m : NULL, 9);
  json_add_number (self->json, "score", alignment ? alignment->score : 0);
  if (!alignment)
    json_add_string (self->json, "error", error->message);
  json_builder_end_object (self->json);
}

static gboolean
merge (Aligning *self, const RspImage *image, const Placement *placement, RspJob *job,
       GError **error)
{
  RspOptions options = self->arguments.options;
  RspMatrix moves;

  options.outside = RSP_OUTSIDE_TRANSPARENT;
  rsp_job_set_share (job, 1, 1);

  g_autoptr (RspPlan) plan = plan_aligned (&(TaskSource){ *rsp_image_layout (image), NULL, 1 },
                                           &options, placement, &moves, error);
  g_autoptr (RspImage) aligned =
      plan ? rsp_plan_render_image (plan, &image->source, job, error) : NULL;

  return aligned && rsp_merger_add (&self->merger, aligned, error);
}

static gboolean
align_file (Aligning *self, RspBatchFile *file, GError **error)
{
  const char *path = file->path;
  g_autoptr (RspJob) job = job_new (&self->arguments, path);
  Content content;
  /* The median keeps the pictures, and so needs their curves to the end. */
  g_autoptr (Context) own = self->merger.kind == RSP_MERGE_MEDIAN ? NULL : context_new ();
  g_autoptr (RspImage) image =
      whole_read (path, self->arguments.page, own ? own : self->context, &content, error);
  g_autoptr (RspAlignment) alignment =
      image ? rsp_series_align (&self->series, &image->source, 0, 0, job, error) : NULL;
  const Placement placement = { alignment, self->frame };

  print_entry (self, path, alignment,
               image ? rsp_layout_rect (rsp_image_layout (image)) : self->frame, *error);
  if (image && !alignment)
    g_prefix_error (error, _ ("Cannot align %s: "), path);
  if (!alignment || (self->merger.kind && !merge (self, image, &placement, job, error)))
    return FALSE;
  /* The file is read once more, so that its metadata come along. */
  convert_file (&self->arguments,
                &(Task){ plan_aligned, &placement, .options = &self->arguments.options }, file);
  return TRUE;
}

static gboolean
start (Aligning *self, GError **error)
{
  const char *path = self->arguments.operands[0];
  g_autoptr (RspJob) job = job_new (&self->arguments, path);
  g_autoptr (RspImage) image =
      whole_read (path, self->arguments.page, self->context, &self->content, error);

  if (!image)
    return FALSE;
  self->merger.layout = *rsp_image_layout (image);
  self->frame = rsp_layout_rect (&self->merger.layout);
  /* A mean has finer levels than its pictures, which a greater --depth can keep. */
  if (self->merger.kind && self->merged.depth > (int) self->merger.layout.sample
      && self->content.type == STORED_U8)
    self->content.type = (Stored) (self->merger.layout.sample = RSP_SAMPLE_U16);
  return rsp_series_start (&self->series, &image->source, 0, 0, job, error)
         && (!self->merger.kind || rsp_merger_add (&self->merger, image, error));
}

static gboolean
write_merged (Aligning *self, GError **error)
{
  const char *path = self->arguments.operands[0];
  g_autoptr (RspImage) merged = rsp_merger_finish (&self->merger, error);
  g_autoptr (RspJob) job = rsp_job_new ();

  if (!merged
      || !output_save (whole_as_pages (merged, &self->content, path, self->context), &self->merged,
                       error))
    return FALSE;
  report_losses (path, self->context, job);
  return TRUE;
}

static int
align_all (Aligning *self)
{
  g_autoptr (GError) failure = NULL;
  int status = STATUS_SUCCESS;

  if (!start (self, &failure))
    return report_failure (failure);
  g_ptr_array_add (self->batch.spared, g_strdup (self->arguments.operands[0]));
  sources_plan (&self->batch, &self->arguments, self->arguments.operands + 1);
  for (guint i = 0; i < self->batch.files->len; i++)
    {
      RspBatchFile *file = rsp_batch_file (&self->batch, i);
      g_autoptr (GError) error = NULL;

      if (!align_file (self, file, &error))
        report_failure (error);
      if (error && !file->problem)
        file->problem = g_strdup (error->message);
      status |= error || (file->problem && !file->skipped) ? STATUS_FAILURE : STATUS_SUCCESS;
    }
  progress_end ();
  /* Without a result, nothing is resampled. */
  arguments_report_needless (&self->arguments,
                             self->merger.kind || arguments_are_batch (&self->arguments)
                                 ? arguments_in_effect (&self->arguments, &(RspSituation){ 0 })
                                 : 0);
  if (self->json)
    json_list_print (self->json);
  if (self->merger.kind && !write_merged (self, &failure))
    status = report_failure (failure);
  return arguments_are_batch (&self->arguments) ? status | sources_sum_up (&self->batch) : status;
}

typedef struct
{
  char *model, *metric, *stiffness, *merge, *out;
} Flags;

static void
flags_clear (Flags *self)
{
  g_free (self->model);
  g_free (self->metric);
  g_free (self->stiffness);
  g_free (self->merge);
  g_free (self->out);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flags, flags_clear)

static gboolean
read_flags (Aligning *self, const Flags *flags, GError **error)
{
  const Arguments *arguments = &self->arguments;
  RspAlignChoices *choices = &self->series.choices;
  int merge = -1;

  if (g_strv_length (arguments->operands) < 2)
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("Wrong number of arguments for %s"), "align");
  if ((arguments_are_batch (arguments)
       && g_strv_contains ((const char *const *) arguments->operands + 1, STANDARD_STREAM))
      || g_strcmp0 (flags->out, STANDARD_STREAM) == 0)
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("Here, files need their names"));
  if ((flags->model
       && !rsp_parse_choice (flags->model, "model", rsp_motions, &choices->model, error))
      || (flags->metric
          && !rsp_parse_choice (flags->metric, "metric", rsp_metrics, &choices->metric, error))
      || (flags->stiffness
          && !rsp_parse_number (flags->stiffness, "stiffness", RSP_LEAST_STIFFNESS,
                                RSP_MOST_STIFFNESS, &choices->stiffness, error))
      || (flags->merge && !rsp_parse_choice (flags->merge, "merge", rsp_merges + 1, &merge, error)))
    return FALSE;
  if (flags->stiffness && choices->model != RSP_MODEL_ELASTIC)
    report_needless ("stiffness");
  self->merger.kind = merge + 1;
  return (!flags->merge && !flags->out)
         || (require_flag (flags->merge, "merge", error) && require_flag (flags->out, "out", error)
             && arguments_destination (arguments, flags->out, &self->merged, error));
}

int
run_align (const Command *command, char **arguments)
{
  g_auto (Aligning) self = { .series.choices = RSP_ALIGN_STANDARD,
                             .context = context_new (),
                             .batch = rsp_batch_new () };
  g_auto (Flags) flags = { 0 };
  g_autoptr (GError) error = NULL;
  gboolean json = FALSE;
  const GOptionEntry entries[] = {
    FLAG ("model", &flags.model, "MODEL",
          N_ ("translation, rigid, similarity, affine, perspective, elastic (default: affine)")),
    FLAG ("metric", &flags.metric, "METRIC", N_ ("squares, information (default: squares)")),
    FLAG ("stiffness", &flags.stiffness, "VALUE",
          N_ ("Of the elastic model, 0.01 to 100 (default: 1)")),
    FLAG ("merge", &flags.merge, "KIND",
          N_ ("mean, median (of the reference and the aligned pictures)")),
    FLAG ("out", &flags.out, "FILE", N_ ("Where the merged picture goes")),
    SWITCH ("json", &json, N_ ("Print each file's matrix and score as JSON")),
    { NULL },
  };

  if (!arguments_parse (&self.arguments, command, arguments, entries,
                        READS_IMAGES | WRITES_IMAGES | TAKES_BATCHES | FRAMES_ITSELF, &error)
      || !read_flags (&self, &flags, &error))
    return refuse_usage (command, error);
  self.json = json ? json_list_new () : NULL;
  return align_all (&self);
}
