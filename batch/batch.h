/* A batch of files, for the command and for Scale Files: which there are, where their results go, and
 * how each has fared. No result replaces a source or another result, by whatever name. */
#pragma once

#include "core/base.h"

/* 0 where they are not known. */
typedef struct
{
  int width, height;
  gint64 bytes;
} RspFacts;

typedef struct
{
  char *path;
  char *below;   /* for a file that was found in a folder: its own folder, from there; else NULL */
  char *target;  /* once it is planned, unless it has been skipped or has failed */
  char *refusal; /* why it cannot be a source, or NULL */
  gboolean done, skipped;
  gboolean replaces; /* its target was there */
  char *problem;     /* why it was skipped or has failed, or NULL */
  char *warning;     /* what a result lacks, or NULL */
  GFileInfo *date;   /* for the result, or NULL */
  RspFacts source, result;
} RspBatchFile;

typedef struct
{
  GArray *files;      /* of RspBatchFile */
  GHashTable *listed; /* so that none is listed twice */
  GPtrArray *spared;  /* the paths of further sources, which have no result */
  char **extensions;  /* of the files that a folder stands for, in lower case */
  GPtrArray *links;   /* the paths of those that lead out of a tree, and were not followed */
  const char
      *own_name;    /* of folders that hold results, and are not searched for sources; or NULL */
  char *own_folder; /* the identity of one that holds results, and is not searched for sources */
} RspBatch;

typedef struct
{
  const char *folder;    /* under which the sources' tree is repeated; NULL for each source's own */
  gboolean beside;       /* that folder lies beside the sources, and not in the current one */
  const char *extension; /* with its dot; NULL or empty for each source's own */
  gboolean replaces;     /* results of an earlier run; otherwise their sources are skipped */
  const char *suffix;    /* before the extension, or NULL */
  gboolean keeps_dates;
  /* A file that is named, and whose result is spelled just as it is, replaces itself as it was told to. */
  gboolean in_place;
} RspBatchTarget;

typedef struct
{
  int done, skipped, failed, replaced;
} RspBatchCounts;

/* It takes the extensions over. */
RspBatch rsp_batch_new (char **extensions);
void rsp_batch_clear (RspBatch *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspBatch, rsp_batch_clear)

static inline RspBatchFile *
rsp_batch_file (const RspBatch *self, guint index)
{
  return &g_array_index (self->files, RspBatchFile, index);
}

/* A file, or the pictures in a folder; with `recursive` also those in all folders below, but not behind
 * links. A folder that cannot be read is listed itself, and will fail. */
void rsp_batch_add (RspBatch *self, const char *path, gboolean recursive);
void rsp_batch_remove (RspBatch *self, guint index);

/* Forgets how the files have fared, and gives each its target or its problem. It takes linear time. */
void rsp_batch_plan (RspBatch *self, const RspBatchTarget *target);
/* For one file whose result the user has named, and which may be the file itself. */
void rsp_batch_file_plan (RspBatchFile *file, const char *result, const RspBatchTarget *target);

/* Before and after a planned file is converted, on any thread. The first makes the result's folder. */
gboolean rsp_batch_file_start (const RspBatchFile *file, GError **error);
void rsp_batch_file_finish (RspBatchFile *file, const GError *error);

RspBatchCounts rsp_batch_count (const RspBatch *self);
