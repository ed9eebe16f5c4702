/* Chooses among a copy, a separable job and an oblique one, and lays the result out as its view asks. */
#include "core/volume/reslice.h"

#include "core/resample/recipes.h"
#include "core/volume/oblique.h"
#include "core/volume/projector.h"

#define SLAB_BYTES (256 << 20)
#define SLACK 1e-6

struct RspReslicer
{
  RspVolume source; /* in the working light */
  RspLayout page;   /* as it is stored */
  RspGeometry geometry;
  gboolean copies;
  RspOblique *oblique; /* or NULL */
  RspSeparableVolume separable;
};

static gboolean
stays_inside (const RspGeometry *geometry, const RspVolume *source)
{
  for (int corner = 0; corner < 8; corner++)
    for (int axis = 0; axis < 3; axis++)
      {
        const int *size = geometry->size;
        const double at =
            rsp_matrix3_row (&geometry->back, axis,
                             (double[]){ (corner & 1) * size[0], (corner >> 1 & 1) * size[1],
                                         (corner >> 2) * size[2] });

        if (at < -SLACK || at > rsp_volume_size (source, axis) + SLACK)
          return FALSE;
      }
  return TRUE;
}

static gboolean
moves_whole_voxels (const RspGeometry *geometry, const RspVolume *source)
{
  for (int row = 0; row < 3; row++)
    {
      const double *m = geometry->back.m[row];

      for (int column = 0; column < 4; column++)
        if (fabs (m[column] - round (m[column])) > 1e-9)
          return FALSE;
      if (fabs (m[0]) + fabs (m[1]) + fabs (m[2]) > 1.5)
        return FALSE;
    }
  return stays_inside (geometry, source);
}

gboolean
rsp_reslice_copies (const RspGeometry *geometry, const RspVolume *source)
{
  return !geometry->projection && moves_whole_voxels (geometry, source);
}

RspSituation
rsp_reslice_situation (const RspReslice *reslice, const RspGeometry *geometry,
                       const RspVolume *source)
{
  const double *angles = reslice->angles, (*m)[4] = geometry->back.m;
  RspSituation self = { .copies = rsp_reslice_copies (geometry, source),
                        .covers = stays_inside (geometry, source),
                        .framed = !reslice->has_matrix && !angles[0] && !angles[1] && !angles[2],
                        .linear = !source->layout.curve };

  for (int axis = 0; axis < 3; axis++)
    {
      const double step = hypot (hypot (m[0][axis], m[1][axis]), m[2][axis]);

      self.shrinks |= step > 1 + SLACK;
      self.enlarges |= step < 1 - SLACK && geometry->resizes;
    }
  self.interpolates = !self.shrinks && !geometry->resizes;
  return self;
}

static gboolean
shrinks (const RspMatrix3 *back)
{
  const double (*m)[4] = back->m;
  double determinant = 0;

  for (int i = 0; i < 3; i++)
    determinant +=
        m[0][i] * (m[1][(i + 1) % 3] * m[2][(i + 2) % 3] - m[1][(i + 2) % 3] * m[2][(i + 1) % 3]);
  return fabs (determinant) > 1 + SLACK;
}

static gboolean
plan_resampling (RspReslicer *self, const RspOptions *options, GError **error)
{
  const RspVolume *source = &self->source;
  const double precision = rsp_layout_precision (&source->layout);
  RspGrid grids[3];
  RspRecipe recipes[3];
  RspKernel kernel;

  self->oblique = self->geometry.resizes ? NULL : g_new0 (RspOblique, 1);
  if (self->oblique
      && !rsp_oblique_init (self->oblique, source, &self->geometry, options, precision, error))
    return FALSE;
  rsp_kernel_init_for (&kernel, options, precision);
  for (int axis = 0; axis < 3; axis++)
    {
      grids[axis] = self->oblique
                        ? self->oblique->grids[axis]
                        : rsp_grid (rsp_volume_size (source, axis), self->geometry.size[axis]);
      recipes[axis] = self->oblique && grids[axis].from == 1
                          ? rsp_recipe_identity (&grids[axis])
                          : rsp_recipe_resize (&grids[axis], &kernel, options->method, precision);
    }
  if (!rsp_separable_volume_init (
          &self->separable, (self->oblique ? &self->oblique->samples : source)->layout,
          source->layout, grids, recipes, options->edge, options->antiring, error))
    return FALSE;
  /* Without margins to repeat, narrow bricks keep their coefficients in the cache. */
  for (int axis = 0; self->oblique && axis < 2; axis++)
    if (grids[axis].from == 1)
      self->separable.largest[axis] =
          MIN (self->separable.largest[axis], 2 * RSP_LONGEST_RAY >> axis);
  if (options->outside != RSP_OUTSIDE_EXTEND && !stays_inside (&self->geometry, source))
    self->separable.frame =
        (RspFrame){ rsp_outside_new (&self->page, options, &(RspBackdrop){ { 0 } },
                                     source->layout.curve),
                    self->geometry.back,
                    { source->layout.width, source->layout.height, source->depth },
                    rsp_kernel_copies (&kernel) };
  return TRUE;
}

RspReslicer *
rsp_reslicer_new (const RspVolume *source, const RspGeometry *geometry, const RspOptions *options,
                  GError **error)
{
  g_autoptr (RspReslicer) self = g_new (RspReslicer, 1);

  *self = (RspReslicer){ *source, source->layout, *geometry,
                         .copies = moves_whole_voxels (geometry, source) };
  self->page.width = geometry->width;
  self->page.height = geometry->height;
  self->source.layout = rsp_layout_in_light (&source->layout, options->light,
                                             geometry->projection || shrinks (&geometry->back));
  if (!rsp_method_takes_kernel (options->method, &options->kernel, error)
      || (!self->copies && !plan_resampling (self, options, error)))
    return NULL;
  return g_steal_pointer (&self);
}

void
rsp_reslicer_free (RspReslicer *self)
{
  if (!self)
    return;
  if (self->oblique)
    rsp_volume_model_clear (&self->oblique->model);
  g_free (self->oblique);
  rsp_separable_volume_clear (&self->separable);
  g_free (self);
}

int
rsp_pages_in_slab (double page_bytes, int pages)
{
  return rsp_divide_up (pages,
                        rsp_divide_up (pages, (int) CLAMP (SLAB_BYTES / page_bytes, 1, pages)));
}

static gsize
page_size (const RspReslicer *self)
{
  return (gsize) self->page.width * self->page.height * rsp_pixel_size (&self->page);
}

/* The same memory, by the source's coordinates. */
static RspBrick
brick_in_source (const RspBrick *brick, const RspMatrix3 *back)
{
  RspBrick moved = *brick;

  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      {
        const RspSpan span = brick->spans[column];
        const int sign = (int) round (back->m[row][column]), shift = (int) round (back->m[row][3]);

        if (sign == 0)
          continue;
        moved.spans[row] =
            (RspSpan){ shift + (sign > 0 ? span.start : -rsp_span_end (span)), span.length };
        moved.strides[row] = sign * brick->strides[column];
        moved.pixels += sign > 0 ? 0 : (span.length - 1) * brick->strides[column];
      }
  return moved;
}

static gboolean
render_slab (RspReslicer *self, RspSpan pages, guint8 *pixels, RspJob *job, GError **error)
{
  const int *axes = rsp_view_axes[self->geometry.view];
  const RspSpan spans[3] = { { 0, self->page.width }, { 0, self->page.height }, pages };
  gssize stride = rsp_pixel_size (&self->page);
  RspBrick brick = { .pixels = pixels };
  RspJob quiet = rsp_job_quiet (job);

  for (int i = 0; i < 3; stride *= spans[i++].length)
    {
      brick.spans[axes[i]] = spans[i];
      brick.strides[axes[i]] = stride;
    }
  if (self->copies)
    return rsp_volume_copy (
        &self->source, (RspBrick[]){ brick_in_source (&brick, &self->geometry.back) }, job, error);
  if (self->oblique && !self->oblique->model.loops
      && !rsp_volume_model_load (&self->oblique->model, &self->source, &quiet, error))
    return FALSE;
  job->non_finite |= quiet.non_finite;
  return rsp_separable_volume_render (&self->separable,
                                      self->oblique ? &self->oblique->samples : &self->source,
                                      &brick, job, error);
}

/* Is given each slab, as the pages of a projection or the images to be. */
typedef gboolean (*SlabFunc) (const RspReslicer *self, const guint8 *pixels, int count,
                              gpointer data, RspJob *job, GError **error);

static gboolean
for_slabs (RspReslicer *self, RspSpan pages, SlabFunc receive, gpointer data, RspJob *job,
           GError **error)
{
  const int most = rsp_pages_in_slab ((double) page_size (self), pages.length);
  const double from = job->progress_from, share = (job->progress_to - from) / pages.length;
  g_autofree guint8 *pixels = rsp_try_alloc (most, page_size (self), error);
  RspJob quiet = rsp_job_quiet (job);

  for (int done = 0; pixels && done < pages.length; done += most)
    {
      const int count = MIN (most, pages.length - done);

      rsp_job_set_share (job, from + done * share, from + (done + count) * share);
      if (!render_slab (self, (RspSpan){ pages.start + done, count }, pixels, job, error)
          || !receive (self, pixels, count, data, &quiet, error))
        return FALSE;
      job->non_finite |= quiet.non_finite;
    }
  return pixels != NULL;
}

static gboolean
project_slab (const RspReslicer *self G_GNUC_UNUSED, const guint8 *pixels, int count,
              gpointer projector, RspJob *job, GError **error)
{
  return rsp_projector_add (projector, pixels, count, job, error);
}

gboolean
rsp_reslicer_render (RspReslicer *self, RspSpan pages, guint8 *pixels, RspJob *job, GError **error)
{
  const RspGeometry *geometry = &self->geometry;
  g_auto (RspProjector) projector = { geometry->projection, .layout = self->page };
  RspJob quiet = rsp_job_quiet (job);

  if (!geometry->projection)
    return render_slab (self, pages, pixels, job, error);
  projector.layout.curve = self->source.layout.curve;
  return for_slabs (self, (RspSpan){ 0, geometry->size[rsp_view_axes[geometry->view][2]] },
                    project_slab, &projector, job, error)
         && rsp_projector_finish (&projector, pixels, &quiet, error);
}

static RspImage *
add_page (const RspReslicer *self, GPtrArray *images, GError **error)
{
  RspImage *image = rsp_image_new (&self->page, error);

  if (image)
    g_ptr_array_add (images, image);
  return image;
}

static gboolean
keep_slab (const RspReslicer *self, const guint8 *pixels, int count, gpointer images,
           RspJob *job G_GNUC_UNUSED, GError **error)
{
  for (int i = 0; i < count; i++)
    {
      RspImage *image = add_page (self, images, error);

      if (!image)
        return FALSE;
      memcpy (image->pixels, pixels + i * page_size (self), page_size (self));
    }
  return TRUE;
}

GPtrArray *
rsp_reslice_to_images (const RspVolume *source, const RspGeometry *geometry,
                       const RspOptions *options, RspSpan pages, RspJob *job, GError **error)
{
  g_autoptr (RspReslicer) self = rsp_reslicer_new (source, geometry, options, error);
  g_autoptr (GPtrArray) images = g_ptr_array_new_with_free_func ((GDestroyNotify) rsp_image_unref);

  if (!self)
    return NULL;
  if (!geometry->projection)
    return for_slabs (self, pages, keep_slab, images, job, error) ? g_steal_pointer (&images)
                                                                  : NULL;

  RspImage *plane = add_page (self, images, error);

  return plane && rsp_reslicer_render (self, pages, plane->pixels, job, error)
             ? g_steal_pointer (&images)
             : NULL;
}
