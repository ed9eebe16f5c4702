/* Renders scenes for the screen. */
#include "draw/scene.h"

#include "core/adaptive/findings.h"
#include "core/options/parse.h"
#include "core/resample/resize.h"

/* A zoomed-out view is rendered in parts of about this many true pixels a side. */
#define PART_SIDE 1536

RspScene
rsp_scene_still (const RspPicture *picture)
{
  return (RspScene){ .picture = *picture,
                     .resampler = { RSP_OURS, rsp_options_standard (RSP_USE_SCALE) },
                     .scales = TRUE,
                     .result = rsp_layout_rect (rsp_image_layout (picture->image)) };
}

RspScene
rsp_scene_ref (const RspScene *scene)
{
  RspScene copy = *scene;

  copy.picture = rsp_picture_ref (&scene->picture);
  copy.proxy = rsp_picture_ref (&scene->proxy);
  return copy;
}

void
rsp_scene_clear (RspScene *scene)
{
  rsp_picture_clear (&scene->picture);
  rsp_picture_clear (&scene->proxy);
}

RspPicture
rsp_thumbnail_new (const RspPicture *picture, int most_width, int most_height)
{
  const RspLayout *layout = rsp_image_layout (picture->image);
  const RspOptions options = rsp_options_standard (RSP_USE_SCALE);
  int width = layout->width, height = layout->height;

  if (width <= most_width && height <= most_height)
    return rsp_picture_ref (picture);
  rsp_size_apply (&(RspSize){ most_width, most_height, .fit = RSP_FIT_INSIDE }, &width, &height,
                  NULL);

  g_autoptr (RspPlan) plan = rsp_resize_new (layout, width, height, &options, NULL);

  return rsp_picture_like (plan ? rsp_plan_render_image (plan, &picture->image->source, NULL, NULL)
                                : NULL,
                           picture->format);
}

gboolean
rsp_scene_has_geometry_of (const RspScene *scene, const RspScene *other)
{
  gboolean same =
      scene->picture.image == other->picture.image && rsp_rect_equal (scene->result, other->result);

  for (int i = 0; i < 9; i++)
    same &= scene->matrix.m[i] == other->matrix.m[i];
  return same;
}

static RspMatrix
scaling (const RspLayout *from, int width, int height)
{
  return rsp_matrix_scale ((double) width / from->width, (double) height / from->height);
}

RspMatrix
rsp_scene_matrix (const RspScene *scene)
{
  return scene->scales ? scaling (rsp_image_layout (scene->picture.image), scene->result.width,
                                  scene->result.height)
                       : scene->matrix;
}

RspSituation
rsp_scene_situation (const RspScene *scene, RspRect kept)
{
  const RspLayout *layout = rsp_image_layout (scene->picture.image);
  const RspMatrix matrix = rsp_scene_matrix (scene), still = rsp_matrix_shift (0, 0);

  if (rsp_matrix_distance (&matrix, &still, rsp_layout_rect (layout)) == 0)
    return (RspSituation){ 0 };
  return scene->scales ? rsp_situation_of_resize (layout, scene->result.width, scene->result.height)
                       : rsp_situation_of_warp (layout, &matrix, kept);
}

static gboolean
is_framed (const RspScene *scene)
{
  return !scene->scales && scene->resampler.options.outside != RSP_OUTSIDE_EXTEND;
}

static RspPlan *
plan_of (const RspScene *scene, GError **error)
{
  const RspLayout *layout = rsp_image_layout (scene->picture.image);
  const RspResampler *resampler = &scene->resampler;
  const RspRect result = scene->result;
  RspMatrix matrix =
      rsp_matrix_then (rsp_scene_matrix (scene), rsp_matrix_shift (-result.x, -result.y));

  if (resampler->sampler != RSP_OURS)
    return rsp_matrix_check (&matrix, rsp_layout_rect (layout), error)
               ? rsp_gimp_plan_new (resampler->sampler, &scene->picture, &matrix, result.width,
                                    result.height, is_framed (scene))
               : NULL;
  if (scene->scales)
    return rsp_resize_new (layout, result.width, result.height, &resampler->options, error);

  const RspOptions options = rsp_options_for_use (&resampler->options, RSP_USE_WARP);

  return rsp_transform_new (layout, rsp_layout_rect (layout), scene->matrix, &result, &options,
                            scene->backdrop, error);
}

/* Every change of a parameter makes a new plan, but the picture stays the same. */
static gboolean
examine (const RspScene *scene, RspPlan *plan, GError **error)
{
  RspSource source = scene->picture.image->source;

  if (plan->class->examine)
    source.findings = rsp_findings_of_image (scene->picture.image);
  return rsp_plan_examine (plan, &source, error);
}

/* Planning a large resize takes longer than rendering a window of it, so only that is planned. */
RspImage *
rsp_scene_render_rect (const RspScene *scene, RspRect rect, RspJob *job, GError **error)
{
  const RspSource *source = &scene->picture.image->source;
  const gboolean in_part = scene->scales && scene->resampler.sampler == RSP_OURS;
  g_autoptr (RspPlan) plan =
      in_part ? rsp_resize_new_part (&source->layout, scene->result.width, scene->result.height,
                                     rect, &scene->resampler.options, error)
              : plan_of (scene, error);

  return plan && examine (scene, plan, error) ? rsp_plan_render_rect (
             plan, source, in_part ? rsp_layout_rect (&plan->result) : rect, job, error)
                                              : NULL;
}

typedef struct
{
  const RspScene *scene;
  RspJob *job;
  RspViewFunc receive;
  gpointer data;
  int width, height; /* of the whole result on the screen */
} Screen;

/* GIMP's samplers leave the outside transparent. It is filled as ours is, so that the two sides of
 * a preview differ only where the kernels do. */
static void
fill_outside (const RspScene *scene, cairo_surface_t *surface)
{
  const RspLayout *layout = rsp_image_layout (scene->picture.image);
  const RspOptions *options = &scene->resampler.options;
  double colour[3];

  if (rsp_has_alpha (layout->channels) || (!rsp_outside_is_solid (options) && !scene->backdrop))
    return;

  const RspBackdrop stored = rsp_outside_colour (layout, options, scene->backdrop);

  babl_process (
      babl_fish (rsp_format_like (scene->picture.format, layout->channels, RSP_SAMPLE_FLOAT),
                 babl_format_with_space ("R'G'B' double", scene->screen)),
      stored.colour, colour, 1);

  cairo_t *cr = cairo_create (surface);

  cairo_set_operator (cr, CAIRO_OPERATOR_DEST_OVER);
  cairo_set_source_rgb (cr, colour[0], colour[1], colour[2]);
  cairo_paint (cr);
  cairo_destroy (cr);
}

/* Takes over the image, which shows `rect` of the screen. */
static gboolean
hand_over (const Screen *screen, RspImage *image, RspRect rect)
{
  g_auto (RspPicture) picture = rsp_picture_like (image, screen->scene->picture.format);
  const RspRect result = screen->scene->result;
  const double across = (double) result.width / screen->width,
               down = (double) result.height / screen->height;

  if (!image)
    return FALSE;

  const RspView view = { rsp_surface_new (&picture, screen->scene->screen),
                         { result.x + rect.x * across, result.y + rect.y * down,
                           result.x + (rect.x + rect.width) * across,
                           result.y + (rect.y + rect.height) * down } };

  if (screen->scene->resampler.sampler != RSP_OURS && is_framed (screen->scene))
    fill_outside (screen->scene, view.surface);
  screen->receive (&view, screen->data);
  cairo_surface_destroy (view.surface);
  return TRUE;
}

/* The proxy, taken straight to the screen. */
static gboolean
render_draft (const Screen *screen, RspRect rect, GError **error)
{
  const RspScene *scene = screen->scene;
  const RspLayout *full = rsp_image_layout (scene->picture.image),
                  *proxy = rsp_image_layout (scene->proxy.image);
  const RspMatrix to_canvas =
      rsp_matrix_then (scaling (proxy, full->width, full->height), rsp_scene_matrix (scene));
  const RspMatrix to_screen =
      rsp_matrix_then (rsp_matrix_shift (-scene->result.x, -scene->result.y),
                       rsp_matrix_scale ((double) screen->width / scene->result.width,
                                         (double) screen->height / scene->result.height));
  RspOptions options = rsp_options_for_use (&scene->resampler.options, RSP_USE_WARP);

  options.kernel = rsp_kernel_spec ("keys");
  options.antiring = options.sharpen = 0;
  options.outside = scene->scales ? RSP_OUTSIDE_EXTEND : options.outside;

  g_autoptr (RspPlan) plan =
      rsp_transform_new (proxy, rsp_layout_rect (proxy), rsp_matrix_then (to_canvas, to_screen),
                         &rect, &options, scene->backdrop, error);

  return plan
         && hand_over (
             screen, rsp_plan_render_image (plan, &scene->proxy.image->source, screen->job, error),
             rect);
}

static void
keep_surface (const RspView *view, gpointer surface)
{
  *(cairo_surface_t **) surface = cairo_surface_reference (view->surface);
}

cairo_surface_t *
rsp_scene_miniature (const RspScene *scene, int width, int height)
{
  cairo_surface_t *surface = NULL;

  if (scene->proxy.image)
    render_draft (&(Screen){ scene, NULL, keep_surface, &surface, width, height },
                  (RspRect){ 0, 0, width, height }, NULL);
  return surface;
}

static gboolean
render_part (const Screen *screen, const RspPlan *plan, const RspPlan *reduce, RspRect part,
             GError **error)
{
  const RspRect needed = rsp_plan_needs (reduce, part);
  g_autoptr (RspImage) pixels = rsp_plan_render_rect (plan, &screen->scene->picture.image->source,
                                                      needed, screen->job, error);

  if (!pixels)
    return FALSE;

  const RspSource window = rsp_tile_as_source (
      &(RspTile){ needed, pixels->pixels, .stride = pixels->source.stride }, &reduce->source);

  return hand_over (screen, rsp_plan_render_rect (reduce, &window, part, screen->job, error), part);
}

static gboolean
render_reduced (const Screen *screen, const RspPlan *plan, RspRect rect, GError **error)
{
  const int side = (int) MAX (1, (gint64) PART_SIDE * MAX (screen->width, screen->height)
                                     / MAX (plan->result.width, plan->result.height));
  RspLayout layout = plan->result;
  RspOptions options;

  layout.curve = rsp_image_layout (screen->scene->picture.image)->curve;
  rsp_options_parse (&options, RSP_USE_SCALE, "keys", "antiring=0", NULL);

  g_autoptr (RspPlan) reduce =
      rsp_resize_new (&layout, screen->width, screen->height, &options, error);

  for (int y = rect.y; reduce && y < rect.y + rect.height; y += side)
    for (int x = rect.x; x < rect.x + rect.width; x += side)
      if (!render_part (screen, plan, reduce,
                        rsp_rect_intersect (rect, (RspRect){ x, y, side, side }), error))
        return FALSE;
  return reduce != NULL;
}

/* The adaptive method takes a moment, so the plain spline is shown meanwhile. */
static gboolean
render_true_size (const Screen *screen, RspRect rect, GError **error)
{
  RspScene draft = *screen->scene;
  RspOptions *options = &draft.resampler.options;

  if (draft.scales && draft.resampler.sampler == RSP_OURS && options->method == RSP_METHOD_ADAPTIVE)
    {
      options->method = RSP_METHOD_STRETCH;
      if (!hand_over (screen, rsp_scene_render_rect (&draft, rect, screen->job, error), rect))
        return FALSE;
    }
  return hand_over (screen, rsp_scene_render_rect (screen->scene, rect, screen->job, error), rect);
}

gboolean
rsp_scene_render (const RspScene *scene, RspRect rect, double zoom, RspJob *job,
                  RspViewFunc receive, gpointer data, GError **error)
{
  const RspRect result = scene->result;
  const Screen screen = { scene,
                          job,
                          receive,
                          data,
                          (int) ceil (result.width * MIN (zoom, 1)),
                          (int) ceil (result.height * MIN (zoom, 1)) };
  const double across = (double) screen.width / result.width,
               down = (double) screen.height / result.height;
  const RspBox box = { (rect.x - result.x) * across, (rect.y - result.y) * down,
                       (rect.x + rect.width - result.x) * across,
                       (rect.y + rect.height - result.y) * down };
  const RspRect shown =
      rsp_rect_intersect (rsp_box_to_rect (box), (RspRect){ 0, 0, screen.width, screen.height });
  if (rsp_rect_is_empty (shown))
    return TRUE;
  if (zoom >= 1)
    return render_true_size (&screen, shown, error);

  g_autoptr (RspPlan) plan = plan_of (scene, error);

  if (!plan || !examine (scene, plan, error))
    return FALSE;
  return (!scene->proxy.image || render_draft (&screen, shown, error))
         && render_reduced (&screen, plan, shown, error);
}
