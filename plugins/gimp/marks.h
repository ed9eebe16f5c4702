/* What an image has besides its items: guides, sample points and a resolution. */
#pragma once

#include "plugins/gimp/replies.h"

typedef struct
{
  GArray *guides, *points;
  double resolution[2];
} Marks;

gboolean marks_read (Marks *self, HostImage image, GError **error);

/* Where a rotation of the canvas takes them. What leaves the new canvas is dropped. */
void marks_turn (Marks *self, const Marks *old, RspRect old_canvas, const RspMatrix *matrix,
                 RspRect canvas);

/* Replaces those of the image. */
gboolean marks_put (const Marks *self, HostImage image, GError **error);

void marks_clear (Marks *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Marks, marks_clear)
