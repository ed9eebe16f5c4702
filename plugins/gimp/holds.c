/* Lifts locks and links, and puts them back. */
#include "plugins/gimp/holds.h"

typedef enum
{
  HOLD_LINK,
  HOLD_CONTENT,
  HOLD_POSITION,
  HOLD_KINDS
} HoldKind;

typedef struct
{
  HostItem item;
  HoldKind kind;
} Hold;

static gboolean
is_held (Hold hold)
{
  return hold.kind == HOLD_LINK      ? host_is_linked (hold.item)
         : hold.kind == HOLD_CONTENT ? gimp_item_get_lock_content (hold.item)
                                     : gimp_item_get_lock_position (hold.item);
}

static gboolean
set_held (Hold hold, gboolean held)
{
  return hold.kind == HOLD_LINK      ? host_set_linked (hold.item, held)
         : hold.kind == HOLD_CONTENT ? gimp_item_set_lock_content (hold.item, held)
                                     : gimp_item_set_lock_position (hold.item, held);
}

GArray *
holds_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (Hold));
}

/* Takes over the items. */
static gboolean
lift_all (GArray *holds, GArray *taken, GError **error)
{
  g_autoptr (GArray) items = taken;

  if (!answered (error))
    return FALSE;
  for (guint i = 0; i < items->len; i++)
    {
      const HostItem item = HOST_ITEM (items, i);

      for (Hold hold = { item, 0 }; hold.kind < HOLD_KINDS; hold.kind++)
        if (is_held (hold))
          {
            if (!agreed (set_held (hold, FALSE), error))
              return FALSE;
            g_array_append_val (holds, hold);
          }
      if (gimp_item_is_group (item) && !lift_all (holds, host_children (item), error))
        return FALSE;
    }
  return TRUE;
}

gboolean
holds_lift (GArray *holds, HostImage image, GError **error)
{
  return lift_all (holds, host_layers (image), error)
         && lift_all (holds, host_channels (image), error)
         && lift_all (holds, host_paths (image), error);
}

gboolean
holds_restore (const GArray *holds, GError **error)
{
  gboolean whole = TRUE;

  for (guint i = 0; i < holds->len; i++)
    whole &= agreed (set_held (g_array_index (holds, Hold, i), TRUE), whole ? error : NULL);
  return whole;
}
