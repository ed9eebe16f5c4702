/* Finds a file's writer, and runs it. */
#include "files/output.h"

#include "core/folder.h"
#include "files/codecs/codecs.h"
#include "files/input.h"
#include "files/steps/adapt.h"
#include "files/steps/recorded.h"
#include "files/storage/replace.h"

gboolean
destination_init (Destination *self, const char *name, const char *format, GError **error)
{
  g_autofree char *base = g_path_get_basename (name);
  const char *dot = rsp_find_extension (base);
  g_autofree char *word = g_ascii_strdown (format ? format + (*format == '.')
                                           : *dot ? dot + 1
                                                  : "",
                                           -1);

  self->name = name;
  g_snprintf (self->extension, sizeof self->extension, ".%s", word);
  if (!format && strcmp (name, STANDARD_STREAM) == 0)
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("The standard output needs --format, such as --format png"));

  const Format *listed = format_find (self->extension);

  self->format = listed ? *listed : other_format;
  if (self->format.codec == CODEC_VIPS
      && (strchr (word, '[') || !other_can_save (self->extension, &self->format)))
    return listed
               ? no_encoder (self, error)
               : rsp_fail (
                   error, RSP_ERROR_INVALID,
                   _ ("Cannot write %s: its extension names no known format, such as .png, .jpg, .tif or .webp"),
                   format ? format : name);

  const Features needed = self->depth == RSP_SAMPLE_FLOAT ? SUPPORTS_FLOAT
                          : self->depth == RSP_SAMPLE_U16 ? SUPPORTS_16_BITS
                                                          : 0;

  /* Formats of floats hold any lesser depth, as floats. */
  if (format_supports (&self->format, SUPPORTS_ONLY_FLOAT))
    self->depth = DEPTH_OF_SOURCE;
  else if (!format_supports (&self->format, needed))
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("Cannot write %s: its format cannot hold that --depth"), name);
  return TRUE;
}

/* Takes the pages over. */
static gboolean
save_pages (Pages *given, const char *path, const Destination *destination, gboolean *lossy,
            GError **error)
{
  static Saver *const savers[] = {
    [CODEC_JPEG] = jpeg_save,     [CODEC_PNG] = png_save,     [CODEC_TIFF] = tiff_save,
    [CODEC_NETPBM] = netpbm_save, [CODEC_NIFTI] = nifti_save, [CODEC_VIPS] = other_save
  };
  g_autoptr (Pages) pages = adapted_new (given, destination);

  if (!pages_turn (pages, 0, error))
    return FALSE;
  *lossy = pages->content.packing.lossy;
  return savers[destination->format.codec](pages, path, destination, error);
}

static gint64
size_of (const char *path)
{
  GStatBuf status;

  return g_stat (path, &status) == 0 ? status.st_size : G_MAXINT64;
}

static gboolean
check_size (const char *path, const Destination *destination, GError **error)
{
  return !destination->most_bytes || size_of (path) <= destination->most_bytes
         || rsp_fail (error, RSP_ERROR_FAILED,
                      _ ("Cannot write %s: it takes at least %.0f bytes, and may take %.0f"),
                      destination->name, (double) size_of (path), (double) destination->most_bytes);
}

/* What loses nothing is tried first. Then the highest quality that fits is found by bisection. */
static gboolean
save_within (Pages *given, const char *path, const Destination *destination, GError **error)
{
  g_autoptr (Pages) pages = given;
  g_autoptr (Recording) recording = recording_new (pages, error);
  Destination trial = *destination;
  int fits = 0, exceeds = (destination->quality ? destination->quality : 100) + 1;
  const gboolean has_blocks = pages->content.origin && pages->content.packing.quality
                              && destination->format.codec == CODEC_JPEG;
  gboolean lossy = FALSE;

  if (!recording)
    return FALSE;
  if (!format_supports (&destination->format, SUPPORTS_LOSSY)
      || (!destination->quality && (!pages->content.packing.lossy || has_blocks)))
    {
      if (!save_pages (recording_play (recording), path, destination, &lossy, error))
        return FALSE;
      if (size_of (path) <= destination->most_bytes && (!lossy || has_blocks))
        return TRUE;
    }
  for (lossy = format_supports (&destination->format, SUPPORTS_LOSSY); lossy && exceeds - fits > 1;)
    {
      trial.quality = (fits + exceeds) / 2;
      if (!save_pages (recording_play (recording), path, &trial, &lossy, error))
        return FALSE;
      *(size_of (path) <= destination->most_bytes ? &fits : &exceeds) = trial.quality;
    }
  if (fits == 0 || fits == trial.quality)
    return check_size (path, destination, error);
  trial.quality = fits;
  return save_pages (recording_play (recording), path, &trial, &lossy, error);
}

typedef struct
{
  Pages *pages;
  const char *original; /* in place of them */
  const Destination *destination;
} Saving;

static gboolean
save_to (const char *path, gpointer data, GError **error)
{
  Saving *self = data;
  const Destination *destination = self->destination;

  if (self->original)
    return check_size (self->original, destination, error)
           && temporary_fill (path, self->original, destination->name, error);
  return destination->most_bytes
             ? save_within (g_steal_pointer (&self->pages), path, destination, error)
             : save_pages (g_steal_pointer (&self->pages), path, destination, &(gboolean){ FALSE },
                           error);
}

static gboolean
write_out (Saving *saving, Context *context, GError **error)
{
  const Destination *destination = saving->destination;

  return strcmp (destination->name, STANDARD_STREAM) == 0
             ? write_to_output (destination->extension, save_to, saving, error)
             : replace_file (destination->name, destination->extension, save_to, saving, context,
                             error);
}

gboolean
output_save (Pages *pages, const Destination *destination, GError **error)
{
  Saving saving = { pages, NULL, destination };
  const gboolean done = write_out (&saving, pages->context, error);

  pages_free (saving.pages);
  return done;
}

gboolean
output_copy (const char *path, const Destination *destination, Context *context, GError **error)
{
  return write_out (&(Saving){ NULL, path, destination }, context, error);
}
