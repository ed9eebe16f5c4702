/* Chooses points of the reference, and follows them into the moving picture. */
#include "core/align/matches.h"

gboolean
rsp_pair_looks_at (const RspPair *self, RspPoint point)
{
  const RspImage *region = self->region;
  const int x = (int) floor (point.x), y = (int) floor (point.y);
  float share = 0;

  if (region && rsp_rect_holds (rsp_layout_rect (rsp_image_layout (region)), x, y))
    rsp_loops_plain.unpack (&share, rsp_source_address (&region->source, x, y),
                            rsp_image_layout (region)->sample, 1, 0);
  return !region || share >= 0.5F;
}

/* Pixel `index` of the cell in this column and row. */
static gboolean
probe_cell (const RspMatches *self, int column, int row, int index, RspMatch *match)
{
  const RspPyramidLevel *level = self->level;
  const int x = column * RSP_CELL_SIDE + index % RSP_CELL_SIDE,
            y = row * RSP_CELL_SIDE + index / RSP_CELL_SIDE;

  match->at = (RspPoint){ level->place.x + (x + 0.5) / level->scale.x,
                          level->place.y + (y + 0.5) / level->scale.y };
  match->cell = self->cells;
  return rsp_pair_looks_at (self->pair, match->at)
         && rsp_level_probe (level, match->at, &match->own);
}

/* Adds the best cell of a square of them, judged by two of its pixels. */
static void
add_best_cell (RspMatches *self, int left, int top, int side)
{
  int column = left, row = top;
  float most = 0;
  RspMatch match;

  for (int y = top; side > 1 && y < top + side; y++)
    for (int x = left; x < left + side; x++)
      {
        float detail = 0;

        for (int i = 2; i < RSP_CELL_SIDE; i += 3)
          detail += probe_cell (self, x, y, i * (RSP_CELL_SIDE + 1), &match)
                        ? rsp_probe_squared_gradient (&match.own)
                        : 0;
        if (detail > most)
          {
            most = detail;
            column = x;
            row = y;
          }
      }
  for (int i = 0; i < RSP_CELL_SIDE * RSP_CELL_SIDE; i++)
    self->count += probe_cell (self, column, row, i, &self->matches[self->count]);
  self->inlier[self->cells++] = 1;
}

RspMatches
rsp_matches_new (const RspPair *pair, int level, int most_cells)
{
  RspMatches self = { pair, .level = &pair->reference->levels[level] };
  const RspLayout *layout = rsp_image_layout (self.level->image);
  const int columns = rsp_divide_up (layout->width, RSP_CELL_SIDE),
            rows = rsp_divide_up (layout->height, RSP_CELL_SIDE),
            side = (int) ceil (sqrt ((double) columns * rows / most_cells)),
            room = rsp_divide_up (columns, side) * rsp_divide_up (rows, side);

  self.matches = g_new0 (RspMatch, (gsize) room * RSP_CELL_SIDE * RSP_CELL_SIDE);
  self.inlier = g_new (float, room);
  for (int top = 0; top < rows; top += side)
    for (int left = 0; left < columns; left += side)
      add_best_cell (&self, left, top, side);
  return self;
}

void
rsp_matches_clear (RspMatches *self)
{
  g_free (self->matches);
  g_free (self->inlier);
}

double
rsp_estimate_scale (const RspEstimate *self, RspRect frame)
{
  const RspPoint centre = rsp_rect_centre (frame);
  RspPoint p[4];

  rsp_matrix_apply_to_corners (&self->back, (RspRect){ (int) centre.x, (int) centre.y, 1, 1 }, p);
  return sqrt (
      fabs ((p[1].x - p[0].x) * (p[3].y - p[0].y) - (p[1].y - p[0].y) * (p[3].x - p[0].x)));
}

/* The field's own slopes are slight, and left out. */
void
rsp_matches_follow (RspMatches *self, const RspEstimate *estimate)
{
  const RspGreyPyramid *moving = self->pair->moving;
  const RspPyramidLevel *level = &moving->levels[rsp_grey_pyramid_level (
      moving, rsp_estimate_scale (estimate, self->level->place) / self->level->scale.x)];
  const double *m = estimate->back.m;

  self->seen = 0;
  for (RspMatch *match = self->matches; match < self->matches + self->count; match++)
    {
      const RspPoint at = match->at, move = estimate->field ? rsp_field_at (estimate->field, at)
                                                            : (RspPoint){ 0, 0 };
      const double w = 1 / (m[6] * at.x + m[7] * at.y + m[8]),
                   x = (m[0] * at.x + m[1] * at.y + m[2]) * w,
                   y = (m[3] * at.x + m[4] * at.y + m[5]) * w;

      match->seen =
          w > 0 && rsp_level_probe (level, (RspPoint){ x + move.x, y + move.y }, &match->other);
      self->seen += match->seen;

      const double across = match->other.slope[0] * w, down = match->other.slope[1] * w;

      for (int axis = 0; match->seen && axis < 2; axis++)
        match->other.slope[axis] =
            (float) (across * (m[axis] - x * m[6 + axis]) + down * (m[3 + axis] - y * m[6 + axis]));
    }
}

int
rsp_pair_level_of_side (const RspPair *self, int side)
{
  const RspRect frame = rsp_pair_frame (self), other = self->moving->levels[0].place;

  return rsp_grey_pyramid_level (
      self->reference,
      (double) MIN (MAX (frame.width, frame.height), MAX (other.width, other.height)) / side);
}
