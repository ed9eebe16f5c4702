/* The model of Reslice Stack. */
#include "ui/reslice/slicing.h"

#include "core/volume/reslice.h"

#define PANE_SIDE 640

static double
spacing_of (const RspSlicing *self, int axis)
{
  const double *spacing = self->choice.reslice.spacing;

  return spacing[0] > 0 ? spacing[axis] : 1;
}

double
rsp_slicing_extent (const RspSlicing *self, int axis)
{
  return self->slices->size[axis] * spacing_of (self, axis);
}

static int
page_axis (const RspSlicing *self)
{
  return rsp_view_axes[self->choice.reslice.view][2];
}

int
rsp_slicing_count_layers (const RspSlicing *self)
{
  return MAX (self->geometry.size[page_axis (self)], 1);
}

static int
page_at (const RspSlicing *self, const RspGeometry *geometry)
{
  const int axis = rsp_view_axes[geometry->view][2];
  RspMatrix3 forth;
  double voxel[3];

  for (int i = 0; i < 3; i++)
    voxel[i] = self->point[i] / spacing_of (self, i);
  return rsp_matrix3_invert (&geometry->back, &forth)
             ? (int) CLAMP (rsp_matrix3_row (&forth, axis, voxel), 0, geometry->size[axis] - 1)
             : 0;
}

int
rsp_slicing_layer (const RspSlicing *self)
{
  return page_at (self, &self->geometry);
}

/* The same result from the reduced slices, with pages that are no larger than a pane. */
static RspGeometry
for_pane (RspGeometry geometry, const RspSlices *slices)
{
  const RspLayout *reduced = rsp_image_layout (slices->images->pdata[0]);
  const int *axes = rsp_view_axes[geometry.view];
  const RspMatrix3 to_reduced = rsp_matrix3_scale ((double[]){
      (double) reduced->width / slices->size[0], (double) reduced->height / slices->size[1], 1 });
  double steps[3] = { 1, 1, 1 };

  for (int i = 0; i < (geometry.projection ? 3 : 2); i++)
    {
      const int axis = axes[i], whole = geometry.size[axis];

      geometry.size[axis] = (int) MIN (ceil (whole * to_reduced.m[axis][axis]), PANE_SIDE);
      steps[axis] = (double) whole / geometry.size[axis];
    }

  const RspMatrix3 to_whole = rsp_matrix3_scale (steps),
                   back = rsp_matrix3_then (&to_whole, &geometry.back);

  geometry.back = rsp_matrix3_then (&back, &to_reduced);
  geometry.width = geometry.size[axes[0]];
  geometry.height = geometry.size[axes[1]];
  return geometry;
}

typedef struct
{
  int pane;
  RspPicture picture;
} Result;

static void
result_free (gpointer result)
{
  rsp_picture_clear (&((Result *) result)->picture);
  g_free (result);
}

static void
receive (gpointer owner, gpointer data)
{
  RspSlicing *self = owner;
  const Result *result = data;

  rsp_picture_clear (&self->panes[result->pane]);
  self->panes[result->pane] = rsp_picture_ref (&result->picture);
  rsp_listeners_tell (&self->listeners);
}

/* The work is a copy of the model, of which it reads only the settings. The source's own views are
 * its voxels as they are. */
static gboolean
render (gpointer work, RspRun *run, RspJob *job, GError **error)
{
  const RspSlicing *self = work;
  const RspVolume volume = rsp_volume_of_images (self->slices->images);

  for (int pane = 0; pane <= RSP_PANE_RESULT; pane++)
    {
      RspGeometry geometry = self->geometry;

      if (pane < RSP_PANE_RESULT
          && !rsp_geometry_init (&geometry, &(RspReslice){ .view = pane }, self->slices->size,
                                 RSP_BOUNDS_KEEP, error))
        return FALSE;

      const RspSpan page = { geometry.projection ? 0 : page_at (self, &geometry), 1 };
      const RspGeometry small = for_pane (geometry, self->slices);
      g_autoptr (GPtrArray) images =
          rsp_reslice_to_images (&volume, &small, &self->choice.options, page, job, error);

      if (!images)
        return FALSE;
      rsp_run_post (
          run, receive,
          g_memdup2 (&(Result){ pane, { rsp_image_ref (images->pdata[0]), self->slices->format } },
                     sizeof (Result)),
          result_free);
    }
  return TRUE;
}

static void
finish (gpointer owner, const GError *error)
{
  RspSlicing *self = owner;

  self->problem = error ? g_strdup (error->message) : NULL;
  rsp_listeners_tell (&self->listeners);
}

static void
update (RspSlicing *self)
{
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&self->problem, g_free);
  rsp_runner_cancel (self->runner);
  if (rsp_geometry_init (&self->geometry, &self->choice.reslice, self->slices->size,
                         self->choice.options.bounds, &error))
    rsp_runner_start (self->runner, render, g_memdup2 (self, sizeof *self), g_free);
  finish (self, error);
}

void
rsp_slicing_init (RspSlicing *self, const RspSlices *slices)
{
  *self = (RspSlicing){ slices, .runner = rsp_runner_new (self, finish) };
  for (int axis = 0; axis < 3; axis++)
    self->point[axis] = floor (slices->size[axis] / 2.0) + 0.5;
}

void
rsp_slicing_clear (RspSlicing *self)
{
  rsp_runner_free (self->runner);
  g_free (self->problem);
  for (int pane = 0; pane <= RSP_PANE_RESULT; pane++)
    rsp_picture_clear (&self->panes[pane]);
}

void
rsp_slicing_set (RspSlicing *self, const RspResliceChoice *choice)
{
  const RspReslice before = self->choice.reslice, *after = &choice->reslice;
  const double slice = self->point[2] / spacing_of (self, 2);
  gboolean same_planes = before.view == after->view;

  if (self->listeners.telling)
    return;
  for (int axis = 0; axis < 3; axis++)
    same_planes &= before.angles[axis] == after->angles[axis];
  self->choice = *choice;
  if (!same_planes)
    memset (self->choice.reslice.size, 0, sizeof before.size);
  self->point[2] = slice * spacing_of (self, 2);
  update (self);
}

void
rsp_slicing_set_layers (RspSlicing *self, int count)
{
  if (self->listeners.telling)
    return;
  self->choice.reslice.size[page_axis (self)] = count;
  update (self);
}

void
rsp_slicing_move (RspSlicing *self, const double point[3])
{
  for (int axis = 0; axis < 3; axis++)
    self->point[axis] = CLAMP (point[axis], 0, rsp_slicing_extent (self, axis));
  update (self);
}

/* The volume turns against the plane. */
void
rsp_slicing_tilt (RspSlicing *self, RspAspect view, double degrees)
{
  const int *axes = rsp_view_axes[view];
  RspResliceChoice choice = self->choice;
  double angles[3] = { 0 };

  angles[axes[2]] = (axes[1] - axes[0]) % 3 == 1 ? -degrees : degrees;

  const RspMatrix3 tilt = rsp_matrix3_rotation (angles),
                   before = rsp_matrix3_rotation (choice.reslice.angles),
                   after = rsp_matrix3_then (&tilt, &before);

  rsp_matrix3_angles (&after, choice.reslice.angles);
  for (int axis = 0; axis < 3; axis++)
    choice.reslice.angles[axis] = round (100 * choice.reslice.angles[axis]) / 100 + 0.0;
  rsp_slicing_set (self, &choice);
}

gboolean
rsp_slicing_trace (const RspSlicing *self, RspAspect view, RspPoint *direction)
{
  const RspMatrix3 turn = rsp_matrix3_rotation (self->choice.reslice.angles);
  const double *normal = turn.m[page_axis (self)];
  const RspPoint along = { normal[rsp_view_axes[view][1]], -normal[rsp_view_axes[view][0]] };
  const double length = rsp_length (along);

  if (length < 0.01)
    return FALSE;
  *direction = (RspPoint){ along.x / length, along.y / length };
  return TRUE;
}

RspSituation
rsp_slicing_situation (const RspSlicing *self)
{
  const RspReslice *reslice = &self->choice.reslice;
  const int *size = self->slices->size;
  RspVolume volume = rsp_volume_of_images (self->slices->images);

  volume.layout.width = size[0];
  volume.layout.height = size[1];

  const RspSituation situation = rsp_reslice_situation (reslice, &self->geometry, &volume);

  return self->problem || (situation.copies && situation.framed && reslice->view == RSP_VIEW_XY)
             ? (RspSituation){ 0 }
             : situation;
}
