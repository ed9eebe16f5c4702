/* Progress, cancellation and failure, which all plans share. */
#include "tests/core/support.h"

typedef struct
{
  GThread *thread;
  double last;
  int calls;
  GCancellable *cancel;
} Watch;

static void
watch_progress (double fraction, gpointer data)
{
  Watch *watch = data;

  g_assert_true (g_thread_self () == watch->thread);
  g_assert_cmpfloat (fraction, >=, watch->last);
  watch->last = fraction;
  watch->calls++;
  g_cancellable_cancel (watch->cancel);
}

static void
test_progress_and_cancel (void)
{
  g_autoptr (RspImage) image = image_random (40, 40, 3, RSP_SAMPLE_U8);
  g_autoptr (RspPlan) plan = plan_resize (image, 2100, 1100, "");
  g_autoptr (RspJob) job = rsp_job_new ();
  g_autoptr (GCancellable) cancel = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  Watch watch = { .thread = g_thread_self () };

  rsp_job_set_progress (job, watch_progress, &watch);
  rsp_job_set_cancellable (job, cancel);
  rsp_image_unref (rsp_plan_render_image (plan, &image->source, job, NULL));
  g_assert_cmpfloat (watch.last, ==, 1);

  watch = (Watch){ .thread = g_thread_self (), .cancel = cancel };
  rsp_job_set_threads (job, 1);
  g_assert_null (rsp_plan_render_image (plan, &image->source, job, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_cmpint (watch.calls, ==, 1);
  g_assert_cmpfloat (watch.last, <, 0.5);
}

static gboolean
fail_to_read (int x G_GNUC_UNUSED, int y G_GNUC_UNUSED, int width G_GNUC_UNUSED,
              int height G_GNUC_UNUSED, gpointer pixels G_GNUC_UNUSED, gsize stride G_GNUC_UNUSED,
              gpointer data G_GNUC_UNUSED, GError **error)
{
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_BROKEN_PIPE, "broken");
  return FALSE;
}

static void
test_failing_source (void)
{
  g_autoptr (RspSource) source = rsp_source_new (900, 900, 1, RSP_SAMPLE_U8, fail_to_read, NULL);
  RspPlan *plans[] = {
    rsp_plan_new_resize (source, 300, 300, NULL, NULL),
    rsp_plan_new_resize (source, 999, 999, NULL, NULL),
    rsp_plan_new_rotate (source, 10, NULL, NULL),
    rsp_plan_new_rotate (source, 90, NULL, NULL),
    rsp_plan_new_transform (source, (double[]){ 0.05, 0.01, 0, 0, 0.05, 0, 0, 0, 1 }, NULL, NULL),
  };

  for (int i = 0; i < RSP_COUNT (plans); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (rsp_plan_render_image (plans[i], source, NULL, &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_BROKEN_PIPE);
      rsp_plan_free (plans[i]);
    }
}

static void
test_wrong_calls (void)
{
  g_autoptr (RspImage) image = image_new (4, 4, 1, RSP_SAMPLE_U8);
  g_autoptr (RspImage) other = image_new (5, 4, 1, RSP_SAMPLE_U8);
  g_autoptr (RspPlan) plan = plan_resize (image, 2, 2, "");
  g_autoptr (GError) error = NULL;
  guint8 pixels[4];

  g_assert_false (rsp_plan_render (plan, &other->source, 0, 0, 2, 2, pixels, 2, NULL, NULL));
  g_assert_false (rsp_plan_render (plan, &image->source, 1, 0, 2, 2, pixels, 2, NULL, NULL));
  g_assert_null (rsp_plan_new_resize (&image->source, 0, 2, NULL, NULL));
  g_assert_null (rsp_plan_new_resize (&image->source, 1000000, 1000000, NULL, &error));
  g_assert_error (error, RSP_ERROR, RSP_ERROR_TOO_LARGE);
}

static void
test_non_finite (void)
{
  g_autoptr (RspImage) image = image_random (300, 300, 1, RSP_SAMPLE_FLOAT);

  for (int size = 150; size <= 600; size *= 4)
    {
      g_autoptr (RspPlan) plan = plan_resize (image, size, size, "");
      g_autoptr (RspJob) job = rsp_job_new ();

      set (image, 150, 150, 0, 0.5);

      g_autoptr (RspImage) clean = rsp_plan_render_image (plan, &image->source, job, NULL);

      g_assert_false (rsp_job_met_non_finite (job));
      set (image, 150, 150, 0, size < 300 ? NAN : -INFINITY);

      g_autoptr (RspImage) result = rsp_plan_render_image (plan, &image->source, job, NULL);

      g_assert_true (rsp_job_met_non_finite (job));
      FOR_PIXELS (clean, 0)
        if (MAX (ABS (x - size / 2), ABS (y - size / 2)) > 32 * MAX (1, size / 300))
          g_assert_cmpfloat (get (result, x, y, 0), ==, get (clean, x, y, 0));
        else
          g_assert_true (isfinite (get (result, x, y, 0)));
    }
}

void
add_plan_tests (void)
{
  g_test_add_func ("/plans/progress-and-cancel", test_progress_and_cancel);
  g_test_add_func ("/plans/failing-source", test_failing_source);
  g_test_add_func ("/plans/wrong-calls", test_wrong_calls);
  g_test_add_func ("/plans/non-finite", test_non_finite);
}
