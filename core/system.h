/* All that differs between Linux, Windows and macOS. */
#pragma once

#include <glib.h>

/* The program or module that this code is linked into, and its folder. */
const char *rsp_system_own_path (void);
const char *rsp_system_own_folder (void);

/* Finds the translations from there. They are not sought by a compiled-in path. */
void rsp_system_bind_texts (void);

/* Readies the standard streams for bytes and UTF-8, and gives the command line as a Unix shell
 * would have: in GLib's encoding for names, with wildcards expanded. */
char **rsp_system_start_command (char **argv);

/* Without links, "." and "..". NULL if there is no such file, or if the system needs none. */
char *rsp_system_real_path (const char *path);

/* Has `handler` called for the signals that end a program, unless they are ignored. */
void rsp_system_catch_endings (void (*handler) (int));
gboolean rsp_system_is_crash (int number);
/* Writes to the standard error and exits with 1, as a handler may. */
G_NORETURN void rsp_system_fail_at_once (const char *message);

/* The number of this process, and whether there may be one of some number. */
int rsp_system_process (void);
gboolean rsp_system_is_running (int process);

/* Asks for large pages for a large block, which is then filled with far fewer faults. */
void rsp_system_advise_large (gpointer memory, gsize size);

/* The bytes of memory that the machine has, or that its container allows. */
double rsp_system_memory (void);

/* Gives a file the extended attributes of another, and says whether it took them all. GIO does this
 * only in some builds of GLib. */
gboolean rsp_system_copy_attributes (const char *from, const char *to);

/* The path of a program of ours in a folder below this one's, or else in ../libexec. */
char *rsp_system_find_program (const char *below, const char *name);
/* Runs it in place of this one, with these words for a command line. Returns only if it cannot be
 * started. */
void rsp_system_hand_over (const char *name, char **words, GError **error);

/* The names of the GEGL module's file, and of libvips's. */
extern const char rsp_system_module_name[], rsp_system_vips_name[];

/* GEGL's module sets this variable to its version. GIMP's plug-ins inherit it. */
#define RSP_OPERATIONS_VARIABLE "RESPLINE_OPERATIONS"
