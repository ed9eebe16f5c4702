/* Options, sizes and matrices as text. */
#include "tests/core/support.h"

static void
assert_options (RspUse use, const char *pairs, const char *expected)
{
  const RspOptions options = options_for (use, pairs);
  g_autofree char *printed = rsp_options_print (&options);
  const RspOptions again = options_for (use, printed);
  g_autofree char *reprinted = rsp_options_print (&again);

  g_assert_cmpstr (printed, ==, expected);
  g_assert_cmpstr (reprinted, ==, expected);
}

static void
test_values (void)
{
  assert_options (
      RSP_USE_SCALE, "",
      "kernel=omoms:3 antiring=0.8 method=stretch light=auto edge=reflect edge-down=same undershoot=free alpha=premultiplied vectors=free denoise=0 deblock=0 sharpen=0 noise=0");
  assert_options (
      RSP_USE_SCALE, " EDGE = Wrap\tkernel=said: 0.4, 0.1  preset=Pixel Art ",
      "kernel=said:0.4,0.1 antiring=0 method=stretch light=auto edge=wrap edge-down=same undershoot=free alpha=premultiplied vectors=free denoise=0 deblock=0 sharpen=0 noise=0");
  assert_options (
      RSP_USE_WARP, "preset=photo",
      "kernel=omoms:3 antiring=0 light=auto edge=reflect edge-down=same undershoot=free alpha=premultiplied vectors=free pixels=points sharpen=0 bounds=expand outside=transparent");
  assert_options (
      RSP_USE_WARP, "outside=#FF8000 preset=measurement",
      "kernel=bspline:3 antiring=0 light=stored edge=reflect edge-down=same undershoot=free alpha=premultiplied vectors=free pixels=points sharpen=0 bounds=expand outside=#ff8000");
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "edge=round", "'round' is not valid for edge: choose from reflect, mirror, clamp, wrap" },
    { "antiring=2", "'2' is not valid for antiring: give a number from 0 to 1*" },
    { "antiring=0,5", "'0,5'*decimal point" },
    { "bounds=keep", "Unknown option 'bounds': choose from kernel, antiring, method,*preset" },
    { "wrap", "'wrap'*name=value*" },
    { "edge=", "'' is not valid for edge*" },
    { "preset=best", "Unknown preset 'best': choose from automatic, photo, document*" },
    { "method=project kernel=lanczos", "*'project'*bspline or omoms up to degree 5*lanczos:3" },
    { "method=area kernel=omoms:6", "*'area'*omoms:6" },
  };

  for (int i = 0; i < RSP_COUNT (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      RspOptions options;

      g_assert_false (rsp_options_parse (&options, RSP_USE_SCALE, NULL, cases[i][0], &error));
      g_assert_error (error, RSP_ERROR, RSP_ERROR_INVALID);
      if (!g_pattern_match_simple (cases[i][1], error->message))
        g_error ("%s gave: %s", cases[i][0], error->message);
    }
}

/* The sizes with marks are what ImageMagick makes of 6000x4000. */
static void
test_sizes (void)
{
  static const struct
  {
    const char *text;
    int width, height;
  } cases[] = {
    { "800x600", 800, 600 },      { "900X", 900, 600 },       { " x100 ", 150, 100 },
    { "12.5%", 750, 500 },        { "0.001%", 1, 1 },         { "800x600>", 800, 533 },
    { "9000x9000>", 6000, 4000 }, { "800x800<", 6000, 4000 }, { "9000x9000<", 9000, 6000 },
    { "800x800^", 1200, 800 },    { "800x800!", 800, 800 },   { "50%x25%", 3000, 1000 },
    { "50x25%", 3000, 1000 },     { "800 × 600", 800, 600 },  { "6MP", 3000, 2000 },
    { "96mp>", 6000, 4000 },      { "15x10cm", 1772, 1181 },  { "6x4in", 1800, 1200 },
    { "254mm x", 3000, 2000 },
  };
  static const char *const wrong[] = {
    "",      "x",      "800",           "0x5", "-1x5",  "1.5x2", "0%", "12,5%",
    "1x2x3", "50%x25", "99999999999x1", "0MP", "2x2MP", "8x8><", "xcm"
  };
  RspSize size;

  for (int i = 0; i < RSP_COUNT (cases); i++)
    {
      int width = 6000, height = 4000;

      g_assert_true (rsp_parse_size (cases[i].text, 300, &size, NULL));
      g_assert_true (rsp_size_apply (&size, &width, &height, NULL));
      g_assert_cmpint (width, ==, cases[i].width);
      g_assert_cmpint (height, ==, cases[i].height);
    }
  for (int i = 0; i < RSP_COUNT (wrong); i++)
    g_assert_false (rsp_parse_size (wrong[i], 300, &size, NULL));
  g_assert_false (rsp_parse_size ("15x10cm", 0, &size, NULL));
}

static void
test_matrices (void)
{
  const double expected[9] = { 1, 0, 2.5, 0, -1, 1e-3, 0, 0, 1 };
  double matrix[9];

  g_assert_true (rsp_parse_matrix ("1,0, 2.5,0,-1,1e-3", matrix, NULL));
  g_assert_cmpmem (matrix, sizeof matrix, expected, sizeof expected);
  g_assert_false (rsp_parse_matrix ("1,0,0,0,1", matrix, NULL));
  g_assert_false (rsp_parse_matrix ("1,0,0,0,1,inf", matrix, NULL));
  g_assert_false (rsp_parse_matrix ("1,0,0,0,1,1e999", matrix, NULL));
}

void
add_option_tests (void)
{
  g_test_add_func ("/options/values", test_values);
  g_test_add_func ("/options/refusals", test_refusals);
  g_test_add_func ("/options/sizes", test_sizes);
  g_test_add_func ("/options/matrices", test_matrices);
}
