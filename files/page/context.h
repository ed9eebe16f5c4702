/* The context of one file's conversion: the memory that it owns, and what it has lost on the way. */
#pragma once

#include "files/page/blob.h"

typedef struct Context Context;

Context *context_new (void);
void context_free (Context *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Context, context_free)

/* Memory from g_malloc() that then lives as long as the context. */
gpointer context_keep (Context *self, gpointer memory);
/* A copy that does. A zero byte follows it, so text is a string. */
Blob context_copy (Context *self, gconstpointer data, gsize size);

/* Notes a loss, such as "the gain map". Each is noted once. */
void context_note_loss (Context *self, const char *what);
void context_note_lossf (Context *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* All of them as a list, or NULL. */
char *context_losses (const Context *self);
