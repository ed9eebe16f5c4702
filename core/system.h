/* All that differs between Linux, Windows and macOS. */
#pragma once

#include "core/base.h"

/* The folder of the program or module that this code is linked into. */
const char *rsp_system_own_folder (void);

/* Finds the translations from there. Nothing is found by a compiled-in path. */
void rsp_system_bind_texts (void);

/* Readies the standard streams for bytes and UTF-8, and gives the command line as a Unix shell
 * would have: in GLib's encoding for names, with wildcards expanded. */
char **rsp_system_start_command (char **argv);

/* Has `handler` called for the signals that end a program, unless they are ignored. */
void rsp_system_catch_endings (void (*handler) (int));

/* The bytes of memory that the machine has, or that its container allows. */
double rsp_system_memory (void);

/* The name of the GEGL module's file. */
extern const char rsp_system_module_name[];

/* GEGL's module sets this variable to its version. GIMP's plug-ins inherit it. */
#define RSP_OPERATIONS_VARIABLE "RESPLINE_OPERATIONS"
