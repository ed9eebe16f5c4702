/* The public constructors of plans, which take their options as text. */
#include "core/options/parse.h"
#include "core/resample/resize.h"
#include "core/warp/warp.h"

RspPlan *
rsp_plan_new_resize (const RspSource *source, int width, int height, const char *options,
                     GError **error)
{
  RspOptions parsed;

  if (!rsp_options_parse (&parsed, RSP_USE_SCALE, NULL, options, error))
    return NULL;
  return rsp_resize_new (&source->layout, width, height, &parsed, error);
}

RspPlan *
rsp_plan_new_rotate (const RspSource *source, double degrees, const char *options, GError **error)
{
  RspOptions parsed;

  if (!rsp_options_parse (&parsed, RSP_USE_WARP, NULL, options, error))
    return NULL;
  return rsp_rotate_new (&source->layout, degrees, &parsed, NULL, error);
}

RspPlan *
rsp_plan_new_transform (const RspSource *source, const double matrix[9], const char *options,
                        GError **error)
{
  RspOptions parsed;
  RspMatrix forward;

  if (!rsp_options_parse (&parsed, RSP_USE_WARP, NULL, options, error))
    return NULL;
  memcpy (forward.m, matrix, sizeof forward.m);
  return rsp_transform_new (&source->layout, rsp_layout_rect (&source->layout), forward, NULL,
                            &parsed, NULL, error);
}
