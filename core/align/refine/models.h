/* The choice of a model: a richer one is used only as far as the pictures support it. */
#pragma once

#include "core/align/choices.h"
#include "core/align/matches.h"

/* It comes before the translation. */
#define RSP_NO_MOTION (-1)

/* For each part of the frame: its detail, and by how many powers of two that is greater in the moving picture. */
typedef struct
{
  double weights[RSP_PARTS], changes[RSP_PARTS];
} RspFocus;

/* One estimate, as each model up to its own gives it. */
typedef struct
{
  RspMatrix backs[RSP_MODEL_PERSPECTIVE + 1];
  double distances[RSP_MODEL_PERSPECTIVE + 1]; /* from the richest, in pixels */
  int simplest, richest;                       /* the first is what this pair alone supports */
  double variance; /* of where the richest takes a point, in square pixels */
  RspFocus focus;
} RspFits;

/* After a refinement. With `outlines`, the pictures' detail does not agree. */
RspFits rsp_fits_of (RspMatches *matches, const RspEstimate *estimate,
                     const RspAlignChoices *choices, gboolean outlines);

static inline RspMatrix
rsp_fits_matrix (const RspFits *self, int model)
{
  return model == RSP_NO_MOTION ? rsp_matrix_shift (0, 0) : self->backs[model];
}

/* One model for all steps of a chain that begins at `frame`. */
int rsp_model_of_chain (const RspFits *steps, int count, RspRect frame,
                        const RspAlignChoices *choices);
