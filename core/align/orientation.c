/* Judges an estimate by how the two pictures' orientations agree, part by part. */
#include "core/align/orientation.h"

#define PARTS 5

typedef struct
{
  double count, product, energies[2];
  double complex sums[2], places;
} Part;

static double
dot (double complex a, double complex b)
{
  return creal (a) * creal (b) + cimag (a) * cimag (b);
}

/* Two pictures with a horizon each have much orientation field in common, so each part's mean is taken away. */
static void
sum_parts (const RspMatches *matches, Part parts[PARTS * PARTS])
{
  RspBox box = { INFINITY, INFINITY, -INFINITY, -INFINITY };
  float faint[2] = { RSP_TINY, RSP_TINY };

  RSP_FOR_SEEN (match, matches)
  {
    faint[0] += RSP_FAINT_SHARE * rsp_probe_squared_gradient (&match->own) / (float) matches->seen;
    faint[1] +=
        RSP_FAINT_SHARE * rsp_probe_squared_gradient (&match->other) / (float) matches->seen;
    box = (RspBox){ MIN (box.left, match->at.x), MIN (box.top, match->at.y),
                    MAX (box.right, match->at.x + 1), MAX (box.bottom, match->at.y + 1) };
  }
  RSP_FOR_SEEN (match, matches)
  {
    const double complex orientations[2] = { rsp_orientation (&match->own, faint[0]),
                                             rsp_orientation (&match->other, faint[1]) };
    Part *part = &parts[(int) (PARTS * (match->at.y - box.top) / (box.bottom - box.top)) * PARTS
                        + (int) (PARTS * (match->at.x - box.left) / (box.right - box.left))];

    part->count++;
    part->places += match->at.x + match->at.y * I;
    part->product += dot (orientations[0], orientations[1]);
    for (int i = 0; i < 2; i++)
      {
        part->energies[i] += dot (orientations[i], orientations[i]);
        part->sums[i] += orientations[i];
      }
  }
  for (Part *part = parts; part < parts + PARTS * PARTS; part++)
    {
      part->product -= dot (part->sums[0], part->sums[1]) / MAX (part->count, 1);
      for (int i = 0; i < 2; i++)
        part->energies[i] =
            MAX (0, part->energies[i] - dot (part->sums[i], part->sums[i]) / MAX (part->count, 1));
    }
}

static double
overlap_of (const RspMatches *matches, const RspEstimate *estimate)
{
  const RspRect own = matches->level->place, other = matches->pair->moving->levels[0].place;
  const double ratio = (double) other.width * other.height / own.width / own.height
                       / pow (rsp_estimate_scale (estimate, own), 2);

  return MIN (1, matches->seen / (MIN (ratio, 1) * MAX (matches->count, 1)));
}

static int
by_coordinate (gconstpointer a, gconstpointer b, gpointer down)
{
  const RspPoint first = ((const RspMass *) a)->at, second = ((const RspMass *) b)->at;
  const double difference = down ? first.y - second.y : first.x - second.x;

  return (difference > 0) - (difference < 0);
}

double
rsp_area_of (GArray *masses, double stray)
{
  const RspMass *all = (const RspMass *) masses->data, *end = all + masses->len;
  double total = 0, area = 1;

  for (const RspMass *mass = all; mass < end; mass++)
    total += mass->weight;
  stray = CLAMP (stray, total / 10, total / 4);
  for (int down = 0; down < 2; down++)
    {
      double before = 0, low = 0, high = 0;

      g_array_sort_with_data (masses, by_coordinate, GINT_TO_POINTER (down));
      for (const RspMass *mass = all; mass < end; before += mass++->weight)
        {
          low = before <= stray ? (down ? mass->at.y : mass->at.x) : low;
          high = before < total - stray ? (down ? mass->at.y : mass->at.x) : high;
        }
      area *= high - low;
    }
  return area;
}

RspAgreement
rsp_agreement_of (RspMatches *matches, const RspEstimate *estimate)
{
  g_autoptr (GArray) detail = g_array_new (FALSE, FALSE, sizeof (RspMass));
  Part parts[PARTS * PARTS] = { 0 };
  double product = 0, energy = RSP_TINY;

  rsp_matches_follow (matches, estimate);
  sum_parts (matches, parts);
  for (const Part *part = parts; part < parts + PARTS * PARTS; part++)
    {
      const RspMass mass = { { creal (part->places) / MAX (part->count, 1),
                               cimag (part->places) / MAX (part->count, 1) },
                             sqrt (part->energies[0] * part->energies[1]) };

      product += part->product;
      energy += mass.weight;
      if (part->count > 0)
        g_array_append_val (detail, mass);
    }
  return (RspAgreement){ product / energy, overlap_of (matches, estimate),
                         rsp_area_of (detail, 0) };
}
