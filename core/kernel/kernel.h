/* Kernels: the table of families, a kernel's written form, and the kernel ready to evaluate. */
#pragma once

#include "core/kernel/piecewise.h"
#include "core/kernel/poles.h"
#include "core/options/text.h"

#define RSP_MAX_PARAMETERS 2

/* The widest kernel is Said's with chi = 0.1, of width 48. A jump at its ends would add a tap. */
#define RSP_MAX_TAPS 50

/* Where Said's kernel, which never ends, is cut for float results. */
#define RSP_FLOAT_CUT 1e-6

typedef struct RspKernel RspKernel;

typedef struct
{
  const char *name;            /* in messages; NULL marks an unused parameter */
  const char *label, *tooltip; /* in dialogs, before translation */
  double min, max, standard;
  int step;                 /* between valid whole values, or 0 if any value is valid */
  const RspChoice *choices; /* if set, the value is an index into these words */
} RspParameter;

typedef enum
{
  RSP_FAMILY_SPLINE = 1 << 0,  /* a spline basis, applied to coefficients and not to samples */
  RSP_FAMILY_COPIES = 1 << 1,  /* never mixes pixels */
  RSP_FAMILY_FEATURED = 1 << 2 /* the papers recommend it, so lists begin with it */
} RspFamilyFlags;

typedef struct
{
  const char *name, *alias;
  const char *label, *tooltip; /* before translation; the second says what it is good for */
  RspParameter parameters[RSP_MAX_PARAMETERS];
  RspFamilyFlags flags;

  /* A family has either polynomial pieces, */
  RspPiecewise (*pieces) (const double *values);
  /* or a window that multiplies sinc (x) within its radius. */
  double (*window) (double x, const double *values);
  int (*radius) (const double *values, double cut); /* NULL: the first parameter */
} RspFamily;

/* The table. It ends with a NULL name. */
extern const RspFamily rsp_families[];

const RspFamily *rsp_family_find (const char *name);
int rsp_family_count_parameters (const RspFamily *family);

/* What "said:0.31,0" says. */
typedef struct
{
  const RspFamily *family;
  double values[RSP_MAX_PARAMETERS];
} RspKernelSpec;

RspKernelSpec rsp_kernel_spec_standard (const RspFamily *family);
gboolean rsp_kernel_spec_parse (const char *text, RspKernelSpec *spec, GError **error);
/* For the program's own constants, which cannot be wrong. */
RspKernelSpec rsp_kernel_spec (const char *text);
char *rsp_kernel_spec_print (const RspKernelSpec *spec);
/* As the menus give it, such as "o-Moms 3". */
char *rsp_kernel_spec_label (const RspKernelSpec *spec);
gboolean rsp_kernel_spec_equal (const RspKernelSpec *a, const RspKernelSpec *b);

/* The basis function phi of the model f (x) = sum of c[k] phi (x - k). A plain value. */
struct RspKernel
{
  RspKernelSpec spec;
  int width;                   /* phi is zero beyond width / 2 */
  gboolean jumps;              /* phi is discontinuous at its knots */
  gboolean reproduces_samples; /* the model passes through the samples */
  gboolean unnormalised;       /* weights are not divided by their sum; for comparisons only */
  RspPiecewise polynomial;     /* of width 0 for a windowed sinc */
  RspSymmetricFilter samples;  /* b, the filter that the prefilter inverts */
  RspPoles poles;              /* of the prefilter; none if c is the samples themselves */
  double sharpen; /* for plots and gauges only: the correction filter that they include */
};

/* `cut` is the smallest weight that the result's precision can show. */
void rsp_kernel_init (RspKernel *kernel, const RspKernelSpec *spec, double cut);

double rsp_kernel_value (const RspKernel *kernel, double x);

/* Sets weights[k], for 0 <= k < count, to phi ((position - k * spacing) / unit), and normalises
 * them. With whole numbers as arguments, a position on a knot is recognised exactly. */
void rsp_kernel_weights (const RspKernel *kernel, double position, double spacing, double unit,
                         double *weights, int count);

static inline gboolean
rsp_kernel_copies (const RspKernel *kernel)
{
  return (kernel->spec.family->flags & RSP_FAMILY_COPIES) != 0;
}
