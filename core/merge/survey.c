/* Compares small squares of a frame with the same of the reference. */
#include "core/merge/survey.h"

#include "core/align/solve.h"
#include "core/pixels/rgba.h"

/* So many squares each way are compared. Their means are hardly aliased. */
#define SQUARES 48
#define SIDE 4
#define FEWEST_SQUARES 16
/* Of the reference's white: a picture without noise still has its rounding, and the model its errors. */
#define LEAST_NOISE 0.003F
/* Exposures within this factor are matched by the gain of the stored values alone. */
#define SAME_EXPOSURE 1.1F
/* A frame has half its weight at so much more blur than the sharpest, in square pixels. Aliasing alone makes
 * a third of that. */
#define SHAKEN 0.13F
/* Beyond so many times the least noise, a frame counts less, and its blur is not believed. */
#define NOISY 2.5F
/* Where all other frames show something else, the reference must still count. */
#define LEAST_WEIGHT 0.05F
/* In pixels of the reference: a smaller offset adds no detail. */
#define LEAST_OFFSET 0.08

typedef struct
{
  RspFour mean;                /* of the plane that fits best, at the very point */
  float smooth, curvatures[2]; /* there, of the luma's cubic B-spline */
  float bend;                  /* the mean magnitude of the luma's second differences across */
  float rough; /* the magnitude of the luma's finest checkerboard, which has the noise's variance */
} Square;

/* FALSE unless the square about the point is opaque. */
static gboolean
read_square (const RspBurstFrame *frame, const RspBurstFrame *reference, RspPoint centre,
             Square *square)
{
  const RspLayout *layout = rsp_image_layout (frame->image);
  const double left = floor (centre.x - 1.5), top = floor (centre.y - 1.5);
  const float middle = (SIDE - 1) / 2.0F, variance = (SIDE * SIDE - 1) / 12.0F,
              tilt[2] = { (float) (centre.x - left - SIDE / 2.0) / variance,
                          (float) (centre.y - top - SIDE / 2.0) / variance };
  RspFour row[2 * SIDE], across[3], down[3];

  *square = (Square){ .bend = 0 };
  if (!(left >= 0 && top >= 0 && left + SIDE <= layout->width && top + SIDE <= layout->height))
    return FALSE;
  rsp_cubic_weights (rsp_cubic (), (float) (centre.x - 1.5 - left), across);
  rsp_cubic_weights (rsp_cubic (), (float) (centre.y - 1.5 - top), down);
  for (int y = 0; y < SIDE; y++)
    {
      rsp_frame_read (frame, reference, frame->image, (int) left, (int) top + y, SIDE, row);
      for (int x = 0; x < SIDE; x++)
        {
          square->mean += row[x]
                          * (1 + tilt[0] * ((float) x - middle) + tilt[1] * ((float) y - middle))
                          / (SIDE * SIDE);
          square->smooth += row[x][0] * across[0][x] * down[0][y];
          square->curvatures[0] += row[x][0] * across[2][x] * down[0][y];
          square->curvatures[1] += row[x][0] * across[0][x] * down[2][y];
          square->bend +=
              x > 1 ? fabsf (row[x][0] - 2 * row[x - 1][0] + row[x - 2][0]) / (SIDE * (SIDE - 2))
                    : 0;
          square->rough += ((x + y) % 2 ? row[x][0] : -row[x][0]) / SIDE;
        }
    }
  square->rough = fabsf (square->rough);
  return square->mean[3] > RSP_FRAME_OPAQUE;
}

/* An array of Square[2]: the frame's, and the reference's. */
static GArray *
read_pairs (const RspBurstFrame *self, const RspBurstFrame *reference)
{
  const RspLayout *layout = rsp_image_layout (self->image);
  GArray *pairs = g_array_new (FALSE, FALSE, sizeof (Square[2]));
  Square pair[2];

  for (int y = 0; y < SQUARES; y++)
    for (int x = 0; x < SQUARES; x++)
      {
        const RspPoint at = { (x + 0.5) * layout->width / SQUARES + fmod (x * 0.618 + y * 0.414, 1),
                              (y + 0.5) * layout->height / SQUARES
                                  + fmod (y * 0.618 + x * 0.732, 1) };

        if (read_square (self, reference, at, &pair[0])
            && read_square (reference, reference, rsp_frame_locate (self, reference, at), &pair[1]))
          g_array_append_vals (pairs, pair, 1);
      }
  return pairs;
}

/* Data of 12 bits in samples of 16 have their white at a sixteenth. */
static float
white_of (const RspBurstFrame *self, const RspBurstFrame *reference)
{
  const RspLayout *layout = rsp_image_layout (self->image);
  g_autofree float *row = g_new (float, 8 * (gsize) layout->width);
  float white = RSP_TINY;

  for (int y = 0; y < layout->height; y += 1 + layout->height / SQUARES)
    {
      rsp_rgba_read (self->image, 0, y, layout->width, rsp_image_layout (reference->image)->curve,
                     row);
      for (int i = 0; i < 4 * layout->width; i++)
        white = i % 4 < 3 && row[i | 3] > 0 ? MAX (white, row[i]) : white;
    }
  return white;
}

static int
by_roughness (gconstpointer a, gconstpointer b)
{
  return (((const Square *) a)->rough > ((const Square *) b)->rough)
         - (((const Square *) a)->rough < ((const Square *) b)->rough);
}

/* Of the frame's `rough`, which may hold any measure for this. */
static float
quantile_of (GArray *pairs, double share)
{
  g_array_sort (pairs, by_roughness);
  return ((const Square (*)[2]) pairs->data)[(guint) (share * pairs->len)][0].rough;
}

/* The median ratio in linear light, where neither picture is near black or clipped. */
static float
exposure_of (const RspBurstFrame *self, const RspBurstFrame *reference)
{
  const RspCurve *curve = rsp_image_layout (reference->image)->curve;
  const float whites[2] = { self->white, reference->white };
  g_autoptr (GArray) pairs = read_pairs (self, reference);

  for (guint i = pairs->len; i-- > 0;)
    {
      Square *pair = ((Square (*)[2]) pairs->data)[i];
      float lumas[2] = { pair[0].mean[0], pair[1].mean[0] };
      gboolean usable = TRUE;

      for (int k = 0; k < 2; k++)
        usable &= lumas[k] > 0.05F * whites[k]
                  && lumas[k] + MAX (0, MAX (pair[k].mean[1], pair[k].mean[2])) < 0.9F * whites[k];
      if (curve)
        rsp_loops_plain.curve (lumas, curve->to_linear, 1, 2);
      pair->rough = usable ? lumas[1] / lumas[0] : 0;
      if (!usable)
        g_array_remove_index_fast (pairs, i);
    }

  const float ratio = pairs->len ? quantile_of (pairs, 0.5) : 1;

  return MAX (ratio, 1 / ratio) > SAME_EXPOSURE ? ratio : 1;
}

/* A line through the pairs' means, where those far from the one before count less. The differences of
 * colours take the luma's gain. */
static void
match_exposure (RspBurstFrame *self, const Square (*pairs)[2], guint count, float white)
{
  float spread = INFINITY;

  for (int round = 0; round < 6; round++)
    {
      RspFour means[2] = { 0 };
      double weights = DBL_MIN, squares[2] = { 0 }, errors = 0;

      for (guint i = 0; i < count; i++)
        {
          const float error =
                          pairs[i][0].mean[0] * self->gain[0] + self->lift[0] - pairs[i][1].mean[0],
                      weight = 1 / (1 + powf (error / spread, 2));

          weights += weight;
          errors += weight * fabsf (error);
          for (int k = 0; k < 2; k++)
            {
              means[k] += weight * pairs[i][k].mean;
              squares[k] += weight * pow (pairs[i][k].mean[0], 2);
            }
        }
      for (int k = 0; k < 2; k++)
        {
          means[k] /= (float) weights;
          squares[k] = MAX (squares[k] / weights - pow (means[k][0], 2), 0) + 1e-6 * white * white;
        }

      const float gain = (float) sqrt (squares[1] / squares[0]);

      self->gain = (RspFour){ gain, gain, gain, 1 };
      self->lift = (means[1] - gain * means[0]) * (RspFour){ 1, 1, 1, 0 };
      spread = (float) (3 * errors / weights) + 1e-4F * white;
    }
}

/* The lower quartile of a Gaussian's magnitude is 0.319 of its deviation. Detail hardly raises it. */
static float
deviation_of (GArray *pairs)
{
  return quantile_of (pairs, 0.25) / 0.319F;
}

/* A camera's processing takes the finest noise away and leaves the coarser, which shows in how the two
 * frames' means differ. */
static float
coarse_noise (const RspBurstFrame *self, GArray *pairs)
{
  Square (*all)[2] = (Square (*)[2]) pairs->data;

  for (guint i = 0; i < pairs->len; i++)
    all[i][0].rough = fabsf (all[i][0].mean[0] * self->gain[0] + self->lift[0] - all[i][1].mean[0])
                      * SIDE / (float) G_SQRT2;
  return deviation_of (pairs);
}

/* A blur adds half its variance times the curvature. A difference that no blur could make is of something that
 * has moved. */
static void
find_blur (RspBurstFrame *self, const Square (*pairs)[2], guint count)
{
  static const int unknowns[] = { 0, 1 };
  g_auto (RspNormals) normals = rsp_normals_new (2, 2);

  for (guint i = 0; i < count; i++)
    {
      const double difference =
          pairs[i][0].smooth * self->gain[0] + self->lift[0] - pairs[i][1].smooth;
      double halves[2];

      for (int axis = 0; axis < 2; axis++)
        halves[axis] =
            (pairs[i][0].curvatures[axis] * self->gain[0] + pairs[i][1].curvatures[axis]) / 4;
      if (fabs (difference) < 2 * (fabs (halves[0]) + fabs (halves[1]) + self->noise))
        rsp_normals_add (&normals, unknowns, halves, 2, difference, 1);
    }
  if (rsp_normals_solve (&normals, 1e-3))
    for (int axis = 0; axis < 2; axis++)
      self->blur[axis] = (float) normals.right[axis];
}

void
rsp_frame_measure (RspBurstFrame *self, const RspBurstFrame *reference)
{
  self->white = white_of (self, reference);
  self->noise = self->detail = LEAST_NOISE * MIN (reference->white, 1);
  self->exposure = self == reference ? 1 : exposure_of (self, reference);

  g_autoptr (GArray) pairs = read_pairs (self, reference);

  self->weight = pairs->len >= FEWEST_SQUARES;
  if (pairs->len < FEWEST_SQUARES)
    return;

  const Square (*all)[2] = (const Square (*)[2]) pairs->data;
  const float fine = deviation_of (pairs);
  float bend = 0;

  for (guint i = 0; i < pairs->len; i++)
    bend += all[i][1].bend / (float) pairs->len;
  if (self != reference)
    match_exposure (self, all, pairs->len, MIN (reference->white, 1));

  const float coarse = self == reference ? 0 : coarse_noise (self, pairs);

  self->noise = MAX (self->noise, MAX (self->gain[0] * fine, coarse));
  /* Noise alone makes bends of 1.95 deviations. */
  self->detail = sqrtf (MAX (bend * bend - powf (1.95F * fine, 2), powf (self->noise / 2, 2)));
  find_blur (self, all, pairs->len);
}

double
rsp_frames_weigh (GArray *frames)
{
  RspBurstFrame *all = (RspBurstFrame *) frames->data, *end = all + frames->len;
  const RspBurstFrame *sharpest = all;
  float noisy = INFINITY;
  double sum = 0;

  for (const RspBurstFrame *frame = all + 1; frame < end; frame++)
    noisy = frame->weight > 0 ? MIN (noisy, NOISY * MAX (frame->noise, all->noise)) : noisy;
  for (const RspBurstFrame *frame = all; frame < end; frame++)
    if (frame->noise < noisy
        && frame->blur[0] + frame->blur[1] < sharpest->blur[0] + sharpest->blur[1])
      sharpest = frame;
  for (RspBurstFrame *frame = all; frame < end; frame++)
    {
      const float excess =
          MAX (frame->blur[0] - sharpest->blur[0], frame->blur[1] - sharpest->blur[1]);

      frame->weight *=
          MIN (powf (noisy / frame->noise, 2), 1) / (1 + powf (MAX (excess, 0) / SHAKEN, 4));
      frame->weight = MAX (frame->weight, frame == all ? LEAST_WEIGHT : 0);
      sum += frame->weight;
    }
  return sum;
}

gboolean
rsp_frames_have_offsets (const GArray *frames)
{
  for (guint i = 1; i < frames->len; i++)
    for (int corner = 0; corner < 4; corner++)
      {
        const RspBurstFrame *frame = &g_array_index (frames, RspBurstFrame, i);
        const RspLayout *layout = rsp_image_layout (frame->image);
        const RspPoint at = rsp_frame_locate (
            frame, &g_array_index (frames, RspBurstFrame, 0),
            (RspPoint){ corner & 1 ? layout->width : 0, corner & 2 ? layout->height : 0 });

        if (hypot (remainder (at.x, 1), remainder (at.y, 1)) > LEAST_OFFSET)
          return TRUE;
      }
  return FALSE;
}
