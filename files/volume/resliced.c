/* Computes the pages of a resliced stack, a slab at a time. */
#include "files/volume/resliced.h"

#include "core/volume/reslice.h"
#include "files/metadata/colour.h"
#include "files/metadata/follow.h"
#include "files/metadata/science/imagej.h"
#include "files/steps/bands.h"
#include "files/volume/slices.h"

/* The share of the progress that reading the stack takes. */
#define READING 0.2
/* Less than this is about what any interpolation loses. */
#define NOTABLE_COARSENING 1.5

typedef struct Resliced Resliced;

/* One part of one of the volumes whose pages are interleaved. */
typedef struct
{
  const Resliced *step;
  Part part;
  int first; /* page of the source */
  RspReslicer *reslicer;
} Component;

struct Resliced
{
  Pages pages;
  RspOptions options;
  RspJob *job;
  Content from;
  Description description;
  RspGeometry geometry;
  gboolean direct; /* the core takes the pixels as they are stored */
  Spool *spool;

  GArray *components;
  int group;      /* of interleaved volumes, that the components are for */
  RspSpan slab;   /* the pages of each of them that are at hand, */
  int capacity;   /* and the most that can be */
  guint8 *pixels; /* a slab for each volume */
  float *floats;  /* a slab of one part */
};

static gsize
page_size (const Resliced *self)
{
  return self->geometry.height * content_row_size (&self->pages.content);
}

static gboolean
read_slice (const RspVolume *volume, int z, const RspTile *tile, GError **error)
{
  const Component *component = volume->data;
  const Resliced *self = component->step;
  const int page = component->first + z * self->description.between;
  const RspRect rect = tile->rect;

  if (self->direct)
    return spool_read (self->spool, page, tile, error);

  const gsize stride = (gsize) rect.width * content_pixel_size (&self->from);
  g_autofree guint8 *stored = rsp_try_alloc (rect.height, stride, error);

  if (!stored
      || !spool_read (self->spool, page, &(RspTile){ rect, stored, .stride = stride }, error))
    return FALSE;
  for (int y = 0; y < rect.height; y++)
    part_gather (&component->part, &self->from, stored + y * stride,
                 (float *) rsp_tile_row (tile, rect.y + y), rect.width);
  return TRUE;
}

/* To a copy, a pixel of any kind is so many bytes. */
static RspVolume
volume_of (const Resliced *self, Component *component)
{
  const Content *from = &self->from;
  RspLayout layout = { from->width, from->height, component->part.channels, RSP_SAMPLE_FLOAT,
                       .curve = colour_curve (from, self->pages.context) };

  if (content_is_direct (from))
    layout.sample = (RspSample) from->type;
  else if (self->direct)
    layout = (RspLayout){ from->width, from->height, content_pixel_size (from),
                          .sample = RSP_SAMPLE_U8 };
  return (RspVolume){ layout, self->description.slices, .read = read_slice, .data = component };
}

static void
component_clear (gpointer component)
{
  rsp_reslicer_free (((Component *) component)->reslicer);
}

static gboolean
start_group (Resliced *self, int group, GError **error)
{
  g_autoptr (GArray) parts = parts_of (&self->from);
  const int between = self->description.between, count = self->direct ? 1 : (int) parts->len;

  self->group = group;
  self->slab = (RspSpan){ 0 };
  g_array_set_size (self->components, 0);
  g_array_set_size (self->components, between * count);
  for (int i = 0; i < between * count; i++)
    {
      Component *component = &g_array_index (self->components, Component, i);

      *component = (Component){ self, g_array_index (parts, Part, i % count),
                                .first = group * between * self->description.slices + i / count };

      const RspVolume volume = volume_of (self, component);

      component->reslicer = rsp_reslicer_new (&volume, &self->geometry, &self->options, error);
      if (!component->reslicer)
        return FALSE;
    }
  return TRUE;
}

static guint8 *
slab_of (const Resliced *self, int page)
{
  return self->pixels
         + (gsize) (page % self->description.between) * self->capacity * page_size (self);
}

static gboolean
render_slab (Resliced *self, int first, GError **error)
{
  const Content *content = &self->pages.content;
  const double page_share = (1 - READING) * self->description.between / self->pages.count;

  self->slab = (RspSpan){ first, MIN (self->capacity, self->geometry.pages - first) };
  for (guint i = 0; i < self->components->len; i++)
    {
      const Component *component = &g_array_index (self->components, Component, i);
      const double share = page_share * self->slab.length / self->components->len,
                   start = READING + page_share * (self->group * self->geometry.pages + first)
                           + i * share;
      guint8 *pixels = slab_of (self, component->first);

      rsp_job_set_share (self->job, start, start + share);
      if (!rsp_reslicer_render (component->reslicer, self->slab,
                                self->direct ? pixels : (guint8 *) self->floats, self->job, error))
        return FALSE;
      for (gsize y = 0; !self->direct && y < (gsize) self->slab.length * content->height; y++)
        part_scatter (&component->part, content,
                      self->floats + y * content->width * component->part.channels,
                      pixels + y * content_row_size (content), content->width);
    }
  return TRUE;
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  Resliced *self = (Resliced *) pages;
  const int step = pages->page / self->description.between, group = step / self->geometry.pages,
            own = step % self->geometry.pages;
  const gsize size = content_row_size (&pages->content);

  if (group != self->group && !start_group (self, group, error))
    return FALSE;
  if (own >= rsp_span_end (self->slab) && !render_slab (self, own, error))
    return FALSE;

  const guint8 *page = slab_of (self, pages->page) + (own - self->slab.start) * page_size (self);

  for (int y = 0; y < count; y++)
    memcpy (rows + y * stride, page + (pages->row + y) * size, size);
  return TRUE;
}

/* The first page alone has the metadata. */
static gboolean
turn (Pages *pages, int page, GError **error)
{
  Resliced *self = (Resliced *) pages;

  if (page > 0)
    pages->content.metadata = (Metadata){ 0 };
  if (self->spool)
    return TRUE;
  rsp_job_set_share (self->job, 0, READING);
  self->spool = slices_spool (pages->source, self->job, error);
  g_clear_pointer (&pages->source, pages_free);
  return self->spool != NULL;
}

static void
clear (Pages *pages)
{
  Resliced *self = (Resliced *) pages;

  g_array_unref (self->components);
  spool_free (self->spool);
  g_free (self->pixels);
  g_free (self->floats);
}

/* A projection's one page spans the whole of its axis. */
static const Scan *
follow_scan (const Scan *old, const RspGeometry *geometry, Context *context)
{
  const int *axes = rsp_view_axes[geometry->view];
  Scan *scan = context_keep (context, g_memdup2 (old, sizeof *old));
  RspMatrix3 back = { 0 };

  for (int i = 0; i < 3; i++)
    back.m[axes[i]][i] = i == 2 && geometry->projection ? geometry->size[axes[i]] : 1;
  back = rsp_matrix3_then (&back, &geometry->back);
  scan->back = rsp_matrix3_then (&back, &old->back);
  return scan;
}

static void
describe (Resliced *self, gboolean measured, gboolean copies)
{
  const RspGeometry *geometry = &self->geometry;
  const int *axes = rsp_view_axes[geometry->view];
  Content *content = &self->pages.content;
  Description description = self->description;

  *content = self->from;
  content->width = content->original[0] = geometry->width;
  content->height = content->original[1] = geometry->height;
  content->moved = rsp_matrix_shift (0, 0);
  content->origin = NULL;
  if (!copies)
    content_mix (content);
  if (content->metadata.geo_count)
    context_note_loss (self->pages.context, _ ("the geo tags"));
  content->metadata.geo_count = 0;
  if (imagej_remove (&content->metadata, IMAGEJ_LABELS, self->pages.context))
    context_note_loss (self->pages.context, _ ("what was said of single planes"));
  if (content->metadata.scan)
    content->metadata.scan = follow_scan (content->metadata.scan, geometry, self->pages.context);
  metadata_drop_positions (&content->metadata, self->pages.context);

  description.slices = geometry->pages;
  description.images = self->pages.count =
      description.channels * description.frames * geometry->pages;
  for (int i = 0; i < 3 && measured; i++)
    description.spacing[i] = geometry->spacing[axes[i]] / description.units[i];
  for (int i = 0; i < 2 && measured; i++)
    content->resolution[i] = description.dialect == DIALECT_OME ? 0 : 1 / description.spacing[i];
  content->unit = measured && description.dialect != DIALECT_IMAGEJ ? UNIT_NONE : content->unit;
  content->metadata.description = description_of_stack (&description, self->pages.context);
}

static gboolean
take_memory (Resliced *self, GError **error)
{
  const gsize pixels = (gsize) self->geometry.width * self->geometry.height,
              stored = page_size (self) * self->description.between,
              floats = self->direct
                           ? 0
                           : pixels * g_array_index (self->components, Component, 0).part.channels
                                 * sizeof (float);

  self->capacity = rsp_pages_in_slab ((double) (stored + floats), self->geometry.pages);
  self->pixels = rsp_try_alloc (self->capacity, stored, error);
  self->floats = self->pixels && floats ? rsp_try_alloc (self->capacity, floats, error) : NULL;
  return self->pixels && (self->direct || self->floats);
}

/* A turn keeps each axis's spacing, so a fine axis may come to lie along a coarse one. */
static void
warn_of_lost_resolution (const Resliced *self, const RspReslice *reslice)
{
  const double (*back)[4] = self->geometry.back.m;
  double most = 0;

  for (int axis = 0; axis < 3 && !reslice->has_matrix; axis++)
    if (!reslice->size[axis] && !(reslice->projection && axis == rsp_view_axes[reslice->view][2]))
      most = MAX (most, hypot (hypot (back[0][axis], back[1][axis]), back[2][axis]));
  if (most > NOTABLE_COARSENING)
    g_message (
        _ ("this turn makes one voxel of up to %.3g, since the voxels are no cubes; --isotropic keeps the resolution"),
        most);
}

static gboolean
plan (Resliced *self, RspReslice reslice, RspSituation *situation, GError **error)
{
  const Description *description = &self->description;
  const Content *from = &self->from;
  const RspVolume shape = { { .width = from->width,
                              .height = from->height,
                              .curve = colour_curve (from, self->pages.context) },
                            .depth = description->slices };
  const gboolean given = reslice.spacing[0] > 0;

  for (int axis = 0; axis < 3 && !given; axis++)
    reslice.spacing[axis] = description->spacing[axis] * description->units[axis];
  if (!rsp_geometry_init (&self->geometry, &reslice,
                          (int[]){ from->width, from->height, shape.depth }, self->options.bounds,
                          error))
    return FALSE;
  if ((double) self->geometry.pages * description->channels * description->frames > RSP_MAX_SIDE)
    return rsp_fail (error, RSP_ERROR_TOO_LARGE, _ ("The result would have more than %d pages"),
                     RSP_MAX_SIDE);

  *situation = rsp_reslice_situation (&reslice, &self->geometry, &shape);
  self->direct = situation->copies || content_is_direct (from);
  if (given && from->metadata.scan)
    {
      Scan *scan =
          context_keep (self->pages.context, g_memdup2 (from->metadata.scan, sizeof *scan));

      memcpy (scan->spacing, reslice.spacing, sizeof scan->spacing);
      self->from.metadata.scan = scan;
    }
  describe (self, reslice.spacing[0] > 0, situation->copies);
  warn_of_lost_resolution (self, &reslice);
  return start_group (self, 0, error) && take_memory (self, error);
}

Pages *
resliced_new (Pages *source, const RspReslice *reslice, const RspOptions *options, RspJob *job,
              RspSituation *situation, GError **error)
{
  static const PagesClass class = { turn, read_rows, clear };
  g_autoptr (Pages) pages = pages_new_step (&class, sizeof (Resliced), source);
  Resliced *self = (Resliced *) pages;

  pages->delays = NULL;
  self->job = job;
  self->components = g_array_new (FALSE, TRUE, sizeof (Component));
  g_array_set_clear_func (self->components, component_clear);
  if (!slices_describe (source, &self->description, error))
    return NULL;
  self->from = source->content;
  self->options = options_for_content (options, &self->from);
  if (place_outside_number (
          &self->options, &self->from,
          content_is_direct (&self->from) ? (RspSample) self->from.type : RSP_SAMPLE_FLOAT, error)
      && plan (self, *reslice, situation, error))
    return g_steal_pointer (&pages);
  g_prefix_error (error, "%s: ", pages->name);
  return NULL;
}
