/* What the conversion of one file owns, and what it has lost on the way. */
#pragma once

#include "core/base.h"

typedef struct Context Context;

/* Borrowed bytes. Without any, `data` is NULL. */
typedef struct
{
  const guint8 *data;
  gsize size;
} Blob;

Context *context_new (void);
void context_free (Context *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Context, context_free)

/* Memory from g_malloc() that then lives as long as the context. */
gpointer context_keep (Context *self, gpointer memory);
/* A copy that does. A zero byte follows it, so text is a string. */
Blob context_copy (Context *self, gconstpointer data, gsize size);

/* Notes a loss, such as "the gain map". Each is noted once. */
void context_note_loss (Context *self, const char *what);
/* All of them as a list, or NULL. */
char *context_losses (const Context *self);

static inline Blob
blob_from (Blob blob, gsize offset)
{
  return offset < blob.size ? (Blob){ blob.data + offset, blob.size - offset } : (Blob){ 0 };
}

static inline gboolean
blob_begins (Blob blob, const char *bytes, gsize size)
{
  return blob.data && blob.size >= size && memcmp (blob.data, bytes, size) == 0;
}

/* An unsigned big-endian number of up to four bytes, or 0 if the blob ends before it does. */
static inline guint32
blob_number (Blob blob, gsize offset, int size)
{
  guint32 number = 0;

  for (int i = 0; offset + size <= blob.size && i < size; i++)
    number = number << 8 | blob.data[offset + i];
  return number;
}
