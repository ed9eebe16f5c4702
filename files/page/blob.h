/* Borrowed bytes, and reading them without running past their end. */
#pragma once

#include "core/base.h"

/* Without any bytes, `data` is NULL. */
typedef struct
{
  const guint8 *data;
  gsize size;
} Blob;

static inline Blob
blob_of_text (const char *text)
{
  return (Blob){ (const guint8 *) text, text ? strlen (text) : 0 };
}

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

/* Whether it holds nothing but bytes of 0 and 255, with which files are padded. */
static inline gboolean
blob_is_padding (Blob blob)
{
  for (gsize i = 0; i < blob.size; i++)
    if (blob.data[i] != 0 && blob.data[i] != 0xff)
      return FALSE;
  return TRUE;
}
