/* The steps of Scale Image and Scale Layer. */
#include "plugins/gimp/document/change.h"
#include "plugins/gimp/procedures/steps.h"

static gboolean
parse (const Value *arguments, Choice *choice, GError **error)
{
  const int width = arguments[0].integer, height = arguments[1].integer;
  const RspExtra resolution = { "resolution", NULL, RSP_MIN_RESOLUTION, RSP_MAX_RESOLUTION,
                                &choice->scale.resolution };

  choice->scale = (RspScaleChoice){ .size = { width, height, .fit = RSP_FIT_EXACT } };
  return check_gimp_size (width, height, error)
         && parse_options (arguments + 2, RSP_USE_SCALE, &choice->scale.options, resolution, error);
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
  if (!scale_document (document, &choice->scale.size, &choice->scale.options, &outcome->change,
                       error))
    return FALSE;
  outcome->change.resolution = document->roots ? 0 : choice->scale.resolution;
  return TRUE;
}

const Steps scale_steps = { parse, recall, ask, .compute = compute };
