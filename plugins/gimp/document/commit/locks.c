/* Lifts locks and links, and puts them back. */
#include "plugins/gimp/document/commit/locks.h"

typedef enum
{
  LOCK_LINK,
  LOCK_CONTENT,
  LOCK_POSITION,
  LOCK_KINDS
} LockKind;

typedef struct
{
  HostItem item;
  LockKind kind;
} Lock;

static gboolean
is_locked (Lock lock)
{
  return lock.kind == LOCK_LINK      ? host_is_linked (lock.item)
         : lock.kind == LOCK_CONTENT ? gimp_item_get_lock_content (lock.item)
                                     : gimp_item_get_lock_position (lock.item);
}

static gboolean
set_locked (Lock lock, gboolean locked)
{
  return lock.kind == LOCK_LINK      ? host_set_linked (lock.item, locked)
         : lock.kind == LOCK_CONTENT ? gimp_item_set_lock_content (lock.item, locked)
                                     : gimp_item_set_lock_position (lock.item, locked);
}

GArray *
locks_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (Lock));
}

/* Takes over the items. */
static gboolean
lift_all (GArray *locks, GArray *taken, GError **error)
{
  g_autoptr (GArray) items = taken;

  if (!check_last_reply (error))
    return FALSE;
  for (guint i = 0; i < items->len; i++)
    {
      const HostItem item = HOST_ITEM (items, i);

      for (Lock lock = { item, 0 }; lock.kind < LOCK_KINDS; lock.kind++)
        if (is_locked (lock))
          {
            if (!check_reply (set_locked (lock, FALSE), error))
              return FALSE;
            g_array_append_val (locks, lock);
          }
      if (gimp_item_is_group (item) && !lift_all (locks, host_children (item), error))
        return FALSE;
    }
  return TRUE;
}

gboolean
locks_lift (GArray *locks, HostImage image, GError **error)
{
  return lift_all (locks, host_layers (image), error)
         && lift_all (locks, host_channels (image), error)
         && lift_all (locks, host_paths (image), error);
}

gboolean
locks_restore (const GArray *locks, GError **error)
{
  gboolean whole = TRUE;

  for (guint i = 0; i < locks->len; i++)
    whole &= check_reply (set_locked (g_array_index (locks, Lock, i), TRUE), whole ? error : NULL);
  return whole;
}
