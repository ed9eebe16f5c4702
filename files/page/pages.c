/* What all kinds of pages share. */
#include "files/page/pages.h"

#define ROWS_AT_ONCE 16

gpointer
pages_new (const PagesClass *class, gsize size, const char *name, Context *context)
{
  Pages *self = g_malloc0 (size);

  *self = (Pages){ class, context, name, .count = 1, .page = -1 };
  return self;
}

gpointer
pages_new_step (const PagesClass *class, gsize size, Pages *source)
{
  Pages *self = pages_new (class, size, source->name, source->context);

  self->source = source;
  self->count = source->count;
  self->delays = source->delays;
  self->loops = source->loops;
  return self;
}

void
pages_free (Pages *self)
{
  if (!self)
    return;
  if (self->class->clear)
    self->class->clear (self);
  pages_free (self->source);
  g_free (self);
}

gboolean
pages_turn (Pages *self, int page, GError **error)
{
  g_return_val_if_fail (page >= self->page && page < self->count, FALSE);

  if (page == self->page)
    return TRUE;
  if (self->class->turn && !self->class->turn (self, page, error))
    return FALSE;
  self->page = page;
  self->row = 0;
  return pages_check_size (self, self->content.width, self->content.height, error);
}

gboolean
pages_pass_over (Pages *self, GError **error)
{
  const gsize size = content_row_size (&self->content);
  g_autofree guint8 *rows = rsp_try_alloc (ROWS_AT_ONCE, size, error);

  while (rows && self->row < self->content.height)
    if (!pages_read (self, rows, size, MIN (ROWS_AT_ONCE, self->content.height - self->row), error))
      return FALSE;
  return rows != NULL;
}

gboolean
pages_check_size (const Pages *self, double width, double height, GError **error)
{
  if (rsp_check_size (width, height, error))
    return TRUE;
  g_prefix_error (error, "%s: ", self->name);
  return FALSE;
}

gboolean
pages_read (Pages *self, guint8 *rows, gsize stride, int count, GError **error)
{
  g_return_val_if_fail (self->page >= 0 && count <= self->content.height - self->row, FALSE);

  if (count > 0 && !self->class->read (self, rows, stride, count, error))
    return FALSE;
  self->row += count;
  return TRUE;
}

gboolean
cannot_read (const char *name, const char *cause, GError **error)
{
  return rsp_fail (error, RSP_ERROR_FAILED, _ ("Cannot read %s: %s"), name, cause);
}

gboolean
cannot_write (const char *name, const char *cause, GError **error)
{
  return rsp_fail (error, RSP_ERROR_FAILED, _ ("Cannot write %s: %s"), name, cause);
}
