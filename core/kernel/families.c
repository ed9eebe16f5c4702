/* The table of kernel families. Dialogs, command line, help and tests all iterate it, so a new
 * family is one row here and one formula. XCF files store a family by its number, so new ones go last. */
#include "core/kernel/formulas.h"
#include "core/kernel/kernel.h"

static const RspChoice constraints[] = {
  { "slope", N_ ("Slope") },
  { "continuity", N_ ("Continuity") },
  { "flat", N_ ("Flat") },
  { NULL, NULL },
};

/* clang-format off */
#define DEGREE(lowest, usual, spacing) \
  { "degree", N_("_Degree"), \
    N_("A higher degree keeps finer detail, takes longer and spreads halos further"), \
    lowest, RSP_MAX_DEGREE, usual, spacing, NULL }

#define RADIUS \
  { "radius", N_("Ra_dius"), \
    N_("A larger radius keeps finer detail, takes longer and spreads halos further"), \
    1, 8, 3, 1, NULL }

#define ALPHA(highest, usual) \
  { "alpha", N_("Al_pha"), N_("A larger alpha narrows the window: softer, with weaker halos"), \
    0, highest, usual, 0, NULL }

#define SINC(id, title, function, purpose, ...) \
  { .name = (id), .label = (title), .window = (function), .parameters = { __VA_ARGS__ }, \
    .tooltip = (purpose) }

const RspFamily rsp_families[] = {
  { .name = "nearest", .label = N_("Nearest"),
    .tooltip = N_("For labels and palettes: hard edges, and no new colours"),
    .pieces = rsp_pieces_box, .flags = RSP_FAMILY_COPIES },

  { .name = "linear", .label = N_("Linear"),
    .tooltip = N_("Soft, and free of halos"),
    .pieces = rsp_pieces_linear, .flags = RSP_FAMILY_SPLINE },

  { .name = "bspline", .label = N_("B-spline"),
    .tooltip = N_("The smoothest curve: for measurements and derivatives"),
    .pieces = rsp_pieces_bspline, .flags = RSP_FAMILY_SPLINE | RSP_FAMILY_FEATURED,
    .parameters = { DEGREE (0, 3, 1) } },

  { .name = "omoms", .label = N_("o-Moms"),
    .tooltip = N_("The most faithful for its cost: for photos and rotations"),
    .pieces = rsp_pieces_omoms, .flags = RSP_FAMILY_SPLINE | RSP_FAMILY_FEATURED,
    .parameters = { DEGREE (0, 3, 1) } },

  { .name = "keys", .label = N_("Keys"),
    .tooltip = N_("The usual bicubic: for graphics, with one narrow halo"),
    .pieces = rsp_pieces_keys, .flags = RSP_FAMILY_FEATURED,
    .parameters = {
      { "a", N_("_a"), N_("Further below zero is crisper, with stronger halos; -0.5 is the most "
                          "accurate"), -2, 0, -0.5, 0, NULL } } },

  { .name = "mitchell", .label = N_("Mitchell"),
    .tooltip = N_("A gentle cubic that blurs a little, even at the same size"),
    .pieces = rsp_pieces_mitchell,
    .parameters = {
      { "B", N_("_B"), N_("More B blurs, and hides jagged edges"), 0, 1, 0.3333, 0, NULL },
      { "C", N_("_C"), N_("More C is crisper, with stronger halos"), 0, 1, 0.3333, 0, NULL } } },

  { .name = "said", .label = N_("Said (tunable)"),
    .tooltip = N_("For tuning by eye, between all the well-known kernels"),
    .window = rsp_window_said, .radius = rsp_radius_said, .flags = RSP_FAMILY_FEATURED,
    .parameters = {
      { "chi", N_("Ch_i"), N_("Less chi is sharper, with wider halos; more chi is softer, and at "
                              "last blocky"), 0.1, 1, 0.31, 0, NULL },
      { "eta", N_("E_ta"), N_("More eta adds bite to fine detail, and lets more moiré through"),
        0, 1.5, 0, 0, NULL } } },

  { .name = "lagrange", .alias = "schaum", .label = N_("Lagrange (Schaum)"),
    .tooltip = N_("Exact on polynomials: for smooth data"),
    .pieces = rsp_pieces_lagrange,
    .parameters = { DEGREE (1, 3, 1) } },

  { .name = "dodgson", .label = N_("Dodgson"),
    .tooltip = N_("A quadratic, between linear and bicubic"),
    .pieces = rsp_pieces_dodgson },

  { .name = "meijering", .label = N_("Meijering"),
    .tooltip = N_("Bicubic, carried on to higher degrees"),
    .pieces = rsp_pieces_meijering,
    .parameters = {
      DEGREE (3, 5, 2),
      { "constraint", N_("Co_nstraint"),
        N_("Flat is the most accurate; Continuity and Slope are crisper, with stronger halos"),
        0, 2, 2, 1, constraints } } },

  { .name = "german", .label = N_("German-type"),
    .tooltip = N_("A quartic that is very accurate on smooth pictures"),
    .pieces = rsp_pieces_german },

  SINC ("lanczos", N_("Lanczos"), rsp_window_lanczos,
        N_("The usual sinc: crisp, with two halos"), RADIUS),
  SINC ("bartlett", N_("Bartlett"), rsp_window_bartlett,
        N_("A triangular window; only for comparisons"), RADIUS),
  SINC ("blackman", N_("Blackman"), rsp_window_blackman,
        N_("Softer than Lanczos, with faint halos"), RADIUS),
  SINC ("blackman-harris3", N_("Blackman-Harris 3"), rsp_window_blackman_harris3,
        N_("Soft at a small radius, very clean at a large one"), RADIUS),
  SINC ("blackman-harris4", N_("Blackman-Harris 4"), rsp_window_blackman_harris4,
        N_("The softest sinc; it needs a large radius"), RADIUS),
  SINC ("bohman", N_("Bohman"), rsp_window_bohman,
        N_("Much like Blackman, with faint halos"), RADIUS),
  SINC ("cosine", N_("Cosine"), rsp_window_cosine,
        N_("As crisp as Lanczos; good for repeated turns"), RADIUS),
  SINC ("gaussian", N_("Gaussian"), rsp_window_gaussian,
        N_("Alpha trades sharpness for halos"), RADIUS, ALPHA (6, 2.5)),
  SINC ("hamming", N_("Hamming"), rsp_window_hamming,
        N_("Between Lanczos and Blackman"), RADIUS),
  SINC ("hann", N_("Hann"), rsp_window_hann,
        N_("A little softer than Lanczos, with weaker halos"), RADIUS),
  SINC ("kaiser", N_("Kaiser"), rsp_window_kaiser,
        N_("Accurate at a large radius; alpha trades sharpness for halos"), RADIUS, ALPHA (20, 6)),
  SINC ("rectangular", N_("Rectangular"), rsp_window_rectangular,
        N_("The sinc cut off: it ripples; only for comparisons"), RADIUS),
  SINC ("welch", N_("Welch"), rsp_window_welch,
        N_("The crispest usable sinc, with strong halos"), RADIUS),

  { .name = NULL },
};
/* clang-format on */
