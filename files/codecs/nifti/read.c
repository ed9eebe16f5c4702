/* Reads NIfTI-1 and NIfTI-2 in single files, with the NIfTI C library. Each slice of each time point is
 * a page, and ImageJ's description lays them out for the steps that follow. */
#include "files/codecs/nifti/nifti.h"

#include "core/options/text.h"

#include <zlib.h>

/* A header begins with its size. */
gboolean
nifti_recognises (const char *path)
{
  gzFile file = gzopen (path, "rb");
  guint32 size = 0;

  if (file)
    {
      gzread (file, &size, sizeof size);
      gzclose (file);
    }
  size = MIN (size, GUINT32_SWAP_LE_BE (size));
  return size == 348 || size == 540;
}

#ifdef HAVE_NIFTI

typedef struct
{
  Pages pages;
  znzFile file;
  gint64 start;       /* of the voxels */
  gint64 header_size; /* with the four bytes that announce extensions */
  gboolean swapped;
  Content first;
} Reader;

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Reader *self = (Reader *) pages;
  const gint64 offset =
      self->start + (gint64) page * self->first.height * (gint64) content_row_size (&self->first);

  pages->content = self->first;
  if (page > 0)
    pages->content.metadata.description = (Blob){ 0 };
  return znzseek (self->file, offset, SEEK_SET) >= 0
         || cannot_read (pages->name, _ ("the file ends too early"), error);
}

/* gzip checks its sum only when it is asked for more than it holds. */
static gboolean
finish (const Reader *self, GError **error)
{
  guint8 rest[4096];
  guint64 count = 0;
  gboolean padding = TRUE;

  for (gsize size; (size = znzread (rest, 1, sizeof rest, self->file)); count += size)
    {
      if (size > sizeof rest)
        return cannot_read (self->pages.name, _ ("the file is damaged"), error);
      padding &= blob_is_padding ((Blob){ rest, size });
    }
  return note_trailing_bytes (self->pages.context, padding ? 0 : count);
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  const Reader *self = (Reader *) pages;
  const gsize size = content_row_size (&pages->content);
  const int unit = stored_size (pages->content.type);

  for (int y = 0; y < count; y++)
    {
      if (znzread (rows + y * stride, 1, size, self->file) != size)
        return cannot_read (pages->name, _ ("the file ends too early"), error);
      if (self->swapped && unit > 1)
        nifti_swap_Nbytes ((gint64) size / unit, unit, rows + y * stride);
    }
  return pages->page + 1 < pages->count || pages->row + count < pages->content.height
         || finish (self, error);
}

static nifti_image *
read_header (Reader *self)
{
  union
  {
    nifti_1_header one;
    nifti_2_header two;
  } header = { .two = { 0 } };
  const gsize size = znzread (&header, 1, sizeof header, self->file);

  nifti_set_debug_level (0);
  if (size < sizeof header.one || size > sizeof header)
    return NULL;

  const int version = nifti_header_version ((const char *) &header, size);

  self->header_size = 4 + (version == 2 ? sizeof header.two : sizeof header.one);
  self->swapped = header.one.sizeof_hdr > (int) sizeof header;
  if (version == 1 && NIFTI_ONEFILE (header.one))
    return nifti_convert_n1hdr2nim (header.one, NULL);
  return version == 2 && NIFTI_ONEFILE (header.two) ? nifti_convert_n2hdr2nim (header.two, NULL)
                                                    : NULL;
}

static double
spacing_of (const nifti_image *image, int axis)
{
  const double spacing = fabs (image->pixdim[1 + axis]);

  return spacing > 0 && isfinite (spacing) ? spacing : 1;
}

static Blob
describe_layout (const nifti_image *image, Context *context)
{
  const int unit = image->xyz_units;
  GString *text = g_string_new (NULL);

  g_string_printf (text, "ImageJ=1.11a\nimages=%d\nslices=%d\nunit=%s\nspacing=%s\n",
                   (int) (image->nz * image->nt), (int) image->nz,
                   unit == NIFTI_UNITS_MM       ? "mm"
                   : unit == NIFTI_UNITS_MICRON ? "um"
                   : unit == NIFTI_UNITS_METER  ? "m"
                                                : "unit",
                   rsp_number_text (spacing_of (image, 2)).text);
  if (image->nt > 1)
    g_string_append_printf (text, "frames=%d\nhyperstack=true\n", (int) image->nt);
  if (image->nt > 1
      && (image->time_units == NIFTI_UNITS_SEC || image->time_units == NIFTI_UNITS_MSEC))
    g_string_append_printf (
        text, "finterval=%s\n",
        rsp_number_text (image->dt / (image->time_units == NIFTI_UNITS_SEC ? 1 : 1000)).text);
  return blob_of_text (context_keep (context, g_string_free (text, FALSE)));
}

/* Gives the cause of a refusal. */
static const char *
describe (Reader *self, nifti_image *image)
{
  Context *context = self->pages.context;
  const int bands = image->datatype == DT_RGB24 ? 3 : image->datatype == DT_RGBA32 ? 4 : 1;
  const gint64 header_size = self->header_size;
  nifti_2_header header;
  int type = 0;

  while (bands == 1 && type < RSP_COUNT (nifti_types) && nifti_types[type] != image->datatype)
    type++;
  if (type == RSP_COUNT (nifti_types))
    return _ ("its samples are complex, or are integers or floats of an unusual size");
  for (gint64 axis = image->dim[0] + 1; axis < 8; axis++)
    image->dim[axis] = 1;
  image->nz = image->dim[3];
  image->nt = image->dim[4];
  if (image->dim[5] > 1 || image->dim[6] > 1 || image->dim[7] > 1)
    return _ ("it holds vectors or tensors, which would have to turn with it");
  if (MAX (image->dim[1], image->dim[2]) > RSP_MAX_SIDE
      || (double) image->nz * (double) image->nt > RSP_MAX_SIDE || image->iname_offset > G_MAXINT32
      || nifti_convert_nim2n2hdr (image, &header) != 0)
    return _ ("the file is damaged");

  Scan *scan = context_keep (context, g_new (Scan, 1));

  *scan = (Scan){ context_copy (context, &header, sizeof header),
                  rsp_matrix3_scale ((double[]){ 1, 1, 1 }),
                  .meaning = { isfinite (image->scl_slope) && image->scl_slope != 0 && bands == 1
                                   ? image->scl_slope
                                   : 1,
                               isfinite (image->scl_inter) && image->scl_slope != 0 && bands == 1
                                   ? image->scl_inter
                                   : 0 } };
  self->start = MAX (image->iname_offset, header_size);
  self->pages.count = (int) (image->nz * image->nt);
  self->first = content_of ((int) image->dim[1], (int) image->dim[2], bands, type);
  self->first.is_data = bands == 1;
  self->first.is_classes =
      image->intent_code == NIFTI_INTENT_LABEL || image->intent_code == NIFTI_INTENT_NEURONAME;
  self->first.metadata =
      (Metadata){ .description = describe_layout (image, context), .scan = scan };
  for (int axis = 0; axis < 2; axis++)
    self->first.resolution[axis] = 1 / spacing_of (image, axis);
  if (znzseek (self->file, header_size - 4, SEEK_SET) >= 0
      && znzread (&type, 1, sizeof type, self->file) == sizeof type && type
      && self->start > header_size)
    context_note_loss (context, _ ("the header's extensions"));
  return NULL;
}

static void
clear (Pages *pages)
{
  if (((Reader *) pages)->file)
    znzclose (((Reader *) pages)->file);
}

Pages *
nifti_open (const Origin *origin, GError **error)
{
  static const PagesClass class = { turn, read_rows, clear };
  g_autoptr (Pages) pages = pages_new (&class, sizeof (Reader), origin->name, origin->context);
  Reader *self = (Reader *) pages;

  /* zlib passes on a file that is not compressed. */
  self->file = znzopen (origin->path, "rb", TRUE);

  g_autoptr (nifti_image) image = self->file ? read_header (self) : NULL;
  const char *cause =
      image ? describe (self, image) : _ ("it is damaged, or is no NIfTI of a single file");

  return !cause || cannot_read (origin->name, cause, error) ? g_steal_pointer (&pages) : NULL;
}

#else

Pages *
nifti_open (const Origin *origin, GError **error)
{
  cannot_read (origin->name, NO_NIFTI, error);
  return NULL;
}

#endif
