/* A page gains the colours or the alpha that its border needs. */
#include "files/steps/padded.h"

#include "core/pixels/source.h"
#include "files/metadata/colour.h"
#include "files/steps/convert.h"

typedef struct
{
  Pages pages;
  const Padding *padding;
  RspRect place;          /* of the picture */
  Conversion *conversion; /* NULL if its pixels stay as they are */
  guint8 *row, *border;   /* one of the source, and one pixel */
} Padded;

static void
clear (Pages *pages)
{
  Padded *self = (Padded *) pages;

  g_clear_pointer (&self->conversion, conversion_free);
  g_clear_pointer (&self->row, g_free);
  g_clear_pointer (&self->border, g_free);
}

/* Data have no colours: their border is missing, or 0. Inks without a profile know only the paper. */
static gboolean
choose_for_data (Padded *self)
{
  const Content *content = &self->pages.content;
  const gboolean transparent = self->padding->colour == RSP_OUTSIDE_TRANSPARENT;

  if (!transparent)
    return self->padding->colour == (content->model == MODEL_CMYK ? 0xffffff : 0)
           && !content->alpha;
  for (gsize band = 0;
       band < (gsize) content->bands && (content->has_no_data || content->no_data_pixel); band++)
    sample_set (content->type, self->border + band * stored_size (content->type),
                content->no_data_pixel ? content->no_data_pixel[band] : content->no_data);
  return content->has_no_data || content->no_data_pixel || content->alpha;
}

static void
make_room (Content *content, int colour, Context *context)
{
  const gboolean alpha = content->alpha || colour == RSP_OUTSIDE_TRANSPARENT;

  if (content->model == MODEL_GREY && colour >= 0 && colour % 0x010101 != 0)
    {
      content->model = MODEL_RGB;
      content->colour =
          (Colour){ .profile = colour_grey_as_rgb (content->colour.profile, context) };
    }
  content->alpha = alpha ? (int) content->model : 0;
  content->bands = (int) content->model + alpha;
}

static gboolean
choose_colour (Padded *self)
{
  const int colour = self->padding->colour;
  const Content given = content_of (1, 1, MODEL_RGB, STORED_U8);
  Content wanted = self->pages.content;

  wanted.colour.converted = wanted.colour.profile.data != NULL;

  Conversion *conversion = colour >= 0 ? conversion_new (&given, &wanted) : NULL;

  if (!conversion)
    return colour < 0;
  conversion_run (conversion, (guint8[]){ colour >> 16, colour >> 8 & 255, colour & 255 },
                  self->border);
  conversion_free (conversion);
  return TRUE;
}

static gboolean
choose_border (Padded *self)
{
  const Content *from = &self->pages.source->content;
  Content *content = &self->pages.content;
  const gboolean inks = from->model == MODEL_CMYK,
                 shown = !content_is_measured (from) && !from->white_is_zero
                         && !colour_is_high_range (&from->colour)
                         && (inks ? from->colour.profile.data != NULL : content_is_plain (from));

  if (shown)
    make_room (content, self->padding->colour, self->pages.context);
  self->border = g_malloc0 (content_pixel_size (content));
  if (conversion_is_needed (from, content))
    {
      self->conversion = conversion_new (from, content);
      self->row = g_malloc (content_row_size (from));
    }
  return shown ? choose_colour (self) : choose_for_data (self);
}

static gboolean
turn (Pages *pages, int page, GError **error)
{
  Padded *self = (Padded *) pages;
  const Content *from = &pages->source->content;
  RspSize size = self->padding->size;
  RspRect frame;

  clear (pages);
  if (!pages_turn (pages->source, page, error))
    return FALSE;
  /* The picture has its size already. */
  size.way = RSP_ONLY_SHRINK;
  if (!rsp_size_lay_out (&size, from->width, from->height, &self->place, &frame, error))
    return FALSE;
  self->place = (RspRect){ -frame.x, -frame.y, from->width, from->height };
  pages->content = *from;

  const RspMatrix shift = rsp_matrix_shift (self->place.x, self->place.y);

  content_move (&pages->content, &shift, frame.width, frame.height);
  if (rsp_rect_equal (frame, self->place) && pages->count == 1)
    return TRUE;
  content_mix (&pages->content);
  return choose_border (self)
         || rsp_fail (
             error, RSP_ERROR_FAILED,
             _ ("%s has no such colour: pad data with #000000, or transparent if it has a no-data value, and CMYK with #ffffff"),
             pages->name);
}

static gboolean
read_rows (Pages *pages, guint8 *rows, gsize stride, int count, GError **error)
{
  const Padded *self = (Padded *) pages;
  const int size = content_pixel_size (&pages->content);

  for (int y = pages->row; y < pages->row + count; y++, rows += stride)
    {
      guint8 *within = rows + (gsize) self->place.x * size;

      if (self->border)
        rsp_copy_pixels (rows, self->border, 0, size, pages->content.width);
      if (!rsp_rect_holds (self->place, self->place.x, y))
        continue;
      if (!pages_read (pages->source, self->row ? self->row : within,
                       content_row_size (&pages->source->content), 1, error))
        return FALSE;
      if (self->conversion)
        conversion_run (self->conversion, self->row, within);
    }
  return TRUE;
}

Pages *
padded_new (Pages *source, const Padding *padding)
{
  static const PagesClass class = { turn, read_rows, clear };
  Padded *self = pages_new_step (&class, sizeof (Padded), source);

  self->padding = padding;
  return &self->pages;
}
