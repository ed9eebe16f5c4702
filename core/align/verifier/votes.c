/* Chooses patches by their corners (Shi and Tomasi, 1994), and correlates their orientations. */
#include "core/align/verifier/votes.h"

#include "core/align/constants.h"
#include "core/align/orientation.h"

/* There is one patch in each block, and so many blocks along the longer side. */
#define BLOCKS 16
#define PATCH 8
#define HALF (PATCH / 2)
#define REACH 10
#define PLACES (2 * REACH + 1)
#define WINDOW (PATCH + 2 * REACH)
/* Rows of places and of pixels, padded for the compiler's vectors. */
#define PLACES_ROW 24
#define WINDOW_ROW (PLACES_ROW + PATCH)
/* A peak's own slopes reach so far. */
#define PEAK_RADIUS 2

typedef struct
{
  const RspPair *pair;
  const RspPyramidLevel *own;
  gboolean moves;
  RspEstimate still;
  /* The moving picture's level that tells the marks, if they are skipped. */
  const RspPyramidLevel *marks;
} Ballot;

/* An orientation field, which is 0 where nothing is seen. */
typedef struct
{
  float real[WINDOW][WINDOW_ROW], imaginary[WINDOW][WINDOW_ROW];
  gboolean seen[WINDOW][WINDOW];
  int count;
} Window;

static gboolean
probe_own (const Ballot *self, RspPoint at, RspProbe *probe)
{
  return rsp_pair_looks_at (self->pair, at) && rsp_level_probe (self->own, at, probe);
}

/* The moving picture under an estimate, or else the reference. A mark that is skipped has no slope. */
static gboolean
probe_either (const Ballot *self, const RspEstimate *estimate, const RspPyramidLevel *level,
              RspPoint at, RspProbe *probe)
{
  if (!(estimate ? rsp_estimate_probe (estimate, level, at, probe) : probe_own (self, at, probe)))
    return FALSE;
  if (self->marks && (!estimate || rsp_matrix_apply (&estimate->back, at, &at))
      && rsp_is_mark (self->own, self->marks, at))
    *probe = (RspProbe){ 0 };
  return TRUE;
}

/* The structure tensors of a quarter of a patch: of the reference, and of how the other picture differs. */
static void
sum_tensors (const Ballot *self, const RspPyramidLevel *level, int left, int top,
             RspFour tensors[2])
{
  tensors[0] = tensors[1] = (RspFour){ 0 };
  /* The spline is smooth enough for every second pixel. */
  for (int y = top; y < top + HALF; y++)
    for (int x = left + y % 2; x < left + HALF; x += 2)
      {
        const RspPoint at = rsp_level_point (self->own, x, y);
        RspProbe own, other = { 0 };

        if (!probe_own (self, at, &own))
          continue;
        if (self->moves)
          rsp_level_probe (level, at, &other);
        for (int i = 0; i < 2; i++)
          {
            const float u = own.slope[0] - (float) i * other.slope[0],
                        v = own.slope[1] - (float) i * other.slope[1];

            tensors[i] += (RspFour){ u * u, v * v, u * v, 1 };
          }
      }
}

static float
least_eigenvalue (RspFour tensor)
{
  return tensor[0] + tensor[1] - hypotf (tensor[0] - tensor[1], 2 * tensor[2]);
}

/* Moves `rect` to the block's best patch, and gives its strength. A motion is tested where the pictures
 * differ, and so not on what is fixed in the camera. */
static float
choose_patch (const Ballot *self, RspRect *rect)
{
  const gssize side = rect->width / HALF;
  const RspRect block = *rect;
  const RspPyramidLevel *other = rsp_pair_other_level (self->pair, self->own, &self->still);
  g_autofree RspFour *quarters = g_new (RspFour, 2 * side * side);
  float best = 0;

  for (gssize i = 0; i < side * side; i++)
    sum_tensors (self, other, block.x + HALF * (int) (i % side), block.y + HALF * (int) (i / side),
                 quarters + 2 * i);
  for (gssize y = 0; y + 1 < side; y++)
    for (gssize x = 0; x + 1 < side; x++)
      {
        const RspFour *above = quarters + 2 * (y * side + x), *below = above + 2 * side,
                      own = above[0] + above[2] + below[0] + below[2];
        const float strength = MIN (least_eigenvalue (own),
                                    least_eigenvalue (above[1] + above[3] + below[1] + below[3]));

        if (strength > best && 4 * own[3] > PATCH * PATCH)
          {
            best = strength;
            *rect = (RspRect){ block.x + HALF * (int) x, block.y + HALF * (int) y, PATCH, PATCH };
          }
      }
  return best;
}

/* It takes every `step`-th pixel. Slopes below `share` of the mean count less. */
static void
read_window (const Ballot *self, const RspEstimate *estimate, RspRect rect, int step, float share,
             Window *out)
{
  const RspPyramidLevel *level =
      estimate ? rsp_pair_other_level (self->pair, self->own, estimate) : NULL;
  const int side = rect.width / step;
  RspProbe probes[WINDOW][WINDOW];
  float sum = 0;

  memset (out, 0, sizeof *out);
  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++)
      {
        const RspPoint at = rsp_level_point (self->own, rect.x + step * x, rect.y + step * y);

        out->count += out->seen[y][x] = probe_either (self, estimate, level, at, &probes[y][x]);
        sum += out->seen[y][x] ? rsp_probe_squared_gradient (&probes[y][x]) : 0;
      }
  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++)
      if (out->seen[y][x])
        {
          const float complex orientation =
              rsp_orientation (&probes[y][x], share * sum / (float) out->count + RSP_TINY);

          out->real[y][x] = crealf (orientation);
          out->imaginary[y][x] = cimagf (orientation);
        }
}

static void
remove_mean (Window *self, int side)
{
  float real = 0, imaginary = 0;

  for (int i = 0; i < side * side; i++)
    {
      real += self->real[i / side][i % side] / (float) MAX (self->count, 1);
      imaginary += self->imaginary[i / side][i % side] / (float) MAX (self->count, 1);
    }
  for (int i = 0; i < side * side; i++)
    if (self->seen[i / side][i % side])
      {
        self->real[i / side][i % side] -= real;
        self->imaginary[i / side][i % side] -= imaginary;
      }
}

/* The coefficient, between a patch without a mean and the part of a window that begins at (left, top). */
static double
correlation_at (const Window *patch, int side, const Window *window, int left, int top)
{
  double product = 0, own = RSP_TINY, other = RSP_TINY, real = 0, imaginary = 0;

  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++)
      {
        const double a = patch->real[y][x], b = patch->imaginary[y][x],
                     c = window->real[top + y][left + x], d = window->imaginary[top + y][left + x];

        product += a * c + b * d;
        own += a * a + b * b;
        other += c * c + d * d;
        real += c;
        imaginary += d;
      }
  return product
         / sqrt (own * MAX (other - (real * real + imaginary * imaginary) / side / side, 1e-6));
}

/* The correlation, without motion, of every `step`-th pixel around a point. Every slope counts alike, so that it is the area that agrees. */
static double
stillness_at (const Ballot *self, const RspPyramidLevel *level, RspPoint at, int step)
{
  const Ballot there = { self->pair, level, .still = self->still };
  const int side = PATCH + 2;
  const RspRect around = { (int) ((at.x - level->place.x) * level->scale.x) - step * side / 2,
                           (int) ((at.y - level->place.y) * level->scale.y) - step * side / 2,
                           step * side, step * side };
  Window own, other;

  read_window (&there, NULL, around, step, 0, &own);
  read_window (&there, &there.still, around, step, 0, &other);
  remove_mean (&own, side);
  return correlation_at (&own, side, &other, 0, 0);
}

/* Places that the moving picture does not show are NaN. */
static void
correlate (const Window *patch, const Window *window, float products[PLACES][PLACES_ROW])
{
  for (int v = 0; v < PLACES; v++)
    {
      float sums[PLACES_ROW] = { 0 };

      for (int y = 0; y < PATCH; y++)
        for (int x = 0; x < PATCH; x++)
          for (int u = 0; u < PLACES_ROW; u++)
            sums[u] += patch->real[y][x] * window->real[v + y][x + u]
                       + patch->imaginary[y][x] * window->imaginary[v + y][x + u];
      for (int u = 0; u < PLACES; u++)
        products[v][u] = window->seen[v + HALF][u + HALF] ? sums[u] : NAN;
    }
}

/* Rules out the place where the patch would not have moved. */
static void
rule_out (float products[PLACES][PLACES_ROW], RspPoint way)
{
  for (int v = 0; v < PLACES; v++)
    for (int u = 0; u < PLACES; u++)
      if (MAX (fabs (u - REACH - way.x), fabs (v - REACH - way.y)) < PEAK_RADIUS + 0.5)
        products[v][u] = NAN;
}

/* Gives its height, and counts the places that were open to it. */
static float
find_peak (float products[PLACES][PLACES_ROW], RspPoint *peak, int *open)
{
  float best = 0;

  *open = 0;
  for (int v = 0; v < PLACES; v++)
    for (int u = 0; u < PLACES; u++)
      {
        *open += !isnan (products[v][u]);
        *peak = products[v][u] > best ? (RspPoint){ u, v } : *peak;
        best = products[v][u] > best ? products[v][u] : best;
      }
  return best;
}

/* It falls off in every direction, as it would not along an edge. */
static gboolean
is_distinct (float products[PLACES][PLACES_ROW], RspPoint peak, float height)
{
  const int x = (int) peak.x, y = (int) peak.y, radius = PEAK_RADIUS + 1;

  for (int v = MAX (y - radius, 0); v <= MIN (y + radius, PLACES - 1); v++)
    for (int u = MAX (x - radius, 0); u <= MIN (x + radius, PLACES - 1); u++)
      if (MAX (ABS (u - x), ABS (v - y)) == radius && products[v][u] >= DISTINCT_PEAK * height)
        return FALSE;
  return height > 0;
}

/* FALSE if the moving picture does not show the patch. */
static gboolean
cast_vote (const Ballot *self, const RspEstimate *estimate, RspRect rect, RspVote *vote)
{
  const RspRect around = rsp_rect_grow (rect, REACH);
  const RspMatrix forward = rsp_matrix_invert (&estimate->back);
  float products[PLACES][PLACES_ROW];
  RspPoint unmoved = vote->at, peak = { 0, 0 };
  Window patch, window;
  int open;

  read_window (self, estimate, around, 1, RSP_FAINT_SHARE, &window);
  if (!window.seen[REACH + HALF][REACH + HALF])
    return FALSE;
  read_window (self, NULL, rect, 1, RSP_FAINT_SHARE, &patch);
  remove_mean (&patch, PATCH);
  correlate (&patch, &window, products);
  rsp_matrix_apply (&forward, vote->at, &unmoved);

  const RspPoint way = { (unmoved.x - vote->at.x) * self->own->scale.x,
                         (unmoved.y - vote->at.y) * self->own->scale.y };
  const gboolean is_moved = self->moves && MAX (fabs (way.x), fabs (way.y)) > PEAK_RADIUS + 0.5;

  if (is_moved)
    rule_out (products, way);

  const float height = find_peak (products, &peak, &open);
  const double distance = MAX (fabs (peak.x - REACH), fabs (peak.y - REACH));

  vote->chance = MIN (9.0 / open, 1);
  if (is_distinct (products, peak, height))
    {
      vote->confirms = distance <= 1;
      vote->opposes = !vote->confirms
                      && correlation_at (&patch, PATCH, &window, (int) peak.x, (int) peak.y)
                             > (distance <= NEAR_MISS ? FAIR_PEAK : STRONG_PEAK);
    }
  /* Under a subject, the sensor's pattern shows best on the finest level. */
  vote->stays = is_moved
                && (vote->confirms ? stillness_at (self, self->pair->reference->levels, vote->at, 1)
                                         > STAYING / 2
                                   : stillness_at (self, self->own, vote->at, 3) > STAYING);
  return TRUE;
}

static int
by_strength (gconstpointer a, gconstpointer b)
{
  const float first = ((const RspVote *) a)->strength, second = ((const RspVote *) b)->strength;

  return (first < second) - (first > second);
}

GArray *
rsp_votes_new (const RspPair *pair, int level, const RspEstimate *estimate,
               const RspMatrix matrices[RSP_PARTS])
{
  const RspPyramidLevel *own = &pair->reference->levels[level];
  const Ballot self = { pair,
                        own,
                        rsp_pair_motion (pair, &estimate->back) > ldexp (STILL, level),
                        { .back = rsp_matrix_shift (0, 0) },
                        estimate->skips_marks ? rsp_pair_other_level (pair, own, estimate) : NULL };
  const RspLayout *layout = rsp_image_layout (self.own->image);
  const int block = MAX (rsp_round_up (MAX (layout->width, layout->height) / BLOCKS, HALF), PATCH);
  GArray *votes = g_array_new (FALSE, FALSE, sizeof (RspVote));

  for (int top = 0; top < layout->height; top += block)
    for (int left = 0; left < layout->width; left += block)
      {
        RspRect rect = { left, top, block, block };
        RspVote vote = { .strength = choose_patch (&self, &rect) };

        vote.at = rsp_level_point (self.own, rect.x + PATCH / 2.0 - 1, rect.y + PATCH / 2.0 - 1);
        if (vote.strength > 0
            && cast_vote (&self,
                          &(RspEstimate){ matrices[rsp_part_of (self.own->place, vote.at)],
                                          .field = estimate->field },
                          rect, &vote))
          g_array_append_val (votes, vote);
      }
  g_array_sort (votes, by_strength);
  return votes;
}
