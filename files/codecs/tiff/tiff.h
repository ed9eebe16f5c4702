/* What reading and writing TIFF share. */
#pragma once

#include "files/codecs/codecs.h"
#include "files/codecs/tiff/tags.h"

#include <tiffio.h>

/* libtiff on a file of ours, so that any name works on any system. It must not be moved. */
typedef struct
{
  TIFF *tiff;
  FILE *file;
  GByteArray *memory; /* in place of a file; not ours */
  guint64 position;   /* in that */
  char *problem;      /* the first error, or warning of damaged pixels */
} TiffFile;

/* Takes over the file, also if it fails. */
gboolean tiff_file_open (TiffFile *self, FILE *file, const char *mode);
/* For writing only. */
gboolean tiff_file_open_memory (TiffFile *self, GByteArray *memory, const char *mode);
void tiff_file_clear (TiffFile *self);

static inline const char *
tiff_problem (const TiffFile *self)
{
  return self->problem ? self->problem : _ ("the file is damaged");
}

static inline gboolean
tiff_cannot_write (const TiffFile *self, const Destination *destination, GError **error)
{
  return cannot_write (destination->name,
                       ferror (self->file) ? g_strerror (errno) : tiff_problem (self), error);
}

static inline gboolean
tiff_scheme_predicts (int scheme)
{
  return TIFFIsCODECConfigured ((guint16) scheme)
         && (scheme == COMPRESSION_LZW || scheme == COMPRESSION_ADOBE_DEFLATE
             || scheme == COMPRESSION_DEFLATE || scheme == COMPRESSION_ZSTD
             || scheme == COMPRESSION_LZMA);
}

/* Tags that libtiff may not know. `tag` has its id and type. */
gboolean tiff_get_tag (TIFF *tiff, Tag *tag, Context *context);
gboolean tiff_set_tag (TIFF *tiff, const Tag *tag);
