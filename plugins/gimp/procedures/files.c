/* The steps of Scale Files. Each file is scaled in an image that is never shown. */
#include "plugins/gimp/document/change.h"
#include "plugins/gimp/procedures/steps.h"

static gboolean
scale_image (HostImage image, const RspScaleChoice *choice, GError **error)
{
  g_auto (Document) document = { 0 };
  Change change;

  return check_reply (gimp_image_undo_disable (image), error)
         && document_open (&document, image, NULL, error)
         && scale_document (&document, &choice->size, &choice->options, &change, error)
         && commit (&document, &change, error);
}

/* What GIMP says of a file names the file and the cause already. Its folder would hide the cause. */
static gboolean
pass_on_refusal (const char *path, GError **error)
{
  g_autofree char *whole = g_filename_display_name (path),
                  *name = g_filename_display_basename (path);
  g_auto (GStrv) around = g_strsplit (host_last_error (), whole, 0);
  g_autofree char *message = g_strjoinv (name, around);

  return rsp_fail (error, RSP_ERROR_FAILED, "%s", message);
}

static gboolean
scale_file (const char *path, const char *target, const RspScaleChoice *choice, GError **error)
{
  const HostImage image = host_load (path);

  if (image == HOST_NONE)
    return pass_on_refusal (path, error);

  const gboolean done = scale_image (image, choice, error)
                        && (host_export (image, target) || pass_on_refusal (target, error));

  gimp_image_delete (image);
  return done;
}

static gboolean
parse (const Value *arguments G_GNUC_UNUSED, Choice *choice G_GNUC_UNUSED, GError **error)
{
  return rsp_fail (
      error, RSP_ERROR_INVALID,
      _ ("Scale Files needs its dialog; in scripts, use the command 'respline scale'"));
}

static gboolean
ask (const RspSubject *subject, Choice *choice G_GNUC_UNUSED)
{
  rsp_files_dialog_run (subject, scale_file);
  return TRUE;
}

const Steps files_steps = { .parse = parse, .ask = ask };
