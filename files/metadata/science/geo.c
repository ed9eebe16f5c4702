/* Moves a GeoTIFF's grid. See OGC 19-008r4, sections 7.2 and 7.3. */
#include "files/metadata/science/geo.h"

enum
{
  PIXEL_SCALE = 33550,
  TIE_POINTS = 33922,
  TRANSFORMATION = 34264,
  KEY_DIRECTORY = 34735
};

enum
{
  TEXT = 2,
  SHORTS = 3,
  DOUBLES = 12
};

#define RASTER_TYPE_KEY 1025
#define PIXEL_IS_POINT 2

const Tag geo_tags[] = {
  { PIXEL_SCALE, .type = DOUBLES },
  { TIE_POINTS, .type = DOUBLES },
  { TRANSFORMATION, .type = DOUBLES },
  { KEY_DIRECTORY, .type = SHORTS },
  { 34736, .type = DOUBLES },
  { 34737, .type = TEXT },
  { 42112, .type = TEXT },
};

static const Tag *
find (const Metadata *metadata, int id, guint32 least)
{
  for (int i = 0; i < metadata->geo_count; i++)
    if (metadata->geo[i].id == id && metadata->geo[i].count >= least)
      return &metadata->geo[i];
  return NULL;
}

static const double *
numbers_of (const Tag *tag)
{
  return tag ? (const double *) tag->value.data : NULL;
}

/* The page's moves in the tags' own coordinates, which may begin at the first pixel's centre. */
static RspMatrix
raster_moves (const Content *content)
{
  const Tag *directory = find (&content->metadata, KEY_DIRECTORY, 4);

  for (guint32 i = 4; directory && i + 3 < directory->count; i += 4)
    {
      const guint16 *key = (const guint16 *) directory->value.data + i;

      if (key[0] == RASTER_TYPE_KEY && key[3] == PIXEL_IS_POINT)
        return rsp_matrix_about (content->moved, (RspPoint){ -0.5, -0.5 });
    }
  return content->moved;
}

static void
add_numbers (GArray *tags, int id, const double *numbers, guint32 count, Context *context)
{
  const Tag tag = { id, DOUBLES, count, context_copy (context, numbers, count * sizeof (double)) };

  g_array_append_val (tags, tag);
}

/* `ground` takes raster coordinates to the model's. Heights are a z times `lift`, plus `base`. */
static void
add_grid (GArray *tags, RspMatrix ground, double lift, double base, Context *context)
{
  double *m = ground.m;

  for (int i = 0; i < 6; i++)
    m[i] /= m[8];
  if (m[1] == 0 && m[3] == 0 && m[0] > 0 && m[4] < 0)
    {
      add_numbers (tags, PIXEL_SCALE, (double[]){ m[0], -m[4], lift }, 3, context);
      add_numbers (tags, TIE_POINTS, (double[]){ 0, 0, 0, m[2], m[5], base }, 6, context);
    }
  else
    add_numbers (
        tags, TRANSFORMATION,
        (double[]){ m[0], m[1], 0, m[2], m[3], m[4], 0, m[5], 0, 0, lift, base, 0, 0, 0, 1 }, 16,
        context);
}

static void
add_control_points (GArray *tags, const Tag *ties, const RspMatrix *moves, Context *context)
{
  g_autofree double *points = g_memdup2 (ties->value.data, ties->value.size);

  for (guint32 i = 0; i + 5 < ties->count; i += 6)
    {
      RspPoint point;

      rsp_matrix_apply (moves, (RspPoint){ points[i], points[i + 1] }, &point);
      points[i] = point.x;
      points[i + 1] = point.y;
    }
  add_numbers (tags, TIE_POINTS, points, ties->count, context);
}

void
geo_follow (Content *content, Context *context)
{
  Metadata *metadata = &content->metadata;
  const Tag *ties = find (metadata, TIE_POINTS, 6);
  const double *t = numbers_of (find (metadata, TRANSFORMATION, 16)), *tie = numbers_of (ties),
               *scale = tie ? numbers_of (find (metadata, PIXEL_SCALE, 2)) : NULL;

  /* As in GDAL, a scale comes before a matrix unless it is zero, and its sign down is ignored. */
  scale = scale && scale[0] != 0 && scale[1] != 0 ? scale : NULL;
  t = scale ? NULL : t;
  if (!t && !tie)
    return;
  if ((t || scale) && !rsp_matrix_is_affine (&content->moved))
    {
      context_note_loss (context, _ ("the geo tags"));
      metadata->geo_count = 0;
      return;
    }

  const RspMatrix moves = raster_moves (content), back = rsp_matrix_invert (&moves);
  const double lift = scale && find (metadata, PIXEL_SCALE, 3) ? scale[2] : 0;
  GArray *tags = g_array_new (FALSE, FALSE, sizeof (Tag));

  if (t)
    add_grid (
        tags,
        rsp_matrix_then (back, (RspMatrix){ { t[0], t[1], t[3], t[4], t[5], t[7], 0, 0, 1 } }),
        t[10], t[11], context);
  else if (scale)
    add_grid (tags,
              rsp_matrix_then (
                  back, (RspMatrix){ { scale[0], 0, tie[3] - tie[0] * scale[0], 0, -fabs (scale[1]),
                                       tie[4] + tie[1] * fabs (scale[1]), 0, 0, 1 } }),
              lift, tie[5] - tie[2] * lift, context);
  else
    add_control_points (tags, ties, &moves, context);
  for (int i = 0; i < metadata->geo_count; i++)
    if (metadata->geo[i].id >= KEY_DIRECTORY)
      g_array_append_val (tags, metadata->geo[i]);
  metadata->geo_count = (int) tags->len;
  metadata->geo = context_keep (context, g_array_free (tags, FALSE));
}
