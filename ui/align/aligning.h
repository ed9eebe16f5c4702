/* The model of Align Layers. It aligns the reduced layers in the background, and tells its listeners
 * of each result. */
#pragma once

#include "core/align/series.h"
#include "draw/overlay.h"
#include "ui/dialogs.h"
#include "ui/listeners.h"
#include "ui/runner.h"

/* With neither, the layer is still waiting, or is the reference. */
typedef struct
{
  RspAlignment *alignment;
  char *problem;
} RspLayerFit;

typedef struct
{
  const RspStack *stack;
  RspAlignChoices how;
  int reference;
  gboolean chained;

  RspLayerFit *fits; /* for each layer */
  int shown;         /* the layer in the preview */
  RspRunner *runner;
  RspListeners listeners;
} RspAligning;

/* It must not be moved. */
void rsp_aligning_init (RspAligning *self, const RspStack *stack);
void rsp_aligning_clear (RspAligning *self);

static inline const RspStackLayer *
rsp_aligning_layer (const RspAligning *self, int index)
{
  return &g_array_index (self->stack->layers, RspStackLayer, index);
}

/* Starts anew. A chain starts from the lowest layer. */
void rsp_aligning_start (RspAligning *self, const RspAlignChoices *how, int reference,
                         gboolean chained);
void rsp_aligning_show (RspAligning *self, int layer);

/* A plain word on a layer. */
const char *rsp_aligning_verdict (const RspAligning *self, int layer);
/* The estimator that has found its alignment, or NULL. */
const char *rsp_aligning_estimator (const RspAligning *self, int layer);
/* Whether every layer has its verdict. */
gboolean rsp_aligning_is_complete (const RspAligning *self);
/* What the reference and the aligned layers all cover. */
RspRect rsp_aligning_common_area (const RspAligning *self);
/* In the image's own pixels. FALSE if the layer has not been aligned. */
gboolean rsp_aligning_move (const RspAligning *self, int layer, RspMove *move);

/* The shown layer on its reference, before or after it is aligned. */
RspPicture rsp_aligning_picture (const RspAligning *self, RspOverlayKind kind, gboolean after);
