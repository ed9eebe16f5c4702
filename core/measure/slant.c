/* The edges' slopes are summed along parallel lines, at each angle. Only where those follow a
 * straight edge do the slopes pile up, and not cancel. */
#include "core/measure/places.h"

#define MOST_EDGES 40000
#define COARSE_STEP 0.25
#define FINE_STEP 0.02
#define BINS_A_PIXEL 4
/* How far the best angle must stand out from the mean. */
#define CLEAR_MARGIN 4

typedef struct
{
  float x, y, slope[2]; /* from the centre */
} Edge;

static int
stronger_first (gconstpointer a, gconstpointer b)
{
  const float *p = ((const Edge *) a)->slope, *q = ((const Edge *) b)->slope;
  const float lead = q[0] * q[0] + q[1] * q[1] - (p[0] * p[0] + p[1] * p[1]);

  return (lead > 0) - (lead < 0);
}

static GArray *
find_edges (const RspImage *grey, float aspect)
{
  const int width = rsp_image_layout (grey)->width, height = rsp_image_layout (grey)->height;
  GArray *edges = g_array_new (FALSE, FALSE, sizeof (Edge));

  for (int y = 1; y < height - 1; y++)
    for (int x = 1; x < width - 1; x++)
      {
        const float *at = (float *) rsp_image_row (grey, y) + x;
        const float rising = at[1 - width] - at[width - 1],
                    falling = at[width + 1] - at[-width - 1];
        const Edge edge = { (float) (x - width / 2.0),
                            (float) (y - height / 2.0) * aspect,
                            { 2 * (at[1] - at[-1]) + rising + falling,
                              (2 * (at[width] - at[-width]) - rising + falling) / aspect } };

        if (fabsf (edge.slope[0]) + fabsf (edge.slope[1]) > 0.08F)
          g_array_append_val (edges, edge);
      }
  g_array_sort (edges, stronger_first);
  return g_array_set_size (edges, MIN (edges->len, MOST_EDGES));
}

/* The sums are smoothed over two pixels, or the grid's own rows would stand out. */
static double
score_of (const GArray *edges, double degrees, double radius)
{
  const float c = (float) cos (degrees * G_PI / 180), s = (float) sin (degrees * G_PI / 180);
  const int middle = (int) (radius * BINS_A_PIXEL) + 2 * BINS_A_PIXEL, count = 2 * middle;
  g_autofree float *sums = g_new0 (float, 2 * count);
  double score = 0;

  for (const Edge *e = (Edge *) edges->data; e < (Edge *) edges->data + edges->len; e++)
    {
      sums[(int) ((float) middle + BINS_A_PIXEL * (c * e->x + s * e->y))] +=
          c * e->slope[0] + s * e->slope[1];
      sums[(int) ((float) (count + middle) + BINS_A_PIXEL * (c * e->y - s * e->x))] +=
          c * e->slope[1] - s * e->slope[0];
    }
  for (int i = BINS_A_PIXEL; i < 2 * count - BINS_A_PIXEL; i++)
    {
      double line = 0;

      for (int k = 1 - BINS_A_PIXEL; k < BINS_A_PIXEL; k++)
        line += (double) sums[i + k] * (BINS_A_PIXEL - ABS (k));
      score += line * line * line * line;
    }
  return score;
}

/* Searches `steps` to either side of *degrees, and gives the best score over the mean. */
static double
search (const GArray *edges, double radius, double step, int steps, double *degrees)
{
  const double middle = *degrees;
  double best = 0, sum = 0;

  for (int i = -steps; i <= steps; i++)
    {
      const double score = score_of (edges, middle + i * step, radius);

      sum += score;
      *degrees = score > best ? middle + i * step : *degrees;
      best = MAX (best, score);
    }
  return sum > 0 ? best * (2 * steps + 1) / sum : 0;
}

gboolean
rsp_find_slant (const RspImage *image, double aspect, double *degrees)
{
  const RspLayout *layout = rsp_image_layout (image);
  const double radius = hypot (layout->width, layout->height * aspect) / 2;
  g_autoptr (RspImage) grey = rsp_image_grey (&image->source, rsp_layout_rect (layout), NULL);
  g_autoptr (GArray) edges = grey ? find_edges (grey, (float) aspect) : NULL;

  *degrees = 0;
  if (!edges
      || search (edges, radius, COARSE_STEP, (int) (45 / COARSE_STEP), degrees) < CLEAR_MARGIN)
    return FALSE;
  search (edges, radius, FINE_STEP, (int) (COARSE_STEP / FINE_STEP), degrees);
  return TRUE;
}
