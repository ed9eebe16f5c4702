/* Between pages and images. */
#include "files/whole.h"

#include "files/input.h"
#include "files/metadata/colour.h"
#include "files/steps/bands.h"

static gboolean
check (Pages *pages, GError **error)
{
  if (pages->count > 1)
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("%s has %d pages or frames; choose one with --page"), pages->name,
                     pages->count);
  if (!pages_turn (pages, 0, error))
    return FALSE;
  if (pages->content.is_classes)
    return cannot_read (pages->name, _ ("its samples name classes, which this command would mix"),
                        error);
  return content_is_plain (&pages->content)
         || cannot_read (pages->name,
                         _ ("this command takes only grey or RGB, with or without alpha"), error);
}

RspImage *
whole_read (const char *name, int page, Context *context, Content *content, GError **error)
{
  g_autoptr (Pages) pages = input_open (name, page, NULL, context, error);

  if (!pages || !check (pages, error))
    return NULL;
  *content = pages->content;

  const gboolean direct = content_is_direct (content);
  const RspLayout layout = { content->width, content->height, content->bands,
                             direct ? (RspSample) content->type : RSP_SAMPLE_FLOAT,
                             .curve = colour_curve (content, context) };
  g_autoptr (RspImage) image = rsp_image_new (&layout, error);
  g_autofree guint8 *row = g_malloc (content_row_size (content));

  for (int y = 0; image && y < content->height; y++)
    {
      if (!pages_read (pages, direct ? rsp_image_row (image, y) : row, content_row_size (content),
                       1, error))
        return NULL;
      if (!direct)
        part_gather (&(Part){ content->bands, { 0, 1, 2, 3 } }, content, row,
                     rsp_image_row (image, y), content->width);
    }
  return g_steal_pointer (&image);
}

typedef struct
{
  Pages pages;
  RspImage *image;
} Whole;

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error G_GNUC_UNUSED)
{
  const RspImage *image = ((Whole *) pages)->image;
  const Content *content = &pages->content;

  for (int y = pages->row; y < pages->row + count; y++, rows += stride)
    if (content_is_direct (content))
      memcpy (rows, rsp_image_row (image, y), image->source.stride);
    else
      part_scatter (&(Part){ content->bands, { 0, 1, 2, 3 } }, content, rsp_image_row (image, y),
                    rows, content->width);
  return TRUE;
}

static void
clear (Pages *pages)
{
  rsp_image_unref (((Whole *) pages)->image);
}

Pages *
whole_as_pages (RspImage *image, const Content *like, const char *name, Context *context)
{
  static const PagesClass class = { NULL, read_rows, clear };
  const RspLayout *layout = rsp_image_layout (image);
  Whole *self = pages_new (&class, sizeof (Whole), name, context);
  Content *content = &self->pages.content;

  self->image = rsp_image_ref (image);
  *content =
      like ? *like
           : content_of (layout->width, layout->height, layout->channels, (Stored) layout->sample);

  const RspMatrix scale = rsp_matrix_scale ((double) layout->width / content->width,
                                            (double) layout->height / content->height);

  content_move (content, &scale, layout->width, layout->height);
  content_mix (content);
  return &self->pages;
}
