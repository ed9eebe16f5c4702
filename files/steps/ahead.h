/* The step that reads its source ahead on a thread of its own, so that the steps before it and those
 * after it work at the same time. */
#pragma once

#include "files/page/pages.h"

/* It holds about so many bytes of rows. */
Pages *ahead_new (Pages *source, gsize bytes);
