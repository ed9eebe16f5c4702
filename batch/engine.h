/* The command as a child process that converts one file at a time. If a decoder crashes, that file fails,
 * and the next gets a new process. */
#pragma once

#include "batch/protocol.h"
#include "core/base.h"

/* For one thread at a time. */
typedef struct RspEngine RspEngine;

/* `words` are a subcommand and its flags. The process starts with the first request. It ends at once when
 * `cancellable` is cancelled, which may be NULL, and when this program ends in any way. */
RspEngine *rsp_engine_new (const char *program, char *const *words, int threads,
                           GCancellable *cancellable);
void rsp_engine_free (RspEngine *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspEngine, rsp_engine_free)

/* Of the files that it may be able to read, for g_strfreev(). */
char **rsp_engine_extensions (RspEngine *self, GError **error);

typedef struct
{
  char *losses; /* or NULL; for g_free() */
  gboolean non_finite;
  int width, height;
} RspReply;

gboolean rsp_engine_ask (RspEngine *self, RspRequest request, const char *source,
                         const char *target, RspReply *reply, GError **error);
