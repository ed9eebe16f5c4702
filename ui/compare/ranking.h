/* The buttons that rank and tune, with their progress. */
#pragma once

#include "ui/compare/comparison.h"
#include "ui/widgets.h"

/* `table` is the switch that shows the scores. */
void rsp_ranking_add (RspComparison *comparison, GtkWidget *box, GtkWidget *status,
                      const RspForm *panel, GtkWidget *table);
