/* The separable steps that all tiles of one rendering share. Each is made when it is first wanted. */
#include "core/warp/engine.h"

typedef struct
{
  GMutex lock;
  GHashTable *steps;
} Steps;

static void
step_free (gpointer data)
{
  RspWarpStep *step = data;

  rsp_plan_free (step->plan);
  rsp_image_unref (step->image);
  g_free (step);
}

gpointer
rsp_steps_new (const RspPlan *plan G_GNUC_UNUSED)
{
  Steps *self = g_new0 (Steps, 1);

  g_mutex_init (&self->lock);
  self->steps = g_hash_table_new_full (NULL, NULL, NULL, step_free);
  return self;
}

void
rsp_steps_free (gpointer steps)
{
  Steps *self = steps;

  g_mutex_clear (&self->lock);
  g_hash_table_unref (self->steps);
  g_free (self);
}

const RspWarpStep *
rsp_steps_find (const RspSampler *sampler, RspStepKind kind, const int amounts[2], RspStepFunc make)
{
  Steps *self = sampler->worker->shared;
  g_autoptr (GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new (&self->lock);
  gpointer key = GINT_TO_POINTER (kind << 16 | amounts[0] << 8 | amounts[1]);
  RspWarpStep *step = g_hash_table_lookup (self->steps, key);

  if (!step && !sampler->worker->error)
    {
      step = g_new0 (RspWarpStep, 1);
      make (step, sampler, amounts);
      if (sampler->worker->error)
        step_free (step);
      else
        g_hash_table_insert (self->steps, key, step);
    }
  return sampler->worker->error ? NULL : step;
}
