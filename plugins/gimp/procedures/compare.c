/* The steps of Compare Kernels. */
#include "plugins/gimp/procedures/steps.h"

static gboolean
parse (const Value *arguments G_GNUC_UNUSED, Choice *choice G_GNUC_UNUSED, GError **error)
{
  return rsp_fail (
      error, RSP_ERROR_INVALID,
      _ ("Compare Kernels needs its dialog; in scripts, use the command 'respline compare'"));
}

static gboolean
ask (const RspSubject *subject, Choice *choice G_GNUC_UNUSED)
{
  rsp_compare_dialog_run (subject);
  return TRUE;
}

const Steps compare_steps = { .parse = parse, .ask = ask };
