/* Finds a file's writer, and runs it. */
#include "files/output.h"

#include "core/folder.h"
#include "files/codecs/codecs.h"
#include "files/input.h"
#include "files/steps/adapt.h"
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

typedef struct
{
  Pages *pages;
  const Destination *destination;
} Saving;

static gboolean
save_to (const char *path, gpointer data, GError **error)
{
  static Saver *const savers[] = {
    [CODEC_JPEG] = jpeg_save,     [CODEC_PNG] = png_save,     [CODEC_TIFF] = tiff_save,
    [CODEC_NETPBM] = netpbm_save, [CODEC_NIFTI] = nifti_save, [CODEC_VIPS] = other_save
  };
  Saving *self = data;
  g_autoptr (Pages) pages = g_steal_pointer (&self->pages);

  return pages_turn (pages, 0, error)
         && savers[self->destination->format.codec](pages, path, self->destination, error);
}

gboolean
output_save (Pages *pages, const Destination *destination, GError **error)
{
  Saving saving = { adapted_new (pages, destination), destination };
  const gboolean done = strcmp (destination->name, STANDARD_STREAM) == 0
                            ? write_to_output (destination->extension, save_to, &saving, error)
                            : replace_file (destination->name, destination->extension, save_to,
                                            &saving, pages->context, error);

  pages_free (saving.pages);
  return done;
}
