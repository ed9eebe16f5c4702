/* The controls of a size: in pixels and for print, with its shape and the usual sizes. */
#pragma once

#include "ui/scale/sizing.h"
#include "ui/widgets.h"

typedef struct RspSizeForm RspSizeForm;

/* It lives as long as the form. Only an image has a resolution of its own. */
RspSizeForm *rsp_size_form_add (RspSizing *sizing, const RspForm *form, gboolean is_image);

/* The control that should have the focus. */
GtkWidget *rsp_size_form_first (const RspSizeForm *self);

/* Stores the size as the last and the most recent one. */
void rsp_size_form_remember (const RspSizeForm *self);
