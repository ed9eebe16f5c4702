/* The list of the user's exports, with saving and deleting. */
#pragma once

#include "ui/files/exporting.h"
#include "ui/widgets.h"

/* `choose` is given an export that was picked, and takes it over. */
void rsp_saved_exports_add (RspExporting *exporting, const RspForm *form,
                            void (*choose) (gpointer data, RspExport *export), gpointer data);
