/* Each page lies in a spool. */
#include "files/steps/recorded.h"

#include "files/storage/spool.h"

struct Recording
{
  const Pages *source;
  Content *contents;
  Spool **spools;
};

Recording *
recording_new (Pages *source, GError **error)
{
  g_autoptr (Recording) self = g_new (Recording, 1);

  *self = (Recording){ source, g_new (Content, source->count), g_new0 (Spool *, source->count) };
  for (int page = 0; page < source->count; page++)
    {
      if (!pages_turn (source, page, error)
          || !(self->spools[page] = spool_new (&source->content, 1, error))
          || !spool_add (self->spools[page], source, error))
        return NULL;
      self->contents[page] = source->content;
    }
  return g_steal_pointer (&self);
}

void
recording_free (Recording *self)
{
  for (int page = 0; page < self->source->count; page++)
    spool_free (self->spools[page]);
  g_free (self->spools);
  g_free (self->contents);
  g_free (self);
}

typedef struct
{
  Pages pages;
  const Recording *recording;
} Played;

static gboolean
turn (Pages *pages, int page, GError **error G_GNUC_UNUSED)
{
  pages->content = ((Played *) pages)->recording->contents[page];
  return TRUE;
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  return spool_read (
      ((Played *) pages)->recording->spools[pages->page], 0,
      &(RspTile){ { 0, pages->row, pages->content.width, count }, rows, .stride = stride }, error);
}

Pages *
recording_play (const Recording *self)
{
  static const PagesClass class = { turn, read_rows, NULL };
  Played *played = pages_new_step (&class, sizeof (Played), (Pages *) self->source);

  played->pages.source = NULL;
  played->recording = self;
  return &played->pages;
}
