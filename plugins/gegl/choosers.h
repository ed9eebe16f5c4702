/* Properties that let a kernel and the outside be chosen without typing. They were added beside the
 * texts, which XCF files and scripts rely on, and the first two entries of each list leave the choice to the text.
 * The first hides that. */
#pragma once

#include "core/options/options.h"

#include <gegl.h>

/* For an option that is a text: appends those that come before it to `specs`, and gives the
 * expression for when GIMP shows the text itself. */
const char *choosers_add (GPtrArray *specs, const RspOption *option);

/* Gives whether the object's choosers have set the option. */
gboolean choosers_read (GObject *object, const RspOption *option, RspOptions *options);

/* Corrects a value that is being read: a list does not say "Default" while its text says something else. */
void choosers_show_typed (GObject *object, const GParamSpec *spec, GValue *value);
