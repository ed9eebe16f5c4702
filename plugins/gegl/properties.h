/* An operation's properties. */
#pragma once

#include "plugins/gegl/operations.h"

#define MAX_PROPERTIES 48

void properties_install (GObjectClass *class, const Operation *operation);
gboolean properties_read (GObject *object, const Operation *operation, Settings *settings,
                          GError **error);
