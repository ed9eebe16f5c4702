/* Shows a page of the manual in a window of its own. */
#pragma once

#include "ui/widgets.h"

void rsp_show_manual (const char *path);
