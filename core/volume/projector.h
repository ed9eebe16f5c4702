/* Collapses pages into one. */
#pragma once

#include "core/plan/plan.h"
#include "core/volume/geometry.h"

typedef struct
{
  RspProjection kind;
  RspLayout layout; /* of a page, in the working light */
  double *values;   /* premultiplied */
  int count;        /* of the pages so far */
} RspProjector;

void rsp_projector_clear (RspProjector *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspProjector, rsp_projector_clear)

/* Pages, and their rows, follow each other without a gap. */
gboolean rsp_projector_add (RspProjector *self, const guint8 *pages, int count, RspJob *job,
                            GError **error);
gboolean rsp_projector_finish (const RspProjector *self, guint8 *page, RspJob *job, GError **error);
