/* Starts libvips, and words its errors. */
#include "files/codecs/vips.h"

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

static gpointer
start (gpointer data G_GNUC_UNUSED)
{
  g_log_set_handler ("VIPS", G_LOG_LEVEL_WARNING, ignore, NULL);
  if (VIPS_INIT ("respline"))
    return NULL;
  vips_cache_set_max (0);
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
  g_autofree char *log = g_strstrip (vips_error_buffer_copy ());
  g_auto (GStrv) lines = g_strsplit (log, "\n", 3);

  if (!lines[0])
    return g_strdup (_ ("the file is damaged"));
  return lines[1] && strcmp (lines[0], lines[1]) != 0 ? g_strconcat (lines[0], "; ", lines[1], NULL)
                                                      : g_strdup (lines[0]);
}
