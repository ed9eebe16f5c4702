/* The readers and writers of formats. A reader reports what it must leave out to the context. A
 * writer is given pages that fit its format (see adapt.h), turned to the first. */
#pragma once

#include "files/codecs/formats.h"
#include "files/storage/temporary.h"

#include <errno.h>
#include <glib/gstdio.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FILE, fclose)

/* A file that is to be read. */
typedef struct
{
  const char *path, *name; /* the name is for messages */
  Context *context;
  gboolean one_page; /* only one of its pages is wanted */
} Origin;

typedef Pages *Opener (const Origin *origin, GError **error);
typedef gboolean Saver (Pages *pages, const char *path, const Destination *destination,
                        GError **error);

Opener jpeg_open, png_open, tiff_open, netpbm_open, nifti_open, other_open;
Saver jpeg_save, png_save, tiff_save, netpbm_save, nifti_save, other_save;

/* Whether a file is NIfTI, perhaps under gzip. */
gboolean nifti_recognises (const char *path);

/* Whether libvips writes files of this extension. It takes from `format` what this version cannot. */
gboolean other_can_save (const char *extension, Format *format);

static inline FILE *
origin_open (const Origin *origin, GError **error)
{
  FILE *file = g_fopen (origin->path, "rb");

  if (!file)
    cannot_read (origin->name, g_strerror (errno), error);
  return file;
}

/* Gives TRUE. */
static inline gboolean
note_trailing_bytes (Context *context, guint64 count)
{
  if (count > 0)
    context_note_lossf (context, _ ("%.0f bytes after the end of the picture"), (double) count);
  return TRUE;
}

/* The same for the rest of a file, unless that is padding. */
static inline void
note_rest_of_file (Context *context, FILE *file)
{
  guint8 bytes[4096];
  const gint64 start = ftello (file);

  for (gsize size; (size = fread (bytes, 1, sizeof bytes, file));)
    if (!blob_is_padding ((Blob){ bytes, size }) && fseeko (file, 0, SEEK_END) == 0)
      note_trailing_bytes (context, ftello (file) - start);
}

static inline FILE *
destination_open (const Destination *destination, const char *path, GError **error)
{
  FILE *file = temporary_open (path);

  if (!file)
    cannot_write (destination->name, g_strerror (errno), error);
  return file;
}

/* A full disk may show no sooner than this. */
static inline gboolean
destination_flush (const Destination *destination, FILE *file, GError **error)
{
  return (fflush (file) == 0 && !ferror (file))
         || cannot_write (destination->name, g_strerror (errno), error);
}

static inline Pages *
no_decoder (const char *name, const char *cause, GError **error)
{
  g_set_error (error, RSP_ERROR, RSP_ERROR_NO_DECODER, _ ("Cannot read %s: %s"), name, cause);
  return NULL;
}

static inline gboolean
no_encoder (const Destination *destination, GError **error)
{
  return rsp_fail (error, RSP_ERROR_NO_ENCODER,
                   _ ("Cannot write %s: this libvips has no encoder for %s"), destination->name,
                   destination->format.name);
}
