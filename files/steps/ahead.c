/* A ring of rows between two threads. */
#include "files/steps/ahead.h"

#define CHUNK_BYTES (256 << 10)
/* A page of fewer chunks is not worth a thread. */
#define LEAST_CHUNKS 4

typedef struct
{
  Pages pages;
  gsize bytes;
  GThread *thread; /* for the present page, or NULL */
  guint8 *ring;
  int chunk, capacity; /* in rows; the ring holds whole chunks */

  GMutex lock;
  GCond changed;
  int filled, taken; /* rows of the page */
  gboolean stopped;
  GError *error; /* of the row after those that are filled */
} Ahead;

static guint8 *
ring_row (const Ahead *self, int y)
{
  return self->ring + y % self->capacity * content_row_size (&self->pages.content);
}

static gpointer
fill (gpointer data)
{
  Ahead *self = data;
  const Content *content = &self->pages.content;

  g_mutex_lock (&self->lock);
  while (!self->stopped && !self->error && self->filled < content->height)
    {
      const int count = MIN (self->chunk, content->height - self->filled);
      GError *error = NULL;

      if (self->filled + count > self->taken + self->capacity)
        {
          g_cond_wait (&self->changed, &self->lock);
          continue;
        }
      g_mutex_unlock (&self->lock);
      pages_read (self->pages.source, ring_row (self, self->filled), content_row_size (content),
                  count, &error);
      g_mutex_lock (&self->lock);
      self->filled += error ? 0 : count;
      self->error = error;
      g_cond_broadcast (&self->changed);
    }
  g_mutex_unlock (&self->lock);
  return NULL;
}

/* Gives up the rows before y, and says how many from there on are ready. */
static int
await (Ahead *self, int y)
{
  g_mutex_lock (&self->lock);
  self->taken = y;
  g_cond_broadcast (&self->changed);
  while (self->filled <= y && !self->error)
    g_cond_wait (&self->changed, &self->lock);

  const int ready = self->filled - y;

  g_mutex_unlock (&self->lock);
  return ready;
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  Ahead *self = (Ahead *) pages;

  /* Without memory or a thread to be had, the rows are read as they are asked for. */
  if (pages->row == 0 && self->ring)
    self->thread = g_thread_try_new ("ahead", fill, self, NULL);
  if (!self->thread)
    return pages_read (pages->source, rows, stride, count, error);
  for (int done = 0; done < count;)
    {
      const int ready = await (self, pages->row + done),
                end = MIN (count, done + MIN (ready, self->chunk));

      if (ready == 0)
        {
          g_propagate_error (error, g_error_copy (self->error));
          return FALSE;
        }
      for (; done < end; done++)
        memcpy (rows + done * stride, ring_row (self, pages->row + done),
                content_row_size (&pages->content));
    }
  return TRUE;
}

static void
stop (Ahead *self)
{
  g_mutex_lock (&self->lock);
  self->stopped = TRUE;
  g_cond_broadcast (&self->changed);
  g_mutex_unlock (&self->lock);
  g_clear_pointer (&self->thread, g_thread_join);
  g_clear_pointer (&self->ring, g_free);
  g_clear_error (&self->error);
}

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Ahead *self = (Ahead *) pages;

  stop (self);
  if (!pages_turn (pages->source, page, error))
    return FALSE;
  pages->content = pages->source->content;

  const gsize size = content_row_size (&pages->content);

  self->filled = self->taken = self->stopped = 0;
  self->chunk = (int) MAX (CHUNK_BYTES / size, 1);
  self->capacity =
      rsp_round_up ((int) MIN (self->bytes / size + 1, (gsize) pages->content.height), self->chunk)
      + self->chunk;
  if (pages->content.height >= LEAST_CHUNKS * self->chunk)
    self->ring = rsp_try_alloc (self->capacity, size, NULL);
  return TRUE;
}

static void
clear (Pages *pages)
{
  Ahead *self = (Ahead *) pages;

  stop (self);
  g_mutex_clear (&self->lock);
  g_cond_clear (&self->changed);
}

Pages *
ahead_new (Pages *source, gsize bytes)
{
  static const PagesClass class = { turn, read_rows, clear };
  Ahead *self = pages_new_step (&class, sizeof (Ahead), source);

  self->bytes = bytes;
  g_mutex_init (&self->lock);
  g_cond_init (&self->changed);
  return &self->pages;
}
