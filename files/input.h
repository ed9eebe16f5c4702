/* Opens an image file. */
#pragma once

#include "files/pages.h"

/* The name of standard input and output. */
#define STANDARD_STREAM "-"

/* By how much a picture of this upright size may be reduced while it is decoded. */
typedef struct
{
  double (*allow) (int width, int height, gconstpointer data);
  gconstpointer data;
} Leeway;

/* Its pages, upright. With a `page` above 0, only that one. `leeway` may be NULL. */
Pages *input_open (const char *name, int page, const Leeway *leeway, Ledger *ledger,
                   GError **error);
