/* Volumes: what holds for any of them. tests/command/test_reslice.py compares them with SciPy. */
#include "tests/core/support.h"

#include "core/volume/reslice.h"

static GPtrArray *
random_slices (const int size[3], int channels, RspSample sample)
{
  GPtrArray *slices = g_ptr_array_new_with_free_func ((GDestroyNotify) rsp_image_unref);

  for (int z = 0; z < size[2]; z++)
    {
      RspImage *slice = image_random (size[0], size[1], channels, sample);

      /* Dividing by a faint alpha would magnify rounding errors. */
      FOR_SAMPLES (slice, 0)
        set (slice, x, y, c, 0.45 + 0.3 * get (slice, x, y, c));
      g_ptr_array_add (slices, slice);
    }
  return slices;
}

static RspReslice
random_reslice (gboolean turns)
{
  RspReslice reslice = { .view = g_test_rand_int_range (0, 3) };

  for (int axis = 0; axis < 3; axis++)
    {
      reslice.spacing[axis] = g_test_rand_double_range (1, 2);
      reslice.angles[axis] = turns ? g_test_rand_double_range (-180, 180) : 0;
      reslice.size[axis] = g_test_rand_bit () ? g_test_rand_int_range (1, 24) : 0;
    }
  return reslice;
}

static RspOptions
random_options (void)
{
  static const char *const kernels[] = { "omoms:3", "bspline:4", "keys", "linear" };
  RspOptions options = options_for (RSP_USE_VOLUME, g_test_rand_bit () ? "outside=extend" : "");

  options.kernel = rsp_kernel_spec (kernels[g_test_rand_int_range (0, RSP_COUNT (kernels))]);
  options.edge = g_test_rand_int_range (0, RSP_EDGE_WRAP + 1);
  options.bounds = g_test_rand_int_range (0, RSP_BOUNDS_PROPORTIONAL + 1);
  options.antiring = g_test_rand_bit () ? 0.8 : 0;
  return options;
}

typedef struct
{
  RspVolume volume;
  RspGeometry geometry;
  RspOptions options;
} Case;

static GPtrArray *
reslice_with (const Case *self, RspSpan pages, const RspLoops *loops, int threads)
{
  g_autoptr (RspJob) job = rsp_job_new ();

  job->loops = loops;
  job->threads = threads;
  return rsp_reslice_to_images (&self->volume, &self->geometry, &self->options, pages, job, NULL);
}

static void
assert_agrees (const Case *self, const GPtrArray *expected, RspSpan pages, const RspLoops *loops,
               int threads, double tolerance)
{
  g_autoptr (GPtrArray) result = reslice_with (self, pages, loops, threads);

  for (int i = 0; i < pages.length; i++)
    assert_near (largest_difference (result->pdata[i], expected->pdata[pages.start + i]), 0,
                 tolerance, loops->name);
}

/* Levels, threads and the pages that are asked for change nothing. */
static void
test_ways_agree (void)
{
  for (int i = 0; i < 16; i++)
    {
      const int size[3] = { g_test_rand_int_range (1, 20), g_test_rand_int_range (1, 12),
                            g_test_rand_int_range (2, 9) };
      g_autoptr (GPtrArray) slices = random_slices (size, 1 + i % 4, RSP_SAMPLE_FLOAT);
      RspReslice reslice = random_reslice (i / 4 % 2);
      Case self = { rsp_volume_of_images (slices), .options = random_options () };

      /* Antialiasing a turn would take the plain loops too long. */
      self.options.method = i / 4 % 2 ? RSP_METHOD_SAMPLE : RSP_METHOD_STRETCH;
      g_assert_true (rsp_geometry_init (&self.geometry, &reslice, size, self.options.bounds, NULL));

      const RspSpan all = { 0, self.geometry.pages },
                    one = { g_test_rand_int_range (0, all.length), 1 };
      g_autoptr (GPtrArray) expected = reslice_with (&self, all, rsp_loops_best (), 1);

      assert_agrees (&self, expected, all, rsp_loops_best (), 3, 0);
      for (int level = RSP_LEVEL_PLAIN; level <= RSP_LEVEL_AVX512 && rsp_loops_of_level (level);
           level++)
        assert_agrees (&self, expected, one, rsp_loops_of_level (level), 1, 2e-5);
    }
}

/* Threads share out bricks, and a brick is at most 256 voxels wide and high. */
static void
test_threads_share_bricks (void)
{
  static const int size[3] = { 530, 270, 5 };
  g_autoptr (GPtrArray) slices = random_slices (size, 1, RSP_SAMPLE_FLOAT);

  for (int oblique = 0; oblique < 2; oblique++)
    {
      const RspReslice reslice = { .spacing = { 1, 1, 1.5 },
                                   .angles = { oblique, 0, 7 * oblique },
                                   .size = { 500, 280, 7 } };
      Case self = { rsp_volume_of_images (slices), .options = options_for (RSP_USE_VOLUME, "") };

      self.options.method = RSP_METHOD_SAMPLE;
      g_assert_true (rsp_geometry_init (&self.geometry, &reslice, size, self.options.bounds, NULL));
      g_assert_cmpint (self.geometry.width, >, 256);

      const RspSpan all = { 0, self.geometry.pages };
      g_autoptr (GPtrArray) expected = reslice_with (&self, all, rsp_loops_best (), 1);

      assert_agrees (&self, expected, all, rsp_loops_best (), 3, 0);
    }
}

static void
test_flat_stays_flat (void)
{
  for (int i = 0; i < 12; i++)
    {
      const int size[3] = { g_test_rand_int_range (1, 14), g_test_rand_int_range (1, 14),
                            g_test_rand_int_range (2, 14) };
      g_autoptr (GPtrArray) slices = random_slices (size, 1, RSP_SAMPLE_U8);
      RspReslice reslice = random_reslice (i % 2);
      Case self = { rsp_volume_of_images (slices), .options = random_options () };

      for (int z = 0; z < size[2]; z++)
        memset (((RspImage *) slices->pdata[z])->pixels, 77, (gsize) size[0] * size[1]);
      self.options.outside = RSP_OUTSIDE_EXTEND;
      self.options.light = i % 3;
      reslice.projection = i % 3;
      g_assert_true (rsp_geometry_init (&self.geometry, &reslice, size, self.options.bounds, NULL));

      g_autoptr (GPtrArray) result =
          reslice_with (&self, (RspSpan){ 0, self.geometry.pages }, rsp_loops_best (), 0);

      for (guint z = 0; z < result->len; z++)
        FOR_PIXELS ((RspImage *) result->pdata[z], 0)
          assert_near (get (result->pdata[z], x, y, 0), 77 / 255.0, 1e-6, "flat");
    }
}

void
add_volume_tests (void)
{
  g_test_add_func ("/volumes/ways-agree", test_ways_agree);
  g_test_add_func ("/volumes/threads", test_threads_share_bricks);
  g_test_add_func ("/volumes/flat", test_flat_stays_flat);
}
