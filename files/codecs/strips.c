/* A ring of strips: the caller fills and writes them, and a pool of threads compresses them. */
#include "files/codecs/strips.h"

/* More would wait for the rows, and each holds a strip. */
#define MOST_THREADS 8

typedef struct
{
  Strip strip;
  guint8 *memory;
  gboolean busy; /* in the pool */
} Slot;

typedef struct
{
  const StripWriter *writer;
  Pages *pages;
  const char *name;
  guint8 *above; /* the last row that was read */

  Slot slots[MOST_THREADS + 1];
  GThreadPool *pool; /* or NULL, and the caller compresses */
  GMutex lock;
  GCond finished;
} Ring;

static void
compress_slot (gpointer data, gpointer ring)
{
  Ring *self = ring;
  Slot *slot = data;

  if (self->writer->compress)
    self->writer->compress (&slot->strip, self->writer->data);
  g_mutex_lock (&self->lock);
  slot->busy = FALSE;
  g_cond_signal (&self->finished);
  g_mutex_unlock (&self->lock);
}

static gboolean
start_slot (Ring *self, Slot *slot, GError **error)
{
  Pages *pages = self->pages;
  Strip *strip = &slot->strip;
  const gsize size = content_row_size (&pages->content);

  strip->y = pages->row;
  strip->height = MIN (self->writer->height, pages->content.height - strip->y);
  if (!slot->memory)
    {
      slot->memory = rsp_try_alloc (strip->height + 1, size, error);
      if (!slot->memory)
        return FALSE;
      strip->rows = slot->memory + size;
      strip->bytes = g_byte_array_new ();
    }
  if (!pages_read (pages, strip->rows, size, strip->height, error))
    return FALSE;
  memcpy (slot->memory, self->above, size);
  memcpy (self->above, strip->rows + (strip->height - 1) * size, size);
  g_byte_array_set_size (strip->bytes, 0);
  slot->busy = TRUE;
  if (self->pool)
    return g_thread_pool_push (self->pool, slot, error);
  compress_slot (slot, self);
  return TRUE;
}

static gboolean
finish_slot (Ring *self, const Slot *slot, GError **error)
{
  g_mutex_lock (&self->lock);
  while (slot->busy)
    g_cond_wait (&self->finished, &self->lock);
  g_mutex_unlock (&self->lock);
  if (slot->strip.problem)
    return cannot_write (self->name, slot->strip.problem, error);
  return self->writer->write (&slot->strip, self->writer->data, error);
}

/* Without threads to be had, there is no pool. */
static GThreadPool *
pool_new (Ring *self, int threads)
{
  g_autoptr (GError) error = NULL;
  GThreadPool *pool = g_thread_pool_new (compress_slot, self, threads, TRUE, &error);

  if (error && pool)
    g_thread_pool_free (pool, TRUE, TRUE);
  return error ? NULL : pool;
}

static void
ring_clear (Ring *self)
{
  if (self->pool)
    g_thread_pool_free (self->pool, TRUE, TRUE);
  for (int i = 0; i < RSP_COUNT (self->slots); i++)
    {
      g_clear_pointer (&self->slots[i].strip.bytes, g_byte_array_unref);
      g_free (self->slots[i].strip.problem);
      g_free (self->slots[i].memory);
    }
  g_free (self->above);
  g_mutex_clear (&self->lock);
  g_cond_clear (&self->finished);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Ring, ring_clear)

gboolean
strips_write (const StripWriter *writer, Pages *pages, const char *name, GError **error)
{
  const int count = (pages->content.height - 1) / writer->height + 1,
            threads = MIN (MIN (writer->threads, MOST_THREADS), count);
  g_auto (Ring) self = { writer, pages, name,
                         .above = g_malloc0 (content_row_size (&pages->content)) };

  g_mutex_init (&self.lock);
  g_cond_init (&self.finished);
  self.pool = threads > 1 ? pool_new (&self, threads) : NULL;

  /* One strip is read while each thread has another. */
  const int slots = self.pool ? threads + 1 : 1;

  for (int i = 0; i < count + slots; i++)
    {
      Slot *slot = &self.slots[i % slots];

      if ((i >= slots && !finish_slot (&self, slot, error))
          || (i < count && !start_slot (&self, slot, error)))
        return FALSE;
    }
  return TRUE;
}
