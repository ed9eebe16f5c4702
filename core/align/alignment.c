/* An alignment's bounds and plan. */
#include "core/align/alignment.h"

RspAlignment *
rsp_alignment_copy (const RspAlignment *self)
{
  if (self)
    rsp_field_ref (self->field);
  return g_memdup2 (self, sizeof *self);
}

void
rsp_alignment_free (RspAlignment *alignment)
{
  if (alignment)
    rsp_field_unref (alignment->field);
  g_free (alignment);
}

void
rsp_alignment_get_matrix (const RspAlignment *alignment, double matrix[9])
{
  memcpy (matrix, alignment->matrix.m, sizeof alignment->matrix.m);
}

/* Adding zero takes the sign from a zero. */
void
rsp_alignment_set_matrix (RspAlignment *self, RspMatrix matrix)
{
  for (int i = 0; i < 9; i++)
    self->matrix.m[i] = matrix.m[i] / fabs (matrix.m[8]) + 0.0;
}

double
rsp_alignment_get_score (const RspAlignment *alignment)
{
  return alignment->score;
}

gboolean
rsp_alignment_bounds (const RspAlignment *self, RspRect place, RspBounds bounds, RspRect *result,
                      GError **error)
{
  const int reach = self->field ? (int) ceil (rsp_field_reach (self->field)) : 0;

  place = rsp_rect_grow (place, bounds == RSP_BOUNDS_EXPAND
                                    ? reach
                                    : -MIN (reach, (MIN (place.width, place.height) - 1) / 2));
  return rsp_bounds_of (&self->matrix, place, bounds, result, error);
}

gboolean
rsp_alignment_narrow (const RspAlignment *self, RspRect place, RspRect *common, GError **error)
{
  RspRect covered;

  if (!rsp_alignment_bounds (self, place, RSP_BOUNDS_CROP, &covered, error))
    return FALSE;
  *common = rsp_rect_intersect (*common, covered);
  return TRUE;
}

RspPlan *
rsp_alignment_plan (const RspAlignment *self, const RspLayout *source, RspRect place,
                    RspRect result, const RspOptions *options, const RspBackdrop *backdrop,
                    GError **error)
{
  if (!self->field)
    return rsp_transform_new (source, place, self->matrix, &result, options, backdrop, error);

  const RspMatrix forward =
      rsp_matrix_then (rsp_matrix_then (rsp_matrix_shift (place.x, place.y), self->matrix),
                       rsp_matrix_shift (-result.x, -result.y));
  const RspMapping mapping = rsp_mapping_elastic (&forward, source->width, source->height,
                                                  self->field, (RspPoint){ result.x, result.y });
  RspPlan *plan =
      rsp_warp_new_sized (source, &mapping, result.width, result.height, options, backdrop, error);

  if (plan)
    {
      plan->x = result.x;
      plan->y = result.y;
    }
  return plan;
}

RspMove
rsp_alignment_move (const RspAlignment *self, RspRect place)
{
  const RspPoint centre = rsp_rect_centre (place);
  RspPoint to, right, down;

  rsp_matrix_apply (&self->matrix, centre, &to);
  rsp_matrix_apply (&self->matrix, (RspPoint){ centre.x + 1, centre.y }, &right);
  rsp_matrix_apply (&self->matrix, (RspPoint){ centre.x, centre.y + 1 }, &down);

  const double c = (right.x - to.x + down.y - to.y) / 2, s = (right.y - to.y - down.x + to.x) / 2;

  return (RspMove){ { to.x - centre.x, to.y - centre.y }, atan2 (s, c) * 180 / G_PI, hypot (c, s) };
}
