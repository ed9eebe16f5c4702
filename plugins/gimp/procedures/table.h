/* The procedures, described once for both hosts. */
#pragma once

#include "plugins/gimp/procedures/steps.h"

#define MAX_ARGUMENTS 4

typedef struct
{
  const char *name, *blurb;
  GType type; /* int, double or string */
} Argument;

typedef enum
{
  ACTS_ON_NOTHING,
  ACTS_ON_IMAGE,
  ACTS_ON_LAYERS
} Scope;

typedef struct Procedure Procedure;

typedef struct
{
  const Procedure *procedure;
  GimpRunMode mode;
  HostImage image;
  GArray *drawables;
  Value values[MAX_ARGUMENTS]; /* for a call that is not interactive */
  HostImage result;
} Call;

struct Procedure
{
  const char *name;
  const char *label, *title, *blurb; /* before translation */
  const char *menus[2];              /* in GIMP 2.10 and 3 */
  Scope scope;
  gboolean makes_image;
  const Steps *steps;
  Argument arguments[MAX_ARGUMENTS + 1]; /* after the standard ones; ends with a NULL name */
};

/* Ends with a NULL name. */
extern const Procedure procedures[];

#define AUTHORS "The Respline developers"
#define YEAR "2026"

const Procedure *procedure_find (const char *name);

/* The error is set only if the status is a failure. */
GimpPDBStatusType procedure_run (Call *call, GError **error);
