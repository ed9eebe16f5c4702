/* A reslice as a person writes it, for the command and the procedure alike. */
#pragma once

#include "core/volume/geometry.h"

extern const RspChoice rsp_views[], rsp_projections[];

/* Any of them may be NULL. */
typedef struct
{
  char *size, *matrix, *angles, *view, *project, *spacing;
  gboolean isotropic;
} RspResliceWords;

void rsp_reslice_words_clear (RspResliceWords *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspResliceWords, rsp_reslice_words_clear)

gboolean rsp_reslice_parse (RspReslice *self, const RspResliceWords *words, GError **error);
