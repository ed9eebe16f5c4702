/* Asks for memory before it is read or written. */
#pragma once

#include <glib.h>

#define RSP_CACHE_LINE 64

/* The address may lie outside the image, so it is not computed as a pointer. */
static inline __attribute__ ((always_inline)) void
rsp_prefetch (const guint8 *from, gssize ahead)
{
  __builtin_prefetch ((const void *) ((guintptr) from + ahead));
}

/* Nothing lies 0 bytes ahead. */
static inline __attribute__ ((always_inline)) void
rsp_prefetch_all (const guint8 *from, gssize ahead, int size)
{
  for (int i = 0; ahead && i < size; i += RSP_CACHE_LINE)
    rsp_prefetch (from + i, ahead);
}
