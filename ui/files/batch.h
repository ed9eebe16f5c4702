/* The model of Scale Files: which files there are, and where their results may go. */
#pragma once

#include "core/base.h"

typedef struct
{
  char *path;
  char *problem; /* NULL unless it failed */
  gboolean done;
} RspBatchFile;

typedef struct
{
  GArray *files;       /* of RspBatchFile */
  GHashTable *sources; /* the identities of those, */
  GHashTable *results; /* and of what this run has written */
} RspBatch;

typedef struct
{
  const char *folder;    /* unless it is absolute, it lies beside each source */
  const char *extension; /* with its dot; empty for each source's own */
  gboolean replaces;     /* results of an earlier run */
} RspBatchTarget;

typedef gboolean (*RspConvertFunc) (const char *path, const char *target, gconstpointer data,
                                    GError **error);

RspBatch rsp_batch_new (void);
void rsp_batch_clear (RspBatch *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspBatch, rsp_batch_clear)

static inline RspBatchFile *
rsp_batch_file (const RspBatch *self, guint index)
{
  return &g_array_index (self->files, RspBatchFile, index);
}

/* A file, or the pictures in a folder. None is listed twice. */
gboolean rsp_batch_add (RspBatch *self, const char *path, GError **error);
void rsp_batch_remove (RspBatch *self, guint index);

/* Forgets how the files have fared. */
void rsp_batch_start (RspBatch *self);
/* Converts one file, and notes how it fared. A result appears whole or not at all, and never in the
 * place of a source, by whatever name. */
void rsp_batch_convert (RspBatch *self, guint index, const RspBatchTarget *target,
                        RspConvertFunc convert, gconstpointer data);
