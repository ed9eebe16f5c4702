/* The side panel of a dialog. It scrolls, and holds its controls in place as rows come and go. */
#pragma once

#include "ui/widgets.h"

GtkWidget *rsp_panel_new (GtkWidget *content);

/* Makes it as wide as all its rows need, also those that are folded away or hidden. */
void rsp_panel_reserve_width (GtkWidget *content);
