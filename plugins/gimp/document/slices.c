/* Reads layers as slices. */
#include "plugins/gimp/document/slices.h"

#include "core/resample/resize.h"
#include "plugins/gimp/document/stack.h"

static gboolean
find_format (RspSlices *self, const GPtrArray *layers, GError **error)
{
  const RspRect place = ((const Target *) layers->pdata[0])->drawable.place;

  for (guint i = 0; i < layers->len; i++)
    {
      const Drawable *layer = &((const Target *) layers->pdata[i])->drawable;
      const RspRect own = layer->place;

      if (!rsp_rect_equal (own, place))
        {
          g_autofree char *name = gimp_item_get_name (layer->item);

          return rsp_fail (
              error, RSP_ERROR_FAILED,
              _ ("The slices differ in size or place: '%s' has %dx%d pixels at %d,%d, and the lowest "
                 "layer %dx%d at %d,%d"),
              name, own.width, own.height, own.x, own.y, place.width, place.height, place.x,
              place.y);
        }
      if (i == 0 || babl_format_has_alpha (layer->format))
        self->format = layer->format;
    }
  self->size[0] = place.width;
  self->size[1] = place.height;
  self->size[2] = (int) layers->len;
  return TRUE;
}

static RspImage *
read_slice (const RspSlices *self, Drawable layer, double scale, const RspJob *job, GError **error)
{
  const RspOptions options = rsp_options_standard (RSP_USE_VOLUME);
  const RspLayout layout = rsp_layout_of_format (self->format, self->size[0], self->size[1]);

  layer.own = rsp_format_like (rsp_format_workable (layer.own), layout.channels, layout.sample);

  g_autoptr (RspImage) whole = drawable_read (&layer, &layout, job, error);

  if (!whole || scale >= 1)
    return g_steal_pointer (&whole);

  g_autoptr (RspPlan) plan = rsp_resize_new (&layout, (int) ceil (scale * layout.width),
                                             (int) ceil (scale * layout.height), &options, error);

  return plan ? rsp_plan_render_image (plan, &whole->source, NULL, error) : NULL;
}

gboolean
slices_read (RspSlices *self, const Document *document, double voxels, const RspJob *job,
             GError **error)
{
  g_autoptr (GPtrArray) layers = stack_targets (document, TRUE, error);

  *self =
      (RspSlices){ .images = g_ptr_array_new_with_free_func ((GDestroyNotify) rsp_image_unref) };
  if (!layers || !find_format (self, layers, error))
    return FALSE;

  const double scale = sqrt (voxels / self->size[0] / self->size[1] / self->size[2]);
  const RspJob quiet = rsp_job_quiet (job);

  for (guint i = 0; i < layers->len; i++)
    {
      RspImage *slice =
          read_slice (self, ((const Target *) layers->pdata[i])->drawable, scale, &quiet, error);

      if (!slice)
        return FALSE;
      g_ptr_array_add (self->images, slice);
      rsp_job_report (job, (i + 1.0) / layers->len);
    }
  return TRUE;
}

void
slices_clear (RspSlices *self)
{
  g_clear_pointer (&self->images, g_ptr_array_unref);
}
