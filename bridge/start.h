/* Keeps babl and GEGL from slowing a short-lived program down. */
#pragma once

#include <glib.h>

/* Set if the program was given a GEGL_PATH, before we emptied that. */
#define RSP_HAD_GEGL_PATH "RESPLINE_HAD_GEGL_PATH"

/* Call it first thing in main(). We use GEGL's buffers but none of its operations, which take a
 * third of a second to load. And we need few conversions, while babl 0.1.98 takes a second to read
 * its cache of GIMP's. Neither library may be shut down, or babl would overwrite that cache. */
static inline void
rsp_start_lean (void)
{
  if (g_getenv ("GEGL_PATH"))
    g_setenv (RSP_HAD_GEGL_PATH, "1", TRUE);
  g_setenv ("GEGL_PATH", "", TRUE);
  g_setenv ("BABL_INHIBIT_CACHE", "1", TRUE);
}
