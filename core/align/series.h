/* Aligns pictures one after another, and holds only their reference. */
#pragma once

#include "core/align/align.h"

typedef struct
{
  RspAlignChoices choices;
  gboolean chained;       /* each picture, once aligned, is the reference for the next */
  const RspImage *region; /* as a pair's */
  RspGreyPyramid *reference;
} RspSeries;

/* The pictures lie at (x, y) on one canvas. After a failure, the series keeps its reference. */
gboolean rsp_series_start (RspSeries *self, const RspSource *reference, int x, int y, RspJob *job,
                           GError **error);
RspAlignment *rsp_series_align (RspSeries *self, const RspSource *moving, int x, int y, RspJob *job,
                                GError **error);

void rsp_series_clear (RspSeries *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspSeries, rsp_series_clear)
