/* Opens an image file. */
#pragma once

#include "files/pages.h"

/* The name of standard input and output. */
#define STANDARD_STREAM "-"

/* Its pages, upright. With a `page` above 0, only that one. */
Pages *input_open (const char *name, int page, Ledger *ledger, GError **error);
