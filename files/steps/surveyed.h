/* The step that looks at the first page as it passes, and says so if another preset would suit it. */
#pragma once

#include "files/page/pages.h"

/* With `wraps`, a seamless tile is not worth a word. */
Pages *surveyed_new (Pages *source, gboolean wraps);
