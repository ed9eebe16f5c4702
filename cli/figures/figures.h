/* The subcommands that draw. */
#pragma once

#include "cli/command.h"

#include <cairo.h>

int run_compare (const Command *command, char **arguments);
int run_kernels (const Command *command, char **arguments);

/* svg.c */

gboolean write_svg (const char *path, int width, int height,
                    void (*draw) (cairo_t *cr, gconstpointer data), gconstpointer data,
                    GError **error);
