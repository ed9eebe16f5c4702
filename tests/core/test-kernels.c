/* The kernels against the papers' tables, and properties of the whole table. */
#include "tests/core/support.h"

#include "core/kernel/analysis.h"

static void
test_values (void)
{
  for (const KernelRow *row = reference_kernels; row->kernel; row++)
    {
      const RspKernel kernel = kernel_named (row->kernel);

      for (int i = 0; i < 3; i++)
        assert_near (rsp_kernel_value (&kernel, i + 0.25), row->values[i], 1e-9, row->kernel);
    }
}

/* Meijering (2000), Table 6.6. */
static void
test_poles (void)
{
  static const double poles[10][4] = {
    [2] = { -1.71572875254e-1 },
    [3] = { -2.67949192431e-1 },
    [4] = { -3.61341225900e-1, -1.37254292973e-2 },
    [5] = { -4.30575347100e-1, -4.30962882033e-2 },
    [6] = { -4.88294589303e-1, -8.16792710762e-2, -1.41415180833e-3 },
    [7] = { -5.35280430796e-1, -1.22554615192e-1, -9.14869480961e-3 },
    [8] = { -5.74686909249e-1, -1.63035269297e-1, -2.36322946948e-2, -1.53821310642e-4 },
    [9] = { -6.07997389169e-1, -2.01750520193e-1, -4.32226085405e-2, -2.12130690318e-3 },
  };

  for (int degree = 0; degree <= 9; degree++)
    {
      g_autofree char *name = g_strdup_printf ("bspline:%d", degree);
      const RspKernel kernel = kernel_named (name);

      g_assert_cmpint (kernel.poles.count, ==, degree / 2);
      for (int i = 0; i < degree / 2; i++)
        assert_near (cabs (kernel.poles.z[i] - poles[degree][i]), 0, 1e-11, name);
    }
  assert_near (creal (kernel_named ("omoms:3").poles.z[0]), -0.34413115, 1e-8, "omoms:3");
  assert_near (creal (kernel_named ("omoms:5").poles.z[0]), -0.47581271, 1e-8, "omoms:5");
  assert_near (creal (kernel_named ("omoms:5").poles.z[1]), -0.07092572, 1e-8, "omoms:5");
}

static void
test_jumps (void)
{
  const RspKernel box = kernel_named ("bspline:0"), nearest = kernel_named ("nearest"),
                  moms = kernel_named ("omoms:2");

  g_assert_cmpfloat (rsp_kernel_value (&box, 0.5), ==, 0.5);
  g_assert_cmpfloat (rsp_kernel_value (&nearest, -0.5), ==, 1);
  g_assert_cmpfloat (rsp_kernel_value (&nearest, 0.5), ==, 0);
  assert_near (rsp_kernel_value (&moms, 1.5), 1.0 / 120, 1e-15, "half of omoms:2's last jump");
}

static void
check_properties (const RspKernelSpec *spec)
{
  g_autofree char *name = rsp_kernel_spec_print (spec);
  const RspKernelSpec parsed = rsp_kernel_spec (name);
  const RspKernel kernel = kernel_named (name);
  const double x = g_test_rand_double_range (0, kernel.width / 2.0);

  g_assert_true (rsp_kernel_spec_equal (spec, &parsed));
  g_assert_cmpint (kernel.width, <, RSP_MAX_TAPS);
  g_assert_cmpfloat (rsp_kernel_value (&kernel, x), ==, rsp_kernel_value (&kernel, -x));
  g_assert_cmpfloat (rsp_kernel_value (&kernel, kernel.width / 2.0 + 1e-9), ==, 0);
  g_assert_true (kernel.reproduces_samples || strcmp (spec->family->name, "mitchell") == 0);
  for (int k = 0; k < 6 && kernel.reproduces_samples; k++)
    assert_near (rsp_analysis_cardinal (&kernel, k), k == 0, 1e-9, name);
}

static void
test_properties (void)
{
  g_autoptr (GArray) kernels = all_kernels ();

  for (guint i = 0; i < kernels->len + 200; i++)
    {
      const RspKernelSpec spec =
          i < kernels->len ? g_array_index (kernels, RspKernelSpec, i) : random_kernel ();

      check_properties (&spec);
    }
}

/* Degree 0 is a flat image. Mitchell's kernels blur, so only they may move a polynomial. */
static void
test_polynomials_reproduced (void)
{
  g_autoptr (GArray) kernels = all_kernels ();

  for (guint i = 0; i < kernels->len; i++)
    {
      g_autofree char *name = rsp_kernel_spec_print (&g_array_index (kernels, RspKernelSpec, i));
      g_autofree char *options = g_strconcat (EXACT "kernel=", name, NULL);
      const RspKernel kernel = kernel_named (name);
      const int order = rsp_analysis_figures (&kernel).order,
                degree = MIN (order, kernel.reproduces_samples ? order : 2) - 1;
      g_autoptr (RspImage) image = image_new (120, 1, 1, RSP_SAMPLE_FLOAT);

      FOR_PIXELS (image, 0)
        set (image, x, y, 0, pow ((x + 0.5 - 60) / 30, degree));

      g_autoptr (RspImage) result = resize (image, 277, 1, options);

      for (int x = 110; x < 167; x++)
        assert_near (get (result, x, 0, 0), pow (((x + 0.5) * 120 / 277 - 60) / 30, degree), 2e-6,
                     name);
    }
}

static void
test_spelling (void)
{
  static const char *const same[][2] = {
    { " Said : 0.31 , 0 ", "said:0.31,0" },
    { "OMOMS", "omoms:3" },
    { "schaum:5", "lagrange:5" },
    { "meijering:7", "meijering:7,flat" },
    { "mitchell", "mitchell:0.3333,0.3333" },
    { "keys", "keys:-0.5" },
    { "kaiser", "kaiser:3,6" },
    { "gaussian", "gaussian:3,2.5" },
  };
  static const char *const wrong[][2] = {
    { "cubic", "bspline, omoms" }, { "", "nearest" },
    { "omoms:10", "0 to 9" },      { "omoms:2.5", "whole" },
    { "omoms:", "omoms:3" },       { "keys:-0,5", "keys:-0.5" },
    { "said:0,31", "0.1 to 1" },   { "said:nan", "chi" },
    { "linear:1", "linear" },      { "lagrange:0", "1 to 9" },
    { "meijering:4", "odd" },      { "meijering:5,x", "slope, continuity, flat" },
    { "lanczos:0x3", "radius" },
  };

  for (int i = 0; i < RSP_COUNT (same); i++)
    {
      const RspKernelSpec spec = rsp_kernel_spec (same[i][0]);
      g_autofree char *printed = rsp_kernel_spec_print (&spec);

      g_assert_cmpstr (printed, ==, same[i][1]);
    }
  for (int i = 0; i < RSP_COUNT (wrong); i++)
    {
      g_autoptr (GError) error = NULL;
      RspKernelSpec spec;

      g_assert_false (rsp_kernel_spec_parse (wrong[i][0], &spec, &error));
      g_assert_nonnull (strstr (error->message, wrong[i][0]));
      g_assert_nonnull (strstr (error->message, wrong[i][1]));
    }
}

void
add_kernel_tests (void)
{
  g_test_add_func ("/kernels/values", test_values);
  g_test_add_func ("/kernels/poles", test_poles);
  g_test_add_func ("/kernels/jumps", test_jumps);
  g_test_add_func ("/kernels/properties", test_properties);
  g_test_add_func ("/kernels/polynomials-reproduced", test_polynomials_reproduced);
  g_test_add_func ("/kernels/spelling", test_spelling);
}
