/* From conditions to a blend of weights. */
#include "core/adaptive/conditions.h"

gboolean
rsp_conditions_are_consistent (const RspConditions *self)
{
  return self->blur == 0 && self->antialiasing == 0 && self->jpeg == 0 && self->gridless == 0
         && (self->noise == 0 || self->noise_kept == 1);
}

static float
saturated (double value, double half)
{
  return (float) (value / (value + half));
}

RspBlend
rsp_conditions_blend (const RspConditions *self)
{
  const float blur = 1.5F * saturated (self->blur * self->blur, 0.5),
              noise = saturated (self->noise, 2.0 / 255);

  return (RspBlend){ { 1, noise, noise * (float) self->noise_kept, blur, blur * blur,
                       (float) self->antialiasing / 1.5F, saturated (self->jpeg, 0.08),
                       saturated (self->gridless, 0.08) },
                     { 20 * (float) self->noise, (float) self->gridless,
                       (float) self->rounding / 40, blur / 30 } };
}
