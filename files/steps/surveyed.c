/* Rows pass unchanged. */
#include "files/steps/surveyed.h"

#include "core/measure/kinds.h"
#include "files/steps/bands.h"

typedef struct
{
  Pages pages;
  gboolean wraps;
  RspSurvey *survey; /* or NULL */
} Surveyed;

static void
clear (Pages *pages)
{
  g_clear_pointer (&((Surveyed *) pages)->survey, g_free);
}

static gboolean
turn (Pages *pages, int page, GError **error)
{
  const Content *content = &pages->source->content;

  clear (pages);
  if (!pages_turn (pages->source, page, error))
    return FALSE;
  pages->content = *content;
  if (page == 0 && content_is_direct (content) && !content_is_measured (content))
    ((Surveyed *) pages)->survey =
        rsp_survey_new (&(RspLayout){ content->width, content->height, content->bands,
                                      (RspSample) content->type, .curve = NULL });
  return TRUE;
}

static void
suggest (const Surveyed *self)
{
  const RspPictureKind *kind = rsp_recognise (self->survey);

  if (kind && !rsp_kind_is_photograph (kind)
      && !(self->wraps && strcmp (kind->option, "edge") == 0))
    g_message (_ ("%s looks like %s; try --%s %s"), self->pages.name, _ (kind->name), kind->option,
               kind->value);
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  const Surveyed *self = (Surveyed *) pages;

  if (!pages_read (pages->source, rows, stride, count, error))
    return FALSE;
  for (int y = 0; self->survey && y < count; y++)
    rsp_survey_take_row (self->survey, pages->row + y, rows + y * stride);
  if (self->survey && pages->row + count == pages->content.height)
    suggest (self);
  return TRUE;
}

Pages *
surveyed_new (Pages *source, gboolean wraps)
{
  static const PagesClass class = { turn, read_rows, clear };
  Surveyed *self = pages_new_step (&class, sizeof (Surveyed), source);

  self->wraps = wraps;
  return &self->pages;
}
