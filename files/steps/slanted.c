/* A page is read whole, and measured on a small copy of its first colours. */
#include "files/steps/slanted.h"

#include "core/measure/places.h"
#include "core/resample/resize.h"
#include "files/steps/bands.h"
#include "files/storage/spool.h"

#define LONGEST_SIDE 1600.0

typedef struct
{
  Pages pages;
  Spool *spool;
  RspTile page;
  Part part;
} Slanted;

static void
clear (Pages *pages)
{
  g_clear_pointer (&((Slanted *) pages)->spool, spool_free);
}

static gboolean
read_part (int x, int y, int width, int height, gpointer pixels, gsize stride, gpointer data,
           GError **error G_GNUC_UNUSED)
{
  const Slanted *self = data;
  const Content *content = &self->pages.content;

  for (int row = 0; row < height; row++)
    part_gather (&self->part, content,
                 rsp_tile_address (&self->page, x, y + row, content_pixel_size (content)),
                 (float *) ((guint8 *) pixels + row * stride), width);
  return TRUE;
}

static gboolean
measure (Slanted *self, GError **error)
{
  Content *content = &self->pages.content;
  const RspSource source = { rsp_float_layout (content->width, content->height, self->part.channels,
                                               FALSE),
                             .read = read_part, .user_data = self };
  const double factor = MIN (LONGEST_SIDE / MAX (content->width, content->height), 1);
  const RspOptions options = rsp_options_standard (RSP_USE_SCALE);
  g_autoptr (RspPlan) plan =
      rsp_resize_new (&source.layout, (int) ceil (factor * content->width),
                      (int) ceil (factor * content->height), &options, error);
  g_autoptr (RspImage) small = plan ? rsp_plan_render_image (plan, &source, NULL, error) : NULL;

  if (small && !rsp_find_slant (small, rsp_pixel_aspect (content->resolution), &content->slant))
    {
      content->slant = 0;
      g_message (_ ("No straight lines stand out in %s, so it is not turned"), self->pages.name);
    }
  return small != NULL;
}

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Slanted *self = (Slanted *) pages;

  clear (pages);
  if (!pages_turn (pages->source, page, error))
    return FALSE;

  g_autoptr (GArray) parts = parts_of (&pages->source->content);

  pages->content = pages->source->content;
  /* A page's text is in its black ink. */
  self->part = g_array_index (parts, Part, pages->content.model == MODEL_CMYK ? 3 : 0);
  self->spool = spool_of_page (pages->source, &self->page, error);
  return self->spool && measure (self, error);
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error G_GNUC_UNUSED)
{
  for (int y = 0; y < count; y++)
    memcpy (rows + y * stride, rsp_tile_row (&((Slanted *) pages)->page, pages->row + y),
            content_row_size (&pages->content));
  return TRUE;
}

Pages *
slanted_new (Pages *source)
{
  static const PagesClass class = { turn, read_rows, clear };

  return pages_new_step (&class, sizeof (Slanted), source);
}
