/* A wrapper for a source whose stored colours are multiplied by alpha. */
#pragma once

#include "core/plan/plan.h"

/* It takes the plan over. The result's colours are multiplied too. */
RspPlan *rsp_plan_premultiplied (const RspLayout *source, RspPlan *plan);
