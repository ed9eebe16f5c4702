/* The bounds of a transformed rectangle: around it, or the largest within it. */
#include "core/geometry/matrix.h"

/* A border this close to a whole number is that number. */
#define SLACK 1e-6

RspBox
rsp_box_around (const RspPoint *points, int count)
{
  RspBox box = { INFINITY, INFINITY, -INFINITY, -INFINITY };

  for (const RspPoint *p = points; p < points + count; p++)
    box = (RspBox){ MIN (box.left, p->x), MIN (box.top, p->y), MAX (box.right, p->x),
                    MAX (box.bottom, p->y) };
  return box;
}

RspRect
rsp_box_to_rect (RspBox box)
{
  const double far = 1 << 29;
  const int x = (int) floor (CLAMP (box.left, -far, far)),
            y = (int) floor (CLAMP (box.top, -far, far));

  return (RspRect){ x, y, (int) ceil (CLAMP (box.right, -far, far)) - x,
                    (int) ceil (CLAMP (box.bottom, -far, far)) - y };
}

static gboolean
crops (RspBounds bounds)
{
  return bounds == RSP_BOUNDS_CROP || bounds == RSP_BOUNDS_PROPORTIONAL;
}

/* The widest box between two heights that lies in a convex quadrilateral. */
static RspBox
box_between (const RspPoint corners[4], double top, double bottom)
{
  const double middle = (corners[0].x + corners[1].x + corners[2].x + corners[3].x) / 4;
  const double level = (corners[0].y + corners[1].y + corners[2].y + corners[3].y) / 4;
  RspBox box = { -INFINITY, top, INFINITY, bottom };

  for (int i = 0; i < 4; i++)
    {
      const RspPoint a = corners[i], b = corners[(i + 1) % 4];

      if (fabs (b.y - a.y) < SLACK)
        continue;

      const double slope = (b.x - a.x) / (b.y - a.y);
      const double upper = a.x + slope * (top - a.y), lower = a.x + slope * (bottom - a.y);

      if (a.x + slope * (level - a.y) < middle)
        box.left = MAX (box.left, MAX (upper, lower));
      else
        box.right = MIN (box.right, MIN (upper, lower));
    }
  return box;
}

/* An impossible box scores its negative width, which leads a search back to possible ones. */
static double
score (RspBox box)
{
  return (box.right - box.left) * (box.right > box.left ? box.bottom - box.top : 1);
}

typedef struct
{
  const RspPoint *corners;
  RspBox around;
  double top;         /* or the centre, for a box of */
  double proportions; /* width to height */
} Search;

typedef RspBox (*Candidate) (const Search *search, double height);

/* The area's logarithm is concave, so a ternary search finds its maximum. */
static RspBox
best_of (Candidate candidate, const Search *search, double low, double high)
{
  for (int step = 0; step < 80; step++)
    {
      const double third = (high - low) / 3;

      if (score (candidate (search, low + third)) < score (candidate (search, high - third)))
        low += third;
      else
        high -= third;
    }
  return candidate (search, (low + high) / 2);
}

static RspBox
centred (const Search *search, double top)
{
  return box_between (search->corners, top, search->around.top + search->around.bottom - top);
}

static RspBox
down_to (const Search *search, double bottom)
{
  return box_between (search->corners, search->top, bottom);
}

static RspBox
down_from (const Search *search, double top)
{
  return best_of (down_to, &(Search){ search->corners, search->around, top, 0 }, top,
                  search->around.bottom);
}

/* The largest box of the search's proportions about a point. About one outside, it is inverted. */
static RspBox
about (const Search *search, double x)
{
  const RspPoint *corners = search->corners;
  const double turn =
      copysign (1, (corners[1].x - corners[0].x) * (corners[2].y - corners[1].y)
                       - (corners[1].y - corners[0].y) * (corners[2].x - corners[1].x));
  double half = INFINITY;

  for (int i = 0; i < 4; i++)
    {
      const RspPoint a = corners[i],
                     side = { corners[(i + 1) % 4].x - a.x, corners[(i + 1) % 4].y - a.y };

      half = MIN (half, turn * (side.x * (search->top - a.y) - side.y * (x - a.x))
                            / (fabs (side.x) + fabs (side.y) * search->proportions));
    }
  return (RspBox){ x - half * search->proportions, search->top - half,
                   x + half * search->proportions, search->top + half };
}

static RspBox
at_height (const Search *search, double y)
{
  return best_of (about, &(Search){ search->corners, search->around, y, search->proportions },
                  search->around.left, search->around.right);
}

/* A picture that comes to lie on its side keeps its proportions that way. */
static double
proportions_of (RspRect frame, const RspPoint corners[4])
{
  const gboolean upright = fabs (corners[1].x - corners[0].x) >= fabs (corners[1].y - corners[0].y);

  return upright ? (double) frame.width / frame.height : (double) frame.height / frame.width;
}

static RspBox
box_of (const RspMatrix *matrix, RspRect frame, const RspPoint corners[4], RspBounds bounds)
{
  const Search search = { corners, rsp_box_around (corners, 4), (corners[0].y + corners[2].y) / 2,
                          proportions_of (frame, corners) };
  const RspBox around = search.around;

  if (!crops (bounds))
    return around;
  if (bounds == RSP_BOUNDS_PROPORTIONAL)
    return rsp_matrix_is_affine (matrix) ? about (&search, (corners[0].x + corners[2].x) / 2)
                                         : best_of (at_height, &search, around.top, around.bottom);
  /* A parallelogram may hold many largest boxes; the centred one is always among them. */
  if (rsp_matrix_is_affine (matrix))
    return best_of (centred, &search, around.top, (around.top + around.bottom) / 2);
  return best_of (down_from, &search, around.top, around.bottom);
}

static void
snap (double *low, double *high, RspBounds bounds)
{
  const double middle = floor ((*low + *high) / 2);

  *low = crops (bounds) ? ceil (*low - SLACK) : floor (*low + SLACK);
  *high = crops (bounds) ? floor (*high + SLACK) : ceil (*high - SLACK);
  if (*high <= *low)
    {
      *low = middle;
      *high = middle + 1;
    }
}

gboolean
rsp_bounds_of (const RspMatrix *matrix, RspRect frame, RspBounds bounds, RspRect *result,
               GError **error)
{
  RspPoint corners[4];

  *result = frame;
  if (bounds == RSP_BOUNDS_KEEP)
    return TRUE;
  if (!rsp_matrix_apply_to_corners (matrix, frame, corners))
    return rsp_fail (
        error, RSP_ERROR_INVALID,
        _ ("The result has no bounds: the perspective sends part of the picture beyond the horizon"));

  RspBox box = box_of (matrix, frame, corners, bounds);

  snap (&box.left, &box.right, bounds);
  snap (&box.top, &box.bottom, bounds);
  if (!(MAX (fabs (box.left), fabs (box.top)) <= 16.0 * RSP_MAX_SIDE)
      && box.right - box.left <= RSP_MAX_SIDE)
    return rsp_fail (error, RSP_ERROR_TOO_LARGE,
                     _ ("The result would lie too far from the canvas"));
  if (!rsp_check_size (box.right - box.left, box.bottom - box.top, error))
    return FALSE;
  *result = (RspRect){ (int) box.left, (int) box.top, (int) (box.right - box.left),
                       (int) (box.bottom - box.top) };
  return TRUE;
}

/* The least shift that centres a span on the whole number of pixels that it will get. */
static double
nudge (double low, double high, RspBounds bounds)
{
  const double pixels = crops (bounds) ? floor (high - low + SLACK) : ceil (high - low - SLACK);
  const double start = (low + high - MAX (pixels, 1)) / 2;

  return round (2 * (floor (start + 0.5 + SLACK) - start) / SLACK) * SLACK / 2;
}

static RspMatrix
rotation_on_paper (double degrees, RspPoint centre, double aspect)
{
  if (aspect == 1 || fmod (degrees, 90) == 0)
    return rsp_matrix_rotation (degrees, centre);
  return rsp_matrix_then (
      rsp_matrix_then (rsp_matrix_scale (1, aspect),
                       rsp_matrix_rotation (degrees, (RspPoint){ centre.x, centre.y * aspect })),
      rsp_matrix_scale (1, 1 / aspect));
}

RspMatrix
rsp_rotation_of (RspRect frame, double degrees, RspPoint centre, double aspect, RspBounds bounds)
{
  const RspMatrix rotation = rotation_on_paper (degrees, centre, aspect);
  RspPoint corners[4];

  if (bounds == RSP_BOUNDS_KEEP || !rsp_matrix_apply_to_corners (&rotation, frame, corners))
    return rotation;

  const RspBox box = box_of (&rotation, frame, corners, bounds);

  return rsp_matrix_then (rotation, rsp_matrix_shift (nudge (box.left, box.right, bounds),
                                                      nudge (box.top, box.bottom, bounds)));
}
