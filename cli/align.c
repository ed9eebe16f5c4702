/* The command that aligns pictures. It holds the reference and one other picture at a time, and writes none
 * before all are aligned. */
#include "cli/batch.h"
#include "cli/json.h"
#include "core/align/series.h"
#include "core/merge/merge.h"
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
  RspRect frame;            /* of the results */
  gboolean crops;           /* the frame to what all pictures cover */
  gboolean keeps_reference; /* as the first file of the batch, since it is cropped too */
  int pages;                /* of a file that is the series, or 0 */
  GPtrArray *pictures;      /* the moving ones */
} Aligning;

typedef struct
{
  RspBatchFile *file;
  int page; /* counted from 1; 0 is a file's only one */
  char *name;
  RspRect place;
  RspImage *image;         /* until it is merged, if it cannot be read again */
  RspAlignment *alignment; /* or else: */
  GError *error;
} Moving;

static void
moving_free (gpointer data)
{
  Moving *self = data;

  g_free (self->name);
  rsp_image_unref (self->image);
  rsp_alignment_free (self->alignment);
  g_clear_error (&self->error);
  g_free (self);
}

static void
aligning_clear (Aligning *self)
{
  rsp_series_clear (&self->series);
  rsp_merger_clear (&self->merger);
  g_ptr_array_unref (self->pictures);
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
print_entry (const Aligning *self, const Moving *moving)
{
  const RspAlignment *alignment = moving->alignment;
  g_autofree char *name = g_filename_display_name (moving->name);

  if (!self->json && alignment)
    {
      const RspMove move = rsp_alignment_move (alignment, moving->place);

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
  if (alignment)
    json_add_string (self->json, "estimator", alignment->estimator->name);
  if (moving->error)
    json_add_string (self->json, "error", moving->error->message);
  json_builder_end_object (self->json);
}

/* A picture that the merger keeps needs its curve to the end. */
static gboolean
read_moving (const Aligning *self, Moving *moving, Context *own)
{
  Content content;

  if (!moving->image)
    moving->image = whole_read (moving->file->path, moving->page,
                                self->merger.kind > RSP_MERGE_MEAN || !own ? self->context : own,
                                &content, &moving->error);
  return moving->image != NULL;
}

static void
merge_moving (Aligning *self, Moving *moving, RspJob *job)
{
  g_autoptr (Context) context = context_new ();

  if (moving->alignment && self->merger.kind && read_moving (self, moving, context))
    rsp_merger_add (&self->merger, moving->image, moving->place, moving->alignment, job,
                    &moving->error);
  g_clear_pointer (&moving->image, rsp_image_unref);
}

/* A chain's pictures are merged only once it is settled. */
static void
align_moving (Aligning *self, RspBatchFile *file, int page)
{
  const gboolean is_stream = strcmp (file->path, STANDARD_STREAM) == 0;
  g_autoptr (Context) context = is_stream ? NULL : context_new ();
  Moving *moving = g_new (Moving, 1);

  *moving = (Moving){ file, page,
                      .name = self->pages ? g_strdup_printf ("%s[%d]", file->path, page)
                                          : g_strdup (file->path) };
  g_ptr_array_add (self->pictures, moving);
  if (!read_moving (self, moving, context))
    return;

  g_autoptr (RspJob) job = job_new (&self->arguments, moving->name);

  moving->place = rsp_layout_rect (rsp_image_layout (moving->image));
  moving->alignment =
      rsp_series_align (&self->series, &moving->image->source, 0, 0, job, &moving->error);
  if (!self->series.chained)
    merge_moving (self, moving, job);
  else if (!is_stream)
    g_clear_pointer (&moving->image, rsp_image_unref);
}

/* Says how it went. FALSE after a failure. */
static gboolean
conclude (Aligning *self, Moving *moving)
{
  g_autoptr (RspJob) job = job_new (&self->arguments, moving->name);

  if (self->series.chained)
    merge_moving (self, moving, job);
  if (!moving->error && self->crops)
    rsp_alignment_narrow (moving->alignment, moving->place, &self->frame, &moving->error);
  if (moving->error)
    g_clear_pointer (&moving->alignment, rsp_alignment_free);
  print_entry (self, moving);
  if (!moving->error)
    return TRUE;
  if (!rsp_rect_is_empty (moving->place))
    g_prefix_error (&moving->error, _ ("Cannot align %s: "), moving->name);
  report_failure (moving->error);
  if (!self->pages && !moving->file->problem)
    moving->file->problem = g_strdup (moving->error->message);
  return FALSE;
}

/* Their array does not own them. The first is the reference's, which is NULL. */
static GPtrArray *
list_alignments (const Aligning *self)
{
  GPtrArray *alignments = g_ptr_array_new ();

  g_ptr_array_add (alignments, NULL);
  for (guint i = 0; i < self->pictures->len; i++)
    g_ptr_array_add (alignments, ((const Moving *) self->pictures->pdata[i])->alignment);
  return alignments;
}

/* FALSE if any has failed. */
static gboolean
align_pictures (Aligning *self)
{
  gboolean all = TRUE;

  for (int page = 2; page <= self->pages; page++)
    align_moving (self, rsp_batch_file (&self->batch, 0), page);
  for (guint i = self->keeps_reference; !self->pages && i < self->batch.files->len; i++)
    align_moving (self, rsp_batch_file (&self->batch, i), self->arguments.page);

  g_autoptr (GPtrArray) alignments = list_alignments (self);

  rsp_series_settle (&self->series, (RspAlignment **) alignments->pdata, (int) alignments->len);
  rsp_series_clear (&self->series);
  for (guint i = 0; i < self->pictures->len; i++)
    all &= conclude (self, self->pictures->pdata[i]);
  return all;
}

/* Each file is read once more, so that its metadata come along. A page that could not be aligned stays as it
 * is. FALSE if any has failed. */
static gboolean
write_aligned (const Aligning *self)
{
  g_autoptr (GPtrArray) list = list_alignments (self);
  const gboolean has_reference = self->pages || self->keeps_reference;
  RspAlignment **alignments = (RspAlignment **) list->pdata + !has_reference;
  gboolean all = TRUE;

  for (guint i = 0; i < self->batch.files->len; i++)
    {
      RspBatchFile *file = rsp_batch_file (&self->batch, i);

      if (alignments[i] || (has_reference && i == 0))
        convert_file (&self->arguments,
                      &(Task){ plan_aligned,
                               &(Placement){ alignments + i, self->frame, self->pages > 0 },
                               .options = &self->arguments.options },
                      file);
      all &= !file->problem || file->skipped;
    }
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

/* It may have been zoomed. Its metadata follow. */
static gboolean
crop_merged (Aligning *self, RspImage **merged, GError **error)
{
  g_autoptr (RspImage) whole = g_steal_pointer (merged);
  const RspLayout *layout = rsp_image_layout (whole);
  const RspRect frame = self->frame;
  const double across = (double) layout->width / self->content.width,
               down = (double) layout->height / self->content.height;
  const RspRect kept = rsp_rect_intersect (
      rsp_layout_rect (layout),
      rsp_box_to_rect ((RspBox){ frame.x * across, frame.y * down, (frame.x + frame.width) * across,
                                 (frame.y + frame.height) * down }));
  const RspMatrix move =
      rsp_matrix_then (rsp_matrix_scale (across, down), rsp_matrix_shift (-kept.x, -kept.y));

  content_move (&self->content, &move, kept.width, kept.height);
  *merged = rsp_image_convert (&whole->source, kept, layout->sample, error);
  return *merged != NULL;
}

static gboolean
write_merged (Aligning *self, GError **error)
{
  const char *path = self->arguments.operands[0];
  g_autoptr (RspJob) job = job_new (&self->arguments, self->merged.name);
  g_autoptr (RspImage) merged = rsp_merger_finish (&self->merger, job, error);

  progress_end ();
  if (!merged || (self->crops && !crop_merged (self, &merged, error))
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

  self->keeps_reference = self->crops && !self->pages && arguments_are_batch (&self->arguments);
  if (!self->pages && !self->keeps_reference)
    g_ptr_array_add (self->batch.spared, g_strdup (names[0]));
  sources_plan (&self->batch, &self->arguments, names + !(self->pages || self->keeps_reference));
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
  if (!align_pictures (self))
    status = STATUS_FAILURE;
  if (self->json)
    json_list_print (self->json);
  if (rsp_rect_is_empty (self->frame))
    return report_failure (failure =
                               g_error_new_literal (RSP_ERROR, RSP_ERROR_NO_MATCH,
                                                    _ ("The pictures have no area in common")));
  if (!write_aligned (self))
    status = STATUS_FAILURE;
  progress_end ();
  /* Without a result, nothing is warped; nor is it for detail. */
  arguments_report_needless (&self->arguments,
                             (self->merged.name && self->merger.kind != RSP_MERGE_DETAIL)
                                     || arguments_are_batch (&self->arguments)
                                 ? arguments_in_effect (&self->arguments, &(RspSituation){ 0 })
                                 : 0);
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
       && g_strv_contains ((const char *const *) arguments->operands + !self->crops,
                           STANDARD_STREAM))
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
  if (self->crops && !flags->out && !arguments_are_batch (arguments))
    report_needless ("crop");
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
                             .pictures = g_ptr_array_new_with_free_func (moving_free),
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
    SWITCH ("crop", &self.crops, N_ ("Keep only the area that all pictures cover")),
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
