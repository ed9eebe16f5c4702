/* Improves a guess on one rung, by damped steps of Gauss and Newton. */
#pragma once

#include "core/align/choices.h"
#include "core/align/matches.h"

/* It ends when a step is below `tolerance` pixels of the rung, or on a cancel. For the elastic model
 * the guess has its field, and only that changes. FALSE if the pictures do not settle the guess. */
gboolean rsp_refine (RspMatches *matches, RspGuess *guess, const RspAlignChoices *choices,
                     double tolerance, GCancellable *cancellable);
