/* Pairs features whose descriptors are alike, and finds those that agree by RANSAC (Fischler and
 * Bolles, 1981). The best samples so far are grown into a perspective fit (Chum and others, 2003). */
#include "core/align/constants.h"
#include "core/align/estimators/blobs.h"
#include "core/align/estimators/estimators.h"
#include "core/align/fit.h"

/* The nearest descriptor counts if its squared distance is below this share of the second's. */
#define DISTINCT 0.72
#define SAMPLES 6000
/* In the finest pixels of the search. An affine sample is given more room, since the truth may tilt. */
#define TOLERANCE 4.0
#define LOOSE 3
/* Any four points agree on some perspective matrix. */
#define FEWEST_INLIERS 7

static gboolean
has_point (const GArray *pairs, const RspCorrespondence *new, double within)
{
  for (guint i = 0; i < pairs->len; i++)
    if (fabs (rsp_correspondence (pairs, i)->other.x - new->other.x) < within
        && fabs (rsp_correspondence (pairs, i)->other.y - new->other.y) < within)
      return TRUE;
  return FALSE;
}

static int
by_weight (gconstpointer a, gconstpointer b)
{
  const double first = ((const RspCorrespondence *) a)->weight,
               second = ((const RspCorrespondence *) b)->weight;

  return (first < second) - (first > second);
}

/* The most distinct first. No place is taken twice, so that they are independent. */
static GArray *
pair_up (const RspPair *pair, const GArray *own, const GArray *other, double apart)
{
  g_autoptr (GArray) all = rsp_correspondences_new ();
  GArray *pairs = rsp_correspondences_new ();

  for (guint i = 0; i < own->len && other->len > 1; i++)
    {
      const RspFeature *one = &g_array_index (own, RspFeature, i), *best = one;
      int least = G_MAXINT, second = G_MAXINT;

      for (guint k = 0; k < other->len; k++)
        {
          const int distance = rsp_feature_distance (one, &g_array_index (other, RspFeature, k));

          second = MIN (second, MAX (distance, least));
          best = distance < least ? &g_array_index (other, RspFeature, k) : best;
          least = MIN (least, distance);
        }
      if (least < DISTINCT * second && rsp_pair_looks_at (pair, one->at))
        g_array_append_vals (
            all, &(RspCorrespondence){ one->at, best->at, 1 - (double) least / second }, 1);
    }
  g_array_sort (all, by_weight);
  for (guint i = 0; i < all->len; i++)
    if (!has_point (pairs, rsp_correspondence (all, i), apart))
      g_array_append_vals (pairs, rsp_correspondence (all, i), 1);
  return pairs;
}

static GArray *
grow (const GArray *pairs, RspMatrix back, double tolerance)
{
  for (int round = 0; round < 8; round++)
    {
      g_autoptr (GArray) inliers =
          rsp_inliers_of (pairs, &back, round < 5 ? LOOSE * tolerance : tolerance);

      rsp_fit_simplest (inliers, RSP_MODEL_PERSPECTIVE, &back, NULL);
    }
  return rsp_inliers_of (pairs, &back, tolerance);
}

/* Early samples are drawn from the most distinct pairs. The seed is fixed, so results repeat. */
static GArray *
ransac (const GArray *pairs, double tolerance)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1981);
  g_autoptr (GArray) sample = g_array_set_size (rsp_correspondences_new (), 3);
  GArray *best = rsp_correspondences_new ();
  guint most = sample->len;

  for (guint i = 0; i < SAMPLES && pairs->len > sample->len; i++)
    {
      RspMatrix back;

      for (guint k = 0; k < sample->len; k++)
        *rsp_correspondence (sample, k) = *rsp_correspondence (
            pairs, g_rand_int_range (random, 0, (int) MIN (pairs->len, 10 + i / 8)));
      if (!rsp_fit (sample, RSP_MODEL_AFFINE, &back))
        continue;

      g_autoptr (GArray) near = rsp_inliers_of (pairs, &back, LOOSE * tolerance);
      g_autoptr (GArray) grown = near->len > most ? grow (pairs, back, tolerance) : NULL;

      most = MAX (most, near->len);
      if (grown && grown->len > best->len)
        g_array_append_vals (g_array_set_size (best, 0), grown->data, grown->len);
    }
  return best;
}

typedef struct
{
  GArray *features[2];
  double pixels[2];
} Found;

static void
find_features (const RspGreyPyramid *pyramid, int index, gpointer data)
{
  Found *found = data;

  found->features[index] = rsp_features_of (pyramid, &found->pixels[index]);
}

void
rsp_propose_by_features (const RspPair *pair, RspMotion model, RspJob *job, GArray *proposals)
{
  Found found = { 0 };
  const gboolean finished = rsp_for_both_pictures (pair, find_features, &found, job);
  g_autoptr (GArray) own = found.features[0];
  g_autoptr (GArray) other = found.features[1];

  if (!finished)
    return;

  const double tolerance = TOLERANCE * found.pixels[1];
  g_autoptr (GArray) pairs = pair_up (pair, own, other, tolerance);
  g_autoptr (GArray) inliers = ransac (pairs, tolerance);
  RspProposal new = { .level = rsp_pair_level_of_side (pair, JUDGED_SIDE),
                      .richest = RSP_MODEL_AUTO };

  if (inliers->len >= FEWEST_INLIERS && rsp_fit_simplest (inliers, model, &new.back, NULL)
      && rsp_matrix_check (&new.back, rsp_pair_frame (pair), NULL))
    g_array_append_val (proposals, new);
}
