/* Warps pixels as little squares. Each is repeated until a copy is about as large as a pixel of the result,
 * and the linear kernel then blends only the pixel on a border between two. */
#include "core/plan/wrapper.h"
#include "core/warp/engine.h"

typedef struct
{
  RspWrapper wrapper;
  int repeats[2];
} Squares;

typedef struct
{
  const Squares *plan;
  const RspSource *source;
} Repeated;

/* The pixels whose copies these are. */
static RspRect
originals_of (const Squares *self, RspRect rect)
{
  const int x = rect.x / self->repeats[0], y = rect.y / self->repeats[1];

  return (RspRect){ x, y, rsp_divide_up (rect.x + rect.width, self->repeats[0]) - x,
                    rsp_divide_up (rect.y + rect.height, self->repeats[1]) - y };
}

static gboolean
read_repeated (int x, int y, int width, int height, gpointer pixels, gsize stride, gpointer data,
               GError **error)
{
  const Repeated *self = data;
  const int *repeats = self->plan->repeats;
  const RspRect own = originals_of (self->plan, (RspRect){ x, y, width, height });
  const gsize size = rsp_pixel_size (&self->source->layout);
  g_autofree guint8 *spare = rsp_try_alloc ((gsize) own.width * own.height, size, error);
  gsize own_stride;
  const guint8 *view =
      spare ? rsp_source_view (self->source, own, spare, &own_stride, error) : NULL;

  for (int row = 0; view && row < height; row++)
    for (int column = 0; column < width; column++)
      memcpy ((guint8 *) pixels + row * stride + column * size,
              view + ((y + row) / repeats[1] - own.y) * own_stride
                  + ((x + column) / repeats[0] - own.x) * size,
              size);
  return view != NULL;
}

static void
render (const RspPlan *plan, const RspSource *source, const RspTile *tile, RspWorker *worker)
{
  const Squares *self = (const Squares *) plan;
  const RspSource repeated = { self->wrapper.inner[0]->source, .read = read_repeated,
                               .user_data = &(Repeated){ self, source } };

  rsp_wrapper_render (plan, 0, &repeated, tile, worker);
}

static RspRect
needs (const RspPlan *plan, RspRect rect)
{
  return originals_of ((const Squares *) plan, rsp_wrapper_needs (plan, rect));
}

RspPlan *
rsp_squares_new (const RspLayout *source, const RspMapping *mapping, int width, int height,
                 const RspOptions *options, const RspBackdrop *backdrop)
{
  static const RspPlanClass class = { .render = render, .needs = needs, RSP_WRAPPER_METHODS };
  RspOptions linear = *options;
  RspLocal at;

  linear.kernel = rsp_kernel_spec ("linear");
  if (!mapping->projective
      || !mapping->locate (mapping, (RspPoint){ width / 2.0, height / 2.0 }, &at))
    return rsp_warp_new_plain (source, mapping, width, height, &linear, backdrop);

  const int across = (int) CLAMP (round (1 / hypot (at.right.x, at.down.x)), 1,
                                  floor ((double) RSP_MAX_SIDE / source->width)),
            down = (int) CLAMP (round (1 / hypot (at.right.y, at.down.y)), 1,
                                floor ((double) RSP_MAX_SIDE / source->height));
  RspLayout large = *source;
  RspMapping finer = *mapping;

  large.width *= across;
  large.height *= down;
  finer.matrix = rsp_matrix_then (mapping->matrix, rsp_matrix_scale (across, down));

  Squares *self =
      rsp_wrapper_new (&class, sizeof (Squares), source,
                       rsp_warp_new_plain (&large, &finer, width, height, &linear, backdrop));

  self->repeats[0] = across;
  self->repeats[1] = down;
  return &self->wrapper.plan;
}
