/* Gathers a survey. */
#include "core/measure/survey.h"

#include "core/simd/loops.h"

RspSurvey *
rsp_survey_new (const RspLayout *layout)
{
  RspSurvey *self = g_new0 (RspSurvey, 1);

  self->layout = *layout;
  self->width = MIN (layout->width, RSP_SURVEY_SIDE);
  self->height = MIN (layout->height, RSP_SURVEY_SIDE);
  self->columns = MIN (layout->width / self->width, RSP_SURVEY_GRID);
  self->rows = MIN (layout->height / self->height, RSP_SURVEY_GRID);
  return self;
}

/* The middle of one of so many equal parts. */
static int
middle_of (int part, int parts, int length)
{
  return (int) ((2 * (gint64) part + 1) * length / (2 * (gint64) parts));
}

static void
read_colour (const RspLayout *layout, const guint8 *pixels, gsize x, float colour[3])
{
  float pixel[4];

  rsp_loops_plain.unpack (pixel, pixels + x * rsp_pixel_size (layout), layout->sample,
                          layout->channels, 0);
  for (int c = 0; c < 3; c++)
    colour[c] = rsp_has_alpha (layout->channels) && pixel[layout->channels - 1] <= 0
                    ? 0
                    : 255 * CLAMP (pixel[layout->channels < 3 ? 0 : c], 0.0F, 1.0F);
}

static float
luma_at (const RspLayout *layout, const guint8 *pixels, int x)
{
  float colour[3];

  read_colour (layout, pixels, x, colour);
  return rsp_jpeg_luma (colour);
}

static int
border_line (int index, int length)
{
  return CLAMP (index < 2 ? 1 - index : length + 1 - index, 0, length - 1);
}

static void
take_borders (RspSurvey *self, int y, const guint8 *pixels)
{
  const RspLayout *layout = &self->layout;
  const int first = (int) ((gint64) y * RSP_SURVEY_BORDER / layout->height);

  for (int line = 0; line < 4; line++)
    {
      for (int i = first;
           i < RSP_SURVEY_BORDER && middle_of (i, RSP_SURVEY_BORDER, layout->height) <= y; i++)
        if (middle_of (i, RSP_SURVEY_BORDER, layout->height) == y)
          self->borders[0][line][i] = luma_at (layout, pixels, border_line (line, layout->width));
      for (int i = 0; y == border_line (line, layout->height) && i < RSP_SURVEY_BORDER; i++)
        self->borders[1][line][i] =
            luma_at (layout, pixels, middle_of (i, RSP_SURVEY_BORDER, layout->width));
    }
}

static void
take_patches (RspSurvey *self, int row, int y, const guint8 *pixels)
{
  for (int column = 0; column < self->columns; column++)
    for (int x = 0; x < self->width; x++)
      {
        float colour[3];

        read_colour (&self->layout, pixels,
                     middle_of (column, self->columns, self->layout.width) - self->width / 2 + x,
                     colour);
        for (int c = 0; c < 3; c++)
          self->patches[row * self->columns + column][y][x][c] = (guint8) lrintf (colour[c]);
      }
}

void
rsp_survey_take_row (RspSurvey *self, int y, const guint8 *pixels)
{
  take_borders (self, y, pixels);
  for (int row = 0; row < self->rows; row++)
    {
      const int within = y - (middle_of (row, self->rows, self->layout.height) - self->height / 2);

      if (within >= 0 && within < self->height)
        take_patches (self, row, within, pixels);
    }
}
