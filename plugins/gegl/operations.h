/* The GEGL operations. Each is a row of data and a function that makes its plan.
 *
 * XCF files store an operation's name, its version and its properties' names and types, so none of
 * those may ever change. */
#pragma once

#include "core/plan/plan.h"

#include <gegl.h>

#define MAX_NUMBERS 10
#define MAX_PROPERTIES 24

/* A property of the geometry. Its other properties come from the core's table of options. */
typedef struct
{
  const char *name, *label, *tooltip;
  double standard, min, max;
  double reach;     /* of its slider, to either side of the default */
  const char *unit; /* GIMP's name for it, or NULL */
} Number;

typedef struct
{
  double numbers[MAX_NUMBERS];
  const char *matrix;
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
  Number numbers[MAX_NUMBERS + 1]; /* ends with a NULL name */
} Operation;

/* Ends with a NULL name. */
extern const Operation operations[];

/* properties.c */

void properties_install (GObjectClass *class, const Operation *operation);

/* `values` are an object's, by the numbers of its properties. The settings borrow from them. */
gboolean properties_read (const Operation *operation, const GValue *values, Settings *settings,
                          GError **error);
