/* Converts rows, by way of floats that run from 0 to 1. */
#include "files/steps/convert.h"

#include "core/pixels/source.h"
#include "files/metadata/colour.h"

struct Conversion
{
  const Content *from, *to;
  Converter *converter;
  const float *curve; /* between linear floats and sRGB, for colours without a profile */
  int colours;        /* once they are converted */
  float *given, *converted;
};

static gboolean
loses_profile (const Content *from, const Content *to)
{
  return from->colour.profile.data && !to->colour.profile.data;
}

gboolean
conversion_is_needed (const Content *from, const Content *to)
{
  return from->type != to->type || from->bands != to->bands || from->model != to->model
         || loses_profile (from, to);
}

Conversion *
conversion_new (const Content *from, const Content *to)
{
  const gboolean linear = stored_is_float (to->type), converts = loses_profile (from, to);
  Conversion self = { from, to, converts ? converter_new (from, linear) : NULL,
                      .colours = converts && from->model == MODEL_CMYK ? 3 : (int) from->model };

  if (converts && !self.converter)
    return NULL;
  if (!from->colour.profile.data && content_is_plain (from) && !stored_is_measure (from->type)
      && stored_is_float (from->type) != linear)
    self.curve = linear ? rsp_curve_srgb ()->to_linear : rsp_curve_srgb ()->from_linear;
  self.given = g_new (float, (gsize) from->width * from->model);
  self.converted = g_new (float, (gsize) from->width * from->model);
  return g_memdup2 (&self, sizeof self);
}

/* Measures keep their values. */
static double
unit_of (const Content *content, int band)
{
  return stored_is_measure (content->type) && !(band && band == content->alpha)
             ? 1
             : stored_top (content->type);
}

static double
get (const Content *content, const guint8 *row, int x, int band)
{
  return sample_get (content->type,
                     row + ((gsize) x * content->bands + band) * stored_size (content->type))
         / unit_of (content, band);
}

static void
set (const Content *content, guint8 *row, int x, int band, double value)
{
  sample_set (content->type,
              row + ((gsize) x * content->bands + band) * stored_size (content->type),
              value * unit_of (content, band));
}

static const float *
convert_colours (const Conversion *self, const guint8 *in)
{
  const Content *from = self->from;
  const int count = (int) from->model;

  for (int x = 0; x < from->width; x++)
    for (int c = 0; c < count; c++)
      self->given[x * count + c] = (float) get (from, in, x, c);
  if (self->curve)
    rsp_loops_plain.curve (self->given, self->curve, 1, from->width * count);
  if (!self->converter)
    return self->given;
  converter_run (self->converter, self->given, self->converted, from->width);
  return self->converted;
}

static void
restore_no_data (const Conversion *self, const guint8 *in, guint8 *out)
{
  const Content *from = self->from, *to = self->to;

  for (gsize i = 0; i < (gsize) from->width * from->bands; i++)
    if (sample_get (from->type, in + i * stored_size (from->type)) == from->no_data)
      sample_set (to->type, out + i * stored_size (to->type), to->no_data);
}

void
conversion_run (Conversion *self, const guint8 *in, guint8 *out)
{
  const Content *from = self->from, *to = self->to;
  const float *pixel = convert_colours (self, in);
  const double paper = to->model == MODEL_CMYK ? 0 : 1;

  for (int x = 0; x < from->width; x++, pixel += self->colours)
    {
      const double shown = from->alpha && !to->alpha ? get (from, in, x, from->alpha) : 1;

      for (int c = 0; c < (int) to->model; c++)
        {
          const double value = self->colours > (int) to->model ? rsp_luma (pixel)
                                                               : pixel[MIN (c, self->colours - 1)];

          set (to, out, x, c, shown < 1 ? paper + shown * (value - paper) : value);
        }
      for (int band = (int) to->model; band < to->bands; band++)
        set (to, out, x, band, get (from, in, x, band == to->alpha ? from->alpha : band));
    }
  if (to->has_no_data)
    restore_no_data (self, in, out);
}

void
conversion_free (Conversion *self)
{
  converter_free (self->converter);
  g_free (self->given);
  g_free (self->converted);
  g_free (self);
}
