/* The table of options. */
#include "core/options/options.h"

/* clang-format off */
#define SEPARABLE_METHODS \
  { "stretch", N_("Antialiased") }, \
  { "sample", N_("Point samples") }, \
  { "project", N_("Least squares") }, \
  { "area", N_("Pixel areas") }

static const RspChoice methods[] = {
  SEPARABLE_METHODS,
  { "adaptive", N_("Adaptive") },
  { NULL, NULL },
};

static const RspChoice separable_methods[] = { SEPARABLE_METHODS, { NULL, NULL } };

#define EDGES \
  { "reflect", N_("Reflect") }, \
  { "mirror", N_("Mirror") }, \
  { "clamp", N_("Repeat border") }, \
  { "wrap", N_("Wrap around") }

static const RspChoice edges[] = { EDGES, { NULL, NULL } };
static const RspChoice edges_down[] = { { "same", N_("The same") }, EDGES, { NULL, NULL } };

static const RspChoice undershoots[] = {
  { "free", N_("As halo control leaves them") },
  { "bounded", N_("No holes beside lights") },
  { NULL, NULL },
};

static const RspChoice alphas[] = {
  { "premultiplied", N_("Transparency") },
  { "separate", N_("A channel of its own") },
  { NULL, NULL },
};

static const RspChoice vectors[] = {
  { "free", N_("Colours") },
  { "unit", N_("Vectors of length 1") },
  { NULL, NULL },
};

static const RspChoice pixels[] = {
  { "points", N_("Joined by the kernel") },
  { "squares", N_("Little squares") },
  { NULL, NULL },
};

static const RspChoice lights[] = {
  { "auto", N_("Automatic") },
  { "linear", N_("Linear light") },
  { "stored", N_("Stored values") },
  { NULL, NULL },
};

static const RspChoice bounds[] = {
  { "expand", N_("Expand to fit") },
  { "keep", N_("Keep the size") },
  { "crop", N_("Crop blank corners") },
  { "proportional", N_("Crop, keep proportions") },
  { NULL, NULL },
};

static const RspChoice smoothers[] = {
  { "1", N_("Linear spline") },
  { "3", N_("Cubic spline") },
  { "5", N_("Quintic spline") },
  { "wiener", N_("Wiener filter") },
  { NULL, NULL },
};

static const RspChoice derivatives[] = {
  { "dx", N_("Horizontal slope") },
  { "dy", N_("Vertical slope") },
  { "gradient", N_("Gradient magnitude") },
  { "direction", N_("Gradient direction") },
  { "laplacian", N_("Laplacian") },
  { "hessian-max", N_("Dark ridges") },
  { "hessian-min", N_("Bright ridges") },
  { NULL, NULL },
};

#define FIELD(type, field) .kind = RSP_OPTION_##type, .offset = G_STRUCT_OFFSET (RspOptions, field)
#define CHOICE(field, words) FIELD (CHOICE, field), .choices = (words)
#define NUMBER(field, lowest, highest) FIELD (NUMBER, field), .min = (lowest), .max = (highest)

#define KERNEL \
  N_("_Kernel"), N_("The curve that is drawn through the pixels"), FIELD (KERNEL, kernel)
#define ANTIRING \
  N_("Ha_lo control"), \
  N_("Fades the bright and dark lines beside edges: 0 leaves them, 1 removes them"), \
  NUMBER (antiring, 0, 1)
#define LIGHT \
  N_("Li_ght"), \
  N_("Linear light keeps fine bright detail from darkening; Automatic uses it when shrinking"), \
  CHOICE (light, lights)
#define LAMBDA \
  N_("Smoothing"), N_("Lambda of the smoothing spline: more removes more noise, and more detail"), \
  NUMBER (lambda, 0, 1000)

#define SHARPEN \
  N_("Sharpen"), \
  N_("The radius of a Gaussian blur to undo, in pixels of the smaller picture; below 0 it softens"), \
  NUMBER (sharpen, -1.5, 1.5)

#define WARPS (RSP_USE_WARP | RSP_USE_VOLUME)
#define FILTERS (RSP_USE_SMOOTH | RSP_USE_DERIVE | RSP_USE_DISPLAY)

const RspOption rsp_option_table[] = {
  { "output", RSP_USE_DERIVE, "gradient", N_("Output"), N_("Which derivative to show"),
    CHOICE (derivative, derivatives) },

  { "kernel", RSP_USE_SCALE | WARPS | RSP_USE_PYRAMID, "omoms:3", KERNEL },
  { "kernel", RSP_USE_DERIVE, "bspline:3", KERNEL },

  { "antiring", RSP_USE_SCALE, "0.8", ANTIRING },
  { "antiring", WARPS | RSP_USE_PYRAMID, "0", ANTIRING },

  { "method", RSP_USE_SCALE, "stretch", N_("_Method"),
    N_("Adaptive follows edges when enlarging; Antialiased suits photos; Least squares keeps the "
       "most detail; Pixel areas conserves brightness; Point samples lets moiré through"),
    CHOICE (method, methods) },
  { "method", RSP_USE_VOLUME, "stretch", N_("_Method"),
    N_("How an axis shrinks: Least squares keeps the most detail; Pixel areas conserves the sum; "
       "Point samples lets moiré through"),
    CHOICE (method, separable_methods) },

  { "degree", RSP_USE_SMOOTH, "3", N_("Model"),
    N_("A higher degree separates detail from noise more sharply"), CHOICE (smoother, smoothers) },

  { "lambda", RSP_USE_SMOOTH, "1", LAMBDA },
  { "lambda", RSP_USE_DERIVE, "0", LAMBDA },

  { "noise", RSP_USE_SMOOTH, "0", N_("Noise level"),
    N_("The noise's standard deviation, as a fraction of the range; above 0 it sets the smoothing"),
    NUMBER (noise, 0, 0.25) },

  { "gain", RSP_USE_DERIVE, "1", N_("Gain"), N_("Multiplies the result, to show faint slopes"),
    NUMBER (gain, 0, 100) },

  { "light", RSP_USE_SCALE | RSP_USE_WARP | RSP_USE_PYRAMID | FILTERS, "auto", LIGHT },
  { "light", RSP_USE_VOLUME, "stored", LIGHT },

  { "edge", RSP_USE_SCALE | WARPS | RSP_USE_PYRAMID | FILTERS, "reflect", N_("Ed_ges"),
    N_("How the picture continues beyond its border; Wrap around suits seamless tiles"),
    CHOICE (edge, edges) },
  { "edge-down", RSP_USE_SCALE | RSP_USE_WARP | RSP_USE_PYRAMID | FILTERS, "same", N_("Top, bottom"),
    N_("Another rule for the upper and the lower border; a panorama wraps only sideways"),
    CHOICE (edge_down, edges_down), .is_second = TRUE },

  { "undershoot", RSP_USES_OF_PRESETS, "free", N_("Dark halos"),
    N_("Whether a star or a highlight may darken what lies beside it"),
    CHOICE (undershoot, undershoots) },

  { "alpha", RSP_USES_OF_PRESETS, "premultiplied", N_("Alpha"),
    N_("A packed texture holds other data in its alpha channel, and needs the colours under it"),
    CHOICE (alpha, alphas) },

  { "vectors", RSP_USES_OF_PRESETS, "free", N_("Channels"),
    N_("The three channels of a normal map are a direction"), CHOICE (vectors, vectors) },

  { "pixels", RSP_USE_WARP, "points", N_("Pixels"),
    N_("Pixel art keeps its blocks, with one blended pixel between them"), CHOICE (pixels, pixels) },

  { "denoise", RSP_USE_SCALE, "0", N_("Den_oise"),
    N_("Smooths noise away before scaling, at the cost of the finest detail"),
    NUMBER (lambda, 0, 10) },

  { "deblock", RSP_USE_SCALE, "0", N_("JPEG clean-up"),
    N_("Removes a JPEG's blocks, ringing and colour fringes in an adaptive enlargement; 0.25 suits "
       "quality 75, and 0.5 quality 50"),
    NUMBER (deblock, 0, 1), .may_be_automatic = TRUE },

  { "sharpen", RSP_USE_SCALE, "0", SHARPEN, .may_be_automatic = TRUE },
  { "sharpen", RSP_USE_WARP, "0", SHARPEN },

  { "noise", RSP_USE_SCALE, "0", N_("Reduce noise"),
    N_("The noise that an adaptive enlargement removes: its standard deviation, as a fraction of the "
       "range"),
    NUMBER (noise, 0, 0.25), .may_be_automatic = TRUE },

  { "bounds", WARPS, "expand", N_("Bo_unds"), N_("How large the result is"),
    CHOICE (bounds, bounds) },

  { "outside", WARPS, "transparent", N_("_Outside"),
    N_("What is shown where the picture does not reach"), FIELD (OUTSIDE, outside) },

  { .name = NULL },
};
/* clang-format on */
