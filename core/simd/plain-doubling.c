/* The definition of the loop that doubles a picture, a pixel at a time. */
#include "core/simd/loops.h"

typedef struct
{
  const float *centre;
  gssize stride, plane;
} Place;

static float
at (Place place, int c, int dx, int dy)
{
  return place.centre[dy * place.stride + c * place.plane + dx];
}

/* The direction in which the colours around the pixel differ most. All channels share it, so an
 * edge between two colours gains no third. Squaring their covariance twice brings it out. */
static void
find_direction (Place place, const RspSightTap *taps, int channels, float direction[4])
{
  float m[4][4] = { { 0 } }, best = -1;

  for (const RspSightTap *tap = taps; tap < taps + RSP_SIGHT_PIXELS; tap++)
    for (int i = 0; i < channels; i++)
      for (int j = 0; j < channels; j++)
        m[i][j] += tap->window * (at (place, i, tap->dx, tap->dy) - at (place, i, 0, 0))
                   * (at (place, j, tap->dx, tap->dy) - at (place, j, 0, 0));
  for (int round = 0; round < 2; round++)
    {
      const float scale = 1 / (m[0][0] + m[1][1] + m[2][2] + m[3][3] + RSP_TINY);
      float square[4][4] = { { 0 } };

      for (int i = 0; i < 64; i++)
        square[i / 16][i / 4 % 4] += m[i / 16][i % 4] * scale * (m[i % 4][i / 4 % 4] * scale);
      memcpy (m, square, sizeof m);
    }
  for (int c = 0; c < channels; c++)
    if (m[c][c] > best)
      {
        best = m[c][c];
        memcpy (direction, m[c], sizeof m[c]);
      }

  float length = RSP_TINY;

  for (int c = 0; c < channels; c++)
    length += direction[c] * direction[c];
  /* For grey it is all ones, so contrast means the same with any number of channels. */
  for (int c = 0; c < channels; c++)
    direction[c] = channels == 1 ? 1 : direction[c] * sqrtf ((float) channels / length);
}

/* A neighbourhood along that direction, less its plane. */
typedef struct
{
  float rest[RSP_SIGHT_PIXELS], slope[2], size;
  float ties[RSP_FRAME_CHOICES]; /* each choice of frame is made where its number is negative */
} Sight;

static Sight
look (Place place, const RspDoubling *doubling, const float direction[4])
{
  const RspSightTap *taps = doubling->network->taps;
  Sight self = { .size = 0 };
  float mean = 0, frame[3] = { 0 };

  for (int t = 0; t < RSP_SIGHT_PIXELS; t++)
    {
      for (int c = 0; c < doubling->channels; c++)
        self.rest[t] += direction[c] / (float) doubling->channels
                        * (at (place, c, taps[t].dx, taps[t].dy) - at (place, c, 0, 0));
      mean += taps[t].window * self.rest[t];
      for (int i = 0; i < 2; i++)
        self.slope[i] += taps[t].slope[i] * self.rest[t];
      for (int i = 0; i < 3; i++)
        frame[i] += taps[t].frame[i] * self.rest[t];
    }
  for (int t = 0; t < RSP_SIGHT_PIXELS; t++)
    {
      self.rest[t] -=
          mean + self.slope[0] * (float) taps[t].dx + self.slope[1] * (float) taps[t].dy;
      self.size += taps[t].window * self.rest[t] * self.rest[t];
    }
  self.size = sqrtf (self.size);
  memcpy (self.ties, (float[]){ frame[2], frame[0], frame[1], fabsf (frame[0]) - fabsf (frame[1]) },
          sizeof self.ties);
  return self;
}

static void
run_network (const RspNetwork *network, float values[RSP_NETWORK_WIDEST])
{
  const float *weights = network->weights;

  for (int layer = 0; layer < RSP_NETWORK_LAYERS; layer++)
    {
      const int inputs = network->widths[layer], outputs = network->widths[layer + 1];
      float sums[RSP_NETWORK_WIDEST] = { 0 };

      for (int first = 0; first < outputs; first += RSP_NETWORK_GROUP)
        for (int i = 0; i <= inputs; i++)
          for (int k = 0; k < RSP_NETWORK_GROUP; k++)
            sums[first + k] += *weights++ * (i < inputs ? values[i] : 1);
      for (int i = 0; i < outputs; i++)
        values[i] = layer + 1 < RSP_NETWORK_LAYERS ? MAX (sums[i], 0) : sums[i];
    }
}

static void
ask_in_frame (const Sight *sight, const RspDoubling *doubling,
              const gboolean frame[RSP_FRAME_CHOICES], float weight, float details[3])
{
  const RspSightTap *taps = doubling->network->taps;
  const gboolean negated = frame[RSP_FRAME_NEGATED], swap = frame[RSP_FRAME_TRANSPOSED];
  const float sign = negated ? -1 : 1,
              steepness = hypotf (sight->slope[0], sight->slope[1]) + sight->size;
  const float signs[2] = { frame[RSP_FRAME_LEFTWARDS] ? -1 : 1, frame[RSP_FRAME_UPWARDS] ? -1 : 1 };
  float values[RSP_NETWORK_WIDEST];

  for (int t = 0; t < RSP_SIGHT_PIXELS; t++)
    {
      int tap = swap ? taps[t].transposed : t;

      for (int axis = 0; axis < 2; axis++)
        tap = signs[axis] != sign ? taps[tap].mirrored[axis] : tap;
      values[t] = sign * sight->rest[tap] / sight->size;
    }
  for (int axis = 0; axis < 2; axis++)
    values[RSP_SIGHT_PIXELS + (axis ^ swap)] = 4 * signs[axis] * sight->slope[axis] / steepness;
  values[RSP_SIGHT_PIXELS + 2] = 4 * sight->size / (sight->size + RSP_SIGHT_CONTRAST) - 2;
  values[RSP_SIGHT_PIXELS + 3] = (float) doubling->later;
  run_network (doubling->network, values);
  for (int axis = 0; axis < 2; axis++)
    details[axis] += weight * signs[axis] * values[axis ^ swap];
  details[2] += weight * sign * signs[0] * signs[1] * values[2];
}

static void
ask (const Sight *sight, const RspDoubling *doubling, float details[3])
{
  const float band =
      RSP_SIGHT_TIE * (sight->size + fabsf (sight->ties[1]) + fabsf (sight->ties[2]));

  for (int others = 0; sight->size > RSP_SIGHT_NOISE && others < 1 << RSP_FRAME_CHOICES; others++)
    {
      gboolean frame[RSP_FRAME_CHOICES];
      float weight = doubling->strength * sight->size;

      for (int k = 0; k < RSP_FRAME_CHOICES; k++)
        {
          const float doubt = MAX (0.5F - fabsf (sight->ties[k]) / band, 0);

          frame[k] = (sight->ties[k] < 0) ^ (others >> k & 1);
          weight *= others >> k & 1 ? doubt : 1 - doubt;
        }
      if (weight > 0)
        ask_in_frame (sight, doubling, frame, weight, details);
    }
}

static void
add_smooth_details (Place place, int c, float details[3])
{
  for (int i = 1; i <= RSP_SIGHT_REACH; i++)
    {
      details[0] += rsp_smooth_detail[i] * (at (place, c, i, 0) - at (place, c, -i, 0));
      details[1] += rsp_smooth_detail[i] * (at (place, c, 0, i) - at (place, c, 0, -i));
      for (int j = 1; j <= RSP_SIGHT_REACH; j++)
        details[2] += rsp_smooth_detail[i] * rsp_smooth_detail[j]
                      * (at (place, c, i, j) - at (place, c, -i, j)
                         - (at (place, c, i, -j) - at (place, c, -i, -j)));
    }
}

/* Clips each quarter to [0, its top], and gives what that takes from the mean to those that have room
 * for it. */
static void
confine (float quarters[4], const float tops[4])
{
  float lost = 0, sum = 0, room = 0;

  for (int q = 0; q < 4; q++)
    {
      lost += quarters[q] - CLAMP (quarters[q], 0, tops[q]);
      quarters[q] = CLAMP (quarters[q], 0, tops[q]);
      sum += quarters[q];
      room += tops[q] - quarters[q];
    }
  for (int q = 0; q < 4; q++)
    quarters[q] += lost * (lost > 0 ? tops[q] - quarters[q] : quarters[q])
                   / MAX (lost > 0 ? room : sum, RSP_SIGHT_NOISE);
}

static void
split (Place place, int c, float direction, const float added[3], float quarters[4])
{
  float d[3] = { direction * added[0], direction * added[1], direction * added[2] };

  add_smooth_details (place, c, d);
  for (int q = 0; q < 4; q++)
    quarters[q] = at (place, c, 0, 0) + (q % 2 ? d[0] : -d[0]) + (q / 2 ? d[1] : -d[1])
                  + (q % 3 ? -d[2] : d[2]);
}

/* The quarters of alpha before and after they are confined, and how they compare with the alpha
 * around them. */
typedef struct
{
  float free[4], confined[4], shares[4];
} Cover;

static Cover
cover_of (Place place, int c, float direction, const float added[3])
{
  Cover self;
  float most = RSP_ALPHA_NOISE;

  split (place, c, direction, added, self.free);
  memcpy (self.confined, self.free, sizeof self.free);
  confine (self.confined, (float[]){ 1, 1, 1, 1 });
  for (int q = 0; q < 4; q++)
    most = MAX (most, MAX (fabsf (self.free[q]), at (place, c, q % 2 * 2 - 1, q / 2 * 2 - 1)));
  for (int q = 0; q < 4; q++)
    self.shares[q] = self.confined[q] / most;
  return self;
}

/* Each quarter has the pixel's colour, and departs from it only as far as it can be seen. */
static void
follow_cover (float quarters[4], float colour, const Cover *cover)
{
  float sum = 0, shares = RSP_TINY;

  for (int q = 0; q < 4; q++)
    {
      quarters[q] -= colour * cover->free[q];
      sum += cover->shares[q] * quarters[q];
      shares += cover->shares[q];
    }
  for (int q = 0; q < 4; q++)
    quarters[q] = colour * cover->confined[q] + cover->shares[q] * (quarters[q] - sum / shares);
}

static void
put (const RspPlanar *out, int x, int c, const float quarters[4])
{
  for (int q = 0; q < 4; q++)
    out->data[q / 2 * out->stride + c * out->plane + 2 * x + q % 2] = quarters[q];
}

void
rsp_plain_double_row (const RspPlanar *out, const RspPlanar *in, const RspDoubling *doubling,
                      int pixels)
{
  const gboolean alpha = rsp_has_alpha (doubling->channels);
  const int colours = doubling->channels - alpha;

  for (int x = 0; x < pixels; x++)
    {
      const Place place = { in->data + x, in->stride, in->plane };
      float direction[4] = { 0 }, added[3] = { 0 }, quarters[4];
      Cover cover = { .confined = { 1, 1, 1, 1 } };

      find_direction (place, doubling->network->taps, doubling->channels, direction);

      const Sight sight = look (place, doubling, direction);

      ask (&sight, doubling, added);
      if (alpha)
        {
          cover = cover_of (place, colours, direction[colours], added);
          put (out, x, colours, cover.confined);
        }
      for (int c = 0; c < colours; c++)
        {
          split (place, c, direction[c], added, quarters);
          if (alpha)
            follow_cover (quarters,
                          at (place, c, 0, 0) / MAX (at (place, colours, 0, 0), RSP_ALPHA_NOISE),
                          &cover);
          if (doubling->bounded)
            confine (quarters, cover.confined);
          put (out, x, c, quarters);
        }
    }
}
