/* The rows of a page that a band of a result needs. Where each band needs only later rows than the
 * one before, as in scaling, a window slides down the page. Otherwise the page is spooled. */
#pragma once

#include "files/spool.h"

typedef struct
{
  int band_height; /* of the result */
  RspTile tile;    /* the rows that are at hand */
  int capacity;    /* of a window that slides */
  Spool spool;
} Window;

/* Gives the rows of the page for those of the result. */
typedef RspSpan (*NeedsFunc) (RspSpan rows, gconstpointer data);

gboolean window_init (Window *self, Pages *pages, const Content *result, NeedsFunc needs,
                      gconstpointer data, GError **error);
gboolean window_show (Window *self, Pages *pages, RspSpan rows, GError **error);
void window_clear (Window *self);
