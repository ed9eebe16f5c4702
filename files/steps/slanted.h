/* The step that finds each page's slant, and notes it in the content. */
#pragma once

#include "files/page/pages.h"

Pages *slanted_new (Pages *source);
