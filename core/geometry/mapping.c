/* The mappings: projective, lens and polar. */
#include "core/geometry/mapping.h"

static gboolean
locate_projective (const RspMapping *mapping, RspPoint point, RspLocal *local)
{
  const double *m = mapping->matrix.m, w = m[6] * point.x + m[7] * point.y + m[8], scale = 1 / w;
  const RspPoint at = { (m[0] * point.x + m[1] * point.y + m[2]) * scale,
                        (m[3] * point.x + m[4] * point.y + m[5]) * scale };

  *local = (RspLocal){ at,
                       { (m[0] - at.x * m[6]) * scale, (m[3] - at.y * m[6]) * scale },
                       { (m[1] - at.x * m[7]) * scale, (m[4] - at.y * m[7]) * scale } };
  return w > 1e-12;
}

RspMapping
rsp_mapping_projective (const RspMatrix *forward, int width, int height)
{
  RspMapping mapping = { .locate = locate_projective,
                         .projective = TRUE,
                         .matrix = rsp_matrix_invert (forward) };
  RspPoint c[4];

  if (rsp_matrix_apply_to_corners (forward, (RspRect){ 0, 0, width, height }, c))
    {
      const double area =
          fabs ((c[2].x - c[0].x) * (c[3].y - c[1].y) - (c[2].y - c[0].y) * (c[3].x - c[1].x)) / 2;

      /* The allowance is for a rotation that was typed with few digits. */
      mapping.shrinks = area < 0.999 * width * height;
    }
  return mapping;
}

static gboolean
locate_lens (const RspMapping *mapping, RspPoint point, RspLocal *local)
{
  const double x = point.x - mapping->centre.x, y = point.y - mapping->centre.y;
  const double unit = 1 / (mapping->radius * mapping->radius), r2 = (x * x + y * y) * unit;
  const double factor = (1 + r2 * (mapping->k1 + r2 * mapping->k2)) / mapping->zoom;
  const double slope = 2 * unit * (mapping->k1 + 2 * r2 * mapping->k2) / mapping->zoom;

  *local = (RspLocal){ { mapping->centre.x + x * factor, mapping->centre.y + y * factor },
                       { factor + slope * x * x, slope * x * y },
                       { slope * x * y, factor + slope * y * y } };
  return TRUE;
}

RspMapping
rsp_mapping_lens (int width, int height, RspPoint centre, double k1, double k2, double zoom)
{
  return (RspMapping){ .locate = locate_lens,
                       .shrinks = zoom < 1,
                       .centre = centre,
                       .radius = hypot (width, height) / 2,
                       .k1 = k1,
                       .k2 = k2,
                       .zoom = zoom };
}

static gboolean
locate_rolled (const RspMapping *mapping, RspPoint point, RspLocal *local)
{
  const double x = point.x - mapping->centre.x, y = point.y - mapping->centre.y;
  const double r = MAX (sqrt (x * x + y * y), 1e-3),
               turns = (atan2 (x, -y) - mapping->start) / (2 * G_PI);
  const double around = mapping->size.x / (2 * G_PI * r * r),
               outward = mapping->size.y / mapping->radius;

  *local = (RspLocal){ { (turns - floor (turns)) * mapping->size.x, r * outward },
                       { -y * around, x / r * outward },
                       { x * around, y / r * outward } };
  return TRUE;
}

static gboolean
locate_unrolled (const RspMapping *mapping, RspPoint point, RspLocal *local)
{
  const double around = 2 * G_PI / mapping->size.x, outward = mapping->radius / mapping->size.y;
  const double angle = mapping->start + point.x * around, r = point.y * outward;
  const double x = sin (angle), y = -cos (angle);

  *local = (RspLocal){ { mapping->centre.x + r * x, mapping->centre.y + r * y },
                       { -y * r * around, x * r * around },
                       { x * outward, y * outward } };
  return TRUE;
}

RspMapping
rsp_mapping_polar (int width, int height, RspPoint centre, double degrees, gboolean unroll)
{
  return (RspMapping){ .locate = unroll ? locate_unrolled : locate_rolled,
                       .shrinks = !unroll,
                       .wraps = !unroll,
                       .centre = centre,
                       .size = { width, height },
                       .radius = MIN (width, height) / 2.0,
                       .start = degrees * G_PI / 180 };
}

static gboolean
locate_elastic (const RspMapping *mapping, RspPoint point, RspLocal *local)
{
  const RspPoint at = { point.x + mapping->centre.x, point.y + mapping->centre.y },
                 here = rsp_field_at (mapping->field, at),
                 right = rsp_field_at (mapping->field, (RspPoint){ at.x + 1, at.y }),
                 down = rsp_field_at (mapping->field, (RspPoint){ at.x, at.y + 1 });

  if (!locate_projective (mapping, point, local))
    return FALSE;
  *local = (RspLocal){ { local->at.x + here.x, local->at.y + here.y },
                       { local->right.x + right.x - here.x, local->right.y + right.y - here.y },
                       { local->down.x + down.x - here.x, local->down.y + down.y - here.y } };
  return TRUE;
}

RspMapping
rsp_mapping_elastic (const RspMatrix *forward, int width, int height, RspField *field,
                     RspPoint origin)
{
  RspMapping mapping = rsp_mapping_projective (forward, width, height);

  mapping.locate = locate_elastic;
  mapping.projective = FALSE;
  mapping.field = field;
  mapping.centre = origin;
  return mapping;
}
