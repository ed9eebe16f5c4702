/* All that differs between the hosts. gimp-2.c implements it for GIMP 2.10, and gimp-3.c for
 * GIMP 3. Images and items are numbers in the one and objects in the other; most of libgimp has
 * the same names in both, and is called directly. */
#pragma once

#include "bridge/formats.h"
#include "core/geometry/matrix.h"

#include <libgimp/gimp.h>

#if GIMP_CHECK_VERSION(3, 0, 0)
typedef gpointer HostImage, HostItem;
#define HOST_NONE NULL
#define gimp_image_width gimp_image_get_width
#define gimp_image_height gimp_image_get_height
#define gimp_image_base_type gimp_image_get_base_type
#define gimp_drawable_width gimp_drawable_get_width
#define gimp_drawable_height gimp_drawable_get_height
#define gimp_drawable_offsets gimp_drawable_get_offsets
#else
typedef gint32 HostImage, HostItem;
#define HOST_NONE (-1)
#endif

/* Arrays of HostItem, from the top down. */
GArray *host_layers (HostImage image);
GArray *host_children (HostItem group);
GArray *host_channels (HostImage image);
GArray *host_paths (HostImage image);

#define HOST_ITEM(items, index) g_array_index (items, HostItem, index)

static inline GArray *
host_items_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (HostItem));
}

static inline gboolean
host_items_hold (const GArray *items, HostItem item)
{
  for (guint i = 0; i < items->len; i++)
    if (HOST_ITEM (items, i) == item)
      return TRUE;
  return FALSE;
}

/* A layer that GIMP draws from a source of its own, and that must not be written to. */
gboolean host_is_generated (HostItem layer);
/* That source, if it is a path. */
HostItem host_path_of (HostItem layer);

/* Counts a layer's visible effects that have lengths in pixels, as a drop shadow has, and may hide them.
 * -1 if GIMP refuses. */
int host_count_sized_effects (HostItem layer, gboolean hide);

/* In GIMP 2.10, whatever moves a linked item moves all the others. Later, no item is linked. */
gboolean host_is_linked (HostItem item);
gboolean host_set_linked (HostItem item, gboolean linked);

gboolean host_last_call_succeeded (void);
const char *host_last_error (void);

/* The precision that stores this format as it is. */
GimpPrecision host_precision (const Babl *format);

/* The space that the drawable's values are meant in. */
const Babl *host_space (HostImage image, HostItem drawable);

/* GIMP's background colour, in this format. */
gboolean host_background (const Babl *format, gpointer pixel);

/* Prepares for a dialog, and ties it to GIMP's window. */
void host_init_ui (void);
