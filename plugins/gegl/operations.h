/* The GEGL operations. Each is a row of data and a function that makes its plan.
 *
 * XCF files store an operation's name, its version and its properties' names and types, so none of
 * those may ever change. */
#pragma once

#include "core/geometry/matrix.h"
#include "core/plan/plan.h"
#include "plugins/gegl/specs.h"

#define MAX_NUMBERS 10

typedef struct
{
  double numbers[MAX_NUMBERS];
  RspMatrix matrix;
  RspOptions options;
} Settings;

typedef struct
{
  const char *name, *type_name, *title, *menu_label, *description, *categories;
  RspUse use;
  gboolean takes_matrix; /* and only then the option `bounds` */
  /* `place` is the input's bounding box; the plan's x and y are the output's. */
  RspPlan *(*plan) (const Settings *settings, const RspLayout *input, RspRect place,
                    GError **error);
  Number numbers[MAX_NUMBERS + 1]; /* of the geometry; ends with a NULL name */
} Operation;

/* Ends with a NULL name. */
extern const Operation operations[];
