/* What the conversion of one file owns, and what it has lost on the way. */
#pragma once

#include "core/base.h"

typedef struct Ledger Ledger;

/* Borrowed bytes. Without any, `data` is NULL. */
typedef struct
{
  const guint8 *data;
  gsize size;
} Blob;

Ledger *ledger_new (void);
void ledger_free (Ledger *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Ledger, ledger_free)

/* Memory from g_malloc() that then lives as long as the ledger. */
gpointer ledger_keep (Ledger *self, gpointer memory);
/* A copy that does. A zero byte follows it, so text is a string. */
Blob ledger_copy (Ledger *self, gconstpointer data, gsize size);

/* Notes a loss, such as "the gain map". Each is noted once. */
void ledger_drop (Ledger *self, const char *what);
/* All of them as a list, or NULL. */
char *ledger_losses (const Ledger *self);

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
