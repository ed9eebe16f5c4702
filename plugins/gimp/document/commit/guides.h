/* What an image has besides its items: guides, sample points and a resolution. */
#pragma once

#include "plugins/gimp/host/replies.h"

typedef struct
{
  GArray *guides, *points;
  double resolution[2];
} Guides;

gboolean guides_read (Guides *self, HostImage image, GError **error);

/* Where a rotation of the canvas takes them. What leaves the new canvas is dropped. */
void guides_turn (Guides *self, const Guides *old, RspRect old_canvas, const RspMatrix *matrix,
                  RspRect canvas);

/* Replaces those of the image. */
gboolean guides_put (const Guides *self, HostImage image, GError **error);

void guides_clear (Guides *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Guides, guides_clear)
