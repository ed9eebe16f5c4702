/* Our side of the rows for volumes. The peers are in against_scipy.py. */
#include "bench/bench.h"

#include "core/options/parse.h"
#include "core/volume/reslice.h"
#include "core/volume/words.h"

#include <stdio.h>

static GPtrArray *
noise_cube (int side)
{
  GPtrArray *slices = g_ptr_array_new_with_free_func ((GDestroyNotify) rsp_image_unref);
  const RspLayout layout = rsp_float_layout (side, side, 1, FALSE);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int z = 0; z < side; z++)
    {
      RspImage *slice = rsp_image_new (&layout, NULL);

      g_assert (slice);
      for (int i = 0; i < side * side; i++)
        ((float *) slice->pixels)[i] = (float) g_rand_double (random);
      g_ptr_array_add (slices, slice);
    }
  return slices;
}

/* Planning, and getting the result's memory, are on the clock. */
void
time_volume (int side, const char *size, const char *angles, const char *options)
{
  g_autoptr (GPtrArray) slices = noise_cube (side);
  g_autoptr (RspJob) job = rsp_job_new ();
  const RspVolume volume = rsp_volume_of_images (slices);
  const gint64 start = g_get_monotonic_time ();
  GError *error = NULL;
  RspOptions parsed;
  RspReslice reslice;
  RspGeometry geometry;

  rsp_job_set_threads (job, 1);
  if (!rsp_options_parse (&parsed, RSP_USE_VOLUME, NULL, options, &error)
      || !rsp_reslice_parse (&reslice,
                             &(RspResliceWords){ (char *) size, .angles = (char *) angles }, &error)
      || !rsp_geometry_init (&geometry, &reslice, (int[]){ side, side, side }, parsed.bounds,
                             &error))
    g_error ("%s", error->message);

  g_autoptr (RspReslicer) reslicer = rsp_reslicer_new (&volume, &geometry, &parsed, &error);
  g_autofree guint8 *pixels = rsp_try_alloc (
      geometry.pages, sizeof (float) * geometry.width * geometry.height, reslicer ? &error : NULL);

  if (!reslicer || !pixels
      || !rsp_reslicer_render (reslicer, (RspSpan){ 0, geometry.pages }, pixels, job, &error))
    g_error ("%s", error->message);
  printf ("%g\n", (double) (g_get_monotonic_time () - start) / G_USEC_PER_SEC);
}
