/* The sizes and thresholds are Lowe's. The roots of the histograms are compared (Arandjelović and
 * Zisserman, 2012). */
#include "core/align/estimators/descriptor.h"

#define DIRECTIONS 36
#define SECOND_DIRECTION 0.8F
/* Cells each way, their width in sigmas, and the directions in each. */
#define CELLS 4
#define CELL_WIDTH 3
#define BINS 8
#define MOST_REACH 40

typedef struct
{
  float x, y;        /* from the point, in sigmas */
  float size, angle; /* in turns */
} Gradient;

/* The raster is blurred by 1.6 pixels or more, so every second one is enough. */
static int
gather (const RspRaster *raster, RspPoint point, double sigma, Gradient *gradients)
{
  const int reach = (int) MIN (sigma * CELL_WIDTH * (CELLS + 1) / 2 * 1.2, MOST_REACH);
  int count = 0;

  for (int y = MAX ((int) point.y - reach, 1); y <= MIN (point.y + reach, raster->height - 2);
       y += 2)
    for (int x = MAX ((int) point.x - reach, 1); x <= MIN (point.x + reach, raster->width - 2);
         x += 2)
      {
        const float across = rsp_raster_at (raster, x + 1, y) - rsp_raster_at (raster, x - 1, y),
                    down = rsp_raster_at (raster, x, y + 1) - rsp_raster_at (raster, x, y - 1),
                    size = sqrtf (across * across + down * down);

        if (isfinite (size))
          gradients[count++] =
              (Gradient){ (float) ((x - point.x) / sigma), (float) ((y - point.y) / sigma), size,
                          atan2f (down, across) / (2 * (float) G_PI) + 1 };
      }
  return count;
}

static void
count_directions (const Gradient *gradients, int count, float smooth[DIRECTIONS])
{
  float counts[DIRECTIONS] = { 0 };

  for (const Gradient *g = gradients; g < gradients + count; g++)
    if (g->x * g->x + g->y * g->y < 25)
      counts[(int) (g->angle * DIRECTIONS + 0.5F) % DIRECTIONS] +=
          g->size * expf (-(g->x * g->x + g->y * g->y) / 6);
  for (int i = 0; i < DIRECTIONS; i++)
    {
      smooth[i] = 0;
      for (int k = -3; k <= 3; k++)
        smooth[i] += (float) (4 - ABS (k)) * counts[(i + k + DIRECTIONS) % DIRECTIONS];
    }
}

static void
fill (RspFeature *feature, const Gradient *gradients, int count, float direction)
{
  const float c = cosf (2 * (float) G_PI * direction) / CELL_WIDTH,
              s = sinf (2 * (float) G_PI * direction) / CELL_WIDTH;
  float cells[CELLS + 2][CELLS + 2][BINS] = { 0 }, values[RSP_DESCRIPTOR_SIZE], sum = RSP_TINY;

  for (const Gradient *g = gradients; g < gradients + count; g++)
    {
      const float u = c * g->x + s * g->y, v = c * g->y - s * g->x,
                  place[3] = { v + (CELLS + 1) / 2.0F, u + (CELLS + 1) / 2.0F,
                               (g->angle - direction + 1) * BINS };

      if (MIN (place[0], place[1]) < 0 || MAX (place[0], place[1]) >= CELLS + 1)
        continue;

      const float size = g->size * expf (-(u * u + v * v) / 8);

      for (int corner = 0; corner < 8; corner++)
        {
          float share = size;
          int at[3];

          for (int k = 0; k < 3; k++)
            {
              at[k] = (int) place[k] + (corner >> k & 1);
              share *= 1 - fabsf (place[k] - (float) at[k]);
            }
          cells[at[0]][at[1]][at[2] % BINS] += share;
        }
    }
  for (int i = 0; i < RSP_DESCRIPTOR_SIZE; i++)
    sum += values[i] = cells[1 + i / BINS / CELLS][1 + i / BINS % CELLS][i % BINS];
  for (int i = 0; i < RSP_DESCRIPTOR_SIZE; i++)
    feature->descriptor[i] = (gint16) (512 * sqrtf (values[i] / sum));
}

void
rsp_describe (const RspRaster *raster, RspPoint point, double sigma, GArray *features)
{
  Gradient gradients[(MOST_REACH + 1) * (MOST_REACH + 1)];
  const int count = gather (raster, point, sigma, gradients);
  RspFeature feature = { .at = rsp_raster_to_canvas (raster, point.x, point.y) };
  float directions[DIRECTIONS], most = 0;

  count_directions (gradients, count, directions);
  for (int i = 0; i < DIRECTIONS; i++)
    most = MAX (most, directions[i]);
  for (int i = 0; i < DIRECTIONS; i++)
    {
      const float before = directions[(i + DIRECTIONS - 1) % DIRECTIONS], own = directions[i],
                  after = directions[(i + 1) % DIRECTIONS];

      if (own > before && own > after && own > SECOND_DIRECTION * most)
        {
          fill (&feature, gradients, count,
                ((float) i + (after - before) / (2 * (2 * own - before - after))) / DIRECTIONS);
          g_array_append_val (features, feature);
        }
    }
}
