/* Reads a frame, and measures its exposure and its noise against the reference. */
#include "core/align/detail/frame.h"

#include "core/pixels/rgba.h"

/* So many squares each way are compared. Their means are hardly aliased. */
#define SQUARES 48
#define SIDE 4
/* Of the range: a picture without noise still has its rounding, and the model its errors. */
#define LEAST_NOISE 0.003F

RspPoint
rsp_frame_locate (const RspFrame *self, const RspFrame *reference, RspPoint point)
{
  RspPoint at = { NAN, NAN };

  rsp_matrix_apply (&self->forward, point, &at);
  for (int i = 0; self->field && i < 3 && isfinite (at.x); i++)
    {
      const RspPoint move = rsp_field_at (
          self->field, (RspPoint){ at.x + reference->corner.x, at.y + reference->corner.y });

      rsp_matrix_apply (&self->forward, (RspPoint){ point.x - move.x, point.y - move.y }, &at);
    }
  return at;
}

RspRect
rsp_frame_under (const RspFrame *self, RspRect rect)
{
  const RspMatrix back = rsp_matrix_invert (&self->forward);
  const RspRect whole = rsp_layout_rect (rsp_image_layout (self->image));
  RspPoint corners[4];

  if (!rsp_matrix_apply_to_corners (&back, rect, corners))
    return whole;
  return rsp_rect_intersect (
      whole, rsp_rect_grow (rsp_box_to_rect (rsp_box_around (corners, 4)),
                            self->field ? (int) ceil (rsp_field_reach (self->field)) : 0));
}

void
rsp_frame_read (const RspFrame *self, const RspFrame *reference, int x, int y, int count,
                RspFour *out)
{
  rsp_rgba_read (self->image, x, y, count, rsp_image_layout (reference->image)->curve,
                 (float *) out);
  for (int i = 0; i < count; i++)
    out[i] = rsp_to_planes (out[i]) * self->gain + self->lift;
}

typedef struct
{
  RspFour mean; /* of the plane that fits best, at the very point */
  float bend;   /* the mean magnitude of the luma's second differences across */
  float rough; /* the magnitude of the luma's finest checkerboard, which has the noise's variance */
} Square;

/* FALSE unless the square about the point is opaque. */
static gboolean
read_square (const RspFrame *frame, const RspFrame *reference, RspPoint centre, Square *square)
{
  const RspLayout *layout = rsp_image_layout (frame->image);
  const double left = round (centre.x - SIDE / 2.0), top = round (centre.y - SIDE / 2.0);
  const float middle = (SIDE - 1) / 2.0F, variance = (SIDE * SIDE - 1) / 12.0F,
              tilt[2] = { (float) (centre.x - left - SIDE / 2.0) / variance,
                          (float) (centre.y - top - SIDE / 2.0) / variance };
  RspFour row[2 * SIDE];

  *square = (Square){ .bend = 0 };
  if (!(left >= 0 && top >= 0 && left + SIDE <= layout->width && top + SIDE <= layout->height))
    return FALSE;
  for (int y = 0; y < SIDE; y++)
    {
      rsp_frame_read (frame, reference, (int) left, (int) top + y, SIDE, row);
      for (int x = 0; x < SIDE; x++)
        {
          square->mean += row[x]
                          * (1 + tilt[0] * ((float) x - middle) + tilt[1] * ((float) y - middle))
                          / (SIDE * SIDE);
          square->bend +=
              x > 1 ? fabsf (row[x][0] - 2 * row[x - 1][0] + row[x - 2][0]) / (SIDE * (SIDE - 2))
                    : 0;
          square->rough += ((x + y) % 2 ? row[x][0] : -row[x][0]) / SIDE;
        }
    }
  square->rough = fabsf (square->rough);
  return square->mean[3] > 0.99F;
}

static int
by_roughness (gconstpointer a, gconstpointer b)
{
  return (((const Square *) a)->rough > ((const Square *) b)->rough)
         - (((const Square *) a)->rough < ((const Square *) b)->rough);
}

/* A line through the pairs' means, where those far from the one before count less. The differences of
 * colours take the luma's gain. */
static void
match_exposure (RspFrame *self, const Square (*pairs)[2], guint count)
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
          squares[k] = MAX (squares[k] / weights - pow (means[k][0], 2), 0) + 1e-6;
        }

      const float gain = (float) sqrt (squares[1] / squares[0]);

      self->gain = (RspFour){ gain, gain, gain, 1 };
      self->lift = (means[1] - gain * means[0]) * (RspFour){ 1, 1, 1, 0 };
      spread = (float) (3 * errors / weights) + 1e-4F;
    }
}

/* The lower quartile of a Gaussian's magnitude is 0.319 of its deviation. Detail hardly raises it. */
static float
deviation_of (GArray *pairs)
{
  g_array_sort (pairs, by_roughness);
  return ((const Square (*)[2]) pairs->data)[pairs->len / 4][0].rough / 0.319F;
}

/* A camera's processing takes the finest noise away and leaves the coarser, which shows in how the two
 * frames' means differ. */
static float
coarse_noise (const RspFrame *self, GArray *pairs)
{
  Square (*all)[2] = (Square (*)[2]) pairs->data;

  for (guint i = 0; i < pairs->len; i++)
    all[i][0].rough = fabsf (all[i][0].mean[0] * self->gain[0] + self->lift[0] - all[i][1].mean[0])
                      * SIDE / (float) G_SQRT2;
  return deviation_of (pairs);
}

static void
measure (RspFrame *self, const RspFrame *reference)
{
  const RspLayout *layout = rsp_image_layout (self->image);
  g_autoptr (GArray) pairs = g_array_new (FALSE, FALSE, sizeof (Square[2]));
  Square pair[2];

  for (int y = 0; y < SQUARES; y++)
    for (int x = 0; x < SQUARES; x++)
      {
        const RspPoint at = { round ((x + 0.5) * layout->width / SQUARES),
                              round ((y + 0.5) * layout->height / SQUARES) };

        if (read_square (self, reference, at, &pair[0])
            && read_square (reference, reference, rsp_frame_locate (self, reference, at), &pair[1]))
          g_array_append_vals (pairs, pair, 1);
      }
  if (pairs->len == 0)
    return;

  const Square (*all)[2] = (const Square (*)[2]) pairs->data;
  const float fine = deviation_of (pairs);
  float bend = 0;

  for (guint i = 0; i < pairs->len; i++)
    bend += all[i][1].bend / (float) pairs->len;
  if (self != reference)
    match_exposure (self, all, pairs->len);

  const float coarse = self == reference ? 0 : coarse_noise (self, pairs);

  self->noise = MAX (self->noise, MAX (self->gain[0] * fine, coarse));
  /* Noise alone makes bends of 1.95 deviations. */
  self->detail = sqrtf (MAX (bend * bend - powf (1.95F * fine, 2), powf (self->noise / 2, 2)));
}

RspFrame
rsp_frame_new (RspImage *image, RspPoint corner, const RspAlignment *alignment,
               const RspFrame *reference)
{
  RspFrame self = { rsp_image_ref (image),   corner,
                    rsp_matrix_shift (0, 0), .gain = { 1, 1, 1, 1 },
                    .noise = LEAST_NOISE,    .detail = LEAST_NOISE };

  if (alignment)
    {
      self.forward = rsp_matrix_then (
          rsp_matrix_then (rsp_matrix_shift (corner.x, corner.y), alignment->matrix),
          rsp_matrix_shift (-reference->corner.x, -reference->corner.y));
      self.field = rsp_field_ref (alignment->field);
    }
  measure (&self, reference ? reference : &self);
  return self;
}

void
rsp_frame_clear (RspFrame *self)
{
  rsp_image_unref (self->image);
  rsp_field_unref (self->field);
}
