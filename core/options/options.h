/* Options, described once. The command line, the PDB, GEGL properties, presets and dialogs all
 * take their names, ranges and defaults from this table, and share its parser. */
#pragma once

#include "core/kernel/kernel.h"
#include "core/options/size.h"

/* What options are for. Some options and some defaults belong to one use only. */
typedef enum
{
  RSP_USE_SCALE = 1 << 0,
  RSP_USE_WARP = 1 << 1,
  RSP_USE_SMOOTH = 1 << 2,
  RSP_USE_DERIVE = 1 << 3,
  RSP_USE_DISPLAY = 1 << 4,
  RSP_USE_PYRAMID = 1 << 5,
  RSP_USE_VOLUME = 1 << 6
} RspUse;

/* The uses that have presets. */
#define RSP_USES_OF_PRESETS (RSP_USE_SCALE | RSP_USE_WARP)

/* Each of these enumerations follows the order of its option's choices. */
typedef enum
{
  RSP_METHOD_STRETCH,
  RSP_METHOD_SAMPLE,
  RSP_METHOD_PROJECT,
  RSP_METHOD_AREA,
  RSP_METHOD_ADAPTIVE
} RspMethod;
typedef enum
{
  RSP_EDGE_REFLECT,
  RSP_EDGE_MIRROR,
  RSP_EDGE_CLAMP,
  RSP_EDGE_WRAP
} RspEdge;
typedef enum
{
  RSP_UNDERSHOOT_FREE,
  RSP_UNDERSHOOT_BOUNDED
} RspUndershoot;
typedef enum
{
  RSP_ALPHA_PREMULTIPLIED,
  RSP_ALPHA_SEPARATE
} RspAlpha;
typedef enum
{
  RSP_VECTORS_FREE,
  RSP_VECTORS_UNIT
} RspVectors;
typedef enum
{
  RSP_PIXELS_POINTS,
  RSP_PIXELS_SQUARES
} RspPixels;
typedef enum
{
  RSP_LIGHT_AUTO,
  RSP_LIGHT_LINEAR,
  RSP_LIGHT_STORED
} RspLight;
typedef enum
{
  RSP_BOUNDS_EXPAND,
  RSP_BOUNDS_KEEP,
  RSP_BOUNDS_CROP,
  RSP_BOUNDS_PROPORTIONAL
} RspBounds;
typedef enum
{
  RSP_SMOOTHER_LINEAR,
  RSP_SMOOTHER_CUBIC,
  RSP_SMOOTHER_QUINTIC,
  RSP_SMOOTHER_WIENER
} RspSmoother;
typedef enum
{
  RSP_DERIVE_DX,
  RSP_DERIVE_DY,
  RSP_DERIVE_GRADIENT,
  RSP_DERIVE_DIRECTION,
  RSP_DERIVE_LAPLACIAN,
  RSP_DERIVE_HESSIAN_MAX,
  RSP_DERIVE_HESSIAN_MIN
} RspDerivative;

/* `outside` is a colour, 0xrrggbb, or one of these. */
#define RSP_OUTSIDE_TRANSPARENT (-1)
#define RSP_OUTSIDE_EXTEND (-2)
#define RSP_OUTSIDE_NUMBER (-3) /* every colour has the sample `outside_number` */

/* A number that is to be found from the picture. */
#define RSP_AUTOMATIC ((double) INFINITY)

typedef struct
{
  RspUse use;
  RspKernelSpec kernel;
  int method, edge, light, bounds, outside, smoother, derivative;
  int edge_down; /* 0 if `edge` holds for both axes, and else an RspEdge plus 1 */
  int undershoot, alpha, vectors, pixels;
  double antiring, lambda, noise, gain, deblock, sharpen, outside_number;

  /* No option sets these. */
  double sharpen_units
      [2]; /* what `sharpen` counts in along each axis, in pixels of the coarser grid */
  gboolean unnormalised; /* for comparisons only */
  gboolean within_range; /* floats stand in for integers, and so lie from 0 to 1 */
  float float_zero;      /* for floats that stand in for integers: see rsp_signed_zero() */
} RspOptions;

typedef enum
{
  RSP_OPTION_KERNEL,
  RSP_OPTION_CHOICE,
  RSP_OPTION_NUMBER,
  RSP_OPTION_OUTSIDE
} RspOptionKind;

typedef struct
{
  const char *name;
  guint uses;
  const char *standard;        /* the default, as text */
  const char *label, *tooltip; /* before translation */
  RspOptionKind kind;
  gsize offset; /* of its value in RspOptions */
  const RspChoice *choices;
  double min, max;
  gboolean may_be_automatic; /* a number may be "auto" too */
  gboolean is_second;        /* its value may follow that of the row before it, after a comma */
} RspOption;

/* The table. It ends with a NULL name. A name has one row for each use at most. */
extern const RspOption rsp_option_table[];

const RspOption *rsp_option_find (const char *name, guint uses);
gboolean rsp_option_set (const RspOption *option, RspOptions *options, const char *text,
                         GError **error);
char *rsp_option_print (const RspOption *option, const RspOptions *options);

/* The value of a CHOICE or OUTSIDE option, and that of a NUMBER option. */
#define RSP_OPTION_INT(option, options) G_STRUCT_MEMBER (int, options, (option)->offset)
#define RSP_OPTION_DOUBLE(option, options) G_STRUCT_MEMBER (double, options, (option)->offset)

RspOptions rsp_options_standard (RspUse use);

/* The same options for another use. What that use does not have takes its default. */
RspOptions rsp_options_for_use (const RspOptions *options, RspUse use);

typedef struct
{
  RspEdge of[2]; /* across, and down */
} RspEdges;

static inline RspEdges
rsp_edges_of (const RspOptions *options)
{
  return (
      RspEdges){ { options->edge, options->edge_down ? options->edge_down - 1 : options->edge } };
}

/* Whether a colour or a number is to lie outside. */
static inline gboolean
rsp_outside_is_solid (const RspOptions *options)
{
  return options->outside >= 0 || options->outside == RSP_OUTSIDE_NUMBER;
}

/* Whether they leave the kind of picture open, as the preset `automatic` does. */
static inline gboolean
rsp_options_are_automatic (const RspOptions *options)
{
  return options->undershoot == RSP_UNDERSHOOT_BOUNDED && options->light == RSP_LIGHT_AUTO
         && options->alpha == RSP_ALPHA_PREMULTIPLIED;
}

/* What a kernel sharpens by. */
static inline double
rsp_sharpening_of (const RspOptions *options)
{
  return options->sharpen == RSP_AUTOMATIC ? 0 : options->sharpen;
}

/* Takes back all that changes a picture beyond resampling it, which masks and classes must be spared. */
void rsp_options_only_resample (RspOptions *options);

/* What is to be found from the picture becomes 0 unless the method is the adaptive one. */
void rsp_options_drop_automatic (RspOptions *options);

/* A method that would ignore the kernel, or does not take it, gives way to the usual one. */
void rsp_options_set_kernel (RspOptions *options, RspKernelSpec kernel);

/* Takes the kernel from options of any use, and all the rest too if the use is the same. */
void rsp_options_take_kernel (RspOptions *options, const RspOptions *from);

/* Splits name=value pairs, separated by spaces, into alternating names and values. */
char **rsp_pairs_split (const char *pairs, GError **error);

/* "Unknown option", with the names of those that these uses have, and `more`. */
gboolean rsp_refuse_option (const char *name, guint uses, const char *more, GError **error);

/* Says that `auto` cannot work here. */
gboolean rsp_refuse_automatic (const RspOption *option, GError **error);

/* Applies stored pairs, passing over those that are meant for another use. */
gboolean rsp_options_apply (RspOptions *options, const char *pairs, GError **error);

/* Every option of this use, in a form that rsp_options_parse() reads. */
char *rsp_options_print (const RspOptions *options);

/* Whether the method can work with the kernel, and if not, why. */
gboolean rsp_method_takes_kernel (RspMethod method, const RspKernelSpec *kernel, GError **error);

#define RSP_MAX_PROJECTION_DEGREE 5

/* The colour of a pad: #rrggbb, or RSP_OUTSIDE_TRANSPARENT for "transparent". */
gboolean rsp_parse_pad (const char *text, int *colour, GError **error);
