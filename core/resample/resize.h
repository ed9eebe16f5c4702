/* Plans for resizing. */
#pragma once

#include "core/plan/plan.h"

RspPlan *rsp_resize_new (const RspLayout *source, int width, int height, const RspOptions *options,
                         GError **error);

/* Plans only a rectangle of that result, which is quicker if the rest is never rendered. */
RspPlan *rsp_resize_new_part (const RspLayout *source, int width, int height, RspRect part,
                              const RspOptions *options, GError **error);

/* Resizes a layer that lies at `place` on a canvas, when the canvas is resized. It is sampled on
 * the canvas's grid, so all layers stay registered. The plan's x and y are its new place. If it
 * meets `kept`, a rectangle of the new canvas that may be empty, it is cropped to that. */
RspPlan *rsp_resize_new_on_canvas (const RspLayout *source, RspRect place, const RspRect *canvas,
                                   int width, int height, RspRect kept, const RspOptions *options,
                                   GError **error);
