/* The rows of a page that a band of a result needs. A window slides down the page; if it would be too
 * large, the page is spooled. */
#pragma once

#include "files/storage/spool.h"

typedef struct
{
  int band_height; /* of the result */
  RspSpan *spans;  /* for each band, the rows of the page */
  RspTile tile;    /* the rows that are at hand */
  int capacity;    /* of a window that slides */
  Spool *spool;
} Window;

/* Gives the rows of the page for those of the result. */
typedef RspSpan (*NeedsFunc) (RspSpan rows, gconstpointer data);

gboolean window_init (Window *self, Pages *pages, const Content *result, NeedsFunc needs,
                      gconstpointer data, GError **error);
/* For the band that begins at this row of the result. They come in order. */
gboolean window_show (Window *self, Pages *pages, int top, GError **error);
void window_clear (Window *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Window, window_clear)
