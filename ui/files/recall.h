/* What Scale Files remembers. */
#pragma once

#include "ui/settings.h"

/* The export that was run last, or else the first one. */
RspExport *rsp_files_recall (void);
void rsp_files_remember (RspExport *export);
