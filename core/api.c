/* The public constructors, which take their options as text. */
#include "core/align/series.h"
#include "core/options/parse.h"
#include "core/plan/premultiplied.h"
#include "core/resample/resize.h"
#include "core/warp/warp.h"

/* Takes over a plan for the source's layout, or NULL, and fits it to the source itself. */
static RspPlan *
fit_to (const RspSource *source, RspPlan *new, GError **error)
{
  g_autoptr (RspPlan) plan =
      new && source->is_premultiplied ? rsp_plan_premultiplied (&source->layout, new) : new;

  return plan && rsp_source_check (source, error) && rsp_plan_examine (plan, source, error)
             ? g_steal_pointer (&plan)
             : NULL;
}

RspPlan *
rsp_plan_new_resize (const RspSource *source, int width, int height, const char *options,
                     GError **error)
{
  RspOptions parsed;

  if (!rsp_options_parse (&parsed, RSP_USE_SCALE, NULL, options, error))
    return NULL;
  return fit_to (source, rsp_resize_new (&source->layout, width, height, &parsed, error), error);
}

RspPlan *
rsp_plan_new_rotate (const RspSource *source, double degrees, const char *options, GError **error)
{
  RspOptions parsed;

  if (!rsp_options_parse (&parsed, RSP_USE_WARP, NULL, options, error))
    return NULL;
  return fit_to (source, rsp_rotate_new (&source->layout, degrees, &parsed, NULL, error), error);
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
  return fit_to (source,
                 rsp_transform_new (&source->layout, rsp_layout_rect (&source->layout), forward,
                                    NULL, &parsed, NULL, error),
                 error);
}

RspAlignment *
rsp_alignment_new (const RspSource *reference, const RspSource *moving, const char *options,
                   RspJob *job, GError **error)
{
  g_auto (RspSeries) series = { .choices = RSP_ALIGN_STANDARD };
  g_autoptr (RspJob) own_job = job ? NULL : rsp_job_new ();
  RspOptions none;

  job = job ? job : own_job;
  if (!rsp_options_parse_with (&none, 0, NULL, options,
                               (RspExtra[]){ RSP_ALIGN_EXTRAS (&series.choices), { .name = NULL } },
                               error)
      || !rsp_source_check (reference, error) || !rsp_source_check (moving, error)
      || !rsp_series_start (&series, reference, 0, 0, job, error))
    return NULL;
  return rsp_series_align (&series, moving, 0, 0, job, error);
}

RspPlan *
rsp_plan_new_aligned (const RspSource *moving, const RspAlignment *alignment, const char *options,
                      GError **error)
{
  RspOptions parsed;

  if (!rsp_options_parse (&parsed, RSP_USE_WARP, NULL, options, error))
    return NULL;
  return fit_to (moving,
                 rsp_alignment_plan (alignment, &moving->layout, rsp_layout_rect (&moving->layout),
                                     alignment->frame, &parsed, NULL, error),
                 error);
}
