/* The ledger. A reader and a writer may use it from different threads. */
#include "files/ledger.h"

struct Ledger
{
  GMutex lock;
  GPtrArray *memory, *losses;
};

Ledger *
ledger_new (void)
{
  Ledger *self = g_new0 (Ledger, 1);

  g_mutex_init (&self->lock);
  self->memory = g_ptr_array_new_with_free_func (g_free);
  self->losses = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
ledger_free (Ledger *self)
{
  g_mutex_clear (&self->lock);
  g_ptr_array_unref (self->memory);
  g_ptr_array_unref (self->losses);
  g_free (self);
}

gpointer
ledger_keep (Ledger *self, gpointer memory)
{
  g_mutex_lock (&self->lock);
  g_ptr_array_add (self->memory, memory);
  g_mutex_unlock (&self->lock);
  return memory;
}

Blob
ledger_copy (Ledger *self, gconstpointer data, gsize size)
{
  if (!data || size == 0)
    return (Blob){ 0 };
  return (Blob){ memcpy (ledger_keep (self, g_malloc0 (size + 1)), data, size), size };
}

void
ledger_drop (Ledger *self, const char *what)
{
  g_mutex_lock (&self->lock);
  if (!g_ptr_array_find_with_equal_func (self->losses, what, g_str_equal, NULL))
    g_ptr_array_add (self->losses, g_strdup (what));
  g_mutex_unlock (&self->lock);
}

char *
ledger_losses (const Ledger *self)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < self->losses->len; i++)
    g_string_append_printf (list, "%s%s", i ? "; " : "", (const char *) self->losses->pdata[i]);
  return g_string_free (list, list->len == 0);
}
