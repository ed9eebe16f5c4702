/* Kernels agree on ramps. They differ by the picture's curvature, so that is what is summed: on a
 * patch in each cell of a grid, which bounds the work for any size. */
#include "core/measure/places.h"

#define CELLS 20
#define PATCH_SIDE 64
/* No two places are fewer cells apart. */
#define APART 5
/* A place must have this share of the best one's detail. */
#define LEAST_SHARE 0.02

static RspSpan
patch_span (int size, int cell)
{
  const int length = MIN (size, CLAMP (size / CELLS + 2, 3, PATCH_SIDE));

  return (RspSpan){ CLAMP ((int) ((cell + 0.5) * size / CELLS) - length / 2, 0, size - length),
                    length };
}

static double
detail_in (const RspImage *image, int column, int row)
{
  const RspLayout *layout = rsp_image_layout (image);
  const RspRect rect =
      rsp_rect_from_spans (patch_span (layout->width, column), patch_span (layout->height, row));
  g_autoptr (RspImage) grey = rsp_image_grey (&image->source, rect, NULL);
  double sum = 0;

  for (int y = 1; grey && y < rect.height - 1; y++)
    for (int x = 1; x < rect.width - 1; x++)
      {
        const float *at = (float *) rsp_image_row (grey, y) + x;
        const double across = at[-1] - 2.0 * *at + at[1],
                     down = at[-rect.width] - 2.0 * *at + at[rect.width];

        sum += across * across + down * down;
      }
  return sum;
}

/* A view shows more than a cell, so each counts with its neighbours. */
static void
score_cells (const RspImage *image, double scores[CELLS][CELLS])
{
  for (int row = 0; row < CELLS; row++)
    for (int column = 0; column < CELLS; column++)
      {
        const double detail = detail_in (image, column, row);

        for (int y = MAX (row - 1, 0); y <= MIN (row + 1, CELLS - 1); y++)
          for (int x = MAX (column - 1, 0); x <= MIN (column + 1, CELLS - 1); x++)
            scores[y][x] += ldexp (detail, -ABS (y - row) - ABS (x - column));
      }
}

RspPlaces
rsp_find_places (const RspImage *image)
{
  RspPlaces places = { .at = { { 0.5, 0.5 } } };
  double scores[CELLS][CELLS] = { { 0 } }, least = 0;

  score_cells (image, scores);
  while (places.count < RSP_MAX_PLACES)
    {
      int row = 0, column = 0;

      for (int y = 0; y < CELLS; y++)
        for (int x = 0; x < CELLS; x++)
          if (scores[y][x] > scores[row][column])
            {
              row = y;
              column = x;
            }
      if (scores[row][column] <= least)
        break;
      least = MAX (least, LEAST_SHARE * scores[row][column]);
      places.at[places.count++] = (RspPoint){ (column + 0.5) / CELLS, (row + 0.5) / CELLS };
      for (int y = MAX (row - APART + 1, 0); y < MIN (row + APART, CELLS); y++)
        for (int x = MAX (column - APART + 1, 0); x < MIN (column + APART, CELLS); x++)
          scores[y][x] = 0;
    }
  places.count = MAX (places.count, 1);
  return places;
}
