/* What a format of pixels means for a plan: its light, and the precision that it needs. */
#include "core/kernel/sharpening.h"
#include "core/plan/plan.h"

gboolean
rsp_layout_check (const RspLayout *layout, GError **error)
{
  if (layout->channels < 1 || layout->channels > 4 || (guint) layout->sample > RSP_SAMPLE_FLOAT)
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("A pixel has 1 to 4 channels of 8 bits, 16 bits or float"));
  return rsp_check_size (layout->width, layout->height, error);
}

double
rsp_layout_precision (const RspLayout *layout)
{
  if (layout->sample != RSP_SAMPLE_U8)
    return 2e-7;
  /* A twentieth of a level. Dark levels lie 13 times closer in linear light, and dividing by a
   * small alpha magnifies errors too. */
  return layout->curve || rsp_has_alpha (layout->channels) ? 1.5e-5 : 2e-4;
}

RspLayout
rsp_layout_in_light (const RspLayout *layout, RspLight light, gboolean shrinks)
{
  RspLayout working = *layout;

  if (light == RSP_LIGHT_STORED || (light == RSP_LIGHT_AUTO && !shrinks))
    working.curve = NULL;
  return working;
}

void
rsp_kernel_init_for (RspKernel *kernel, const RspOptions *options, double precision)
{
  rsp_kernel_init (kernel, &options->kernel, MAX (RSP_FLOAT_CUT, precision));
  kernel->unnormalised = options->unnormalised;
}

/* What is softened must be free to leave its neighbours' range. */
RspHalos
rsp_halos_of (const RspOptions *options, const RspLayout *source)
{
  const double sharpen = rsp_sharpening_of (options);

  return (RspHalos){ (float) (1 - rsp_sharpening_antiring (sharpen, options->antiring)),
                     sharpen >= 0 && options->antiring > 0 && source->sample == RSP_SAMPLE_FLOAT
                         && !options->within_range,
                     sharpen >= 0 && options->undershoot == RSP_UNDERSHOOT_BOUNDED };
}
