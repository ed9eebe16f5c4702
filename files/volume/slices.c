/* Opens a stack, and finds out what its pages are. */
#include "files/volume/slices.h"

#include "core/folder.h"
#include "files/codecs/formats.h"
#include "files/input.h"
#include "files/metadata/science/shaped.h"

typedef struct
{
  Pages pages;
  GPtrArray *paths;
} Folder;

static gboolean
turn (Pages *pages, int page, GError **error)
{
  const char *path = ((Folder *) pages)->paths->pdata[page];
  Metadata *metadata = &pages->content.metadata;

  pages_free (pages->source);
  pages->source = input_open (path, 0, NULL, pages->context, error);
  if (!pages->source || !pages_turn (pages->source, 0, error))
    return FALSE;
  if (pages->source->count > 1)
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("%s has %d pages, but a slice in a folder has one"), path,
                     pages->source->count);
  pages->content = pages->source->content;
  /* It would describe one plane, and the stack needs ImageJ's own. */
  if (description_dialect (metadata->description) > DIALECT_IMAGEJ)
    metadata->description = description_of_one_page (metadata->description, pages->context);
  return TRUE;
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  return pages_read (pages->source, rows, stride, count, error);
}

static void
clear (Pages *pages)
{
  g_ptr_array_unref (((Folder *) pages)->paths);
}

static Pages *
folder_open (const char *name, Context *context, GError **error)
{
  static const PagesClass class = { turn, read_rows, clear };
  g_auto (GStrv) paths = rsp_list_folder (name, G_FILE_TEST_IS_REGULAR, error);
  Folder *self = paths ? pages_new (&class, sizeof (Folder), name, context) : NULL;

  if (!self)
    return NULL;
  self->paths = g_ptr_array_new_with_free_func (g_free);
  for (char **path = paths; *path; path++)
    {
      g_autofree char *extension =
          g_ascii_strdown (strrchr (*path, '.') ? strrchr (*path, '.') : ".", -1);

      /* One file of a DICOM series is enough to say what to do with it. */
      if (format_find (extension) || (self->paths->len == 0 && input_is_dicom (*path)))
        g_ptr_array_add (self->paths, g_strdup (*path));
    }
  self->pages.count = (int) self->paths->len;
  return &self->pages;
}

Pages *
slices_open (const char *name, Context *context, GError **error)
{
  return g_file_test (name, G_FILE_TEST_IS_DIR) ? folder_open (name, context, error)
                                                : input_open (name, 0, NULL, context, error);
}

static gboolean
check_counts (const Pages *pages, const Description *description, GError **error)
{
  const double stated = (double) description->channels * description->slices * description->frames;
  double planes = 0, outermost = 0;

  if (description->dialect == DIALECT_SHAPED)
    shaped_count (description->text, &pages->content, &planes, &outermost);
  if (MAX (stated, planes) > pages->count)
    return rsp_fail (error, RSP_ERROR_FAILED, _ ("%s is truncated: it has %d of its %.0f pages"),
                     pages->name, pages->count, MAX (stated, planes));
  if (stated < pages->count || (planes > 0 && outermost < pages->count))
    return rsp_fail (
        error, RSP_ERROR_FAILED,
        _ ("%s has channels, time points or further series that neither ImageJ's nor OME's "
           "description lays out"),
        pages->name);
  return description->slices > 1
         || rsp_fail (error, RSP_ERROR_FAILED,
                      _ ("The pages of %s are channels or time points, not slices"), pages->name);
}

gboolean
slices_describe (Pages *pages, Description *description, GError **error)
{
  double *spacing = description->spacing;

  if (pages->count == 0)
    return rsp_fail (error, RSP_ERROR_FAILED, _ ("%s holds no pictures"), pages->name);
  if (!pages_turn (pages, 0, error))
    return FALSE;
  description_read (description, pages->content.metadata.description, &pages->content);
  if (pages->count == 1 && description->slices <= 1 && description->images <= 1)
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("%s is a single page, and a stack needs at least two"), pages->name);
  if (description->slices <= 1 && description->channels <= 1 && description->frames <= 1)
    description->slices = MAX (description->images, pages->count);
  description->channels = MAX (description->channels, 1);
  description->slices = MAX (description->slices, 1);
  description->frames = MAX (description->frames, 1);
  /* ImageJ takes a missing resolution for 1. */
  for (int axis = 0; axis < 2 && description->dialect == DIALECT_IMAGEJ; axis++)
    spacing[axis] += spacing[axis] == 0;
  if (!(spacing[0] > 0 && spacing[1] > 0 && spacing[2] > 0))
    spacing[0] = spacing[1] = spacing[2] = 0;
  return check_counts (pages, description, error);
}

static gboolean
check_page (const Content *first, const Pages *pages, GError **error)
{
  const Content *own = &pages->content;

  if (own->width != first->width || own->height != first->height)
    return rsp_fail (
        error, RSP_ERROR_FAILED,
        _ ("The slices of %s differ in size: slice %d has %dx%d pixels, and the first %dx%d"),
        pages->name, pages->page + 1, own->width, own->height, first->width, first->height);
  return content_is_like (own, first)
         || rsp_fail (
             error, RSP_ERROR_FAILED,
             _ ("The slices of %s differ in kind: slice %d has other channels or another depth than the first"),
             pages->name, pages->page + 1);
}

Spool *
slices_spool (Pages *pages, const RspJob *job, GError **error)
{
  const Content first = pages->content;
  g_autoptr (Spool) spool = spool_new (&first, pages->count, error);

  for (int page = 0; spool && page < pages->count; page++)
    {
      if (!pages_turn (pages, page, error) || !check_page (&first, pages, error)
          || !spool_add (spool, pages, error))
        return NULL;
      rsp_job_report (job, (page + 1.0) / pages->count);
    }
  return g_steal_pointer (&spool);
}
