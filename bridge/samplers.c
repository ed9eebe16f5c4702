/* GIMP's own interpolation as a plan, so that it is previewed, threaded and cancelled like ours.
 * GIMP's transforms call these samplers in the same way: on premultiplied linear floats, with the
 * mapping's Jacobian. */
#include "bridge/samplers.h"

#include "core/geometry/mapping.h"

#define TILE_SIDE 64

const RspChoice rsp_gimp_samplers[] = {
  { "gimp-cubic", N_ ("GIMP Cubic") },
  { "gimp-nohalo", N_ ("GIMP NoHalo") },
  { "gimp-lohalo", N_ ("GIMP LoHalo") },
  { NULL, NULL },
};

static const GeglSamplerType types[] = { GEGL_SAMPLER_CUBIC, GEGL_SAMPLER_NOHALO,
                                         GEGL_SAMPLER_LOHALO };

typedef struct
{
  RspPlan plan;
  RspImage *image;
  GeglBuffer *buffer; /* over the image's own memory */
  GeglSamplerType type;
  RspMapping mapping;
  gboolean framed;
  const Babl *working, *fish;
} GimpPlan;

static void
render (const RspPlan *base, const RspSource *source G_GNUC_UNUSED, const RspTile *tile,
        RspWorker *worker G_GNUC_UNUSED)
{
  const GimpPlan *plan = (const GimpPlan *) base;
  const RspRect rect = tile->rect;
  GeglSampler *sampler = gegl_buffer_sampler_new (plan->buffer, plan->working, plan->type);
  const GeglSamplerGetFun sample = gegl_sampler_get_fun (sampler);
  /* Far outside there is nothing to sample, and the cost would have no bound. */
  const double far = plan->framed ? 64 : 1e6;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      float row[TILE_SIDE][4] = { { 0 } };

      for (int x = 0; x < rect.width; x++)
        {
          RspLocal p;

          if (plan->mapping.locate (&plan->mapping, (RspPoint){ rect.x + x + 0.5, y + 0.5 }, &p)
              && MIN (p.at.x, p.at.y) > -far && p.at.x < base->source.width + far
              && p.at.y < base->source.height + far)
            sample (sampler, p.at.x, p.at.y,
                    &(GeglBufferMatrix2){ { { p.right.x, p.down.x }, { p.right.y, p.down.y } } },
                    row[x], plan->framed ? GEGL_ABYSS_NONE : GEGL_ABYSS_CLAMP);
        }
      babl_process (plan->fish, row, rsp_tile_row (tile, y), rect.width);
    }
  g_object_unref (sampler);
}

static RspRect
needs (const RspPlan *plan, RspRect rect G_GNUC_UNUSED)
{
  return rsp_layout_rect (&plan->source);
}

static void
clear (RspPlan *base)
{
  g_object_unref (((GimpPlan *) base)->buffer);
  rsp_image_unref (((GimpPlan *) base)->image);
}

RspPlan *
rsp_gimp_plan_new (int sampler, const RspPicture *picture, const RspMatrix *forward, int width,
                   int height, gboolean framed)
{
  static const RspPlanClass class = { .render = render, .needs = needs, .clear = clear };
  const RspLayout *source = rsp_image_layout (picture->image);
  const int channels = source->channels + (framed && !rsp_has_alpha (source->channels));
  GimpPlan *plan = rsp_plan_new (
      &class, sizeof (GimpPlan), source,
      &(RspLayout){ width, height, channels, source->sample, .curve = source->curve });

  plan->plan.tile_width = plan->plan.tile_height = TILE_SIDE;
  plan->image = rsp_image_ref (picture->image);
  plan->buffer = gegl_buffer_linear_new_from_data (
      picture->image->pixels, picture->format, GEGL_RECTANGLE (0, 0, source->width, source->height),
      GEGL_AUTO_ROWSTRIDE, NULL, NULL);
  plan->type = types[sampler];
  plan->mapping = rsp_mapping_projective (forward, source->width, source->height);
  plan->framed = framed;
  plan->working = babl_format_with_space ("RaGaBaA float", babl_format_get_space (picture->format));
  plan->fish =
      babl_fish (plan->working, rsp_format_like (picture->format, channels, source->sample));
  return &plan->plan;
}
