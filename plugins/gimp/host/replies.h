/* GIMP may refuse any call: an item can be locked or deleted while the plug-in works. */
#pragma once

#include "plugins/gimp/host/host.h"

/* Passes a reply on, and if it is a refusal, sets an error with GIMP's reason. */
static inline gboolean
check_reply (gboolean reply, GError **error)
{
  return reply
         || rsp_fail (error, RSP_ERROR_FAILED, _ ("GIMP refused a step: %s"), host_last_error ());
}

/* For a question whose answer cannot show that it was refused. */
static inline gboolean
check_last_reply (GError **error)
{
  return check_reply (host_last_call_succeeded (), error);
}
