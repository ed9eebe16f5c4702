/* Converts rows, by way of floats that run from 0 to 1. */
#include "files/steps/convert.h"

#include "core/pixels/source.h"
#include "files/metadata/colour.h"
#include "files/steps/bands.h"

struct Conversion
{
  const Content *from, *to;
  Converter *converter;
  const float *curve; /* between linear floats and sRGB, for colours without a profile */
  int colours;        /* once they are converted */
  float *given, *converted;
};

static gboolean
changes_profile (const Content *from, const Content *to)
{
  return to->colour.converted
         || (from->colour.profile.data && !to->colour.profile.data && !content_is_measured (from));
}

static gboolean
shows_colours (const Content *from, const Content *to)
{
  return from->colour_map.data && !to->is_data;
}

static gboolean
inverts (const Content *from, const Content *to)
{
  return from->white_is_zero && !to->white_is_zero && !content_is_measured (from);
}

gboolean
conversion_is_needed (const Content *from, const Content *to)
{
  return from->type != to->type || from->bands != to->bands || from->model != to->model
         || changes_profile (from, to) || shows_colours (from, to) || inverts (from, to)
         || (from->is_data && content_stored_top (from) != content_stored_top (to));
}

Conversion *
conversion_new (const Content *from, const Content *to)
{
  const gboolean linear = stored_is_float (to->type), converts = changes_profile (from, to);
  const Model given = shows_colours (from, to) ? MODEL_RGB : from->model,
              wanted = !converts                 ? given
                       : to->colour.profile.data ? to->model
                                                 : MIN (given, MODEL_RGB);
  Conversion self = { from, to, converts ? converter_new (from, given, to, wanted) : NULL,
                      .colours = (int) wanted };

  if (converts && !self.converter)
    return NULL;
  if (!converts && !from->colour.profile.data && content_is_plain (from)
      && !content_is_measured (from) && stored_is_float (from->type) != linear)
    self.curve = linear ? rsp_curve_srgb ()->to_linear : rsp_curve_srgb ()->from_linear;
  self.given = g_new (float, (gsize) from->width * from->model);
  self.converted = g_new (float, (gsize) from->width *self.colours);
  return g_memdup2 (&self, sizeof self);
}

/* Measurements keep their numbers. */
static double
unit_of (const Content *content, int band)
{
  if (!content_is_measured (content) || (band && band == content->alpha))
    return stored_top (content->type);
  return stored_top (content->type) / content_stored_top (content) / MAX (content->coarsened, 1);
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
look_up (const Conversion *self)
{
  const guint16 *colours = (const guint16 *) self->from->colour_map.data;
  const long last = (long) self->from->colour_map.size / 6 - 1;
  const gsize count = 3 * (gsize) self->from->width;

  for (gsize i = 0; i < count; i++)
    self->converted[i] =
        (float) colours[3 * CLAMP (lrintf (self->given[i / 3]), 0, last) + i % 3] / G_MAXUINT16;
  if (stored_is_float (self->to->type))
    rsp_loops_plain.curve (self->converted, rsp_curve_srgb ()->to_linear, 1, (int) count);
  return self->converted;
}

static double
opacity_of (const Conversion *self, const guint8 *in, int x)
{
  const Content *from = self->from;

  if (from->alpha)
    return get (from, in, x, from->alpha);
  return !shows_colours (from, self->to) || !from->has_no_data
         || sample_get (from->type, in + (gsize) x * content_pixel_size (from)) != from->no_data;
}

static const float *
convert_colours (const Conversion *self, const guint8 *in)
{
  const Content *from = self->from;
  const int count = (int) from->model;

  for (int x = 0; x < from->width; x++)
    for (int c = 0; c < count; c++)
      self->given[x * count + c] =
          (float) (inverts (from, self->to) ? 1 - get (from, in, x, c) : get (from, in, x, c));
  if (shows_colours (from, self->to))
    return look_up (self);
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
    sample_mark (to, out + i * stored_size (to->type),
                 sample_get (from->type, in + i * stored_size (from->type)) == from->no_data);
}

void
conversion_run (Conversion *self, const guint8 *in, guint8 *out)
{
  const Content *from = self->from, *to = self->to;
  const float *pixel = convert_colours (self, in);
  const double paper = to->model == MODEL_CMYK || content_is_measured (to) ? 0 : 1;

  for (int x = 0; x < from->width; x++, pixel += self->colours)
    {
      const double shown = to->alpha ? 1 : opacity_of (self, in, x);

      for (int c = 0; c < (int) to->model; c++)
        {
          const double value = self->colours > (int) to->model ? rsp_grey (pixel)
                                                               : pixel[MIN (c, self->colours - 1)];

          set (to, out, x, c, shown < 1 ? paper + shown * (value - paper) : value);
        }
      for (int band = (int) to->model; band < to->bands; band++)
        set (to, out, x, band,
             band == to->alpha ? opacity_of (self, in, x) : get (from, in, x, band));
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
