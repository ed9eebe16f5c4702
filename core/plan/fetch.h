/* Reads rows of the endless signal that the edge rule makes of a source. */
#pragma once

#include "core/plan/codec.h"

/* The sample in [0, size) that the edge rule shows at `index`. */
int rsp_edge_fold (RspEdge edge, int size, gint64 index);

/* The least rectangle of an image that holds every pixel that the edge rules show in `rect`. */
RspRect rsp_edge_fold_rect (const RspEdge edges[2], const RspLayout *layout, RspRect rect);

/* Stored pixels of up to a block of rows, side by side with the other pieces of those rows. */
typedef struct
{
  int offset, width; /* in pixels; multiples of RSP_BLOCK */
  const guint8 *rows[RSP_BLOCK];
  gssize ahead; /* bytes to the same place in the next block of rows */
} RspPiece;

/* The middle piece points into the source's own memory where it can; the others are copies. */
typedef struct
{
  RspWorker *worker;
  const RspSource *source;
  const RspLayout *layout;
  RspEdge edges[2];
  int x;
  RspPiece pieces[3];
  guint8 *copies[3], *spare;
  guint8 *colours;    /* room for a row without its opaque alpha */
  gboolean met_alpha; /* that alpha was not opaque after all, so fetching fails, with no error */
} RspFetcher;

/* `columns` is a whole number of blocks long. `layout` is the source's as the plan treats it. */
void rsp_fetcher_init (RspFetcher *fetcher, RspWorker *worker, const RspSource *source,
                       const RspLayout *layout, const RspEdge edges[2], RspSpan columns);

/* Fills in the pieces for at most a block of rows. */
gboolean rsp_fetch (RspFetcher *fetcher, RspSpan rows);
/* The same for one piece. The last is quickly copied once the middle has brought it into the cache. */
gboolean rsp_fetch_piece (RspFetcher *fetcher, int index, RspSpan rows);

/* The samples of some whole blocks of pixels in a fetched row. If an opaque alpha must be left out,
 * they are put in `spare`, which has RSP_SPARE_BYTES more than they take. */
static inline const guint8 *
rsp_fetched_samples (RspFetcher *fetcher, const guint8 *row, RspSpan pixels, guint8 *spare,
                     gssize ahead)
{
  const RspLayout *layout = fetcher->layout;

  row += (gssize) pixels.start * rsp_pixel_size (layout);
  if (!layout->opaque)
    return row;
  fetcher->met_alpha |= !fetcher->worker->loops->drop_alpha (
      spare, row, layout->sample, layout->channels, pixels.length, ahead);
  return spare;
}

/* Looks at one row of an opaque layout, so that a tile need not find out late that it is not. */
gboolean rsp_fetch_probe (RspFetcher *fetcher, int y);

/* Where decoded rows go. Only `values` must be given. */
typedef struct
{
  const RspRows *values;
  const RspRows *straight; /* as for rsp_decode() */
  const RspRows *bytes;    /* 8-bit samples as they are stored */
} RspFetched;

/* Fetches and decodes any number of rows. */
gboolean rsp_fetch_decoded (RspFetcher *fetcher, RspSpan rows, const RspFetched *out);
