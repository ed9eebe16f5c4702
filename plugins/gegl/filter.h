/* GEGL's side of an operation. */
#pragma once

#include "plugins/gegl/operations.h"

void filter_register (const Operation *operation);
