/* The vector loop that doubles a picture. Each lane is a pixel; plain-doubling.c explains it. */
#pragma once

#include "core/simd/vector.h"

INLINE Vector
root (Vector v)
{
  EACH (k, LANES)
    v[k] = sqrtf (v[k]);
  return v;
}

INLINE Vector
negate_where (Integers mask, Vector v)
{
  return (Vector) ((Integers) v ^ (mask & G_MININT32));
}

INLINE Vector
sample_at (const RspPlanar *in, gssize c, gssize dx, gssize dy)
{
  return load (in->data + dy * in->stride + c * in->plane + dx);
}

INLINE void
square_matrix (Vector m[4][4], int channels)
{
  Vector trace = splat (RSP_TINY), scaled[4][4];

  EACH (c, channels)
    trace += m[c][c];
  trace = 1 / trace;
  EACH (i, channels * channels)
    scaled[i / channels][i % channels] = m[i / channels][i % channels] * trace;
  EACH (i, channels * channels)
    {
      m[i / channels][i % channels] = splat (0);
      EACH (k, channels)
        m[i / channels][i % channels] += scaled[i / channels][k] * scaled[i % channels][k];
    }
}

INLINE void
find_direction (const RspPlanar *in, int channels, Vector direction[4])
{
  Vector m[4][4] = { 0 }, length = splat (RSP_TINY), best = splat (-1);

  for (int i = 0; i < 18; i++)
    {
      const int reach = 1 + i / 9, dx = reach * (i % 3 - 1), dy = reach * (i / 3 % 3 - 1);
      Vector step[4];

      EACH (c, channels)
        step[c] = (sample_at (in, c, dx, dy) - sample_at (in, c, 0, 0)) * (reach > 1 ? 0.5F : 1);
      EACH (k, channels * channels)
        m[k / channels][k % channels] += step[k / channels] * step[k % channels];
    }
  square_matrix (m, channels);
  square_matrix (m, channels);
  EACH (c, channels)
    {
      EACH (k, channels)
        direction[k] = choose (m[c][c] > best, m[c][k], direction[k]);
      best = greater (m[c][c], best);
    }
  EACH (c, channels)
    length += direction[c] * direction[c];
  EACH (c, channels)
    direction[c] *= root ((float) channels / length);
}

typedef struct
{
  Vector rest[RSP_SIGHT_PIXELS], slope[2], size, ties[RSP_FRAME_CHOICES];
} Sight;

INLINE void
look (Sight *self, const RspPlanar *in, const RspSightTap *taps, const Vector direction[4],
      int channels)
{
  Vector mean = { 0 }, slope[2] = { 0 }, frame[3] = { 0 }, squares = { 0 };

  for (int t = 0; t < RSP_SIGHT_PIXELS; t++)
    {
      Vector value = { 0 };

      EACH (c, channels)
        value +=
            direction[c] * (sample_at (in, c, taps[t].dx, taps[t].dy) - sample_at (in, c, 0, 0));
      self->rest[t] = value *= 1.0F / (float) channels;
      mean += taps[t].window * value;
      EACH (i, 2)
        slope[i] += taps[t].slope[i] * value;
      EACH (i, 3)
        frame[i] += taps[t].frame[i] * value;
    }
  for (int t = 0; t < RSP_SIGHT_PIXELS; t++)
    {
      self->rest[t] -= mean + slope[0] * (float) taps[t].dx + slope[1] * (float) taps[t].dy;
      squares += taps[t].window * self->rest[t] * self->rest[t];
    }
  self->size = root (squares);
  memcpy (self->slope, slope, sizeof slope);
  memcpy (self->ties,
          (Vector[]){ frame[2], frame[0], frame[1], magnitude (frame[0]) - magnitude (frame[1]) },
          sizeof self->ties);
}

/* The layers take turns at writing the two rows. The last one writes the first. */
static void
run_network (const RspNetwork *network, Vector values[2][RSP_NETWORK_WIDEST])
{
  const float *weights = network->weights;

  G_STATIC_ASSERT (RSP_NETWORK_LAYERS % 2 == 0);
  for (int layer = 0; layer < RSP_NETWORK_LAYERS; layer++)
    {
      const Vector *in = values[layer % 2],
                   least = splat (layer + 1 < RSP_NETWORK_LAYERS ? 0 : -INFINITY);
      const int inputs = network->widths[layer];

      for (int first = 0; first < network->widths[layer + 1]; first += RSP_NETWORK_GROUP)
        {
          Vector sums[RSP_NETWORK_GROUP];

          EACH (k, RSP_NETWORK_GROUP)
            sums[k] = splat (weights[inputs * RSP_NETWORK_GROUP + k]);
          for (int i = 0; i < inputs; i++, weights += RSP_NETWORK_GROUP)
            EACH (k, RSP_NETWORK_GROUP)
              sums[k] += weights[k] * in[i];
          EACH (k, RSP_NETWORK_GROUP)
            values[1 - layer % 2][first + k] = greater (sums[k], least);
          weights += RSP_NETWORK_GROUP;
        }
    }
}

static void
ask_in_frame (const Sight *sight, const RspDoubling *doubling,
              const Integers frame[RSP_FRAME_CHOICES], Vector weight, Vector details[3])
{
  const RspSightTap *taps = doubling->network->taps;
  const Integers negated = frame[RSP_FRAME_NEGATED], swap = frame[RSP_FRAME_TRANSPOSED],
                 *back = frame + RSP_FRAME_LEFTWARDS;
  const Vector size = greater (sight->size, splat (RSP_SIGHT_NOISE)),
               scale = negate_where (negated, 1 / size),
               steepness =
                   4
                   / (root (sight->slope[0] * sight->slope[0] + sight->slope[1] * sight->slope[1])
                      + size);
  Vector values[2][RSP_NETWORK_WIDEST], *seen = values[0], *spare = values[1];

  for (int t = 0; t < RSP_SIGHT_PIXELS; t++)
    seen[t] = scale * choose (back[0] ^ negated, sight->rest[taps[t].mirrored[0]], sight->rest[t]);
  for (int t = 0; t < RSP_SIGHT_PIXELS; t++)
    spare[t] = choose (back[1] ^ negated, seen[taps[t].mirrored[1]], seen[t]);
  for (int t = 0; t < RSP_SIGHT_PIXELS; t++)
    seen[t] = choose (swap, spare[taps[t].transposed], spare[t]);
  EACH (axis, 2)
    spare[axis] = steepness * negate_where (back[axis], sight->slope[axis]);
  EACH (axis, 2)
    seen[RSP_SIGHT_PIXELS + axis] = choose (swap, spare[1 - axis], spare[axis]);
  seen[RSP_SIGHT_PIXELS + 2] = 4 * size / (size + RSP_SIGHT_CONTRAST) - 2;
  seen[RSP_SIGHT_PIXELS + 3] = splat ((float) doubling->later);
  run_network (doubling->network, values);
  EACH (axis, 2)
    details[axis] += weight * negate_where (back[axis], choose (swap, seen[1 - axis], seen[axis]));
  details[2] += weight * negate_where (negated ^ back[0] ^ back[1], seen[2]);
}

static void
ask (const Sight *sight, const RspDoubling *doubling, Vector details[3])
{
  const Vector band = RSP_SIGHT_TIE
                      * (sight->size + magnitude (sight->ties[1]) + magnitude (sight->ties[2])),
               whole = choose (sight->size > RSP_SIGHT_NOISE, doubling->strength * sight->size,
                               splat (0));
  Vector doubts[RSP_FRAME_CHOICES];

  EACH (k, RSP_FRAME_CHOICES)
    doubts[k] = greater (0.5F - magnitude (sight->ties[k]) / band, splat (0));
  for (int others = 0; others < 1 << RSP_FRAME_CHOICES; others++)
    {
      Integers frame[RSP_FRAME_CHOICES];
      Vector weight = whole;

      EACH (k, RSP_FRAME_CHOICES)
        {
          frame[k] = (sight->ties[k] < 0) ^ -(others >> k & 1);
          weight *= others >> k & 1 ? doubts[k] : 1 - doubts[k];
        }
      if (any_negative (weight > 0))
        ask_in_frame (sight, doubling, frame, weight, details);
    }
}

INLINE void
add_smooth_details (const RspPlanar *in, int c, Vector details[3])
{
  for (int i = 1; i <= RSP_SIGHT_REACH; i++)
    {
      details[0] += rsp_smooth_detail[i] * (sample_at (in, c, i, 0) - sample_at (in, c, -i, 0));
      details[1] += rsp_smooth_detail[i] * (sample_at (in, c, 0, i) - sample_at (in, c, 0, -i));
      for (int j = 1; j <= RSP_SIGHT_REACH; j++)
        details[2] += rsp_smooth_detail[i] * rsp_smooth_detail[j]
                      * (sample_at (in, c, i, j) - sample_at (in, c, -i, j)
                         - (sample_at (in, c, i, -j) - sample_at (in, c, -i, -j)));
    }
}

INLINE void
confine (Vector quarters[4])
{
  Vector lost = { 0 }, sum = { 0 };

  EACH (q, 4)
    {
      const Vector within = clamp (quarters[q], splat (0), splat (1));

      lost += quarters[q] - within;
      sum += quarters[q] = within;
    }

  const Vector share = lost / greater (choose (lost > 0, 4 - sum, sum), splat (RSP_SIGHT_NOISE));

  EACH (q, 4)
    quarters[q] += share * choose (lost > 0, 1 - quarters[q], quarters[q]);
}

#define ZIPPED(i, half) ((i) / 2 + (half) + (i) % 2 * LANES)

INLINE void
double_pixels (float *to, const RspPlanar *out, const RspPlanar *in, const RspDoubling *doubling,
               int channels)
{
  Vector direction[4] = { splat (1) }, added[3] = { 0 }, faded[4] = { 0 };
  Sight sight;

  if (channels > 1)
    find_direction (in, channels, direction);
  look (&sight, in, doubling->network->taps, direction, channels);
  ask (&sight, doubling, added);
  for (int c = channels - 1; c >= 0; c--)
    {
      const gboolean alpha = rsp_has_alpha (channels) && c == channels - 1;
      const Vector mean = sample_at (in, c, 0, 0);
      Vector d[3] = { direction[c] * added[0], direction[c] * added[1], direction[c] * added[2] },
             quarters[4], free[4];

      add_smooth_details (in, c, d);
      EACH (q, 4)
        free[q] = quarters[q] = mean + (q % 2 ? d[0] : -d[0]) + (q / 2 ? d[1] : -d[1])
                                + (q % 3 ? -d[2] : d[2]) + mean * faded[q];
      if (alpha || doubling->bounded)
        confine (quarters);
      if (alpha)
        EACH (q, 4)
          faded[q] = (quarters[q] - free[q]) / greater (mean, splat (RSP_ALPHA_NOISE));
      EACH (y, 2)
        {
          store (to + y * out->stride + c * out->plane,
                 SHUFFLE (quarters[2 * y], quarters[2 * y + 1], ZIPPED, 0));
          store (to + y * out->stride + c * out->plane + LANES,
                 SHUFFLE (quarters[2 * y], quarters[2 * y + 1], ZIPPED, HALF));
        }
    }
}

static void
double_row (const RspPlanar *out, const RspPlanar *in, const RspDoubling *doubling, int pixels)
{
  for (gssize x = 0; x < pixels; x += LANES)
    {
      const RspPlanar here = { in->data + x, in->stride, in->plane };

      FOR_CHANNELS (doubling->channels,
                    double_pixels (out->data + 2 * x, out, &here, doubling, CHANNELS))
    }
}
