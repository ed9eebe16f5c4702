/* Opens an image file. */
#pragma once

#include "files/codecs/formats.h"

/* The name of standard input and output. */
#define STANDARD_STREAM "-"

/* By how much a picture of this upright size may be reduced while it is decoded. */
typedef struct
{
  double (*largest_factor) (int width, int height, gconstpointer data);
  gconstpointer data;
} ShrinkOnLoad;

/* Its pages, upright. With a `page` above 0, only that one. `shrink` may be NULL. */
Pages *input_open (const char *name, int page, const ShrinkOnLoad *shrink, Context *context,
                   GError **error);

/* These go by a file's first bytes. */
gboolean input_is_of (const char *name, const Format *format); /* or of another with its codec */
gboolean input_is_dicom (const char *name);
