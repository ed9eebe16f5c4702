/* The controls of Transform's corrective mode. */
#pragma once

#include "ui/transform/placing.h"
#include "ui/widgets.h"

typedef struct
{
  RspPlacing *placing;
  GtkWidget *box, *paper, *typed_row, *evidence, *crops, *fits_canvas, *shows_result;
  GtkAdjustment *typed[2];
} RspCorrection;

/* Every change is told to the placing's listeners. */
void rsp_correction_add (RspCorrection *self, RspPlacing *placing, const RspForm *panel,
                         gboolean fits_canvas);
