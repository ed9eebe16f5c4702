/* The steps of Scale Image and Scale Layer. */
#include "plugins/gimp/document/change.h"
#include "plugins/gimp/procedures/steps.h"

static gboolean
read_shape (RspScaleChoice *choice, int fit, const char *pad, const char *anchor, GError **error)
{
  if (pad && fit == RSP_FIT_COVER)
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("The options pad and fit=cover exclude each other"));
  if (anchor && !pad && fit != RSP_FIT_COVER)
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("The option anchor needs pad or fit=cover"));
  choice->size.fit = pad ? RSP_FIT_PAD : fit;
  return (!pad || rsp_parse_pad (pad, &choice->pad, error))
         && (!anchor || rsp_parse_anchor (anchor, &choice->size, error));
}

static gboolean
parse (const Value *arguments, Choice *choice, GError **error)
{
  /* In the order of RspFit. */
  static const RspChoice fits[] = {
    { "exact", NULL }, { "inside", NULL }, { "around", NULL }, { "cover", NULL }, { NULL, NULL }
  };
  const int width = arguments[0].integer, height = arguments[1].integer;
  int fit = RSP_FIT_EXACT;
  g_autofree char *pad = NULL;
  g_autofree char *anchor = NULL;
  const RspExtra extras[] = {
    { "resolution", NULL, RSP_MIN_RESOLUTION, RSP_MAX_RESOLUTION, &choice->scale.resolution },
    { "fit", fits, .value = &fit },
    { "pad", .value = (gpointer) &pad },
    { "anchor", .value = (gpointer) &anchor },
    { .name = NULL },
  };

  choice->scale = (RspScaleChoice){ .size = { width, height } };
  return check_gimp_size (width, height, error)
         && parse_options (arguments + 2, RSP_USE_SCALE, &choice->scale.options, extras, error)
         && read_shape (&choice->scale, fit, pad, anchor, error);
}

static void
recall (Choice *choice)
{
  choice->scale = rsp_scale_recall ();
}

static gboolean
ask (const RspSubject *subject, Choice *choice)
{
  return rsp_scale_dialog_run (subject, &choice->scale);
}

static gboolean
compute (Document *document, const Choice *choice, Outcome *outcome, GError **error)
{
  if (!scale_document (document, &choice->scale.size, choice->scale.pad, &choice->scale.options,
                       &outcome->change, error))
    return FALSE;
  outcome->change.resolution = document->roots ? 0 : choice->scale.resolution;
  return TRUE;
}

const Steps scale_steps = { parse, recall, ask, .compute = compute };
