/* Mappings from the result to the source. The warp engine needs nothing else of a geometry. */
#pragma once

#include "core/geometry/field.h"
#include "core/geometry/matrix.h"

/* Where a point of the result lies in the source, and how that moves for a step right or down. */
typedef struct
{
  RspPoint at, right, down;
} RspLocal;

typedef struct RspMapping RspMapping;
struct RspMapping
{
  /* FALSE where the result shows no point of the source's plane. */
  gboolean (*locate) (const RspMapping *mapping, RspPoint point, RspLocal *local);
  gboolean shrinks;    /* the picture's area does, on the whole */
  gboolean projective; /* then `matrix` is the mapping, and lines stay lines */
  gboolean wraps;      /* the source's left and right borders are joined */
  RspMatrix matrix;

  /* For `locate`. */
  RspPoint centre, size;
  double radius, k1, k2, zoom, start;
  RspField *field; /* a plan takes a reference */
};

/* `forward` is a checked matrix, from a source of this size to the result. */
RspMapping rsp_mapping_projective (const RspMatrix *forward, int width, int height);

/* The same, and then each point of the result shows the source further on by the field at that point
 * plus `origin`. */
RspMapping rsp_mapping_elastic (const RspMatrix *forward, int width, int height, RspField *field,
                                RspPoint origin);

/* Brown (1966): the point at radius r shows the source at r (1 + k1 r² + k2 r⁴) / zoom, with
 * radii as fractions of half the diagonal. */
RspMapping rsp_mapping_lens (int width, int height, RspPoint centre, double k1, double k2,
                             double zoom);

/* Rolls the source into the disc that fits the same size, with its top row at the centre. Its
 * columns run clockwise, beginning `degrees` past twelve o'clock. `unroll` is the inverse. */
RspMapping rsp_mapping_polar (int width, int height, RspPoint centre, double degrees,
                              gboolean unroll);

static inline gboolean
rsp_mapping_is_affine (const RspMapping *mapping)
{
  return mapping->projective && rsp_matrix_is_affine (&mapping->matrix);
}
