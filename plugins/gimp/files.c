/* Scales a file in an image that is never shown. */
#include "plugins/gimp/files.h"

#include "plugins/gimp/change.h"

static gboolean
scale_image (HostImage image, const RspScaleChoice *choice, GError **error)
{
  g_auto (Document) document = { 0 };
  Change change;

  return agreed (gimp_image_undo_disable (image), error)
         && document_open (&document, image, NULL, error)
         && scale_document (&document, &choice->size, &choice->options, &change, error)
         && commit (&document, &change, error);
}

/* What GIMP says of a file names the file and the cause already. */
static gboolean
pass_on_refusal (GError **error)
{
  return rsp_fail (error, RSP_ERROR_FAILED, "%s", host_last_error ());
}

gboolean
scale_file (const char *path, const char *target, const RspScaleChoice *choice, GError **error)
{
  const HostImage image = host_load (path);

  if (image == HOST_NONE)
    return pass_on_refusal (error);

  const gboolean done = scale_image (image, choice, error)
                        && (host_export (image, target) || pass_on_refusal (error));

  gimp_image_delete (image);
  return done;
}
