/* Makes the descriptions of properties. Texts are given before translation. */
#pragma once

#include "core/options/text.h"

#include <gegl-plugin.h>

#define FLAGS (G_PARAM_READWRITE | G_PARAM_CONSTRUCT | GEGL_PARAM_PAD_INPUT)

typedef struct
{
  const char *name, *label, *tooltip;
  double standard, min, max;
  double reach;     /* of its slider, to either side of the default; 0 for a switch */
  const char *unit; /* GIMP's name for it, or NULL */
} Number;

GParamSpec *number_spec (const Number *number);
/* Properties of one name share their type. */
GParamSpec *choice_spec (const char *name, const char *label, const char *tooltip,
                         const RspChoice *choices, int standard);
/* Its first choice is the default, and has the number -1, as the others were stored before it came. */
GParamSpec *chooser_spec (const char *name, const char *label, const char *tooltip,
                          const RspChoice *choices);
GParamSpec *text_spec (const char *name, const char *label, const char *tooltip,
                       const char *standard);

/* The core's labels are written for dialogs. */
const char *without_mnemonic (const char *label);
