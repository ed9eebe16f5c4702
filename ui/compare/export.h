/* Takes a comparison out of the dialog. */
#pragma once

#include "ui/compare/comparison.h"
#include "ui/dialogs.h"
#include "ui/widgets.h"

void rsp_export_layers (RspComparison *self, const RspSubject *subject);
void rsp_export_sheet (RspComparison *self, const RspSubject *subject);
void rsp_export_csv (const RspComparison *self, GtkWidget *window);
