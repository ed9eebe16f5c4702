/* The context. A reader and a writer may use it from different threads. */
#include "files/page/context.h"

/* A longer list would not be read. */
#define MOST_LOSSES 40

struct Context
{
  GMutex lock;
  GPtrArray *memory, *losses;
};

Context *
context_new (void)
{
  Context *self = g_new0 (Context, 1);

  g_mutex_init (&self->lock);
  self->memory = g_ptr_array_new_with_free_func (g_free);
  self->losses = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
context_free (Context *self)
{
  g_mutex_clear (&self->lock);
  g_ptr_array_unref (self->memory);
  g_ptr_array_unref (self->losses);
  g_free (self);
}

gpointer
context_keep (Context *self, gpointer memory)
{
  g_mutex_lock (&self->lock);
  g_ptr_array_add (self->memory, memory);
  g_mutex_unlock (&self->lock);
  return memory;
}

Blob
context_copy (Context *self, gconstpointer data, gsize size)
{
  if (!data || size == 0)
    return (Blob){ 0 };
  return (Blob){ memcpy (context_keep (self, g_malloc0 (size + 1)), data, size), size };
}

void
context_note_loss (Context *self, const char *what)
{
  g_mutex_lock (&self->lock);
  if (self->losses->len == MOST_LOSSES)
    g_ptr_array_add (self->losses, g_strdup ("…"));
  if (self->losses->len < MOST_LOSSES
      && !g_ptr_array_find_with_equal_func (self->losses, what, g_str_equal, NULL))
    g_ptr_array_add (self->losses, g_strdup (what));
  g_mutex_unlock (&self->lock);
}

void
context_note_lossf (Context *self, const char *format, ...)
{
  va_list values;

  va_start (values, format);

  g_autofree char *what = g_strdup_vprintf (format, values);

  va_end (values);
  context_note_loss (self, what);
}

char *
context_losses (const Context *self)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < self->losses->len; i++)
    g_string_append_printf (list, "%s%s", i ? "; " : "", (const char *) self->losses->pdata[i]);
  return g_string_free (list, list->len == 0);
}
