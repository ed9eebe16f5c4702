/* Puts a file's steps together. */
#include "files/engine.h"

#include "core/folder.h"
#include "files/output.h"
#include "files/steps/adapt.h"
#include "files/steps/ahead.h"
#include "files/steps/quantised.h"
#include "files/steps/slanted.h"
#include "files/steps/surveyed.h"

#include <glib/gstdio.h>

/* What is decoded while a band is computed, and what is computed while one is encoded. */
#define DECODED_AHEAD (10 << 20)
#define COMPUTED_AHEAD (3 << 20)

typedef struct
{
  const char *name;
  int page;
  const Task *task;
  const Destination *destination;
  RspJob *job;
} Way;

/* The steps before the writer's own, turned to the first page. */
static Pages *
open_steps (const Way *self, Context *context, GError **error)
{
  const RspOptions *options = self->task->options;
  const gboolean overlaps = rsp_job_count_threads (self->job) > 1;
  g_autoptr (Pages) pages = input_open (self->name, self->page, self->task->sizing, context, error);

  if (!pages)
    return NULL;
  if (self->task->needs_slant)
    pages = slanted_new (pages);
  if (rsp_options_are_automatic (options))
    pages = surveyed_new (pages, options->edge == RSP_EDGE_WRAP);
  pages = resampled_new (overlaps ? ahead_new (pages, DECODED_AHEAD) : pages, self->task,
                         format_supports (&self->destination->format, SUPPORTS_ALPHA)
                             && !self->destination->keeps_depth,
                         self->job);
  if (self->task->padding)
    pages = padded_new (pages, self->task->padding);
  if (self->destination->keeps_depth)
    pages = quantised_new (pages);
  if (overlaps)
    pages = ahead_new (pages, COMPUTED_AHEAD);
  return pages_turn (pages, 0, error) ? g_steal_pointer (&pages) : NULL;
}

static gboolean
is_unchanged (const Content *content, const Destination *destination)
{
  RspMatrix turn;

  return content->origin && content_is_only_turned (content, &turn) && turn.m[0] == 1
         && turn.m[4] == 1
         && destination_takes_packing (
             &(Destination){ .format = destination->format, .quality = destination->quality },
             &content->packing)
         && (!destination->dpi
             || (content_ppi (content, 0) == destination->dpi
                 && content_ppi (content, 1) == destination->dpi))
         && adapt_keeps_colours (content, destination);
}

/* Formats that share a codec are told apart by their extensions. */
static gboolean
may_be_copied (const Way *self, const Pages *pages)
{
  const Destination *destination = self->destination;
  const Codec codec = destination->format.codec;
  GStatBuf status;

  return !destination->strip && !destination->strip_location
         && destination->depth == DEPTH_OF_SOURCE && strcmp (self->name, STANDARD_STREAM) != 0
         && is_unchanged (&pages->content, destination)
         && input_is_of (self->name, &destination->format)
         && (codec == CODEC_JPEG || codec == CODEC_PNG || codec == CODEC_TIFF
             || g_ascii_strcasecmp (rsp_find_extension (self->name), destination->extension) == 0)
         && g_stat (self->name, &status) == 0
         && (!destination->most_bytes || status.st_size <= destination->most_bytes);
}

/* Reads all pages, since a damaged file must be refused. `unchanged` is lowered if one would change. */
static gboolean
read_through (Pages *pages, const Destination *destination, gboolean *unchanged, GError **error)
{
  for (int page = 0; page < pages->count && *unchanged; page++)
    {
      if (!pages_turn (pages, page, error) || !pages_pass_over (pages, error))
        return FALSE;
      *unchanged = is_unchanged (&pages->content, destination);
    }
  return TRUE;
}

gboolean
engine_convert (const char *name, int page, const Task *task, const Destination *destination,
                RspJob *job, Outcome *outcome, GError **error)
{
  const Way way = { name, page, task, destination, job };
  /* A copy loses nothing of what its reader has left out. */
  g_autoptr (Context) of_pages = context_new (), of_copy = context_new ();
  g_autoptr (Pages) pages = open_steps (&way, of_pages, error);

  if (!pages)
    return FALSE;

  gboolean copies = may_be_copied (&way, pages);

  *outcome = (Outcome){ pages->content.width, pages->content.height, NULL };
  if (copies)
    {
      if (!read_through (pages, destination, &copies, error))
        return FALSE;
      pages_free (pages);
      pages = copies ? NULL : open_steps (&way, of_pages, error);
    }
  if (copies ? !output_copy (name, destination, of_copy, error)
             : !pages || !output_save (g_steal_pointer (&pages), destination, error))
    return FALSE;
  outcome->losses = context_losses (copies ? of_copy : of_pages);
  return TRUE;
}
