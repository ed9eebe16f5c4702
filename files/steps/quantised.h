/* The step that takes mixed pixels back to the few levels, or to the palette, that their file had. */
#pragma once

#include "files/page/pages.h"

Pages *quantised_new (Pages *source);
