/* The analysis against the reference, the papers and closed forms. */
#include "tests/core/support.h"

#include "core/kernel/analysis.h"
#include "core/kernel/said.h"

static RspFigures
figures_of (const char *name)
{
  const RspKernel kernel = kernel_named (name);

  return rsp_analysis_figures (&kernel);
}

static void
test_reference (void)
{
  for (const KernelRow *row = reference_kernels; row->kernel; row++)
    {
      const RspFigures figures = figures_of (row->kernel);

      assert_near (figures.order, row->order, 0, row->kernel);
      assert_near (figures.c_interpolation / row->c_interpolation, 1, 1e-3, row->kernel);
      assert_near (figures.c_projection / row->c_projection, 1, 1e-3, row->kernel);
      assert_near (figures.snr_white, row->snr_white, 0.02, row->kernel);
      assert_near (figures.snr_markov, row->snr_markov, 0.02, row->kernel);
    }
}

/* Blu, Thévenaz and Unser (1998), Table I. */
static void
test_sampling_gain (void)
{
  static const double gains[10] = { 1, 1, 1.223, 1.463, 1.707, 1.951, 2.195, 2.437, 2.680, 2.922 };

  for (int degree = 0; degree < 10; degree++)
    {
      g_autofree char *name = g_strdup_printf ("omoms:%d", degree);

      assert_near (figures_of (name).sampling_gain, gains[degree], 0.002, name);
    }
}

static void
test_regularity (void)
{
  static const struct
  {
    const char *kernel;
    int regularity;
  } cases[] = {
    { "nearest", -1 }, { "linear", 0 },      { "bspline:3", 2 },   { "bspline:8", 7 },
    { "omoms:2", -1 }, { "omoms:3", 0 },     { "keys", 1 },        { "dodgson", 0 },
    { "german", 1 },   { "lagrange:4", -1 }, { "meijering:9", 7 }, { "rectangular", 0 },
    { "lanczos", 1 },  { "hann", 2 },        { "bartlett", 0 },    { "said", RSP_SMOOTH },
  };

  for (int i = 0; i < RSP_COUNT (cases); i++)
    assert_near (figures_of (cases[i].kernel).regularity, cases[i].regularity, 0, cases[i].kernel);
}

static void
test_closed_forms (void)
{
  const RspKernel linear = kernel_named ("linear"), cubic = kernel_named ("bspline:3"),
                  keys = kernel_named ("keys");
  RspKernel sinc = kernel_named ("lanczos:3");

  for (int i = 1; i < 30; i++)
    {
      const double f = i / 20.0, s = sin (G_PI * f) / (G_PI * f), b = (2 + cos (2 * G_PI * f)) / 3;

      assert_near (rsp_analysis_transform (&cubic, f), pow (s, 4), 1e-12,
                   "the B-spline's transform");
      assert_near (rsp_analysis_response (&cubic, f), pow (s, 4) / b, 1e-12,
                   "the cardinal spline's");
      assert_near (rsp_analysis_projection_error (&linear, f), 1 - pow (s, 4) / b, 1e-12,
                   "projection");
      assert_near (rsp_analysis_interpolation_error (&linear, f), 1 - 2 * s * s + b, 1e-12,
                   "interpolation");
    }
  /* Keys's outer lobe reaches -2/27. */
  assert_near (rsp_analysis_overshoot (&keys), 2.0 / 27, 1e-4, "overshoot");
  assert_near (rsp_analysis_overshoot (&linear), 0, 1e-12, "overshoot");
  assert_near (rsp_analysis_step (&cubic, 0), 0.5, 1e-12, "the step's middle");
  assert_near (rsp_analysis_step (&cubic, 2.5), 1, 1e-12, "a sample of the step");
  /* On a sample, the stretched tent sums to 0.7 (1 + 2 * 0.3): Said's "about 10%". */
  assert_near (rsp_analysis_dc_error (&linear, 0.7), 0.12, 1e-12, "DC error");
  assert_near (rsp_analysis_dc_error (&cubic, 1), 0, 1e-8, "DC error");
  sinc.unnormalised = TRUE;
  g_assert_cmpint (rsp_analysis_figures (&sinc).order, ==, 0);
}

static void
test_said_response (void)
{
  for (int i = 0; i < 40; i++)
    {
      const RspKernelSpec spec =
          rsp_said_spec (g_test_rand_double_range (0.1, 1), g_test_rand_double_range (0, 1.5));
      const double frequency = g_test_rand_double_range (0, 1.5);
      RspKernel kernel;

      rsp_kernel_init (&kernel, &spec, 1e-12);
      assert_near (rsp_analysis_transform (&kernel, frequency),
                   rsp_said_response (spec.values[0], spec.values[1], frequency), 1e-9,
                   "Said's response");
    }
}

static void
test_said_fit (void)
{
  for (const RspLandmark *mark = rsp_said_landmarks; strcmp (mark->kernel, "mitchell") != 0; mark++)
    {
      const RspKernelSpec target = rsp_kernel_spec (mark->kernel), fit = rsp_said_fit (&target),
                          table = rsp_said_spec (mark->chi, mark->eta);

      const gboolean near =
          fabs (fit.values[0] - mark->chi) <= 0.02 && fabs (fit.values[1] - mark->eta) <= 0.1;

      /* Where it is not near his value, it must be much the better fit. */
      g_assert_cmpfloat (rsp_kernel_distance (&fit, &target), <=,
                         rsp_kernel_distance (&table, &target) * (near ? 1 : 0.1));
    }
}

static RspGauges
gauges_of (const char *name, double antiring)
{
  const RspKernel kernel = kernel_named (name);

  return rsp_analysis_gauges (&kernel, antiring);
}

static void
test_gauges (void)
{
  g_assert_cmpfloat (gauges_of ("linear", 0).sharpness, <, gauges_of ("keys", 0).sharpness);
  g_assert_cmpfloat (gauges_of ("keys", 0).sharpness, <, gauges_of ("omoms:3", 0).sharpness);
  g_assert_cmpfloat (gauges_of ("keys", 0).halos, <, gauges_of ("lanczos:5", 0).halos);
  g_assert_cmpfloat (gauges_of ("lanczos:5", 1).halos, ==, 0);
  g_assert_cmpfloat (gauges_of ("omoms:7", 0).aliasing, <, gauges_of ("keys", 0).aliasing);
  g_assert_cmpfloat (gauges_of ("keys", 0).aliasing, <, gauges_of ("nearest", 0).aliasing);
}

void
add_analysis_tests (void)
{
  g_test_add_func ("/analysis/reference", test_reference);
  g_test_add_func ("/analysis/sampling-gain", test_sampling_gain);
  g_test_add_func ("/analysis/regularity", test_regularity);
  g_test_add_func ("/analysis/closed-forms", test_closed_forms);
  g_test_add_func ("/analysis/said-response", test_said_response);
  g_test_add_func ("/analysis/said-fit", test_said_fit);
  g_test_add_func ("/analysis/gauges", test_gauges);
}
