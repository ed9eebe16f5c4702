/* Reads, turns and replaces guides, sample points and the resolution. */
#include "plugins/gimp/document/commit/guides.h"

typedef struct
{
  gboolean level;
  int position;
} Guide;

typedef struct
{
  int x, y;
} Point;

static Guides
guides_new (void)
{
  return (Guides){ g_array_new (FALSE, FALSE, sizeof (Guide)),
                   .points = g_array_new (FALSE, FALSE, sizeof (Point)) };
}

void
guides_clear (Guides *self)
{
  g_clear_pointer (&self->guides, g_array_unref);
  g_clear_pointer (&self->points, g_array_unref);
}

gboolean
guides_read (Guides *self, HostImage image, GError **error)
{
  *self = guides_new ();
  for (int id = 0; (id = (int) gimp_image_find_next_guide (image, id));)
    {
      const Guide guide = { gimp_image_get_guide_orientation (image, id)
                                == GIMP_ORIENTATION_HORIZONTAL,
                            gimp_image_get_guide_position (image, id) };

      g_array_append_val (self->guides, guide);
    }
  if (!check_last_reply (error))
    return FALSE;
  for (int id = 0; (id = (int) gimp_image_find_next_sample_point (image, id));)
    {
      Point point;

      point.x = gimp_image_get_sample_point_position (image, id, &point.y);
      g_array_append_val (self->points, point);
    }
  return check_last_reply (error)
         && check_reply (
             gimp_image_get_resolution (image, &self->resolution[0], &self->resolution[1]), error);
}

/* Guides cannot slant. At other angles than right ones, they keep their place about the centre. */
static Guide
turn_guide (Guide old, RspRect old_canvas, const double *m, RspRect canvas)
{
  const gboolean level = old.level == (m[0] != 0);

  if (m[0] != 0 && m[1] != 0)
    return (Guide){
      level, old.position
                 + (level ? canvas.height - old_canvas.height : canvas.width - old_canvas.width) / 2
    };
  return (Guide){ level, (int) round (level ? (m[3] + m[4]) * old.position + m[5]
                                            : (m[0] + m[1]) * old.position + m[2]) };
}

void
guides_turn (Guides *self, const Guides *old, RspRect old_canvas, const RspMatrix *matrix,
             RspRect canvas)
{
  const gboolean swaps = matrix->m[0] == 0;

  *self = guides_new ();
  self->resolution[0] = old->resolution[swaps];
  self->resolution[1] = old->resolution[!swaps];
  for (guint i = 0; i < old->guides->len; i++)
    {
      const Guide guide =
          turn_guide (g_array_index (old->guides, Guide, i), old_canvas, matrix->m, canvas);

      if (guide.position >= 0 && guide.position <= (guide.level ? canvas.height : canvas.width))
        g_array_append_val (self->guides, guide);
    }
  for (guint i = 0; i < old->points->len; i++)
    {
      Point point = g_array_index (old->points, Point, i);
      RspPoint centre;

      rsp_matrix_apply (matrix, (RspPoint){ point.x + 0.5, point.y + 0.5 }, &centre);
      point = (Point){ (int) floor (centre.x), (int) floor (centre.y) };
      if (rsp_rect_holds (canvas, point.x, point.y))
        g_array_append_val (self->points, point);
    }
}

static gboolean
remove_all (HostImage image, GError **error)
{
  for (int id; (id = (int) gimp_image_find_next_guide (image, 0));)
    if (!check_reply (gimp_image_delete_guide (image, id), error))
      return FALSE;
  for (int id; (id = (int) gimp_image_find_next_sample_point (image, 0));)
    if (!check_reply (gimp_image_delete_sample_point (image, id), error))
      return FALSE;
  return check_last_reply (error);
}

gboolean
guides_put (const Guides *self, HostImage image, GError **error)
{
  if (!remove_all (image, error))
    return FALSE;
  /* GIMP lists its guides from the newest, and numbers its sample points from the oldest. */
  for (guint i = self->guides->len; i-- > 0;)
    {
      const Guide guide = g_array_index (self->guides, Guide, i);
      const int id = (int) (guide.level ? gimp_image_add_hguide (image, guide.position)
                                        : gimp_image_add_vguide (image, guide.position));

      if (!check_reply (id > 0, error))
        return FALSE;
    }
  for (guint i = 0; i < self->points->len; i++)
    {
      const Point point = g_array_index (self->points, Point, i);

      if (!check_reply ((int) gimp_image_add_sample_point (image, point.x, point.y) > 0, error))
        return FALSE;
    }
  return check_reply (gimp_image_set_resolution (image, self->resolution[0], self->resolution[1]),
                      error);
}
