/* A line for the top of a dialog, if the GEGL operations need mending. */
#pragma once

#include "ui/compat.h"

/* NULL if all is well. */
GtkWidget *rsp_effects_notice_new (void);
