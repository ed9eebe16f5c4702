/* Tells the networks what the options ask for, and what the picture has shown. */
#include "core/adaptive/doubler.h"

/* Of noise that is independent in red, green and blue, the luma has this much. */
#define LUMA_NOISE 0.67

static double
found_or (double option, double found)
{
  return option == RSP_AUTOMATIC ? found : option;
}

/* The noise that is there is kept as it is, but for what is to be removed. */
static RspConditions
conditions_of (const RspDoubling *doubling, const RspOptions *options, const RspFindings *findings)
{
  const RspDegradation *estimate = &findings->estimate;
  const double removed = found_or (options->noise, estimate->noise),
               noise = MAX (estimate->noise, removed * (doubling->channels < 3 ? 1 : LUMA_NOISE)),
               compression = found_or (options->deblock, rsp_findings_compression (findings));
  const gboolean has_grid = findings->blocks.strength > 0;

  return (RspConditions){ .blur = MAX (found_or (options->sharpen, estimate->blur), 0),
                          .antialiasing =
                              options->sharpen == RSP_AUTOMATIC ? estimate->antialiasing : 0,
                          .noise = noise,
                          .noise_kept = noise > 0 ? MAX (1 - removed / noise, 0) : 1,
                          .jpeg = has_grid ? compression : 0,
                          .origin = { findings->blocks.origin[0], findings->blocks.origin[1] },
                          .gridless = has_grid ? 0 : compression,
                          /* A codec has rounded to 8 bits, whatever the depth is now. */
                          .rounding = doubling->rounding > 0 || compression > 0 };
}

RspDoubler
rsp_doubler_first (RspDoubling doubling, const RspOptions *options, const RspFindings *findings)
{
  const RspConditions told = conditions_of (&doubling, options, findings),
                      untold = { .rounding = told.rounding };
  RspConditions of_chroma = told;
  RspDoubler self = { doubling, &rsp_weights_luma, .origin = { told.origin[0], told.origin[1] } };

  of_chroma.noise = found_or (options->noise, findings->estimate.noise);
  self.doubling.restores = !rsp_conditions_are_consistent (&told);
  self.doubling.rounding = 0;
  self.luma = rsp_network_new (self.weights, self.doubling.restores ? &told : &untold);
  if (self.doubling.restores && rsp_has_alpha (doubling.channels))
    self.plain = rsp_network_new (self.weights, &untold);
  if (doubling.channels >= 3 && !findings->blocks.grey
      && (told.jpeg > 0 || told.gridless > 0 || of_chroma.noise > 0))
    self.chroma = rsp_network_new (&rsp_weights_chroma, &of_chroma);
  self.doubling.tinting = self.chroma ? 0 : 1;
  return self;
}

RspDoubler
rsp_doubler_later (RspDoubling doubling)
{
  return (RspDoubler){ doubling, &rsp_weights_later,
                       .luma = rsp_network_new (&rsp_weights_later, &(RspConditions){ 0 }) };
}

void
rsp_doubler_clear (RspDoubler *self)
{
  g_clear_pointer (&self->luma, rsp_network_free);
  g_clear_pointer (&self->plain, rsp_network_free);
  g_clear_pointer (&self->chroma, rsp_network_free);
}
