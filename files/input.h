/* Opens an image file. */
#pragma once

#include "files/codecs/formats.h"

/* The name of standard input and output. */
#define STANDARD_STREAM "-"

/* For a picture of this upright size: by how much it may be reduced while it is decoded, and by how much it will be
 * magnified, which is the scale that a drawing is drawn at. Either may be NULL. */
typedef struct
{
  double (*largest_factor) (int width, int height, gconstpointer data);
  double (*magnification) (int width, int height, gconstpointer data);
  gconstpointer data;
} SizeOnLoad;

/* Its pages, upright. With a `page` above 0, only that one. `sizing` may be NULL. */
Pages *input_open (const char *name, int page, const SizeOnLoad *sizing, Context *context,
                   GError **error);

/* These go by a file's first bytes. */
gboolean input_is_of (const char *name, const Format *format); /* or of another with its codec */
gboolean input_is_dicom (const char *name);
