/* Each thread has a process of the command, and takes the next file. It only reads the batch, which does not
 * change meanwhile, and leaves it to the main thread to write down what has happened. */
#include "ui/files/exporting.h"

#include "batch/relay.h"
#include "ui/files/main-codec.h"

static char *const measuring_words[] = { "scale", "--size=100%", NULL };

typedef struct
{
  RspExporting *exporting;
  RspRelay relay;
  int *next; /* atomic, and shared among the threads */
  GThread *thread;
} Hand;

typedef struct
{
  RspExporting *exporting;
  guint index;
  RspFacts source;
  RspReply reply;
  GError *error;
} Report;

static gboolean
take_report (gpointer data)
{
  g_autofree Report *self = data;
  g_autoptr (GError) error = self->error;
  RspExporting *exporting = self->exporting;
  RspBatchFile *file = rsp_batch_file (&exporting->batch, self->index);

  file->source = self->source;
  if (exporting->converts && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    {
      g_autofree char *losses = self->reply.losses;

      file->warning = !self->reply.non_finite
                          ? g_strdup (losses)
                          : g_strjoin ("; ", _ ("NaN and infinite samples, which were read as 0"),
                                       losses, NULL);
      file->result = (RspFacts){ self->reply.width, self->reply.height, 0 };
      rsp_batch_file_finish (file, error);
    }
  exporting->show_file (exporting->view, self->index);
  return G_SOURCE_REMOVE;
}

/* Only the command measures, since GIMP would have to load the whole file. */
static void
work_on (const Hand *self, guint index)
{
  const RspBatchFile *file = rsp_batch_file (&self->exporting->batch, index);
  const gboolean converts = self->exporting->converts;

  if (converts ? !file->target : file->source.width > 0 || file->refusal)
    return;

  Report *report = g_new0 (Report, 1);
  RspReply measured;

  *report = (Report){ self->exporting, index, .source = file->source };
  if (!file->source.width
      && rsp_engine_ask (self->relay.engine, RSP_REQUEST_MEASURE, file->path, "", &measured, NULL))
    report->source = (RspFacts){ measured.width, measured.height, file->source.bytes };
  if (converts && rsp_batch_file_start (file, &report->error))
    rsp_relay_ask (&self->relay, RSP_REQUEST_CONVERT, file->path, file->target, &report->reply,
                   &report->error);
  g_idle_add (take_report, report);
}

static gboolean
dismiss (gpointer data)
{
  g_autofree Hand *self = data;

  g_thread_join (self->thread);
  g_atomic_rc_box_release (self->next);
  if (--self->exporting->working == 0)
    {
      g_clear_object (&self->exporting->stop);
      rsp_listeners_tell (&self->exporting->listeners);
    }
  return G_SOURCE_REMOVE;
}

static gpointer
work (gpointer data)
{
  Hand *self = data;

  for (guint index;
       !g_cancellable_is_cancelled (self->exporting->stop)
       && (index = g_atomic_int_add (self->next, 1)) < self->exporting->batch.files->len;)
    work_on (self, index);
  rsp_engine_free (self->relay.engine);
  g_idle_add (dismiss, self);
  return NULL;
}

static void
start_work (RspExporting *self, gboolean converts)
{
  const int cores = (int) g_get_num_processors (),
            count = converts ? CLAMP ((int) self->batch.files->len, 1, cores) : 1;
  const char *quality = rsp_export_get (self->export, "quality");
  g_auto (GStrv) words =
      converts ? rsp_export_words (self->export) : g_strdupv ((char **) measuring_words);
  int *next = g_atomic_rc_box_new0 (int);

  self->converts = converts;
  self->stop = g_cancellable_new ();
  for (; self->working < count; self->working++)
    {
      Hand *hand = g_new (Hand, 1);

      *hand =
          (Hand){ self,
                  { rsp_engine_new (self->program, words, cores / count, self->stop), self->codec,
                    quality ? (int) g_ascii_strtoll (quality, NULL, 10) : RSP_USUAL_QUALITY },
                  .next = g_atomic_rc_box_acquire (next) };
      hand->thread = g_thread_new ("files", work, hand);
    }
  g_atomic_rc_box_release (next);
  rsp_listeners_tell (&self->listeners);
}

void
rsp_exporting_stop (RspExporting *self)
{
  g_cancellable_cancel (self->stop);
  while (self->working > 0)
    g_main_context_iteration (NULL, TRUE);
}

void
rsp_exporting_start (RspExporting *self)
{
  RspExport *export = self->export;
  const char *subfolder = rsp_export_get (export, "subfolder"),
             *format = rsp_export_get (export, "format");
  g_autofree char *extension =
      format ? g_strconcat (*format == '.' ? "" : ".", format, NULL) : NULL;

  rsp_exporting_stop (self);
  rsp_batch_plan (&self->batch,
                  &(RspBatchTarget){ subfolder ? subfolder : rsp_export_get (export, "out-dir"),
                                     TRUE, extension, !rsp_export_is_on (export, "skip-existing"),
                                     rsp_export_get (export, "suffix"),
                                     .keeps_dates = rsp_export_is_on (export, "keep-dates") });
  for (guint i = 0; i < self->batch.files->len; i++)
    self->show_file (self->view, i);
  start_work (self, TRUE);
}

void
rsp_exporting_add (RspExporting *self, const GSList *paths, gboolean recursive)
{
  rsp_exporting_stop (self);
  self->batch.own_name = rsp_export_get (self->export, "subfolder");
  for (const GSList *path = paths; path; path = path->next)
    rsp_batch_add (&self->batch, path->data, recursive);
  self->batch.own_name = NULL;
  start_work (self, FALSE);
}

void
rsp_exporting_remove (RspExporting *self, const GArray *indices)
{
  rsp_exporting_stop (self);
  for (guint i = indices->len; i-- > 0;)
    rsp_batch_remove (&self->batch, g_array_index (indices, guint, i));
  start_work (self, FALSE);
}

static gboolean
read_export (RspExporting *self, GError **error)
{
  RspExport *export = self->export;
  const char *size = rsp_export_get (export, "size"), *dpi = rsp_export_get (export, "dpi"),
             *anchor = rsp_export_get (export, "anchor"),
             *bytes = rsp_export_get (export, "max-bytes");

  if (!rsp_parse_size (size ? size : "", dpi ? g_ascii_strtod (dpi, NULL) : 0, &self->size, error))
    return FALSE;
  self->size.turns = rsp_export_is_on (export, "match-orientation");
  self->size.fit = rsp_export_get (export, "pad")       ? RSP_FIT_PAD
                   : rsp_export_is_on (export, "cover") ? RSP_FIT_COVER
                   : rsp_export_is_on (export, "fit")   ? RSP_FIT_INSIDE
                                                        : self->size.fit;
  return (!anchor || rsp_parse_anchor (anchor, &self->size, error))
         && (!bytes || rsp_parse_bytes (bytes, &(gint64){ 0 }, error));
}

void
rsp_exporting_set (RspExporting *self, RspExport *export)
{
  g_clear_pointer (&self->export, g_hash_table_unref);
  g_clear_error (&self->problem);
  self->export = export;
  if (read_export (self, &self->problem) && self->failure)
    self->problem = g_error_copy (self->failure);
  rsp_listeners_tell (&self->listeners);
}

void
rsp_exporting_init (RspExporting *self, const char *program, const RspCodec *codec)
{
  g_autoptr (RspEngine) engine = rsp_engine_new (program, measuring_words, 1, NULL);
  g_autoptr (GStrvBuilder) all = g_strv_builder_new ();

  *self = (RspExporting){ .export = rsp_export_new (),
                          .program = g_strdup (program),
                          .codec = rsp_codec_on_main_thread (codec) };

  g_auto (GStrv) extensions = rsp_engine_extensions (engine, &self->failure);

  for (char **extension = extensions; extension && *extension; extension++)
    g_strv_builder_add (all, *extension);
  for (const char *const *extension = codec->extensions; *extension; extension++)
    g_strv_builder_add (all, *extension);
  self->batch = rsp_batch_new (g_strv_builder_end (all));
}

void
rsp_exporting_clear (RspExporting *self)
{
  rsp_exporting_stop (self);
  rsp_batch_clear (&self->batch);
  g_hash_table_unref (self->export);
  g_clear_error (&self->problem);
  g_clear_error (&self->failure);
  g_free (self->program);
}
