/* The names of models and metrics. */
#include "core/align/choices.h"

const RspChoice rsp_motions[] = {
  { "translation", N_ ("Shift") },
  { "rigid", N_ ("Shift and turn") },
  { "similarity", N_ ("Shift, turn and scale") },
  { "affine", N_ ("Affine") },
  { "perspective", N_ ("Perspective") },
  { "elastic", N_ ("Elastic") },
  { "auto", N_ ("Automatic") },
  { NULL, NULL },
};

const RspChoice rsp_metrics[] = {
  { "squares", N_ ("Photos of one kind") },
  { "information", N_ ("Pictures of different kinds") },
  { NULL, NULL },
};
