/* Plane geometry: projective matrices, and the bounds of what they make of a rectangle. */
#pragma once

#include "core/options/options.h"

typedef struct
{
  double left, top, right, bottom;
} RspBox;

static inline double
rsp_length (RspPoint vector)
{
  return sqrt (vector.x * vector.x + vector.y * vector.y);
}

/* Row by row. It acts on the column (x, y, 1); y points down. */
typedef struct
{
  double m[9];
} RspMatrix;

/* The largest angle that is taken from a user. */
#define RSP_MAX_DEGREES 36000.0

RspMatrix rsp_matrix_shift (double x, double y);
RspMatrix rsp_matrix_scale (double x, double y);
/* Clockwise, and exact at multiples of 90 degrees. */
RspMatrix rsp_matrix_rotation (double degrees, RspPoint centre);
/* First `a`, then `b`. */
RspMatrix rsp_matrix_then (RspMatrix a, RspMatrix b);
/* The same action, with `origin` in the place of (0, 0). */
RspMatrix rsp_matrix_about (RspMatrix matrix, RspPoint origin);
/* The matrix must have passed rsp_matrix_check(). */
RspMatrix rsp_matrix_invert (const RspMatrix *matrix);

/* Scales, shears and turns about `centre`, in that order, then shifts. */
typedef struct
{
  double scale_x, scale_y, shear_x, shear_y, degrees, shift_x, shift_y;
} RspAffine;

RspMatrix rsp_matrix_affine (const RspAffine *affine, RspPoint centre);

/* Takes the corners of `frame`, clockwise from the top left, to these points. */
RspMatrix rsp_matrix_from_corners (RspRect frame, const RspPoint corners[4]);

/* FALSE beyond the horizon, where w is not positive. */
static inline gboolean
rsp_matrix_apply (const RspMatrix *matrix, RspPoint point, RspPoint *image)
{
  const double *m = matrix->m, w = m[6] * point.x + m[7] * point.y + m[8];

  *image = (RspPoint){ (m[0] * point.x + m[1] * point.y + m[2]) / w,
                       (m[3] * point.x + m[4] * point.y + m[5]) / w };
  return w > 1e-12;
}

gboolean rsp_matrix_apply_to_corners (const RspMatrix *matrix, RspRect frame, RspPoint corners[4]);

static inline gboolean
rsp_matrix_is_affine (const RspMatrix *matrix)
{
  return matrix->m[6] == 0 && matrix->m[7] == 0;
}

/* Refuses a matrix that is singular or not finite, and scales it so that w is 1 at the centre of
 * `frame`. */
gboolean rsp_matrix_check (RspMatrix *matrix, RspRect frame, GError **error);

/* How far two matrices take a corner of the frame apart, at most. */
double rsp_matrix_distance (const RspMatrix *a, const RspMatrix *b, RspRect frame);

/* Whether it is a quarter turn, a flip or a shift by whole pixels. `whole` then gets it rounded. */
gboolean rsp_matrix_moves_whole_pixels (const RspMatrix *matrix, RspMatrix *whole);

char *rsp_matrix_print (const RspMatrix *matrix);

static inline RspPoint
rsp_rect_centre (RspRect rect)
{
  return (RspPoint){ rect.x + rect.width / 2.0, rect.y + rect.height / 2.0 };
}

/* bounds.c */

RspBox rsp_box_around (const RspPoint *points, int count);

/* The pixels that a box touches, as far as an int can count them. */
RspRect rsp_box_to_rect (RspBox box);

/* Where the result lies, in whole pixels, when a checked matrix acts on `frame`. */
gboolean rsp_bounds_of (const RspMatrix *matrix, RspRect frame, RspBounds bounds, RspRect *result,
                        GError **error);

/* A rotation of `frame`. Unless the bounds are kept, it is nudged by up to half a pixel so that
 * the result sits squarely on the grid; that also makes every quarter turn exact. `aspect` is a pixel's
 * height over its width. It stays so, but for quarter turns, which turn the pixels too. */
RspMatrix rsp_rotation_of (RspRect frame, double degrees, RspPoint centre, double aspect,
                           RspBounds bounds);

/* That aspect, for resolutions across and down that are 0 if unknown. */
static inline double
rsp_pixel_aspect (const double resolution[2])
{
  return resolution[0] > 0 && resolution[1] > 0 ? resolution[0] / resolution[1] : 1;
}
