/* Smoothing splines, derivatives and display compensation. */
#include "tests/core/support.h"

#include "core/resample/filters.h"
#include "core/resample/recipes.h"

static RspImage *
filter (const RspImage *image, RspUse use, const char *pairs)
{
  const RspOptions options = options_for (use, pairs);

  return render (rsp_filter_new (rsp_image_layout (image), &options, NULL), image);
}

/* With B the matrix of a periodic spline's samples, the normal equations are
 * (B'B + lambda R) c = B'f, where R holds the inner products of the basis's m-th derivatives. */
static void
check_normal_equations (int degree, double lambda, gboolean down)
{
  enum
  {
    N = 24
  };
  g_autofree char *name = g_strdup_printf ("bspline:%d", degree);
  g_autofree char *pairs =
      g_strdup_printf ("edge=wrap degree=%d lambda=%s", degree, rsp_number_text (lambda).text);
  const RspKernel phi = kernel_named (name);
  const RspQuadrature *rule = rsp_quadrature (4);
  g_autoptr (RspImage) image = image_random (down ? 1 : N, down ? N : 1, 1, RSP_SAMPLE_FLOAT);
  g_autoptr (RspImage) result = filter (image, RSP_USE_SMOOTH, pairs);
  double rows[N][N + 1] = { { 0 } };

  for (int i = 0; i < N; i++)
    for (int k = 0; k < N; k++)
      {
        const double basis = rsp_kernel_value (&phi, remainder (k - i, N));

        rows[i][N] += basis * get (image, down ? 0 : k, down ? k : 0, 0);
        for (int j = 0; j < N; j++)
          {
            rows[i][j] += basis * rsp_kernel_value (&phi, remainder (k - j, N));
            for (int n = 0; n < rule->count; n++)
              rows[i][j] += lambda * rule->weights[n]
                            * rsp_piecewise_derivative (&phi.polynomial, (degree + 1) / 2,
                                                        remainder (k + rule->nodes[n] - i, N))
                            * rsp_piecewise_derivative (&phi.polynomial, (degree + 1) / 2,
                                                        remainder (k + rule->nodes[n] - j, N));
          }
      }
  solve_dense (&rows[0][0], N);
  FOR_PIXELS (result, 0)
    {
      double value = 0;

      for (int j = 0; j < N; j++)
        value += rows[j][N] * rsp_kernel_value (&phi, remainder (x + y - j, N));
      assert_near (get (result, x, y, 0), value, 2e-5, pairs);
    }
}

/* At 1/24 the cubic's poles turn complex, and at 1/144 they coincide. */
static void
test_smoothing (void)
{
  static const double lambdas[] = { 1e-9, 0.001, 1.0 / 144, 1.0 / 24, 0.3, 7, 1000 };

  for (int degree = 1; degree <= 5; degree += 2)
    for (int i = 0; i < 2 * RSP_COUNT (lambdas); i++)
      check_normal_equations (degree, lambdas[i / 2], i % 2);

  g_autoptr (RspImage) image = image_random (30, 20, 4, RSP_SAMPLE_FLOAT);
  g_autoptr (RspImage) same = filter (image, RSP_USE_SMOOTH, "lambda=0");

  g_assert_true (same_bytes (image, same));
}

static double
gaussian (void)
{
  return sqrt (-2 * log (1 - g_test_rand_double ())) * cos (2 * G_PI * g_test_rand_double ());
}

static void
test_wiener (void)
{
  const double rho = RSP_MARKOV_CORRELATION,
               lambda = rsp_lambda_for_noise (RSP_SMOOTHER_WIENER, 0.1);
  g_autoptr (RspImage) clean = image_new (100000, 1, 1, RSP_SAMPLE_FLOAT);
  g_autoptr (RspImage) noisy = image_new (100000, 1, 1, RSP_SAMPLE_FLOAT);
  double value = 0, errors[3] = { 0 };

  FOR_PIXELS (clean, 0)
    {
      value = rho * value + RSP_MARKOV_DEVIATION * sqrt (1 - rho * rho) * gaussian ();
      set (clean, x, y, 0, value);
      set (noisy, x, y, 0, value + 0.1 * gaussian ());
    }
  for (int i = 0; i < 3; i++)
    {
      g_autofree char *pairs =
          i == 1 ? g_strdup ("degree=wiener noise=0.1")
                 : g_strconcat (
                     "degree=wiener lambda=", rsp_number_text (ldexp (lambda, i - 1)).text, NULL);
      g_autoptr (RspImage) result = filter (noisy, RSP_USE_SMOOTH, pairs);

      FOR_PIXELS (clean, 0)
        errors[i] += pow (get (result, x, y, 0) - get (clean, x, y, 0), 2);
    }
  g_assert_cmpfloat (errors[1], <, errors[0]);
  g_assert_cmpfloat (errors[1], <, errors[2]);
}

static void
test_denoise_in_scale (void)
{
  g_autoptr (RspImage) image = image_random (90, 80, 1, RSP_SAMPLE_FLOAT);
  g_autoptr (RspImage) smooth = filter (image, RSP_USE_SMOOTH, "lambda=0.7");

  for (int side = 4; side < 200; side *= 6)
    {
      g_autoptr (RspImage) once = resize (image, side, side, EXACT "denoise=0.7");
      g_autoptr (RspImage) twice = resize (smooth, side, side, EXACT);

      assert_near (largest_difference (once, twice), 0, 2e-5, "smoothing, then scaling");
    }
}

static void
test_derivatives (void)
{
  static const char *const outputs[] = { "dx",        "dy",          "gradient",   "direction",
                                         "laplacian", "hessian-max", "hessian-min" };

  for (int n = 2; n <= 5; n++)
    for (int i = 0; i < RSP_COUNT (outputs); i++)
      {
        g_autofree char *pairs = g_strdup_printf ("kernel=bspline:%d output=%s", n, outputs[i]);
        g_autoptr (RspImage) image = image_new (64, 64, 1, RSP_SAMPLE_FLOAT);

        /* f = u^n - v^n / 2 + u v + 3 u, with u and v from -1 to 1. */
        FOR_PIXELS (image, 0)
          set (image, x, y, 0,
               pow (x / 32.0 - 1, n) - pow (y / 32.0 - 1, n) / 2 + (x / 32.0 - 1) * (y / 32.0 + 2));

        g_autoptr (RspImage) result = filter (image, RSP_USE_DERIVE, pairs);

        FOR_PIXELS (result, 18)
          {
            const double u = x / 32.0 - 1, v = y / 32.0 - 1, dx = (n * pow (u, n - 1) + v + 3) / 32,
                         dy = (u - n * pow (v, n - 1) / 2) / 32;
            const double xx = n * (n - 1) * pow (u, n - 2) / 1024,
                         yy = -n * (n - 1) * pow (v, n - 2) / 2048,
                         root = hypot ((xx - yy) / 2, 1.0 / 1024);
            const double expected[] = { dx,
                                        dy,
                                        hypot (dx, dy),
                                        atan2 (dy, dx) / (2 * G_PI),
                                        xx + yy,
                                        (xx + yy) / 2 + root,
                                        (xx + yy) / 2 - root };

            assert_near (get (result, x, y, 0), expected[i], 5e-6, pairs);
          }
      }
}

static void
test_derivative_formats (void)
{
  g_autoptr (RspImage) image = image_new (50, 40, 2, RSP_SAMPLE_U8);
  const RspOptions sinc = options_for (RSP_USE_DERIVE, "kernel=lanczos"),
                   ridges = options_for (RSP_USE_DERIVE, "output=hessian-max lambda=2");

  FOR_SAMPLES (image, 0)
    set (image, x, y, c, c ? 1 : (250 - 4 * x) / 255.0);

  g_autoptr (RspImage) slope = filter (image, RSP_USE_DERIVE, "output=dx gain=3");
  g_autoptr (RspImage) noise = image_random (400, 300, 3, RSP_SAMPLE_FLOAT);
  g_autoptr (RspPlan) plan = rsp_filter_new (rsp_image_layout (noise), &ridges, NULL);

  FOR_SAMPLES (slope, 6)
    assert_near (get (slope, x, y, c) * 255, c ? 255 : 128 - 12, 1e-9, "on mid-grey");
  g_assert_null (rsp_filter_new (rsp_image_layout (image), &sinc, NULL));
  assert_tiles_agree (plan, noise, 2e-5);
}

static void
test_display (void)
{
  g_autoptr (RspImage) image = image_new (200, 1, 1, RSP_SAMPLE_FLOAT);

  for (int cycles = 0; cycles <= 100; cycles += 5)
    {
      const double half = G_PI * cycles / 200, gain = cycles ? half / sin (half) : 1;

      FOR_PIXELS (image, 0)
        set (image, x, y, 0, cos (2 * half * x));

      g_autoptr (RspImage) result = filter (image, RSP_USE_DISPLAY, "edge=wrap");

      /* The gain has a corner at the Nyquist limit, which no short filter follows. */
      FOR_PIXELS (image, 0)
        assert_near (get (result, x, y, 0), gain * get (image, x, y, 0), cycles <= 90 ? 5e-4 : 0.01,
                     "1 / sinc");
    }
}

void
add_filter_tests (void)
{
  g_test_add_func ("/filters/smoothing", test_smoothing);
  g_test_add_func ("/filters/wiener", test_wiener);
  g_test_add_func ("/filters/denoise-in-scale", test_denoise_in_scale);
  g_test_add_func ("/filters/derivatives", test_derivatives);
  g_test_add_func ("/filters/derivative-formats", test_derivative_formats);
  g_test_add_func ("/filters/display", test_display);
}
