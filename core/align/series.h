/* Aligns pictures one after another, and holds only their reference. */
#pragma once

#include "core/align/align.h"

typedef struct
{
  RspAlignChoices choices;
  gboolean chained;       /* each picture, once aligned, is the reference for the next */
  const RspImage *region; /* one channel, on the canvas: what is looked at. NULL for all */

  RspGreyPyramid *reference;
  RspMatrix to_canvas; /* from that picture */
  RspRect frame;       /* the first reference's place */
} RspSeries;

/* The pictures lie at (x, y) on one canvas. After a failure, the series keeps its reference. */
gboolean rsp_series_start (RspSeries *self, const RspSource *reference, int x, int y, RspJob *job,
                           GError **error);
RspAlignment *rsp_series_align (RspSeries *self, const RspSource *moving, int x, int y, RspJob *job,
                                GError **error);

/* The alignments of a chain are provisional until one model has been chosen for all its steps. This takes them
 * all in their order; NULL is passed over. */
void rsp_series_settle (const RspSeries *self, RspAlignment *const *alignments, int count);

void rsp_series_clear (RspSeries *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspSeries, rsp_series_clear)
