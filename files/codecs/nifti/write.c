/* Writes NIfTI, with the NIfTI C library: version 1, unless a side is too long for that. */
#include "files/codecs/nifti/nifti.h"

#ifdef HAVE_NIFTI

#include "files/metadata/science/description.h"

/* A qform is a rotation, so its axes must be perpendicular within this cosine. */
#define MOST_SHEAR 1e-4

/* From the indices of the result's voxels to those of the header's, which count from centres. */
static nifti_dmat44
indices_back (const Content *content)
{
  const RspMatrix flat = rsp_matrix_invert (&content->moved);
  const double *m = flat.m;
  const RspMatrix3 page = { { { m[0] / m[8], m[1] / m[8], 0, m[2] / m[8] },
                              { m[3] / m[8], m[4] / m[8], 0, m[5] / m[8] },
                              { 0, 0, 1, 0 } } },
                   back = rsp_matrix3_then (&page, &content->metadata.scan->back);
  nifti_dmat44 result = { .m[3][3] = 1 };

  for (int row = 0; row < 3; row++)
    {
      memcpy (result.m[row], back.m[row], sizeof back.m[row]);
      result.m[row][3] = rsp_matrix3_row (&back, row, (double[]){ 0.5, 0.5, 0.5 }) - 0.5;
    }
  return result;
}

static double
column_product (const nifti_dmat44 *matrix, int a, int b)
{
  return matrix->m[0][a] * matrix->m[0][b] + matrix->m[1][a] * matrix->m[1][b]
         + matrix->m[2][a] * matrix->m[2][b];
}

static gboolean
is_sheared (const nifti_dmat44 *matrix)
{
  for (int a = 0, b = 1; a < 3; a++, b = (a + 1) % 3)
    if (fabs (column_product (matrix, a, b))
        > MOST_SHEAR * sqrt (column_product (matrix, a, a) * column_product (matrix, b, b)))
      return TRUE;
  return FALSE;
}

/* Each point keeps its place in the scanner's space. A qform that would be sheared becomes the sform, if
 * there is none. */
static void
follow_forms (nifti_image *image, nifti_dmat44 back, Context *context)
{
  image->qto_xyz = nifti_dmat44_mul (image->qto_xyz, back);
  image->sto_xyz = nifti_dmat44_mul (image->sto_xyz, back);
  if (image->qform_code && is_sheared (&image->qto_xyz))
    {
      if (image->sform_code)
        context_note_loss (context, _ ("the qform, which cannot be sheared; the sform remains"));
      else
        {
          image->sto_xyz = image->qto_xyz;
          image->sform_code = image->qform_code;
        }
      image->qform_code = NIFTI_XFORM_UNKNOWN;
    }
  for (int axis = 0; axis < 3 && (image->qform_code || image->sform_code); axis++)
    image->pixdim[1 + axis] =
        sqrt (column_product (image->qform_code ? &image->qto_xyz : &image->sto_xyz, axis, axis));
  nifti_dmat44_to_quatern (image->qto_xyz, &image->quatern_b, &image->quatern_c, &image->quatern_d,
                           &image->qoffset_x, &image->qoffset_y, &image->qoffset_z, NULL, NULL,
                           NULL, &image->qfac);
}

/* A spacing that was given takes the place of the forms' own. Their axes and their origin stay. */
static void
respace (nifti_image *image, const double spacing[3])
{
  nifti_dmat44 *const forms[] = { &image->qto_xyz, &image->sto_xyz };

  for (int i = 0; i < 6 && spacing[0] > 0; i++)
    {
      nifti_dmat44 *form = forms[i / 3];
      const double length = sqrt (column_product (form, i % 3, i % 3));

      for (int row = 0; row < 3 && length > 0; row++)
        form->m[row][i % 3] *= spacing[i % 3] / length;
    }
}

/* How the slices were acquired is true only while they are the same slices. */
static void
follow_acquisition (nifti_image *image, const nifti_dmat44 *back, Context *context)
{
  const gboolean same_axes = back->m[0][1] == 0 && back->m[0][2] == 0 && back->m[1][0] == 0
                             && back->m[1][2] == 0 && back->m[2][0] == 0 && back->m[2][1] == 0;

  if (!same_axes)
    image->freq_dim = image->phase_dim = image->slice_dim = 0;
  if (image->slice_dim && back->m[image->slice_dim - 1][image->slice_dim - 1] == 1
      && back->m[image->slice_dim - 1][3] == 0)
    return;
  if (image->slice_code)
    context_note_loss (context, _ ("the timing of the slices"));
  image->slice_code = 0;
  image->slice_start = image->slice_end = 0;
  image->slice_duration = 0;
}

static void
follow_scan (nifti_image *image, const Content *content, const Destination *destination,
             Context *context)
{
  const Scan *scan = content->metadata.scan;
  const nifti_dmat44 back = indices_back (content);

  respace (image, scan->spacing);
  follow_forms (image, back, context);
  follow_acquisition (image, &back, context);
  image->scl_slope = scan->meaning.slope;
  image->scl_inter = scan->meaning.intercept;
  if (destination->strip)
    *image->descrip = *image->aux_file = '\0';
}

static void
set_spacing (nifti_image *image, const Description *layout, gboolean has_units)
{
  const double unit = has_units || layout->micrometres == 0 ? 1
                      : layout->micrometres >= 1e3          ? layout->micrometres / 1e3
                                                            : layout->micrometres;

  for (int axis = 0; axis < 3; axis++)
    image->pixdim[1 + axis] =
        layout->spacing[axis] > 0 ? layout->spacing[axis] * layout->units[axis] * unit : 1;
  if (has_units)
    return;
  image->xyz_units = layout->micrometres >= 1e3 ? NIFTI_UNITS_MM
                     : layout->micrometres > 0  ? NIFTI_UNITS_MICRON
                                                : NIFTI_UNITS_UNKNOWN;
  image->time_units = layout->interval > 0 ? NIFTI_UNITS_SEC : NIFTI_UNITS_UNKNOWN;
  image->dt = layout->interval > 0 ? layout->interval : 1;
}

static void
set_size (nifti_image *image, const Pages *pages, int frames)
{
  const Content *content = &pages->content;

  image->datatype = content->bands == 1   ? nifti_types[content->type]
                    : content->bands == 3 ? DT_RGB24
                                          : DT_RGBA32;
  image->nbyper = content_pixel_size (content);
  image->ndim = frames > 1 ? 4 : 3;
  image->nx = content->width;
  image->ny = content->height;
  image->nz = pages->count / frames;
  image->nt = frames;
  image->nu = image->nv = image->nw = 1;
  image->dx = image->pixdim[1];
  image->dy = image->pixdim[2];
  image->dz = image->pixdim[3];
}

/* Gives the cause of a refusal. */
static const char *
describe (nifti_image *image, const Pages *pages, const Destination *destination)
{
  const Content *content = &pages->content;
  Description layout;

  description_read (&layout, content->metadata.description, content);

  const int frames = MAX (layout.frames, 1);

  if (content->bands == 2 || (content->bands > 1 && content->type != STORED_U8))
    return _ ("NIfTI holds one band, or RGB of 8 bits");
  if (layout.channels > 1 || layout.between > 1 || pages->count % frames)
    return _ ("NIfTI holds one channel, with the slices of each time point together");
  if (!content->metadata.scan && layout.dialect != DIALECT_IMAGEJ)
    description_give_up (layout.text, pages->context);
  else if (!content->metadata.scan && strstr (layout.text, "\ncf="))
    context_note_loss (pages->context, _ ("the calibration of the values"));
  set_spacing (image, &layout, content->metadata.scan != NULL);
  if (content->metadata.scan)
    follow_scan (image, content, destination, pages->context);
  set_size (image, pages, frames);
  return NULL;
}

/* Four zeros after it say that there are no extensions. */
static gboolean
write_header (nifti_image *image, znzFile file)
{
  const gboolean wide = MAX (MAX (image->nx, image->ny), MAX (image->nz, image->nt)) > G_MAXINT16;
  const gsize size = wide ? sizeof (nifti_2_header) : sizeof (nifti_1_header);
  nifti_1_header one;
  nifti_2_header two;

  image->nifti_type = wide ? NIFTI_FTYPE_NIFTI2_1 : NIFTI_FTYPE_NIFTI1_1;
  image->iname_offset = (gint64) size + 4;
  if ((wide ? nifti_convert_nim2n2hdr (image, &two) : nifti_convert_nim2n1hdr (image, &one)) != 0)
    return FALSE;
  memcpy (two.magic, "n+2\0\r\n\032\n", sizeof two.magic);
  return znzwrite (wide ? (gpointer) &two : &one, 1, size, file) == size
         && znzwrite (&(guint32){ 0 }, 1, 4, file) == 4;
}

static gboolean
write_voxels (Pages *pages, znzFile file, const Destination *destination, GError **error)
{
  const Content first = pages->content;
  const gsize size = content_row_size (&first);
  g_autofree guint8 *row = g_malloc (size);

  for (int page = 0; page < pages->count; page++)
    {
      if (!pages_turn (pages, page, error))
        return FALSE;
      if (!content_is_like (&pages->content, &first))
        return cannot_write (destination->name, _ ("its pages would differ in size or kind"),
                             error);
      while (pages->row < first.height)
        {
          if (!pages_read (pages, row, size, 1, error))
            return FALSE;
          if (znzwrite (row, 1, size, file) != size)
            return cannot_write (destination->name, g_strerror (errno), error);
        }
    }
  return TRUE;
}

gboolean
nifti_save (Pages *pages, const char *path, const Destination *destination, GError **error)
{
  const Scan *scan = pages->content.metadata.scan;
  g_autoptr (nifti_image) image =
      scan ? nifti_convert_n2hdr2nim (*(const nifti_2_header *) scan->header.data, NULL)
           : nifti_simple_init_nim ();

  if (!image)
    return cannot_write (destination->name, g_strerror (ENOMEM), error);

  const char *cause = describe (image, pages, destination);
  znzFile file =
      cause ? NULL : znzopen (path, "wb", g_str_has_suffix (destination->extension, ".gz"));

  if (!file)
    return cannot_write (destination->name, cause ? cause : g_strerror (errno), error);

  const gboolean done =
      (write_header (image, file) || cannot_write (destination->name, g_strerror (errno), error))
      && write_voxels (pages, file, destination, error);

  return znzclose (file) == 0 ? done
                              : done && cannot_write (destination->name, g_strerror (errno), error);
}

#else

gboolean
nifti_save (Pages *pages G_GNUC_UNUSED, const char *path G_GNUC_UNUSED,
            const Destination *destination, GError **error)
{
  return cannot_write (destination->name, NO_NIFTI, error);
}

#endif
