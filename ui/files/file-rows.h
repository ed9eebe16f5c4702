/* The controls of how an export's files are written, and where. */
#pragma once

#include "batch/export.h"
#include "ui/listeners.h"
#include "ui/widgets.h"

typedef struct RspFileRows RspFileRows;

/* As for the rows of the size. */
RspFileRows *rsp_file_rows_add (const RspForm *form, const RspForm *more, RspChangedFunc changed,
                                gpointer data);
void rsp_file_rows_show (RspFileRows *self, RspExport *export);
void rsp_file_rows_read (const RspFileRows *self, RspExport *export);
