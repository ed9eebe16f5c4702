/* The inner loops: one table of functions for each instruction set.
 *
 * Each group of loops has a folder. There plain.c is their definition, vector-*.h is the same in the compiler's
 * vector extensions, built once for each level, and check.c compares the two. Float buffers belong to the core and are padded, so unless a loop says
 * otherwise, counts of floats are multiples of RSP_BLOCK. Strides count floats. */
#pragma once

#include "core/simd/network/doubling.h"

/* Rows are handled in blocks of this many, and widths are padded to it. */
#define RSP_BLOCK 16

/* Loops on bytes may touch this many beyond their last, where they say so. */
#define RSP_SPARE_BYTES (4 * RSP_BLOCK)

/* Float samples beyond this would overflow in a filter, and count as infinite. */
#define RSP_HUGE 1e30F
/* A recursion's state is cleared below this, so that it does not decay into slow denormals. */
#define RSP_TINY 1e-30F
/* Alpha within this of 0 or 1 is rounding noise. */
#define RSP_ALPHA_NOISE 1e-5F
/* In a flat area, so is a deviation below this fraction of the value. */
#define RSP_FLAT_NOISE 1e-4F
/* Long sums are taken in parts of this many terms, which bounds their rounding error. */
#define RSP_SUM_PART 256

/* Tables that are interpolated have this many entries after their last step. */
#define RSP_TABLE_PADDING 4

/* A transfer curve is a table indexed by a float's exponent and leading mantissa bits. It spans
 * 2^-40 to 2^16, is interpolated linearly, and is continued as an odd function. */
#define RSP_CURVE_SHIFT 14
#define RSP_CURVE_FIRST_BITS ((127 - 40) << 23)
#define RSP_CURVE_STEPS (56 << (23 - RSP_CURVE_SHIFT))
#define RSP_CURVE_ENTRIES (RSP_CURVE_STEPS + RSP_TABLE_PADDING)
#define RSP_CURVE_MIN 0x1p-40F
#define RSP_CURVE_MAX 0x1p16F

/* A float for each 8-bit sample. */
typedef struct
{
  float values[256];
  gboolean is_srgb;       /* so a polynomial may stand in for it */
  guint16 halves[2][256]; /* their lower and upper bits, for loops that permute words */
} RspByteTable;

/* y[n] = gain x[n] + feedback[0] y[n - 1] + feedback[1] y[n - 2] + ... These sum to one. */
#define RSP_MAX_ORDER 3

typedef struct
{
  int order;
  float gain, feedback[RSP_MAX_ORDER];
} RspSection;

/* A pole p, run both ways without feedback: 1 / (1 - p z) = (1 + p z) (1 + p^2 z^2) (1 + p^4 z^4)...
 * So stage k adds to each sample sides[k] times the two that lie 2^k from it. */
#define RSP_MAX_STAGES 5

typedef struct
{
  int stages;
  float gain, sides[RSP_MAX_STAGES];
} RspCascade;

/* Rows of a banded matrix: output j is the sum over t of
 * weights[phases[j] * taps + t] * input[starts[j] + t]. */
typedef struct
{
  int taps;
  const int *starts, *phases;
  const float *weights;
} RspBand;

/* How a block of source rows is added to output rows. RSP_SUMS sums run down the block side by side,
 * and end in turn: sum i runs in slot i % RSP_SUMS, and is written once `end` rows are done. */
#define RSP_SUMS 4
#define RSP_MOST_ENDS (RSP_BLOCK + RSP_SUMS)
/* The rows of a block are as many streams. Prefetching each this many bytes ahead keeps them flowing. */
#define RSP_SCATTER_AHEAD 256

typedef struct
{
  int count;
  float weights[RSP_BLOCK][RSP_SUMS];
  gboolean resumes[RSP_SUMS]; /* the slot's first sum begins with what is in its row */
  struct
  {
    float *out;
    int end;
  } sums[RSP_MOST_ENDS];
} RspScatter;

/* What to fetch into the cache meanwhile: `size` bytes, from `ahead` bytes into each of some rows. */
typedef struct
{
  const guint8 *const *rows;
  int height, size;
  gssize ahead;
} RspWanted;

/* Rows of samples. If there are 2 or 4 `channels`, colours are still to be multiplied by alpha. */
typedef struct
{
  const guint8 *const *rows;
  RspSample sample;
  int channels;
  gboolean decoded; /* they are floats of our own, which need no check either */
  gboolean srgb;    /* they are sRGB's bytes without alpha, which `to_planes` decodes */
} RspSamples;

/* What halo control leaves of a value beyond its neighbours' range. docs/mathematics.md has the bounds. */
typedef struct
{
  float keep; /* that share of it, */
  gboolean
      has_highlights; /* where values may exceed 1: no more than black and white would leave, */
  gboolean has_floor; /* and below the range, no more than RSP_HALO_DEPTH of the darker neighbour */
} RspHalos;

/* A halo that is this share of the darker neighbour is never too large. */
#define RSP_HALO_DEPTH 0.025F
/* How far an edge and a corner overshoot, as shares of their height, and texture, as a multiple of its range. */
#define RSP_EDGE_OVERSHOOT 0.12F
#define RSP_CORNER_OVERSHOOT 0.3F
#define RSP_TEXTURE_OVERSHOOT 4.0F

static inline RspHalos
rsp_halos_of_antiring (double antiring)
{
  return (RspHalos){ .keep = (float) (1 - antiring) };
}

static inline gboolean
rsp_halos_are_controlled (RspHalos halos)
{
  return halos.keep < 1 || halos.has_floor;
}

typedef struct
{
  const guint8 *low, *high;
  RspHalos halos;
} RspByteRange;

/* Rows of bytes that are weighted sums of the same rows of floats, and have the same range. */
#define RSP_MOST_BYTE_ROWS 8
#define RSP_MOST_BYTE_TAPS 64

typedef struct
{
  int count;
  guint8 *outs[RSP_MOST_BYTE_ROWS];
  const float *weights[RSP_MOST_BYTE_ROWS];
} RspByteRows;

/* The ranges of one byte in a block of rows: the lows, and then 255 less the highs, so that the least
 * serves for both. Columns are aligned to a block of bytes. */
typedef struct
{
  guint8 sides[2][RSP_BLOCK];
} RspByteColumn;

/* The weights of a kernel as functions of the fraction f in [0, 1) of a position. */
typedef struct
{
  int taps, degree;
  float *polynomials; /* [tap][power], highest power first, in f - 1/2 */
  float *table;       /* if no polynomial fits: [tap][RSP_WEIGHT_ENTRIES] */
  float *on_knot;     /* for a kernel with jumps: [tap], at f = 0 */
} RspWeights;

#define RSP_WEIGHT_STEPS 8192
#define RSP_WEIGHT_ENTRIES (RSP_WEIGHT_STEPS + RSP_TABLE_PADDING)
#define RSP_MAX_WEIGHT_TAPS 50
/* A position this close to a knot is taken to be on it, as it would be without rounding. */
#define RSP_KNOT_SLACK 1e-9

/* A point beyond a patch is taken to lie so far after its last first tap. */
#define RSP_LAST_FRACTION 0.99

/* Coefficients to interpolate. In each row, the channels lie `plane` floats apart. A point (x, y)
 * has its first tap at the whole part of (x scale[0] + shift[0], y scale[1] + shift[1]), which is
 * kept between 0 and last[]. */
typedef struct
{
  const float *data;
  int stride, plane, channels;
  int last[2];
  double scale[2], shift[2];
} RspPatch;

/* A line of points, and room for the pixels at them. */
typedef struct
{
  float *values;
  const double *x, *y;      /* if these are NULL, */
  double start[3], step[3]; /* point i is start + i step, in homogeneous coordinates */
} RspLine;

/* The coefficients of a volume: patches that lie `page` floats apart. */
typedef struct
{
  const float *data;
  int page, stride, plane, channels;
  int last[3];
} RspLattice;

/* Point i has its first tap at the whole part of start + i step, kept between 0 and last[]. */
typedef struct
{
  double start[3], step[3];
} RspRay;

typedef enum
{
  RSP_LEVEL_PLAIN,
  RSP_LEVEL_BASELINE,
  RSP_LEVEL_AVX2,
  RSP_LEVEL_AVX512
} RspLevel;

typedef struct
{
  const char *name;
  int lanes; /* floats in a vector. All that follows is a loop, and needs a check */

  /* Samples to floats, with integers scaled to [0, 1]. Memory `ahead` bytes further on will be
   * wanted next. Samples that are not finite become 0, and give TRUE. */
  gboolean (*unpack) (float *out, const guint8 *in, RspSample sample, int count, gssize ahead);
  /* 8-bit samples through a table; alpha is only scaled. */
  void (*look_up) (float *out, const guint8 *in, const RspByteTable *table, int channels, int count,
                   gssize ahead);
  /* 16-bit samples from sRGB to linear; alpha is only scaled. */
  void (*unpack_srgb) (float *out, const guint8 *in, int channels, int count, gssize ahead);
  /* A block of rows of bytes without alpha, from sRGB to linear 16-bit samples, whose rows lie `stride`
   * floats apart. It may write RSP_SPARE_BYTES more. NULL if the level is no faster in fixed point. */
  void (*decode_words) (float *out, gssize stride, const guint8 *const *rows, int height,
                        int count);
  /* Floats to samples, clipped and rounded for integers. Writes exactly `count` of them; integers
   * may replace the floats. */
  void (*pack) (guint8 *out, const float *in, RspSample sample, int count, gssize ahead);
  /* `resolve` within a range if that is given, then sRGB's curve if it is wanted, and `pack`. With a
   * range there is no alpha. It may touch RSP_SPARE_BYTES more, and `out` may be `in`. */
  void (*encode_bytes) (guint8 *out, const float *in, const RspByteRange *range, gboolean srgb,
                        int channels, int count);
  /* Copies the 1 or 3 colours of each pixel, and says if the alpha after them was always opaque. It
   * may write RSP_SPARE_BYTES more. */
  gboolean (*drop_alpha) (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels,
                          gssize ahead);
  /* The reverse, for exactly that many pixels. It may read RSP_SPARE_BYTES more. */
  void (*add_alpha) (guint8 *out, const guint8 *in, RspSample sample, int colours, int pixels);
  /* Copies bytes to memory without fetching it into the cache; NULL if the level cannot. Other
   * threads see them after this one's next atomic operation. */
  void (*stream) (guint8 *out, const guint8 *in, int size, gssize ahead);
  /* Applies a curve to all but alpha. */
  void (*curve) (float *row, const float *table, int channels, int count);
  /* Multiplies colours by alpha. If given, `straight` receives the pixels as they were, with NaN
   * for the colours of transparent ones. */
  void (*premultiply) (float *row, float *straight, int channels, int count);
  /* Divides colours by alpha. If `low` and `high` are given, it also controls the halos
   * beyond them. */
  void (*resolve) (float *row, const float *low, const float *high, RspHalos halos, int channels,
                   int count);

  /* The weighted sum of rows. */
  void (*combine) (float *out, const float *const *rows, const float *weights, int taps, int count);
  /* The same, then `resolve` within a range of bytes if that is given, and `pack`: for halos without a floor, and bytes without
   * alpha or a curve. It may write RSP_SPARE_BYTES more. */
  void (*combine_bytes) (const RspByteRows *outputs, const float *const *rows, int taps,
                         const RspByteRange *range, int count);
  /* Unpacks and premultiplies on the way; outputs begin at `at`. It gives TRUE if stored floats may not
   * all be finite, and the sums are then of no use. */
  gboolean (*scatter) (const RspScatter *scatter, int at, const RspSamples *in, int count,
                       const RspWanted *wanted);
  /* The least of `lows` and the greatest of `highs`; with `resume`, also of what is there. NaN is
   * passed over. */
  void (*extremes) (float *low, float *high, const float *const *lows, const float *const *highs,
                    int taps, gboolean resume, int count);
  /* The same for any number of bytes, which are not written over. */
  void (*byte_extremes) (guint8 *low, guint8 *high, const guint8 *const *lows,
                         const guint8 *const *highs, int taps, gboolean resume, int count);
  /* Runs a section down `length` rows and up again, in place, starting each way as if the first
   * row had always been the input. */
  void (*recurse) (float *rows, gssize stride, int length, const RspSection *section, int count);
  /* Filters along a row, in place or not; out[0] belongs to in[reach]. It reads twice the reach
   * beyond `count`, in whole blocks. Meanwhile it fetches a cache line for each block, from the
   * address `wanted` on. */
  void (*cascade) (float *out, const float *in, const RspCascade *cascade, int count,
                   guintptr wanted);

  /* Parts the channels of one row, `plane` floats apart. It treats the samples as `scatter` does. */
  gboolean (*to_planes) (float *planes, gssize plane, const RspSamples *in, int pixels,
                         gssize ahead);
  /* Transposes a block of rows into `count` columns of RSP_BLOCK floats, and back. */
  void (*to_columns) (float *columns, const float *rows, gssize stride, int count);
  void (*to_rows) (float *rows, gssize stride, const float *columns, int count);
  /* Applies a band, or takes the extremes within windows, along transposed pixels. `in` begins
   * at pixel `origin`; `pixels` is any number. */
  void (*band) (float *out, const float *in, int origin, const RspBand *band, int channels,
                int pixels);
  void (*window) (float *low, float *high, const float *lows, const float *highs, int origin,
                  const RspSpan *windows, int channels, int pixels);
  /* The same steps for the ranges of bytes, without alpha. `rows` are the first of the lows and of the
   * highs, and `stride` counts bytes. */
  void (*to_byte_columns) (RspByteColumn *columns, guint8 *const rows[2], gssize stride, int count);
  void (*byte_window) (RspByteColumn *out, const RspByteColumn *in, int origin,
                       const RspSpan *windows, int channels, int pixels);
  void (*to_byte_rows) (guint8 *const rows[2], gssize stride, const RspByteColumn *columns,
                        int count);

  /* The model's value at each point of two lines, which are of one kind and have the same step. It
   * is fastest if they are neighbours, and may read a block beyond the last tap of a row. */
  void (*interpolate) (const RspLine lines[2], const RspPatch *patch, const RspWeights *weights,
                       int pixels);
  /* The extremes of the samples that are less than a pixel from each point; NaN is passed over.
   * The channels of these samples are interleaved. */
  void (*ranges) (float *low, float *high, const RspLine *line, const RspPatch *samples,
                  int pixels);

  /* A volume's model at each point of a ray. It may read a block beyond the last tap of a row. */
  void (*cast) (float *out, const RspRay *ray, const RspLattice *lattice, const RspWeights *weights,
                int pixels);

  /* A row of a network's first layer; `in` is the corner of the first pixel's window. `bias` has a block of
   * pixels for each plane of `out`, which repeats. With a stride of 2 it reads a pixel beyond the last window. */
  void (*convolve_planes) (const RspPlanar *out, const RspPlanar *in, const RspLayer *layer,
                           const float *bias, int pixels);
  /* The ReLU of a row of channels, for the next. */
  void (*rectify) (const RspRectified *out, const RspPlanar *in, int fields, int pixels);
  /* A row of a further layer, from three rows with a pixel more at each end. Without a bias it adds to `out`. */
  void (*convolve) (const RspPlanar *out, const RspRectified rows[3], const RspLayer *layer,
                    const float *bias, int pixels);
  /* Makes two rows, twice as long, of the premultiplied row at `in`, which has its neighbours around
   * it. `added` has a network's four quarters for the luma, and then those for alpha. */
  void (*double_row) (const RspPlanar *out, const RspPlanar *in, const RspPlanar *added,
                      const RspDoubling *doubling, int pixels);
} RspLoops;

/* NULL if this build or this processor lacks the level. */
const RspLoops *rsp_loops_of_level (RspLevel level);

/* The best level that the processor has and RESPLINE_CPU allows. */
const RspLoops *rsp_loops_best (void);

/* Fails if RESPLINE_CPU is set to something that is no level. */
gboolean rsp_loops_check_environment (GError **error);

extern const RspLoops rsp_loops_plain, rsp_loops_baseline, rsp_loops_avx2, rsp_loops_avx512;

static inline gboolean
rsp_has_alpha (int channels)
{
  return channels % 2 == 0;
}

static inline int
rsp_sample_size (RspSample sample)
{
  return 1 << sample;
}

/* The sRGB curve (IEC 61966-2-1). */
static inline double
rsp_srgb_to_linear (double stored)
{
  return stored <= 0.04045 ? stored / 12.92 : pow ((stored + 0.055) / 1.055, 2.4);
}

static inline double
rsp_srgb_from_linear (double linear)
{
  return linear <= 0.04045 / 12.92 ? linear * 12.92 : 1.055 * pow (linear, 1 / 2.4) - 0.055;
}

static inline int
rsp_cascade_reach (int stages)
{
  return (1 << stages) - 1;
}
