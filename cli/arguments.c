/* Parses a command line. The flags for options come from the core's table. */
#include "batch/export.h"
#include "cli/exports.h"
#include "core/options/parse.h"
#include "files/metadata/colour.h"
#include "files/output.h"

#define MAX_FLAGS 32

/* Flags whose values are text, collected while parsing. */
typedef struct
{
  int count;
  GOptionEntry entries[MAX_FLAGS + 1];
  char *values[MAX_FLAGS], *helps[MAX_FLAGS];
} Flags;

static void
flags_clear (Flags *flags)
{
  for (int i = 0; i < flags->count; i++)
    {
      g_free (flags->values[i]);
      g_free (flags->helps[i]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flags, flags_clear)

static void
add_flag (Flags *flags, const char *name, const char *placeholder, const char *help)
{
  const int i = flags->count++;

  flags->helps[i] = g_strdup (help);
  flags->entries[i] = (GOptionEntry) FLAG (name, &flags->values[i], placeholder, flags->helps[i]);
}

static const char *
flag_value (const Flags *flags, const char *name)
{
  for (int i = 0; i < flags->count; i++)
    if (strcmp (flags->entries[i].long_name, name) == 0)
      return flags->values[i];
  return NULL;
}

static void
add_option (Flags *flags, const RspOption *option)
{
  g_autoptr (GString) values = g_string_new (NULL);

  for (const RspChoice *choice = option->choices; choice && choice->name; choice++)
    rsp_list_append (values, choice->name);
  if (option->kind == RSP_OPTION_NUMBER)
    g_string_printf (values, _ ("%g to %g"), option->min, option->max);
  if (option->may_be_automatic)
    rsp_list_append (values, "auto");
  if (option->kind == RSP_OPTION_KERNEL)
    g_string_assign (values, _ ("see 'respline kernels'"));
  if (option->kind == RSP_OPTION_OUTSIDE)
    g_string_assign (values, "transparent, extend, #rrggbb, NUMBER");
  if (option[1].is_second)
    g_string_append (values, _ (" (or one for each axis, as ACROSS,DOWN)"));

  g_autofree char *help = g_strdup_printf (_ ("%s (default: %s)"), values->str, option->standard);

  add_flag (flags, option->name, "VALUE", help);
}

static void
add_common_flags (Flags *flags, Traits traits)
{
  if (traits & TAKES_BATCHES)
    {
      add_flag (flags, "out-dir", "DIR",
                _ ("Write a result for each input here, under its name; an input may be a folder"));
      add_flag (flags, "subfolder", "NAME",
                _ ("The same, in a folder of this name beside each input"));
      add_flag (flags, "suffix", "TEXT",
                _ ("Add this to each result's name; without --out-dir, it lies beside its input"));
    }
  if (traits & TAKES_EXPORTS)
    {
      add_flag (flags, "export", "NAME",
                _ ("Take the flags that are not given from this export of Scale Files"));
      add_flag (flags, "options", "PAIRS",
                _ ("Options as name=value pairs, as GIMP's procedures take them"));
    }
  if (traits & READS_IMAGES)
    add_flag (flags, "page", "N", _ ("Read only this page or frame, from 1"));
  if (traits & (READS_IMAGES | READS_STACKS))
    add_flag (flags, "threads", "N", _ ("Use this many threads at most"));
  if (traits & WRITES_IMAGES)
    {
      add_flag (flags, "quality", "N", _ ("Of JPEG, WebP and the like, 1 to 100 (default: 92)"));
      add_flag (
          flags, "depth", "DEPTH",
          _ ("8, 16, float, or same, which keeps one bit or a palette (default: as the input, if the format allows)"));
      add_flag (flags, "format", "FORMAT",
                _ ("Such as png or jpg, in place of the extension; - as OUT needs it"));
      add_flag (flags, "dpi", "N", _ ("The resolution to record, and that of sizes in cm or in"));
      add_flag (flags, "profile", "PROFILE",
                _ ("Convert the colours to srgb, or to an ICC profile's file"));
      add_flag (flags, "max-bytes", "SIZE", _ ("Such as 500k: use the highest quality that fits"));
    }
}

static gboolean
read_whole (const Flags *flags, const char *name, int max, int *value, GError **error)
{
  return !flag_value (flags, name)
         || rsp_parse_integer (flag_value (flags, name), name, 1, max, value, error);
}

static gboolean
read_profile (Arguments *arguments, const char *name, GError **error)
{
  Destination *output = &arguments->output;
  char *bytes;

  output->converts = name != NULL;
  if (!name || g_ascii_strcasecmp (name, "srgb") == 0)
    return TRUE;
  if (!g_file_get_contents (name, &bytes, &output->profile.size, error))
    return FALSE;
  arguments->profile = g_bytes_new_take (bytes, output->profile.size);
  output->profile.data = (const guint8 *) bytes;
  return colour_model_of (output->profile)
         || rsp_fail (error, RSP_ERROR_INVALID,
                      _ ("%s is no ICC profile that colours can be converted to"), name);
}

static gboolean
read_common_flags (Arguments *arguments, const Flags *flags, GError **error)
{
  static const RspChoice depths[] = {
    { "8", NULL }, { "16", NULL }, { "float", NULL }, { "same", NULL }, { NULL, NULL }
  };
  const char *depth = flag_value (flags, "depth"), *dpi = flag_value (flags, "dpi");
  Destination *output = &arguments->output;

  output->keeps_depth = depth && g_ascii_strcasecmp (depth, "same") == 0;
  arguments->out_dir = g_strdup (flag_value (flags, "out-dir"));
  arguments->subfolder = g_strdup (flag_value (flags, "subfolder"));
  arguments->format = g_strdup (flag_value (flags, "format"));
  arguments->suffix = g_strdup (flag_value (flags, "suffix"));
  if (arguments->suffix && strpbrk (arguments->suffix, "/" G_DIR_SEPARATOR_S))
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("A suffix is a part of a name, such as -small"));
  if (arguments->out_dir && arguments->subfolder)
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("Give either --out-dir or --subfolder"));
  if (arguments->recursive && !arguments_are_batch (arguments))
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("--recursive needs --out-dir or --suffix"));
  return read_whole (flags, "page", 100000, &arguments->page, error)
         && read_whole (flags, "threads", 1024, &arguments->threads, error)
         && read_whole (flags, "quality", 100, &output->quality, error)
         && read_profile (arguments, flag_value (flags, "profile"), error)
         && (!flag_value (flags, "max-bytes")
             || rsp_parse_bytes (flag_value (flags, "max-bytes"), &output->most_bytes, error))
         && (!dpi || rsp_parse_number (dpi, "dpi", 1, 65535, &output->dpi, error))
         && (!depth || output->keeps_depth
             || rsp_parse_choice (depth, "depth", depths, &output->depth, error));
}

static gboolean
read_options (Arguments *arguments, RspUse use, const Flags *flags, int count, GError **error)
{
  g_auto (GStrv) pairs = rsp_pairs_split (flag_value (flags, "options"), error);
  g_autofree const char **words =
      pairs ? g_new0 (const char *, g_strv_length (pairs) + 2 * MAX_FLAGS + 1) : NULL;
  const char **next = words;

  if (!pairs)
    return FALSE;
  /* A flag comes in place of its pair. */
  for (char **pair = pairs; *pair; pair += 2)
    if (!flag_value (flags, strcmp (pair[0], "edge-down") == 0 ? "edge" : pair[0])
        && !(flag_value (flags, "method") && strcmp (pair[1], "auto") == 0))
      {
        *next++ = pair[0];
        *next++ = pair[1];
      }
  for (int i = 0; i < count; i++)
    if (flags->values[i])
      {
        const RspOption *option = rsp_option_find (flags->entries[i].long_name, use);

        arguments->given |= option ? 1U << (option - rsp_option_table) : 0;
        *next++ = flags->entries[i].long_name;
        *next++ = flags->values[i];
      }
  return rsp_options_parse_words (&arguments->options, use, words, error);
}

static void
add_options (Flags *flags, RspUse use, Traits traits)
{
  if (use & RSP_USES_OF_PRESETS)
    add_flag (
        flags, "preset", "NAME",
        _ ("automatic, photo, document, crisp-pixels, normal-map, halftone, measurement, soft, maximum-detail, clean-detail, text-and-graphics, pixel-art, or one of your own"));
  for (const RspOption *option = rsp_option_table; option->name; option++)
    if ((option->uses & use) && !option->is_second
        && !((traits & FRAMES_ITSELF) && strcmp (option->name, "bounds") == 0))
      add_option (flags, option);
}

/* Spells the flags that were given. */
static void
add_given (GPtrArray *words, const GOptionEntry *entry)
{
  for (; entry && entry->long_name; entry++)
    if (entry->arg == G_OPTION_ARG_NONE && *(gboolean *) entry->arg_data)
      g_ptr_array_add (words, g_strconcat ("--", entry->long_name, NULL));
    else if (entry->arg == G_OPTION_ARG_FILENAME && *(char **) entry->arg_data
             && !rsp_flag_is_of_batch (entry->long_name)
             && strcmp (entry->long_name, "threads") != 0
             && strcmp (entry->long_name, "export") != 0)
      g_ptr_array_add (words,
                       g_strconcat ("--", entry->long_name, "=", *(char **) entry->arg_data, NULL));
}

/* An unset shell variable gives one, and as --out-dir it would name each input's own place. */
static gboolean
refuse_empty_values (const GOptionEntry *const *lists, int count, GError **error)
{
  for (int i = 0; i < count; i++)
    for (const GOptionEntry *entry = lists[i]; entry && entry->long_name; entry++)
      {
        gboolean empty = FALSE;

        if (entry->arg == G_OPTION_ARG_FILENAME)
          empty = g_strcmp0 (*(char **) entry->arg_data, "") == 0;
        else if (entry->arg == G_OPTION_ARG_FILENAME_ARRAY && *(char ***) entry->arg_data)
          empty = g_strv_contains (*(const char ***) entry->arg_data, "");
        if (empty && *entry->long_name)
          return rsp_fail (error, RSP_ERROR_INVALID, _ ("The option --%s has an empty value"),
                           entry->long_name);
        if (empty)
          return rsp_fail (error, RSP_ERROR_INVALID, _ ("A file's name is empty"));
      }
  return TRUE;
}

static gboolean
parse_flags (const Command *command, char **words, const GOptionEntry *const *lists, int count,
             GError **error)
{
  g_autofree char *name = g_strconcat ("respline ", command->name, NULL);
  g_autoptr (GOptionContext) context = g_option_context_new (command->synopsis);
  g_autoptr (GString) valid = g_string_new (NULL);
  g_auto (GStrv) copy = g_strdupv (words);

  g_set_prgname (name);
  g_option_context_set_summary (context, _ (command->summary));
  for (int i = 0; i < count; i++)
    {
      if (lists[i])
        g_option_context_add_main_entries (context, lists[i], GETTEXT_PACKAGE);
      for (const GOptionEntry *entry = lists[i]; entry && entry->long_name && *entry->long_name;
           entry++)
        if (!(entry->flags & G_OPTION_FLAG_HIDDEN))
          rsp_list_append (valid, entry->long_name);
    }
  if (g_option_context_parse_strv (context, &copy, error))
    return refuse_empty_values (lists, count, error);

  g_autofree char *cause = (*error)->message;

  (*error)->message = g_strdup_printf (_ ("%s; the options are %s"), cause, valid->str);
  return FALSE;
}

gboolean
arguments_parse (Arguments *arguments, const Command *command, char **words,
                 const GOptionEntry *entries, Traits traits, GError **error)
{
  g_auto (Flags) flags = { 0 };
  const GOptionEntry of_output[] = { SWITCH ("strip", &arguments->output.strip,
                                             N_ ("Leave out all metadata but the colour encoding")),
                                     SWITCH ("strip-location", &arguments->output.strip_location,
                                             N_ ("Leave out coordinates and the names of places")),
                                     { NULL } };
  const GOptionEntry of_batches[] = {
    SWITCH ("recursive", &arguments->recursive,
            N_ ("Take the folders within a folder too, and repeat their tree")),
    SWITCH ("keep-dates", &arguments->keep_dates,
            N_ ("Give each result its input's time of modification")),
    SWITCH ("skip-existing", &arguments->skip_existing,
            N_ ("Skip an input whose result is there already")),
    { "serve", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_NONE, &arguments->serves, NULL, NULL },
    { NULL }
  };
  const GOptionEntry operands[] = { { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY,
                                      &arguments->operands, NULL, NULL },
                                    { NULL } };
  const GOptionEntry *const lists[] = { entries, flags.entries,
                                        traits & WRITES_IMAGES ? of_output : NULL,
                                        traits & TAKES_BATCHES ? of_batches : NULL, operands };

  *arguments = (Arguments){ .output.depth = DEPTH_OF_SOURCE,
                            .for_one_file = g_ptr_array_new_with_free_func (g_free) };
  add_options (&flags, command->use, traits);

  const int option_count = flags.count;

  add_common_flags (&flags, traits);
  if (!parse_flags (command, words, lists, RSP_COUNT (lists), error)
      || (flag_value (&flags, "export")
          && !exports_apply (flag_value (&flags, "export"), lists, RSP_COUNT (lists), arguments,
                             error)))
    return FALSE;
  g_ptr_array_add (arguments->for_one_file, g_strdup (command->name));
  add_given (arguments->for_one_file, entries);
  add_given (arguments->for_one_file, flags.entries);
  add_given (arguments->for_one_file, of_output);
  g_ptr_array_add (arguments->for_one_file, NULL);
  if (!arguments->operands)
    arguments->operands = g_new0 (char *, 1);
  return read_common_flags (arguments, &flags, error)
         && (!command->use || read_options (arguments, command->use, &flags, option_count, error));
}

gboolean
arguments_expect (const Arguments *arguments, const Command *command, guint operands,
                  GError **error)
{
  return g_strv_length (arguments->operands) == operands
         || rsp_fail (error, RSP_ERROR_INVALID, _ ("Wrong number of arguments for %s"),
                      command->name);
}

gboolean
arguments_destination (const Arguments *arguments, const char *name, Destination *destination,
                       GError **error)
{
  g_autoptr (RspJob) job = rsp_job_new ();

  rsp_job_set_threads (job, arguments->threads);
  *destination = arguments->output;
  destination->threads = rsp_job_count_threads (job);
  if (!destination_init (destination, name, arguments->format, error))
    return FALSE;
  /* In a batch that keeps its formats, other files may be lossy. */
  if (destination->quality && !format_supports (&destination->format, SUPPORTS_LOSSY)
      && (arguments->format || !arguments_are_batch (arguments)))
    report_needless ("quality");
  return TRUE;
}

static gboolean
has_effect (const RspOption *option, const RspOptions *options, const RspSituation *situation)
{
  return option->may_be_automatic && RSP_OPTION_DOUBLE (option, options) == RSP_AUTOMATIC
             ? rsp_examines_picture (options, situation)
             : rsp_option_has_effect (option->name, options, situation);
}

guint
arguments_in_effect (const Arguments *arguments, const RspSituation *situation)
{
  guint bits = 0;

  for (int i = 0; rsp_option_table[i].name; i++)
    if ((arguments->given >> i & 1)
        && has_effect (&rsp_option_table[i], &arguments->options, situation))
      bits |= 1U << i;
  return bits;
}

void
arguments_report_needless (const Arguments *arguments, guint in_effect)
{
  for (int i = 0; rsp_option_table[i].name; i++)
    if ((arguments->given & ~in_effect) >> i & 1)
      {
        const RspOption *option = &rsp_option_table[i];
        g_autofree char *value = rsp_option_print (option, &arguments->options);
        g_autofree char *flag = g_strconcat (
            option->name, option->may_be_automatic && strcmp (value, "auto") == 0 ? " auto" : NULL,
            NULL);

        report_needless (flag);
      }
}

gboolean
require_flag (const char *value, const char *flag, GError **error)
{
  return value || rsp_fail (error, RSP_ERROR_INVALID, _ ("The option --%s is needed"), flag);
}

void
arguments_clear (Arguments *arguments)
{
  g_strfreev (arguments->operands);
  g_free (arguments->out_dir);
  g_free (arguments->subfolder);
  g_free (arguments->format);
  g_clear_pointer (&arguments->profile, g_bytes_unref);
  g_free (arguments->suffix);
  g_clear_pointer (&arguments->for_one_file, g_ptr_array_unref);
}
