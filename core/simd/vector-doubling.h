/* The vector loop that doubles a picture. Each lane is a pixel; plain-doubling.c explains it. */
#pragma once

#include "core/simd/vector-interleave.h"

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
find_direction (const RspPlanar *in, const RspSightTap *taps, int channels, Vector direction[4])
{
  Vector m[4][4] = { 0 }, length = splat (RSP_TINY), best = splat (-1);

  for (const RspSightTap *tap = taps; tap < taps + RSP_SIGHT_PIXELS; tap++)
    {
      Vector step[4];

      EACH (c, channels)
        step[c] = sample_at (in, c, tap->dx, tap->dy) - sample_at (in, c, 0, 0);
      EACH (i, channels)
        EACH (j, i + 1)
          m[j][i] = m[i][j] += tap->window * step[i] * step[j];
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
confine (Vector quarters[4], const Vector tops[4])
{
  Vector lost = { 0 }, sum = { 0 }, room = { 0 };

  EACH (q, 4)
    {
      const Vector within = clamp (quarters[q], splat (0), tops[q]);

      lost += quarters[q] - within;
      sum += quarters[q] = within;
      room += tops[q] - within;
    }

  const Vector share = lost / greater (choose (lost > 0, room, sum), splat (RSP_SIGHT_NOISE));

  EACH (q, 4)
    quarters[q] += share * choose (lost > 0, tops[q] - quarters[q], quarters[q]);
}

static void
split_pixels (const RspPlanar *in, int c, Vector direction, const Vector added[3],
              Vector quarters[4])
{
  Vector d[3] = { direction * added[0], direction * added[1], direction * added[2] };

  add_smooth_details (in, c, d);
  EACH (q, 4)
    quarters[q] = sample_at (in, c, 0, 0) + (q % 2 ? d[0] : -d[0]) + (q / 2 ? d[1] : -d[1])
                  + (q % 3 ? -d[2] : d[2]);
}

typedef struct
{
  Vector free[4], confined[4], shares[4];
} Cover;

/* `confined` comes with its tops. */
INLINE void
find_cover (Cover *self, const RspPlanar *in, int c, Vector direction, const Vector added[3])
{
  Vector most = splat (RSP_ALPHA_NOISE), quarters[4];

  split_pixels (in, c, direction, added, self->free);
  memcpy (quarters, self->free, sizeof quarters);
  confine (quarters, self->confined);
  EACH (q, 4)
    most = greater (
        greater (magnitude (self->free[q]), sample_at (in, c, q % 2 * 2 - 1, q / 2 * 2 - 1)), most);
  EACH (q, 4)
    self->shares[q] = (self->confined[q] = quarters[q]) / most;
}

INLINE void
follow_cover (Vector quarters[4], Vector colour, const Cover *cover)
{
  Vector sum = { 0 }, shares = splat (RSP_TINY);

  EACH (q, 4)
    {
      quarters[q] -= colour * cover->free[q];
      sum += cover->shares[q] * quarters[q];
      shares += cover->shares[q];
    }
  EACH (q, 4)
    quarters[q] = colour * cover->confined[q] + cover->shares[q] * (quarters[q] - sum / shares);
}

INLINE void
put_quarters (float *to, gssize stride, const Vector quarters[4])
{
  EACH (y, 2)
    {
      Vector row[2];

      zip (row, quarters[2 * y], quarters[2 * y + 1]);
      memcpy (to + y * stride, row, sizeof row);
    }
}

INLINE void
double_pixels (float *to, const RspPlanar *out, const RspPlanar *in, const RspDoubling *doubling,
               int channels)
{
  const int colours = channels - rsp_has_alpha (channels);
  Vector direction[4] = { splat (1) }, added[3] = { 0 }, quarters[4];
  Cover cover;
  Sight sight;

  if (channels > 1)
    find_direction (in, doubling->network->taps, channels, direction);
  look (&sight, in, doubling->network->taps, direction, channels);
  ask (&sight, doubling, added);
  EACH (q, 4)
    cover.confined[q] = splat (1);
  if (colours < channels)
    {
      find_cover (&cover, in, colours, direction[colours], added);
      put_quarters (to + colours * out->plane, out->stride, cover.confined);
    }
  for (int c = 0; c < colours; c++)
    {
      split_pixels (in, c, direction[c], added, quarters);
      if (colours < channels)
        follow_cover (quarters,
                      sample_at (in, c, 0, 0)
                          / greater (sample_at (in, colours, 0, 0), splat (RSP_ALPHA_NOISE)),
                      &cover);
      if (doubling->bounded)
        confine (quarters, cover.confined);
      put_quarters (to + c * out->plane, out->stride, quarters);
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
