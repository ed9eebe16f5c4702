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
  int pages; /* of a file that is the series, or 0 */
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
  RspAlignment **alignments; /* for each page; NULL leaves it in its place */
  RspRect frame;
  gboolean of_pages; /* which must stay alike, so none gains alpha */
} Placement;

static RspPlan *
plan_aligned (const TaskSource *source, const RspOptions *options, gconstpointer data,
              RspMatrix *moves, GError **error)
{
  static const RspBackdrop black = { { 0 } };
  const Placement *placement = data;
  const RspAlignment still = { .matrix = rsp_matrix_shift (0, 0) },
                     *found = placement->alignments[source->page],
                     *alignment = found ? found : &still;

  *moves = alignment->matrix;
  return rsp_alignment_plan (
      alignment, &source->layout, rsp_layout_rect (&source->layout), placement->frame, options,
      placement->of_pages && !source->backdrop ? &black : source->backdrop, error);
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

/* NULL after a failure. A page is counted from 1; 0 is a file's only one. */
static RspAlignment *
align_picture (Aligning *self, const char *path, int page, GError **error)
{
  g_autofree char *name = self->pages ? g_strdup_printf ("%s[%d]", path, page) : g_strdup (path);
  g_autoptr (RspJob) job = job_new (&self->arguments, name);
  Content content;
  /* A picture that the merger keeps needs its curve to the end. */
  g_autoptr (Context) own = self->merger.kind > RSP_MERGE_MEAN ? NULL : context_new ();
  g_autoptr (RspImage) image = whole_read (path, page, own ? own : self->context, &content, error);
  g_autoptr (RspAlignment) alignment =
      image ? rsp_series_align (&self->series, &image->source, 0, 0, job, error) : NULL;
  const RspRect place = image ? rsp_layout_rect (rsp_image_layout (image)) : self->frame;

  print_entry (self, name, alignment, place, *error);
  if (image && !alignment)
    g_prefix_error (error, _ ("Cannot align %s: "), name);
  return alignment && rsp_merger_add (&self->merger, image, place, alignment, job, error)
             ? g_steal_pointer (&alignment)
             : NULL;
}

/* The file is read once more, so that its metadata come along. */
static void
write_aligned (const Aligning *self, RspBatchFile *file, RspAlignment **alignments)
{
  convert_file (&self->arguments,
                &(Task){ plan_aligned, &(Placement){ alignments, self->frame, self->pages > 0 },
                         .options = &self->arguments.options },
                file);
}

static gboolean
align_file (Aligning *self, RspBatchFile *file)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (RspAlignment) alignment =
      align_picture (self, file->path, self->arguments.page, &error);

  if (alignment)
    {
      write_aligned (self, file, &alignment);
      return TRUE;
    }
  report_failure (error);
  file->problem = file->problem ? file->problem : g_strdup (error->message);
  return FALSE;
}

/* A page that cannot be aligned is named, and stays as it is. */
static gboolean
align_pages (Aligning *self, RspBatchFile *file)
{
  g_autoptr (GPtrArray) alignments =
      g_ptr_array_new_with_free_func ((GDestroyNotify) rsp_alignment_free);
  gboolean all = TRUE;

  g_ptr_array_add (alignments, NULL);
  for (int page = 2; page <= self->pages; page++)
    {
      g_autoptr (GError) error = NULL;

      g_ptr_array_add (alignments, align_picture (self, file->path, page, &error));
      all &= !error || !report_failure (error);
    }
  write_aligned (self, file, (RspAlignment **) alignments->pdata);
  return all;
}

static gboolean
start (Aligning *self, GError **error)
{
  const char *path = self->arguments.operands[0];
  g_autoptr (RspJob) job = job_new (&self->arguments, path);
  g_autoptr (RspImage) image = whole_read (path, self->pages ? 1 : self->arguments.page,
                                           self->context, &self->content, error);

  if (!image)
    return FALSE;
  self->merger.options = self->arguments.options;
  self->merger.layout = *rsp_image_layout (image);
  self->frame = rsp_layout_rect (&self->merger.layout);
  /* A mean has finer levels than its pictures, which a greater --depth can keep. */
  if (self->merger.kind && self->merged.depth > (int) self->merger.layout.sample
      && self->content.type == STORED_U8)
    self->content.type = (Stored) (self->merger.layout.sample = RSP_SAMPLE_U16);
  return rsp_series_start (&self->series, &image->source, 0, 0, job, error)
         && rsp_merger_add (&self->merger, image, self->frame, NULL, job, error);
}

static gboolean
write_merged (Aligning *self, GError **error)
{
  const char *path = self->arguments.operands[0];
  g_autoptr (RspJob) job = job_new (&self->arguments, self->merged.name);
  g_autoptr (RspImage) merged = rsp_merger_finish (&self->merger, job, error);

  progress_end ();
  if (!merged
      || !output_save (whole_as_pages (merged, &self->content, path, self->context), &self->merged,
                       error))
    return FALSE;
  if (rsp_merger_remark (&self->merger))
    say ("%s", rsp_merger_remark (&self->merger));
  report_losses (path, self->context, job);
  return TRUE;
}

/* The pages of one file go to --out, unless that takes their merger. */
static void
plan_results (Aligning *self)
{
  char **names = self->arguments.operands;

  if (!self->pages)
    g_ptr_array_add (self->batch.spared, g_strdup (names[0]));
  sources_plan (&self->batch, &self->arguments, names + !self->pages);
  if (self->merged.name && !self->merger.kind)
    rsp_batch_file_plan (rsp_batch_file (&self->batch, 0), self->merged.name,
                         &(RspBatchTarget){ .replaces = TRUE });
}

static int
align_all (Aligning *self)
{
  g_autoptr (GError) failure = NULL;
  int status = STATUS_SUCCESS;

  if (!start (self, &failure))
    return report_failure (failure);
  plan_results (self);
  for (guint i = 0; i < self->batch.files->len; i++)
    {
      RspBatchFile *file = rsp_batch_file (&self->batch, i);

      if (!(self->pages ? align_pages : align_file) (self, file)
          || (file->problem && !file->skipped))
        status = STATUS_FAILURE;
    }
  progress_end ();
  /* Without a result, nothing is warped; nor is it for detail. */
  arguments_report_needless (&self->arguments,
                             (self->merged.name && self->merger.kind != RSP_MERGE_DETAIL)
                                     || arguments_are_batch (&self->arguments)
                                 ? arguments_in_effect (&self->arguments, &(RspSituation){ 0 })
                                 : 0);
  if (self->json)
    json_list_print (self->json);
  rsp_series_clear (&self->series);
  if (self->merger.kind && !write_merged (self, &failure))
    status = report_failure (failure);
  return arguments_are_batch (&self->arguments) ? status | sources_sum_up (&self->batch) : status;
}

/* A file alone is a series if it has pages. */
static gboolean
count_pages (Aligning *self, GError **error)
{
  char **names = self->arguments.operands;

  if (names[0] && names[1])
    return TRUE;

  g_autoptr (Context) context = context_new ();
  g_autoptr (Pages) pages = names[0] && strcmp (names[0], STANDARD_STREAM) != 0
                                ? input_open (names[0], self->arguments.page, NULL, context, NULL)
                                : NULL;

  self->pages = pages ? pages->count : 0;
  return self->pages > 1
         || rsp_fail (error, RSP_ERROR_INVALID,
                      _ ("Give two files or more, or one that has pages"));
}

typedef struct
{
  char *model, *metric, *stiffness, *merge, *zoom, *out;
} Flags;

static void
flags_clear (Flags *self)
{
  g_free (self->model);
  g_free (self->metric);
  g_free (self->stiffness);
  g_free (self->merge);
  g_free (self->zoom);
  g_free (self->out);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flags, flags_clear)

static gboolean
read_flags (Aligning *self, const Flags *flags, GError **error)
{
  const Arguments *arguments = &self->arguments;
  RspAlignChoices *choices = &self->series.choices;
  int merge = -1;

  if (!count_pages (self, error))
    return FALSE;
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
      || (flags->merge && !rsp_parse_choice (flags->merge, "merge", rsp_merges + 1, &merge, error))
      || (flags->zoom
          && !rsp_parse_number (flags->zoom, "zoom", 1, RSP_MOST_ZOOM, &self->merger.zoom, error)))
    return FALSE;
  if (flags->stiffness && choices->model != RSP_MODEL_ELASTIC)
    report_needless ("stiffness");
  self->merger.kind = merge + 1;
  if (flags->zoom && self->merger.kind != RSP_MERGE_DETAIL)
    report_needless ("zoom");
  return (!flags->merge && !flags->out)
         || (((self->pages && !arguments_are_batch (arguments))
              || require_flag (flags->merge, "merge", error))
             && require_flag (flags->out, "out", error)
             && arguments_destination (arguments, flags->out, &self->merged, error));
}

int
run_align (const Command *command, char **arguments)
{
  g_auto (Aligning) self = { .series.choices = RSP_ALIGN_STANDARD,
                             .merger.zoom = RSP_STANDARD_ZOOM,
                             .context = context_new (),
                             .batch = rsp_batch_new (format_list_extensions ()) };
  g_auto (Flags) flags = { 0 };
  g_autoptr (GError) error = NULL;
  gboolean json = FALSE;
  const GOptionEntry entries[] = {
    FLAG (
        "model", &flags.model, "MODEL",
        N_ ("translation, rigid, similarity, affine, perspective, elastic, auto (default: affine)")),
    FLAG ("metric", &flags.metric, "METRIC", N_ ("squares, information (default: squares)")),
    FLAG ("stiffness", &flags.stiffness, "VALUE",
          N_ ("Of the elastic model, 0.01 to 100 (default: 1)")),
    FLAG ("merge", &flags.merge, "KIND",
          N_ ("mean, median, detail (of the reference and the aligned pictures)")),
    FLAG ("zoom", &flags.zoom, "FACTOR", N_ ("For --merge detail, 1 to 4 (default: 2)")),
    FLAG ("out", &flags.out, "FILE",
          N_ ("Where the merged picture goes, or else one file's aligned pages")),
    SWITCH ("chain", &self.series.chained, N_ ("Align each picture to the one before")),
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
