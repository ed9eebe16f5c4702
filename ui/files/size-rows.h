/* The controls of an export's size and shape. */
#pragma once

#include "batch/export.h"
#include "ui/listeners.h"
#include "ui/widgets.h"

typedef struct RspSizeRows RspSizeRows;

/* The rare ones go into `more`. They live as long as the form. */
RspSizeRows *rsp_size_rows_add (const RspForm *form, const RspForm *more, RspChangedFunc changed,
                                gpointer data);

/* Between the controls and the flags. Reading also greys out what has no effect. */
void rsp_size_rows_show (RspSizeRows *self, RspExport *export);
void rsp_size_rows_read (const RspSizeRows *self, RspExport *export);

/* As fractions. */
void rsp_size_rows_set_anchor (const RspSizeRows *self, RspPoint anchor);
GtkWidget *rsp_size_rows_first (const RspSizeRows *self);
