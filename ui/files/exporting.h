/* The model of Scale Files: a batch, the export that it gets, and the work on it. The command does that
 * work, in processes of its own. */
#pragma once

#include "batch/batch.h"
#include "batch/codec.h"
#include "batch/export.h"
#include "core/options/size.h"
#include "ui/listeners.h"

#define RSP_USUAL_QUALITY 92

typedef struct
{
  RspBatch batch;
  RspExport *export;
  RspSize size;    /* what that says, */
  GError *problem; /* unless it is wrong, or the command does not start */
  RspListeners listeners;
  /* Is told of a file whose facts or fate have changed. */
  void (*show_file) (gpointer view, guint index);
  gpointer view;

  char *program;
  const RspCodec *codec;
  GError *failure;    /* of the command */
  GCancellable *stop; /* of the present work, or NULL */
  int working;        /* threads */
  gboolean converts;  /* and not just measures */
} RspExporting;

/* The codec is called on the main thread. */
void rsp_exporting_init (RspExporting *self, const char *program, const RspCodec *codec);
void rsp_exporting_clear (RspExporting *self);

/* Takes the export over. */
void rsp_exporting_set (RspExporting *self, RspExport *export);

/* These stop any work, and then measure the files whose size is not known yet. */
void rsp_exporting_add (RspExporting *self, const GSList *paths, gboolean recursive);
void rsp_exporting_remove (RspExporting *self,
                           const GArray *indices); /* of guint, in rising order */

void rsp_exporting_start (RspExporting *self);
/* Returns once the work has ended, which is at once. */
void rsp_exporting_stop (RspExporting *self);

static inline gboolean
rsp_exporting_is_busy (const RspExporting *self)
{
  return self->working > 0 && self->converts;
}
