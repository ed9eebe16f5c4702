/* Chooses points of the reference, and follows them into the moving picture. */
#include "core/align/matches.h"

/* Pixel `index` of the cell in this column and row. */
static gboolean
probe_cell (const RspMatches *self, int column, int row, int index, RspMatch *match)
{
  const RspPyramidLevel *level = self->level;
  const int x = column * RSP_CELL_SIDE + index % RSP_CELL_SIDE,
            y = row * RSP_CELL_SIDE + index / RSP_CELL_SIDE;

  match->at = rsp_level_point (level, x, y);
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

void
rsp_matches_follow (RspMatches *self, const RspEstimate *estimate)
{
  const RspPyramidLevel *other = rsp_pair_other_level (self->pair, self->level, estimate);

  self->seen = 0;
  for (RspMatch *match = self->matches; match < self->matches + self->count; match++)
    {
      RspPoint to;

      match->seen = rsp_estimate_probe (estimate, other, match->at, &match->other);
      if (match->seen && estimate->skips_marks
          && rsp_matrix_apply (&estimate->back, match->at, &to))
        match->seen =
            !rsp_is_mark (self->level, other, match->at) && !rsp_is_mark (self->level, other, to);
      self->seen += match->seen;
    }
}
