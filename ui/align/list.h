/* The list of layers, with how far each moves and a verdict. Its selected row is previewed. */
#pragma once

#include "ui/align/aligning.h"
#include "ui/widgets.h"

GtkWidget *rsp_align_list_new (RspAligning *aligning);
