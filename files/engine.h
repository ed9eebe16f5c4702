/* One file's whole way: it is read, resampled and written, or copied if none of that would change it. */
#pragma once

#include "files/codecs/formats.h"
#include "files/steps/resampled.h"

typedef struct
{
  int width, height; /* of the result's first page */
  char *losses;      /* or NULL */
} Outcome;

/* With a `page` above 0, only that one. The name "-" is the standard input. */
gboolean engine_convert (const char *name, int page, const Task *task,
                         const Destination *destination, RspJob *job, Outcome *outcome,
                         GError **error);
