/* Has the resolution follow a page's moves, and asks each kind of metadata to do the same. */
#include "files/metadata/follow.h"

#include "files/metadata/exif.h"
#include "files/metadata/iptc.h"
#include "files/metadata/photoshop.h"
#include "files/metadata/regions.h"
#include "files/metadata/science/description.h"
#include "files/metadata/science/gdal.h"
#include "files/metadata/science/geo.h"
#include "files/metadata/science/imagej.h"

/* Whether a pixel stands for a length in the world, and not just on paper. */
static gboolean
is_calibrated (const Metadata *metadata)
{
  return metadata->geo_count || description_is_calibrated (metadata->description);
}

/* The length of a new pixel's side, where the old ones were `spacing` long. */
static double
new_side (const RspMatrix *back, const double spacing[2], int axis)
{
  return hypot (back->m[axis] * spacing[0], back->m[3 + axis] * spacing[1]) / fabs (back->m[8]);
}

/* A calibrated pixel grows as the picture shrinks. A print's resolution stays, as in GIMP, but
 * pixels that are not square keep their true shape. */
static void
follow_resolution (Content *content)
{
  const RspMatrix back = rsp_matrix_invert (&content->moved);
  const double spacing[2] = { 1 / content->resolution[0], 1 / content->resolution[1] };
  const gboolean calibrated = is_calibrated (&content->metadata);

  if (!(content->resolution[0] > 0 && content->resolution[1] > 0)
      || (!calibrated && spacing[0] == spacing[1]))
    return;

  /* A turn on paper leaves the pixels as they were. */
  const gboolean turned = fabs (new_side (&back, spacing, 0) / spacing[0] - 1) < 1e-9
                          && fabs (new_side (&back, spacing, 1) / spacing[1] - 1) < 1e-9;
  const double growth = calibrated || turned ? 1 : new_side (&back, (double[]){ 1, 1 }, 0);

  for (int axis = 0; axis < 2; axis++)
    content->resolution[axis] = growth / new_side (&back, spacing, axis);
  /* Pixels that are as square as whole numbers of them can be are square. */
  if (!calibrated
      && fabs (rsp_pixel_aspect (content->resolution) - 1)
             <= 0.5 / content->width + 0.5 / content->height)
    content->resolution[1] = content->resolution[0];
}

static Blob
follow_description (const Content *content, const Content *before, Context *context)
{
  const RspMatrix back = rsp_matrix_invert (&content->moved);
  Description description;

  description_read (&description, content->metadata.description, content);

  const double spacing[2] = { description.spacing[0] * description.units[0],
                              description.spacing[1] * description.units[1] };

  for (int axis = 0; axis < 2; axis++)
    description.spacing[axis] = new_side (&back, spacing, axis) / description.units[axis];
  rsp_matrix_apply (&content->moved, description.origin, &description.origin);
  return description_rewrite (&description, content, before, context);
}

static void
follow_scan (Content *content, Context *context)
{
  const Scan *old = content->metadata.scan;
  Scan *scan = old ? context_keep (context, g_memdup2 (old, sizeof *old)) : NULL;

  if (scan)
    scan->meaning = content_follow_meaning (content, scan->meaning);
  if (scan && !rsp_matrix_is_affine (&content->moved))
    {
      context_note_loss (context, _ ("the place in the scanner, and the scale of the values"));
      scan = NULL;
    }
  content->metadata.scan = scan;
}

void
metadata_follow (Content *content, const Content *before, double dpi, gboolean hides_location,
                 Context *context)
{
  Metadata *metadata = &content->metadata;

  if (is_calibrated (metadata) && (dpi > 0 || !rsp_matrix_is_affine (&content->moved)))
    {
      if (metadata->description.data)
        context_note_loss (context, _ ("the description of the data"));
      metadata->description = (Blob){ 0 };
      content->resolution[0] = content->resolution[1] = 0;
    }
  follow_scan (content, context);
  follow_resolution (content);
  if (dpi > 0)
    {
      content->resolution[0] = content->resolution[1] = dpi;
      content->unit = UNIT_INCH;
    }
  if (metadata->description.data)
    metadata->description = follow_description (content, before, context);
  if (content->type != before->type)
    imagej_remove (metadata, IMAGEJ_RANGES, context);
  if (metadata->imagej_count && description_dialect (metadata->description) != DIALECT_IMAGEJ)
    {
      context_note_loss (context, _ ("ImageJ's labels and colour tables"));
      metadata->imagej_count = 0;
    }
  geo_follow (content, context);
  gdal_follow (content, context);
  exif_follow (content, hides_location, context);
  if (hides_location)
    metadata->iptc = iptc_without_location (metadata->iptc, context);
  regions_follow (content, context);
  photoshop_follow (content, context);
}

void
metadata_drop_gain_map (Metadata *metadata, Context *context)
{
  if (metadata->gain_map.data)
    context_note_loss (context, _ ("the HDR gain map"));
  metadata->gain_map = (Blob){ 0 };
}

void
metadata_drop_positions (Metadata *metadata, Context *context)
{
  /* Under a horizon that hides the whole picture, nothing can follow. */
  Content nowhere = content_of (1, 1, 1, STORED_U8);

  nowhere.metadata = *metadata;
  nowhere.moved.m[6] = nowhere.moved.m[8] = -1;
  regions_follow (&nowhere, context);
  photoshop_follow (&nowhere, context);
  *metadata = nowhere.metadata;
  metadata_drop_gain_map (metadata, context);
}
