/* The vector loop of a vertical reduction. See loops.h for what it does.
 *
 * Each sample is loaded and converted once and meets all of its weights in registers. */
#pragma once

#include "core/simd/pixels/vector-pixels.h"

/* As many vectors side by side as leave room for their sums. */
#define SCATTER_GROUP (LANES == 16 ? 4 : 3)

/* What is constant in one version of the loop. */
typedef struct
{
  RspSample sample;
  int alpha_channels; /* 0 if nothing is to be premultiplied */
  gboolean decoded;
} Kind;

/* The scatter as the loop walks it. Samples are not scaled, so their weights are. */
typedef struct
{
  float weights[RSP_SUMS];
  const guint8 *samples;
} Step;

typedef struct
{
  const Step *end;
  float *out;
} Sum;

typedef struct
{
  Step steps[RSP_BLOCK];
  Sum sums[RSP_MOST_ENDS], *last;
  const float *starts[RSP_SUMS]; /* NULL for zero */
  const RspWanted *wanted;
} Walk;

#define BUT_ALPHA(i, channels) ((i) + (((i) + 1) % (channels) == 0) * LANES)

INLINE gboolean
is_unchecked (Kind kind)
{
  return kind.sample == RSP_SAMPLE_FLOAT && !kind.decoded;
}

INLINE Vector
premultiplied (Vector v, Kind kind)
{
  const Vector opaque = splat (1 / unit_of (kind.sample));

  if (kind.alpha_channels == 2)
    return v * SHUFFLE (spread_alpha (v, 2), opaque, BUT_ALPHA, 2);
  if (kind.alpha_channels == 4)
    return v * SHUFFLE (spread_alpha (v, 4), opaque, BUT_ALPHA, 4);
  return v;
}

/* A group of vectors on its way down the block. */
typedef struct
{
  Vector sums[RSP_SUMS][SCATTER_GROUP];
  const Step *step;
  const Sum *sum;
  gssize first;
} Column;

INLINE void
add_row (Column *column, Kind kind, Vector *squares, int group)
{
  const gssize size = rsp_sample_size (kind.sample);
  const guint8 *from = as_one_register (column->step->samples + column->first * size);
  Vector v[SCATTER_GROUP];

  EACH (k, group)
    {
      if (k * LANES * size % RSP_CACHE_LINE == 0 && !kind.decoded)
        rsp_prefetch (from + k * LANES * size, RSP_SCATTER_AHEAD);
      v[k] = load_sample (from + k * LANES * size, kind.sample);
    }
  EACH (k, group)
    {
      if (is_unchecked (kind))
        squares[k] += v[k] * v[k];
      v[k] = premultiplied (v[k], kind);
    }
  EACH (slot, RSP_SUMS)
    EACH (k, group)
      column->sums[slot][k] += column->step->weights[slot] * v[k];
}

/* Goes down to where the sum in this slot ends, writes it, and says if another follows. */
INLINE gboolean
end_sum (Column *column, int slot, const Walk *walk, Kind kind, Vector *squares, int group)
{
  for (; column->step != column->sum->end; column->step = as_one_register (column->step + 1))
    add_row (column, kind, squares, group);

  float *out = (float *) as_one_register (column->sum->out + column->first);

  EACH (k, group)
    {
      store (out + k * LANES, column->sums[slot][k]);
      column->sums[slot][k] = splat (0);
    }
  return column->sum++ != walk->last;
}

#define END_SUM(slot) end_sum (&column, slot, walk, kind, squares, group)

/* Since the slots end in turn, each keeps its own registers, and no row has to ask which ends. */
INLINE void
scatter_group (const Walk *walk, gssize first, Kind kind, Vector *squares, int group)
{
  Column column = { .step = walk->steps, .sum = walk->sums, .first = first };

  EACH (slot, RSP_SUMS)
    if (walk->starts[slot])
      {
        const float *start = as_one_register (walk->starts[slot] + first);

        EACH (k, group)
          column.sums[slot][k] = load (start + k * LANES);
      }
  G_STATIC_ASSERT (RSP_SUMS == 4);
  while (END_SUM (0) && END_SUM (1) && END_SUM (2) && END_SUM (3))
    ;
}

/* Memory cannot deliver all that is wanted at once, so each group asks for its share. It asks across
 * the rows, whose pages are then looked up side by side. */
typedef struct
{
  const RspWanted *wanted;
  gssize spacing, due; /* in samples */
  int asked;           /* bytes */
} Prefetcher;

INLINE void
prefetch_lines (Prefetcher *self, int done)
{
  for (; self->due < done; self->due += self->spacing, self->asked += RSP_CACHE_LINE)
    for (int row = 0; self->asked < self->wanted->size && row < self->wanted->height; row++)
      rsp_prefetch (self->wanted->rows[row], self->wanted->ahead + self->asked);
}

#define SCATTER_GROUPS_OF(size)                                    \
  FOR_GROUPS_OF (size, count,                                      \
                 (prefetch_lines (&prefetcher, i + GROUP * LANES), \
                  scatter_group (walk, i, kind, squares, GROUP)))

INLINE gboolean
scatter_kind (const Walk *walk, int count, Kind kind)
{
  /* These overflow long before a sample is huge. From one on, they are never denormal. */
  Vector squares[SCATTER_GROUP];
  Integers finite = ~(Integers){ 0 };
  Prefetcher prefetcher = { walk->wanted,
                            .spacing =
                                1 + (gssize) count * RSP_CACHE_LINE / (walk->wanted->size + 1) };
  int i = 0;

  EACH (k, SCATTER_GROUP)
    squares[k] = splat (1);
  /* Any work on the samples takes registers of its own. */
  if (LANES == 16 || kind.decoded || (kind.sample != RSP_SAMPLE_FLOAT && !kind.alpha_channels))
    SCATTER_GROUPS_OF (SCATTER_GROUP)
  SCATTER_GROUPS_OF (2)
  SCATTER_GROUPS_OF (1)
  EACH (k, SCATTER_GROUP)
    finite &= squares[k] < INFINITY;
  return is_unchecked (kind) && any_negative (~finite);
}

/* Each version is a function of its own, which keeps its sums in registers. */
/* clang-format off */
#define DEFINE_SCATTER(name, ...)                               \
  static gboolean name (const Walk *walk, int count)            \
  {                                                             \
    return scatter_kind (walk, count, (Kind){ __VA_ARGS__ });   \
  }

#define DEFINE_SCATTERS(name, type)                                                         \
  DEFINE_SCATTER (name##_0, type, .alpha_channels = 0)                                      \
  DEFINE_SCATTER (name##_2, type, .alpha_channels = 2)                                      \
  DEFINE_SCATTER (name##_4, type, .alpha_channels = 4)

DEFINE_SCATTER (scatter_decoded, RSP_SAMPLE_FLOAT, .decoded = TRUE)
DEFINE_SCATTERS (scatter_bytes, RSP_SAMPLE_U8)
DEFINE_SCATTERS (scatter_words, RSP_SAMPLE_U16)
DEFINE_SCATTERS (scatter_floats, RSP_SAMPLE_FLOAT)
/* clang-format on */

INLINE void
walk_init (Walk *walk, const RspScatter *scatter, int at, const RspSamples *in, float unit)
{
  for (int row = 0; row < scatter->sums[scatter->count - 1].end; row++)
    {
      walk->steps[row].samples = in->rows[row];
      EACH (slot, RSP_SUMS)
        walk->steps[row].weights[slot] = scatter->weights[row][slot] * unit;
    }
  for (int i = 0; i < scatter->count; i++)
    walk->sums[i] = (Sum){ walk->steps + scatter->sums[i].end, scatter->sums[i].out + at };
  walk->last = walk->sums + scatter->count - 1;
  EACH (slot, RSP_SUMS)
    walk->starts[slot] = scatter->resumes[slot] ? walk->sums[slot].out : NULL;
}

static gboolean
scatter (const RspScatter *steps, int at, const RspSamples *in, int count, const RspWanted *wanted)
{
  static gboolean (*const versions[][3]) (const Walk *walk, int count) = {
    [RSP_SAMPLE_U8] = { scatter_bytes_0, scatter_bytes_2, scatter_bytes_4 },
    [RSP_SAMPLE_U16] = { scatter_words_0, scatter_words_2, scatter_words_4 },
    [RSP_SAMPLE_FLOAT] = { scatter_floats_0, scatter_floats_2, scatter_floats_4 },
  };
  const int alpha_channels = rsp_has_alpha (in->channels) ? in->channels : 0;
  const float unit = unit_of (in->sample);
  Walk walk;

  walk_init (&walk, steps, at, in, alpha_channels ? unit * unit : unit);
  walk.wanted = wanted;
  return (in->decoded ? scatter_decoded : versions[in->sample][alpha_channels / 2]) (&walk, count);
}
