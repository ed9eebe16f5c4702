/* Tells those who show a value that it has changed. */
#pragma once

#include <glib.h>

#define RSP_MAX_LISTENERS 32

typedef void (*RspChangedFunc) (gpointer data);

typedef struct
{
  int count;
  struct
  {
    RspChangedFunc changed;
    gpointer data;
  } listeners[RSP_MAX_LISTENERS];
  /* Set while they are being told, so that controls can ignore the echo of their own update. */
  gboolean telling;
} RspListeners;

static inline void
rsp_listeners_add (RspListeners *self, RspChangedFunc changed, gpointer data)
{
  g_assert (self->count < RSP_MAX_LISTENERS);
  self->listeners[self->count].changed = changed;
  self->listeners[self->count++].data = data;
}

static inline void
rsp_listeners_tell (RspListeners *self)
{
  const gboolean before = self->telling;

  self->telling = TRUE;
  for (int i = 0; i < self->count; i++)
    self->listeners[i].changed (self->listeners[i].data);
  self->telling = before;
}

/* For a dialog that is closing: its controls may still report changes while they are destroyed. */
static inline void
rsp_listeners_dismiss (RspListeners *self)
{
  *self = (RspListeners){ .telling = TRUE };
}
