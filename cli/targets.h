/* The places of results in --out-dir. */
#pragma once

#include "cli/command.h"

typedef struct
{
  const Arguments *arguments;
  GHashTable *claimed;
} Targets;

/* Makes the folder. */
gboolean targets_init (Targets *self, const Arguments *arguments, GError **error);
void targets_clear (Targets *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Targets, targets_clear)

/* Where an input's result goes, unless that is the place of another input or result. The destination
 * borrows the name that is given back. */
char *targets_claim (Targets *self, const char *path, Destination *destination, GError **error);
