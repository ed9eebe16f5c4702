/* What wrappers have in common. */
#include "core/plan/wrapper.h"

/* What the threads share, for each inner plan. */
typedef struct
{
  gpointer own;
  GDestroyNotify unshare;
} Shared;

gpointer
rsp_wrapper_new (const RspPlanClass *class, gsize size, const RspLayout *source, RspPlan *inner)
{
  RspWrapper *self = g_malloc0 (size);

  *self = (RspWrapper){ *inner, { inner } };
  self->plan.class = class;
  self->plan.source = *source;
  return self;
}

gboolean
rsp_wrapper_render (const RspPlan *plan, int index, const RspSource *source, const RspTile *tile,
                    RspWorker *worker)
{
  Shared *all = worker->shared;

  worker->shared = all ? all[index].own : NULL;

  const gboolean done =
      rsp_plan_render_within (((const RspWrapper *) plan)->inner[index], source, tile, worker);

  worker->shared = all;
  return done;
}

const RspPlan *
rsp_plan_wrapped (const RspPlan *plan)
{
  return plan->class->clear == rsp_wrapper_clear ? ((const RspWrapper *) plan)->inner[0] : NULL;
}

RspRect
rsp_wrapper_needs (const RspPlan *plan, RspRect rect)
{
  RspPlan *const *inner = ((const RspWrapper *) plan)->inner;

  return rsp_rect_union (rsp_plan_needs (inner[0], rect),
                         inner[1] ? rsp_plan_needs (inner[1], rect) : (RspRect){ 0 });
}

void
rsp_wrapper_clear (RspPlan *plan)
{
  rsp_plan_free (((RspWrapper *) plan)->inner[0]);
  rsp_plan_free (((RspWrapper *) plan)->inner[1]);
}

gpointer
rsp_wrapper_share (const RspPlan *plan)
{
  RspPlan *const *inner = ((const RspWrapper *) plan)->inner;
  Shared *all = g_new0 (Shared, 2);

  for (int i = 0; i < 2; i++)
    if (inner[i] && inner[i]->class->share)
      all[i] = (Shared){ inner[i]->class->share (inner[i]), inner[i]->class->unshare };
  return all;
}

void
rsp_wrapper_unshare (gpointer shared)
{
  Shared *all = shared;

  for (int i = 0; i < 2; i++)
    if (all[i].own)
      all[i].unshare (all[i].own);
  g_free (all);
}
