/* The row under a preview that says how much its sides differ, with the switches of its inspector. */
#pragma once

#include "ui/preview/preview.h"

typedef struct RspInspectorBar RspInspectorBar;

/* It lives as long as the box. */
RspInspectorBar *rsp_inspector_bar_add (RspPreview *preview, GtkWidget *box);

/* Shows a message in place of the figures, until it is taken away by NULL. */
void rsp_inspector_bar_say (RspInspectorBar *self, const char *message);
