/* Identities, from the numbers that file systems give their files. */
#include "batch/identity.h"

#include "core/folder.h"
#include "core/system.h"

char *
rsp_file_identity (const char *path)
{
  /* GIO takes ".." by its spelling, which is wrong after a link to a folder. */
  g_autofree char *real = rsp_system_real_path (path);
  g_autoptr (GFile) file = rsp_local_file (real ? real : path);
  g_autoptr (GFileInfo) info = g_file_query_info (file, G_FILE_ATTRIBUTE_ID_FILE, 0, NULL, NULL);
  const char *identity =
      info ? g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ID_FILE) : NULL;

  return info ? g_strdup (identity ? identity : g_file_peek_path (file)) : NULL;
}

static char *
folded (const char *name)
{
  g_autofree char *lower = g_utf8_validate (name, -1, NULL) ? g_utf8_casefold (name, -1) : NULL;

  return lower ? g_utf8_normalize (lower, -1, G_NORMALIZE_DEFAULT) : g_strdup (name);
}

static char *
by_folder (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path), *name = g_path_get_basename (path);
  g_autofree char *known = rsp_file_identity (folder);
  g_autofree char *above =
      known || strcmp (folder, path) == 0 ? g_strdup (known) : by_folder (folder);
  g_autofree char *own = folded (name);

  return g_strconcat (above ? above : "", "/", own, NULL);
}

char *
rsp_place_identity (const char *path)
{
  g_autofree char *real = rsp_follow_links (path);

  return by_folder (real);
}
