/* Scales a file, through GIMP's own loaders and exporters. */
#pragma once

#include "ui/dialogs.h"

gboolean scale_file (const char *path, const char *target, const RspScaleChoice *choice,
                     GError **error);
