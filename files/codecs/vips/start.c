/* Loads libvips, and words its errors. */
#include "files/codecs/vips/vips.h"

#include "core/system.h"

#include <gmodule.h>

struct VipsFunctions vips;

const VipsBandFormat vips_band_formats[] = {
  [STORED_U8] = VIPS_FORMAT_UCHAR,    [STORED_U16] = VIPS_FORMAT_USHORT,
  [STORED_FLOAT] = VIPS_FORMAT_FLOAT, [STORED_DOUBLE] = VIPS_FORMAT_DOUBLE,
  [STORED_S8] = VIPS_FORMAT_CHAR,     [STORED_S16] = VIPS_FORMAT_SHORT,
  [STORED_S32] = VIPS_FORMAT_INT,     [STORED_U32] = VIPS_FORMAT_UINT,
};

/* What matters of its warnings arrives as errors. */
static void
ignore (const char *domain G_GNUC_UNUSED, GLogLevelFlags level G_GNUC_UNUSED,
        const char *message G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED)
{
}

#define FIND(name) found &= g_module_symbol (module, "vips_" #name, (gpointer *) &vips.name);

/* A bare name is sought only on the loader's path, which lacks Homebrew's and MacPorts's folders. */
static GModule *
open_module (void)
{
  g_autofree char *path = g_build_filename (VIPS_FOLDER, rsp_system_vips_name, NULL);
  GModule *module = g_module_open (path, G_MODULE_BIND_LAZY);

  return module ? module : g_module_open (rsp_system_vips_name, G_MODULE_BIND_LAZY);
}

static gboolean
load (void)
{
  GModule *module = open_module ();
  gboolean found = TRUE;

  if (!module)
    return FALSE;
  VIPS_FUNCTIONS (FIND)
  return found;
}

static gpointer
start (gpointer data G_GNUC_UNUSED)
{
  g_log_set_handler ("VIPS", G_LOG_LEVEL_WARNING, ignore, NULL);
  if (!load () || vips.init ("respline"))
    return NULL;
  vips.cache_set_max (0);
  return "started";
}

gboolean
vips_ready (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, start, NULL) != NULL;
}

char *
vips_cause (void)
{
  g_autofree char *log = g_strstrip (vips.error_buffer_copy ());
  g_auto (GStrv) lines = g_strsplit (log, "\n", 3);

  if (!lines[0])
    return g_strdup (_ ("the file is damaged"));
  return lines[1] && strcmp (lines[0], lines[1]) != 0 ? g_strconcat (lines[0], "; ", lines[1], NULL)
                                                      : g_strdup (lines[0]);
}
