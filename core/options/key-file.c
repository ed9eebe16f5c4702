/* Versioned key files, read as any text editor may have saved them. */
#include "core/options/key-file.h"

#include "core/options/text.h"

#include <glib/gstdio.h>

#define FORMAT_VERSION 1

char *
rsp_key_file_path (const char *name)
{
  return g_build_filename (g_get_user_config_dir (), "respline", name, NULL);
}

/* Notepad may write UTF-16, a byte-order mark and CR LF. A legacy code page is refused, because
 * nothing says which one it is. */
static char *
decode (const char *bytes, gsize length, GError **error)
{
  const gboolean wide =
      g_str_has_prefix (bytes, "\xff\xfe") || g_str_has_prefix (bytes, "\xfe\xff");
  g_autofree char *text =
      wide ? g_convert (bytes, (gssize) length, "UTF-8", "UTF-16", NULL, &length, NULL)
           : g_memdup2 (bytes, length + 1);

  if (!text || !g_utf8_validate_len (text, length, NULL))
    {
      g_set_error_literal (error, RSP_ERROR, RSP_ERROR_FAILED,
                           _ ("it is not Unicode text; save it with the encoding UTF-8"));
      return NULL;
    }
  return g_strdup (text + (g_str_has_prefix (text, "\xef\xbb\xbf") ? 3 : 0));
}

/* Spaces around a line do not matter, nor does the letter case of keys and of the header. Comments
 * may begin with a semicolon, and may follow a group's name. */
static void
tidy (char *line)
{
  const char header[] = "[" RSP_KEY_FILE_HEADER "]";
  const char *equals = strchr (g_strstrip (line), '=');
  char *bracket = *line == '[' ? strchr (line, ']') : NULL;

  if (*line == ';')
    *line = '#';
  if (bracket && strchr ("#;", bracket[1 + strspn (bracket + 1, " \t")]))
    bracket[1] = '\0';
  if (g_ascii_strcasecmp (line, header) == 0)
    memcpy (line, header, sizeof header);
  for (char *c = line; equals && c < equals && !strchr ("[#", *line); c++)
    *c = g_ascii_tolower (*c);
}

char *
rsp_key_file_get (GKeyFile *file, const char *group, const char *key)
{
  /* A value in quotes, or one that runs up to a comment. A colour is no comment. */
  static const char pattern[] = "^(?|\"(.*?)\"|'(.*?)'|[“„](.*?)[”“]|(#[[:xdigit:]]{6})|()|(.*?))"
                                "\\s*(?:[#;].*)?$";
  g_autofree char *line = g_key_file_get_value (file, group, key, NULL);
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *value =
      line && g_regex_match (regex, line, 0, &match) ? g_match_info_fetch (match, 1) : NULL;

  return value && *g_strstrip (value) ? g_steal_pointer (&value) : NULL;
}

static gboolean
parse (GKeyFile *file, const char *bytes, gsize length, GError **error)
{
  g_autofree char *text = decode (bytes, length, error);

  if (!text)
    return FALSE;

  g_auto (GStrv) lines = g_regex_split_simple ("\r\n?|\n", g_strstrip (text), 0, 0);

  for (char **line = lines; *line; line++)
    tidy (*line);

  g_autofree char *plain = g_strjoinv ("\n", lines);
  gsize groups;

  if (*plain
      && !g_key_file_load_from_data (file, plain, strlen (plain), G_KEY_FILE_KEEP_COMMENTS, error))
    return FALSE;
  g_strfreev (g_key_file_get_groups (file, &groups));
  if (groups == 0)
    return TRUE;

  g_autofree char *version = rsp_key_file_get (file, RSP_KEY_FILE_HEADER, "version");
  int number;

  if (!version || !rsp_parse_integer (version, "", 1, G_MAXINT, &number, NULL))
    return rsp_fail (error, RSP_ERROR_FAILED, _ ("it does not begin with [%s] and version=%d"),
                     RSP_KEY_FILE_HEADER, FORMAT_VERSION);
  if (number > FORMAT_VERSION)
    return rsp_fail (error, RSP_ERROR_FAILED, _ ("it is of version %d, from a newer Respline"),
                     number);
  return TRUE;
}

GKeyFile *
rsp_key_file_load (const char *path, GError **error)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GError) cause = NULL;
  g_autofree char *bytes = NULL;
  gsize length;

  if (g_file_get_contents (path, &bytes, &length, &cause))
    parse (file, bytes, length, &cause);
  if (cause && !g_error_matches (cause, G_FILE_ERROR, G_FILE_ERROR_NOENT))
    {
      g_set_error (error, RSP_ERROR, RSP_ERROR_FAILED, _ ("Cannot read %s: %s"), path,
                   cause->message);
      return NULL;
    }
  g_key_file_set_integer (file, RSP_KEY_FILE_HEADER, "version", FORMAT_VERSION);
  return g_steal_pointer (&file);
}

gboolean
rsp_key_file_save (GKeyFile *file, const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);

  /* If the folder cannot be made, saving says why. */
  g_mkdir_with_parents (folder, 0700);
  return g_key_file_save_to_file (file, path, error);
}
