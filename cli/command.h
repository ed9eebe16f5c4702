/* What the commands share: their arguments, their messages and their exit status. */
#pragma once

#include "core/plan/plan.h"
#include "core/situation.h"
#include "files/codecs/formats.h"

#include <stdio.h>

enum
{
  STATUS_SUCCESS,
  STATUS_FAILURE,
  STATUS_USAGE
};

typedef struct Command Command;
struct Command
{
  const char *name, *synopsis, *summary;
  int (*run) (const Command *command, char **arguments);
  RspUse use; /* of its options; 0 if it has none */
};

int run_scale (const Command *command, char **arguments);
int run_rotate (const Command *command, char **arguments);
int run_transform (const Command *command, char **arguments);
int run_filter (const Command *command, char **arguments);
int run_pyramid (const Command *command, char **arguments);
int run_align (const Command *command, char **arguments);
int run_reslice (const Command *command, char **arguments);
int run_chart (const Command *command, char **arguments);

/* arguments.c */

/* What every command takes. Flags that a command does not offer keep their defaults. */
typedef struct
{
  char **operands;
  RspOptions options;
  guint given; /* a bit for each row of the table of options that had a flag */
  int threads;
  int page; /* from 1, or 0 if none was chosen */
  char *out_dir, *subfolder, *format, *suffix;
  gboolean recursive, keep_dates, skip_existing;
  gboolean exported;       /* the results' place is that of a saved export */
  gboolean serves;         /* another program will name the files */
  GBytes *profile;         /* that of `output` */
  GPtrArray *for_one_file; /* the command line, but for what names files; it ends with NULL */
  Destination output;      /* for the files that are written */
} Arguments;

typedef enum
{
  READS_IMAGES = 1 << 0,
  WRITES_IMAGES = 1 << 1,
  TAKES_BATCHES = 1 << 2,
  READS_STACKS = 1 << 3,  /* so it has no --page */
  FRAMES_ITSELF = 1 << 4, /* so it has no --bounds */
  TAKES_EXPORTS = 1 << 5
} Traits;

/* Values are taken as bytes, so that no locale can refuse them. */
#define FLAG(name, value, placeholder, help)                    \
  {                                                             \
    name, 0, 0, G_OPTION_ARG_FILENAME, value, help, placeholder \
  }
#define SWITCH(name, value, help)                    \
  {                                                  \
    name, 0, 0, G_OPTION_ARG_NONE, value, help, NULL \
  }

/* `entries` are the command's own flags, and end with a NULL name. */
gboolean arguments_parse (Arguments *arguments, const Command *command, char **words,
                          const GOptionEntry *entries, Traits traits, GError **error);
gboolean arguments_expect (const Arguments *arguments, const Command *command, guint operands,
                           GError **error);
/* Whether all operands are sources. */
static inline gboolean
arguments_are_batch (const Arguments *arguments)
{
  return arguments->out_dir || arguments->subfolder || arguments->suffix;
}

/* The destination of this name, with what the arguments ask of it. */
gboolean arguments_destination (const Arguments *arguments, const char *name,
                                Destination *destination, GError **error);
/* The bits of `given` whose options have an effect. */
guint arguments_in_effect (const Arguments *arguments, const RspSituation *situation);
/* Warns of the other options. */
void arguments_report_needless (const Arguments *arguments, guint in_effect);
gboolean require_flag (const char *value, const char *flag, GError **error);
void arguments_clear (Arguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Arguments, arguments_clear)

/* messages.c */

void say (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Both print the error, and give the exit status. */
int refuse_usage (const Command *command, const GError *error);
int report_failure (const GError *error);

/* Warns, once, that a flag has no effect. */
void report_needless (const char *flag);

/* Says what the context has lost, and whether the job has met NaN. */
void report_losses (const char *name, const Context *context, const RspJob *job);
/* The same in parts. The list may be NULL. */
void report_left_out (const char *name, const char *losses);
void report_non_finite (const char *name);

/* A job that shows its progress if standard error is a terminal and the work takes a while. */
RspJob *job_new (const Arguments *arguments, const char *label);
void progress_end (void);
