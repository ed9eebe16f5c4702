/* Applies EXIF's eight orientations. */
#include "files/steps/upright.h"

#include "files/storage/spool.h"

/* Rows are gathered in pieces of this width, so that a column's cache lines serve several rows. */
#define PIECE 64

typedef struct
{
  Pages pages;
  gboolean left, up, swapped; /* whether the stored x and y run backwards, and then change places */
  Spool *spool;               /* once a page that is not upright is being read */
  const guint8 *corner;
  gssize right, down; /* bytes */
} Upright;

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Upright *self = (Upright *) pages;
  const Content *stored = &pages->source->content;

  g_clear_pointer (&self->spool, spool_free);
  if (!pages_turn (pages->source, page, error))
    return FALSE;
  pages->content = *stored;
  pages->content.orientation = 1;

  const int code = stored->orientation <= 8 ? stored->orientation : 0, width = stored->width,
            height = stored->height;
  const gboolean left = self->left = code == 2 || code == 3 || code >= 7,
                 swapped = self->swapped = code >= 5,
                 up = self->up = code == 3 || code == 4 || code == 6 || code == 7;
  const RspMatrix flip = { { 1 - 2 * left, 0, left * width, 0, 1 - 2 * up, up * height, 0, 0, 1 } };
  const RspMatrix matrix =
      swapped ? rsp_matrix_then (flip, (RspMatrix){ { 0, 1, 0, 1, 0, 0, 0, 0, 1 } }) : flip;

  content_move (&pages->content, &matrix, swapped ? height : width, swapped ? width : height);
  return TRUE;
}

static gboolean
hold_page (Upright *self, GError **error)
{
  const Content *stored = &self->pages.source->content;
  RspTile tile;

  if (!(self->spool = spool_of_page (self->pages.source, &tile, error)))
    return FALSE;

  const gssize size = content_pixel_size (stored), stride = (gssize) tile.stride,
               along = self->left ? -size : size, across = self->up ? -stride : stride;

  self->corner = rsp_tile_address (&tile, self->left * (stored->width - 1),
                                   self->up * (stored->height - 1), (int) size);
  self->right = self->swapped ? across : along;
  self->down = self->swapped ? along : across;
  return TRUE;
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  Upright *self = (Upright *) pages;
  const int size = content_pixel_size (&pages->content), width = pages->content.width;

  if (!self->left && !self->up && !self->swapped)
    return pages_read (pages->source, rows, stride, count, error);
  if (!self->spool && !hold_page (self, error))
    return FALSE;
  for (int x = 0; x < width; x += PIECE)
    for (int y = 0; y < count; y++)
      rsp_copy_pixels (rows + y * stride + (gsize) x * size,
                       self->corner + (pages->row + y) * self->down + x * self->right, self->right,
                       size, MIN (PIECE, width - x));
  return TRUE;
}

static void
clear (Pages *pages)
{
  spool_free (((Upright *) pages)->spool);
}

Pages *
upright_new (Pages *source)
{
  static const PagesClass class = { turn, read_rows, clear };

  return pages_new_step (&class, sizeof (Upright), source);
}
