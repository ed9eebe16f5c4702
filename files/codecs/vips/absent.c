/* Stands in for this folder where libvips was not found. */
#include "files/codecs/codecs.h"

Pages *
other_open (const Origin *origin, GError **error)
{
  return no_decoder (origin->name, _ ("its format needs libvips, which could not be loaded"),
                     error);
}

gboolean
other_can_save (const char *extension G_GNUC_UNUSED, Format *format G_GNUC_UNUSED)
{
  return FALSE;
}

gboolean
other_save (Pages *pages G_GNUC_UNUSED, const char *path G_GNUC_UNUSED,
            const Destination *destination, GError **error)
{
  return no_encoder (destination, error);
}
