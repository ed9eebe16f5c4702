/* On a JPEG's own grid, the cosine transform of a block gives back what the file held: many zeros, and
 * multiples of a step for each frequency. The grid is the one with the most zeros (Nikoukhah and others,
 * 2019). Only the steps prove it, by their likelihood (Fan and de Queiroz, 2003). */
#include "core/adaptive/blocks.h"

#include "core/adaptive/patches.h"

#define BLOCK RSP_JPEG_BLOCK
/* A patch holds one block of each grid. */
#define PATCH (2 * BLOCK - 1)
#define MOST_PATCHES 1024
#define VOTING_PATCHES 64

/* In levels: what rounding the luma and the colours leaves in a coefficient. */
#define ROUNDING 0.4F
/* Clipping, as of black print on white, leaves this share of a high frequency's step. */
#define CLIPPING 0.15F
/* Ringing takes half of the paper below white. A block without any was drawn so. */
#define MOST_CLIPPED 48
#define LEAST_CLIPPED_STEP 8
#define FIRST_HIGH_RING 7
#define LARGEST_STEP 160
/* Logarithms of likelihood ratios: the most that one damaged block can count against a step, and what a
 * step needs. Among a hundred steps, one fits two or three values by chance. */
#define OUTLIER (-3.0F)
#define CONVINCING 14
/* A drawing may have regular values at a few frequencies. The strength is that of the lowest nine. */
#define LEAST_STEPS 4
#define MOST_STEPS 9

/* ITU-T T.81, table K.1. */
static const guint8 standard_steps[BLOCK][BLOCK] = {
  { 16, 11, 10, 16, 24, 40, 51, 61 },     { 12, 12, 14, 19, 26, 58, 60, 55 },
  { 14, 13, 16, 24, 40, 57, 69, 56 },     { 14, 17, 22, 29, 51, 87, 80, 62 },
  { 18, 22, 37, 56, 68, 109, 103, 77 },   { 24, 35, 55, 64, 81, 104, 113, 92 },
  { 49, 64, 78, 87, 103, 121, 120, 101 }, { 72, 92, 95, 98, 112, 100, 103, 99 },
};

typedef struct
{
  float luma[PATCH][PATCH]; /* in levels */
  guint16 clipped[PATCH];   /* a bit for each pixel whose colour the decoder may have cut off */
  gboolean coloured;
} Patch;

typedef struct
{
  float at[BLOCK][BLOCK];
} Square;

/* A flat patch says nothing. */
static void
take_patch (const float (*colours)[3], gpointer patches)
{
  gboolean varies = FALSE;
  Patch self = { 0 };

  for (int y = 0; y < PATCH; y++)
    for (int x = 0; x < PATCH; x++)
      {
        const float *colour = *colours++;

        for (int c = 0; c < 3; c++)
          self.clipped[y] |= !(colour[c] > 0.5F && colour[c] < 254.5F) << x;
        self.luma[y][x] = rsp_jpeg_luma (colour);
        self.coloured |= colour[0] != colour[1] || colour[2] != colour[1];
        varies |= self.luma[y][x] != self.luma[0][0];
      }
  if (varies)
    g_array_append_val (patches, self);
}

static Square
cosines (void)
{
  Square self;

  for (int x = 0; x < BLOCK; x++)
    for (int u = 0; u < BLOCK; u++)
      self.at[x][u] = (float) (sqrt ((u ? 2.0 : 1.0) / BLOCK) * cos (G_PI * u * (x + 0.5) / BLOCK));
  return self;
}

static Square
transform (const Patch *patch, const int origin[2], const Square *basis)
{
  Square rows = { 0 }, both = { 0 };

  for (int y = 0; y < BLOCK; y++)
    for (int x = 0; x < BLOCK; x++)
      for (int u = 0; u < BLOCK; u++)
        rows.at[y][u] += patch->luma[origin[1] + y][origin[0] + x] * basis->at[x][u];
  for (int v = 0; v < BLOCK; v++)
    for (int y = 0; y < BLOCK; y++)
      for (int u = 0; u < BLOCK; u++)
        both.at[v][u] += basis->at[y][v] * rows.at[y][u];
  return both;
}

static void
find_grid (const GArray *patches, const Square *basis, int best[2])
{
  const guint count = MIN (patches->len, VOTING_PATCHES);
  int most = -1;

  for (int grid = 0; grid < BLOCK * BLOCK; grid++)
    {
      const int origin[2] = { grid % BLOCK, grid / BLOCK };
      int zeros = 0;

      for (guint i = 0; i < count; i++)
        {
          const Square block =
              transform (&g_array_index (patches, Patch, i * patches->len / count), origin, basis);

          for (int v = 0; v < BLOCK; v++)
            for (int u = 0; u < BLOCK; u++)
              zeros += fabsf (block.at[v][u]) < 0.5F;
        }
      if (zeros > most)
        memcpy (best, origin, sizeof origin);
      most = MAX (most, zeros);
    }
}

/* Mirror images of a block, and the same block on another ground, have the same weighted sum. */
static guint
fingerprint (const Square *block)
{
  float sum = 0;

  for (int i = 1; i < BLOCK * BLOCK; i++)
    sum += (float) i * fabsf (block->at[i / BLOCK][i % BLOCK]);
  return (guint) fminf (sum * 16, (float) G_MAXINT);
}

/* Those on the grid that were clipped, or those that were not. What repeats, as letters do, counts once. */
static GArray *
blocks_of (const GArray *patches, const int origin[2], const Square *basis, gboolean clipped)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GArray *blocks = g_array_new (FALSE, FALSE, sizeof (Square));

  for (guint i = 0; i < patches->len; i++)
    {
      const Patch *patch = &g_array_index (patches, Patch, i);
      int count = 0;

      for (int y = 0; y < BLOCK; y++)
        count += __builtin_popcount ((guint8) (patch->clipped[origin[1] + y] >> origin[0]));
      if ((count > 0) != clipped || count > MOST_CLIPPED)
        continue;

      const Square block = transform (patch, origin, basis);

      /* NOLINTNEXTLINE(performance-no-int-to-ptr): GLib's sets hold numbers as pointers */
      if (g_hash_table_add (seen, GUINT_TO_POINTER (fingerprint (&block))))
        g_array_append_val (blocks, block);
    }
  return blocks;
}

/* A value that may have been zero fits every step, and tells nothing. Those that tell begin midway to the
 * step or before: else the larger values of a smooth picture would all lie near it. */
static float
evidence_for (float step, const float *values, int count, gboolean clipped)
{
  const float spread = clipped ? CLIPPING * step : ROUNDING,
              least = clipped ? step / 2 : MIN (step / 2, 4 * ROUNDING),
              hit = logf (step / (spread * sqrtf (2 * (float) G_PI)));
  float sum = 0;

  for (int i = 0; i < count; i++)
    {
      const float off =
          (values[i] - step * (float) (int) (values[i] * (1 / step) + 0.5F)) * (1 / spread);

      sum += values[i] > least ? MAX (hit - off * off / 2, OUTLIER) : 0;
    }
  return sum;
}

/* 0 if no step is convincing. Of a step and its divisors, the step is the likeliest. */
static int
find_step (const GArray *blocks, int u, int v, gboolean clipped)
{
  float values[MOST_PATCHES] = { 0 }, largest = 0, most = CONVINCING;
  int count = 0, best = 0;

  for (guint i = 0; i < blocks->len; i++)
    {
      values[count] = fabsf (g_array_index (blocks, Square, i).at[v][u]);
      largest = MAX (largest, values[count]);
      count += values[count] > 1;
    }
  for (int step = clipped ? LEAST_CLIPPED_STEP : 2; (float) step <= MIN (largest + 1, LARGEST_STEP);
       step++)
    {
      const float evidence = evidence_for ((float) step, values, count, clipped);

      best = evidence > most ? step : best;
      most = MAX (most, evidence);
    }
  return best;
}

/* It goes through rings of equal u + v. The picture may have been turned, so a step is compared with both
 * of the table's. */
static double
find_strength (const GArray *patches, const int origin[2], const Square *basis, gboolean clipped)
{
  g_autoptr (GArray) blocks = blocks_of (patches, origin, basis, clipped);
  const int first = clipped ? FIRST_HIGH_RING : 1, end = clipped ? 2 * BLOCK - 1 : FIRST_HIGH_RING;
  double sum = 0;
  int found = 0;

  for (int ring = first; ring < end && found < MOST_STEPS; ring++)
    for (int v = MIN (ring, BLOCK - 1), u = ring - v; v >= 0 && u < BLOCK; u++, v--)
      {
        const int step = find_step (blocks, u, v, clipped);

        sum += step ? log (step / sqrt (standard_steps[v][u] * standard_steps[u][v])) : 0;
        found += step > 0;
      }
  return found < LEAST_STEPS ? 0 : MIN (exp (sum / found) / 2, 1);
}

gboolean
rsp_blocks_find (const RspSource *source, RspBlocks *blocks, GError **error)
{
  const Square basis = cosines ();
  g_autoptr (GArray) patches = g_array_new (FALSE, FALSE, sizeof (Patch));

  if (!rsp_patches_read (source, PATCH, BLOCK, MOST_PATCHES, take_patch, patches, error))
    return FALSE;
  *blocks = (RspBlocks){ .grey = TRUE };
  for (guint i = 0; i < patches->len; i++)
    blocks->grey &= !g_array_index (patches, Patch, i).coloured;
  find_grid (patches, &basis, blocks->origin);

  /* What is found on another grid as well lies in the picture itself. */
  const int other[2] = { (blocks->origin[0] + 3) % BLOCK, (blocks->origin[1] + 3) % BLOCK };

  for (int clipped = 0; clipped < 2 && blocks->strength == 0; clipped++)
    {
      const double strength = find_strength (patches, blocks->origin, &basis, clipped);

      if (strength > 0 && find_strength (patches, other, &basis, clipped) == 0)
        blocks->strength = strength;
    }
  return TRUE;
}
