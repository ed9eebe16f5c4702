/* Writes a page in strips, which several threads compress at once. Where a strip begins does not
 * depend on their number, so neither does the file. */
#pragma once

#include "files/codecs/formats.h"

typedef struct
{
  int y, height;
  guint8 *rows; /* without gaps; before them is the page's row above, or zeros */

  /* What compression makes of them. */
  GByteArray *bytes;
  guint32 checksum;
  char *problem; /* if it failed */
} Strip;

typedef struct
{
  int height; /* of all but the last */
  int threads;
  /* Runs on any thread, and may overwrite the rows. `bytes` is empty. NULL leaves all to `write`. */
  void (*compress) (Strip *strip, gconstpointer data);
  /* Runs on the caller's thread, from the top strip down. */
  gboolean (*write) (const Strip *strip, gpointer data, GError **error);
  gpointer data;
} StripWriter;

/* Reads all rows of the present page. `name` is the file's, for messages. */
gboolean strips_write (const StripWriter *writer, Pages *pages, const char *name, GError **error);
