/* The systems' differences. */
#define _GNU_SOURCE
#include "config.h"

#include "core/system.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#ifdef G_OS_WIN32

#include <fcntl.h>
#include <io.h>
#include <windows.h>

const char rsp_system_module_name[] = "respline.dll", rsp_system_vips_name[] = "libvips-42.dll";
static const int endings[] = { SIGINT, SIGTERM, SIGABRT, SIGFPE, SIGILL, SIGSEGV };

static char *
own_path (void)
{
  static wchar_t path[32768];
  HMODULE module = NULL;

  GetModuleHandleExW (GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS
                          | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                      path, &module);
  return GetModuleFileNameW (module, path, G_N_ELEMENTS (path))
             ? g_utf16_to_utf8 (path, -1, NULL, NULL, NULL)
             : NULL;
}

static void
bind_folder (const char *folder)
{
  g_autofree wchar_t *wide = g_utf8_to_utf16 (folder, -1, NULL, NULL, NULL);

  wbindtextdomain (GETTEXT_PACKAGE, wide);
}

/* A word that matches no file stays as it is. */
static void
add_matches (GPtrArray *words, const char *word)
{
  g_autofree wchar_t *pattern = g_utf8_to_utf16 (word, -1, NULL, NULL, NULL);
  g_autofree char *name = g_path_get_basename (word);
  WIN32_FIND_DATAW found;
  HANDLE search =
      pattern && strpbrk (name, "*?") ? FindFirstFileW (pattern, &found) : INVALID_HANDLE_VALUE;
  const guint before = words->len;

  for (gboolean more = search != INVALID_HANDLE_VALUE; more; more = FindNextFileW (search, &found))
    {
      g_autofree char *match = g_utf16_to_utf8 (found.cFileName, -1, NULL, NULL, NULL);

      if (match && !(found.dwFileAttributes & (FILE_ATTRIBUTE_DIRECTORY | FILE_ATTRIBUTE_HIDDEN)))
        g_ptr_array_add (
            words, g_strdup_printf ("%.*s%s", (int) (strlen (word) - strlen (name)), word, match));
    }
  if (search != INVALID_HANDLE_VALUE)
    FindClose (search);
  if (words->len == before)
    g_ptr_array_add (words, g_strdup (word));
}

char **
rsp_system_start_command (char **argv G_GNUC_UNUSED)
{
  g_auto (GStrv) given = g_win32_get_command_line ();
  GPtrArray *words = g_ptr_array_new ();

  _setmode (0, _O_BINARY);
  _setmode (1, _O_BINARY);
  SetConsoleOutputCP (CP_UTF8);
  for (char **word = given; *word; word++)
    add_matches (words, *word);
  g_ptr_array_add (words, NULL);
  return (char **) g_ptr_array_free (words, FALSE);
}

double
rsp_system_memory (void)
{
  MEMORYSTATUSEX status = { .dwLength = sizeof status };

  return GlobalMemoryStatusEx (&status) ? (double) status.ullTotalPhys : INFINITY;
}

char *
rsp_system_real_path (const char *path G_GNUC_UNUSED)
{
  return NULL;
}

int
rsp_system_process (void)
{
  return (int) GetCurrentProcessId ();
}

gboolean
rsp_system_is_running (int process)
{
  HANDLE handle = OpenProcess (SYNCHRONIZE, FALSE, process);

  if (!handle)
    return GetLastError () != ERROR_INVALID_PARAMETER;

  const gboolean running = WaitForSingleObject (handle, 0) == WAIT_TIMEOUT;

  CloseHandle (handle);
  return running;
}

#define PROGRAM_SUFFIX ".exe"

static void
become (char **words, GError **error)
{
  int status;

  if (g_spawn_sync (NULL, words, NULL,
                    G_SPAWN_CHILD_INHERITS_STDIN | G_SPAWN_LEAVE_DESCRIPTORS_OPEN, NULL, NULL, NULL,
                    NULL, &status, error))
    exit (status);
}

#else

#include <dlfcn.h>
#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#ifdef __APPLE__
const char rsp_system_module_name[] = "respline.dylib", rsp_system_vips_name[] = "libvips.42.dylib";
#else
const char rsp_system_module_name[] = "respline.so", rsp_system_vips_name[] = "libvips.so.42";
#endif
static const int endings[] = { SIGINT,  SIGTERM, SIGHUP, SIGPIPE, SIGQUIT,
                               SIGABRT, SIGBUS,  SIGFPE, SIGILL,  SIGSEGV };

/* Of a program, Linux's loader knows only the name that it was called by. */
static char *
own_path (void)
{
  Dl_info info = { 0 };
  const gboolean known = dladdr (endings, &info) && info.dli_fname;
  char *program = known && g_str_has_suffix (info.dli_fname, rsp_system_module_name)
                      ? NULL
                      : realpath ("/proc/self/exe", NULL);

  return program || !known ? program : realpath (info.dli_fname, NULL);
}

static void
bind_folder (const char *folder)
{
  bindtextdomain (GETTEXT_PACKAGE, folder);
}

char **
rsp_system_start_command (char **argv)
{
  /* A quota then shows as an error of the write. */
  signal (SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
  /* Each arena reserves 64 MB, which many threads would take from a capped address space. */
  mallopt (M_ARENA_MAX, 2);
#endif
  return g_strdupv (argv);
}

double
rsp_system_memory (void)
{
  const double fitted = (double) sysconf (_SC_PHYS_PAGES) * (double) sysconf (_SC_PAGESIZE);
  g_autofree char *text = NULL;
  const double allowed = g_file_get_contents ("/sys/fs/cgroup/memory.max", &text, NULL, NULL)
                             ? g_ascii_strtod (text, NULL)
                             : 0;

  return MIN (fitted > 0 ? fitted : INFINITY, allowed > 0 ? allowed : INFINITY);
}

char *
rsp_system_real_path (const char *path)
{
  return realpath (path, NULL);
}

int
rsp_system_process (void)
{
  return getpid ();
}

gboolean
rsp_system_is_running (int process)
{
  return kill (process, 0) == 0 || errno != ESRCH;
}

#define PROGRAM_SUFFIX ""

static void
become (char **words, GError **error)
{
  execv (words[0], words);
  g_set_error (error, G_SPAWN_ERROR, G_SPAWN_ERROR_FAILED, "%s: %s", words[0], g_strerror (errno));
}

#endif

const char *
rsp_system_own_path (void)
{
  static char *path;

  if (g_once_init_enter (&path))
    {
      char *found = own_path ();

      g_once_init_leave (&path, found ? found : g_strdup ("."));
    }
  return path;
}

const char *
rsp_system_own_folder (void)
{
  static char *folder;

  if (g_once_init_enter (&folder))
    g_once_init_leave (&folder, g_path_get_dirname (rsp_system_own_path ()));
  return folder;
}

static gboolean
try_texts (const char *base, const char *below)
{
  g_autofree char *folder = g_build_filename (base, below, "locale", NULL);
  g_autofree char *catalogue =
      g_build_filename (folder, "de", "LC_MESSAGES", GETTEXT_PACKAGE ".mo", NULL);
  const gboolean found = g_file_test (catalogue, G_FILE_TEST_EXISTS);

  if (found)
    bind_folder (folder);
  return found;
}

void
rsp_system_bind_texts (void)
{
  const char *own = rsp_system_own_folder ();
  gboolean found = try_texts (own, "") || try_texts (own, "..") || try_texts (own, "../share")
                   || try_texts (g_get_user_data_dir (), "respline");

  for (const char *const *data = g_get_system_data_dirs (); *data && !found; data++)
    found = try_texts (*data, "");
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}

void
rsp_system_catch_endings (void (*handler) (int))
{
  for (int i = 0; i < (int) G_N_ELEMENTS (endings); i++)
    if (signal (endings[i], handler) == SIG_IGN)
      signal (endings[i], SIG_IGN);
}

gboolean
rsp_system_is_crash (int number)
{
#ifdef SIGBUS
  if (number == SIGBUS)
    return TRUE;
#endif
  return number == SIGABRT || number == SIGFPE || number == SIGILL || number == SIGSEGV;
}

void
rsp_system_fail_at_once (const char *message)
{
  _exit (write (2, message, strlen (message)) < 0 ? 2 : 1);
}

char *
rsp_system_find_program (const char *below, const char *name)
{
  g_autofree char *file = g_strconcat (name, PROGRAM_SUFFIX, NULL);
  g_autofree char *beside = g_build_filename (rsp_system_own_folder (), below, file, NULL);

  return g_file_test (beside, G_FILE_TEST_EXISTS)
             ? g_steal_pointer (&beside)
             : g_build_filename (rsp_system_own_folder (), "..", "libexec", file, NULL);
}

void
rsp_system_hand_over (const char *name, char **words, GError **error)
{
  g_autofree char *program = rsp_system_find_program ("", name);
  g_autofree char **line = g_new0 (char *, g_strv_length (words) + 2);

  line[0] = program;
  memcpy (line + 1, words, g_strv_length (words) * sizeof *words);
  become (line, error);
}

void
rsp_system_advise_large (gpointer memory G_GNUC_UNUSED, gsize size G_GNUC_UNUSED)
{
#ifdef MADV_HUGEPAGE
  const gsize page = 2 << 20, head = -(guintptr) memory % page;

  /* It is only advice, so a refusal does no harm. */
  if (memory && size >= 2 * page)
    madvise ((guint8 *) memory + head, (size - head) / page * page, MADV_HUGEPAGE);
#endif
}

#if defined __linux__ || defined __APPLE__

#include <sys/xattr.h>

#ifdef __APPLE__
#define listxattr(path, names, size) listxattr (path, names, size, 0)
#define getxattr(path, name, value, size) getxattr (path, name, value, size, 0, 0)
#define setxattr(path, name, value, size, flags) setxattr (path, name, value, size, 0, flags)
#endif

/* NULL if the file has no such attribute. */
static GBytes *
attribute_of (const char *path, const char *name)
{
  const gssize size = getxattr (path, name, NULL, 0);
  g_autofree char *value = g_malloc (MAX (size, 1));

  return size >= 0 && getxattr (path, name, value, size) == size ? g_bytes_new (value, size) : NULL;
}

/* One that is there already, such as a security label, may be one that we are not allowed to set. */
static gboolean
copy_attribute (const char *from, const char *to, const char *name)
{
  g_autoptr (GBytes) wanted = attribute_of (from, name), present = attribute_of (to, name);

  if (wanted && present && g_bytes_equal (wanted, present))
    return TRUE;
  return wanted
         && setxattr (to, name, g_bytes_get_data (wanted, NULL), g_bytes_get_size (wanted), 0) == 0;
}

gboolean
rsp_system_copy_attributes (const char *from, const char *to)
{
  const gssize size = listxattr (from, NULL, 0);

  if (size <= 0)
    return size == 0 || errno == ENOTSUP;

  g_autofree char *names = g_malloc0 (size);
  gboolean all = listxattr (from, names, size) == size;

  for (const char *name = names; name < names + size && *name; name += strlen (name) + 1)
    all &= copy_attribute (from, to, name);
  return all;
}

#else

gboolean
rsp_system_copy_attributes (const char *from G_GNUC_UNUSED, const char *to G_GNUC_UNUSED)
{
  return TRUE;
}

#endif
