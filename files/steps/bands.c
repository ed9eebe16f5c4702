/* Parts a content's bands, and joins them again. */
#include "files/steps/bands.h"

#include "files/metadata/science/gdal.h"

GArray *
parts_of (const Content *content)
{
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (Part));

  if (content_is_plain (content))
    return g_array_append_vals (parts, &(Part){ content->bands, { 0, 1, 2, 3 } }, 1);
  for (int band = 0; band < content->bands; band++)
    {
      const int weight = content->has_no_data || content->no_data_pixel ? VALIDITY
                         : band < (int) content->model                  ? content->alpha
                                                                        : 0;

      if (band == 0 || band != content->alpha)
        g_array_append_vals (parts, &(Part){ weight ? 2 : 1, { band, weight } }, 1);
    }
  return parts;
}

/* Where a channel lies in a pixel. Its sample is `zero` plus `unit` times its float. */
typedef struct
{
  gsize offset;
  double zero, unit;
} Channel;

/* Measures keep their values. */
static Channel
channel_of (const Part *part, const Content *content, int index)
{
  const int band = part->bands[part->bands[index] == VALIDITY ? 0 : index];
  const gsize offset = (gsize) band * stored_size (content->type);
  const double top = stored_top (content->type);

  if (content->model == MODEL_CMYK && band < MODEL_CMYK)
    return (Channel){ offset, top, -top };
  return (Channel){ offset, 0,
                    stored_is_measure (content->type) && !(band && band == content->alpha) ? 1
                                                                                           : top };
}

static gboolean
is_missing_pixel (const Content *content, const guint8 *pixel)
{
  for (gsize band = 0; band < (gsize) content->bands; band++)
    if (sample_get (content->type, pixel + band * stored_size (content->type))
        != content->no_data_pixel[band])
      return FALSE;
  return TRUE;
}

void
part_gather (const Part *self, const Content *content, const guint8 *pixels, float *floats,
             int count)
{
  const gsize size = content_pixel_size (content);

  for (int c = 0; c < self->channels; c++)
    {
      const Channel channel = channel_of (self, content, c);

      for (int x = 0; x < count; x++)
        {
          const double value = sample_get (content->type, pixels + x * size + channel.offset);
          const gboolean missing =
              content->no_data_pixel
                  ? is_missing_pixel (content, pixels + x * size)
                  : content->has_no_data && (value == content->no_data || isnan (value));

          floats[x * self->channels + c] = missing ? 0
                                           : self->bands[c] == VALIDITY
                                               ? 1
                                               : (float) ((value - channel.zero) / channel.unit);
        }
    }
}

void
sample_mark (const Content *content, guint8 *sample, gboolean missing)
{
  const double step = stored_top (content->type) / content_stored_top (content);

  if (missing)
    sample_set (content->type, sample, content->no_data);
  else if (!stored_is_float (content->type)
           && fabs (sample_get (content->type, sample) - content->no_data) <= step / 2)
    sample_set (content->type, sample, content->no_data + (content->no_data > 0 ? -step : step));
}

void
part_scatter (const Part *self, const Content *content, const float *floats, guint8 *pixels,
              int count)
{
  const gsize size = content_pixel_size (content);

  for (int c = 0; c < self->channels; c++)
    {
      const Channel channel = channel_of (self, content, c);

      for (int x = 0; x < count; x++)
        {
          guint8 *sample = pixels + x * size + channel.offset;
          const float value = floats[x * self->channels + c];

          /* A pixel has data if most of it had. */
          if (self->bands[c] != VALIDITY)
            sample_set (content->type, sample, channel.zero + channel.unit * value);
          else if (!content->no_data_pixel)
            sample_mark (content, sample, value < 0.5F);
          else if (value < 0.5F)
            sample_set (content->type, sample, content->no_data_pixel[self->bands[0]]);
        }
    }
}

RspOptions
options_for_content (const RspOptions *options, const Content *content)
{
  RspOptions own = *options;

  own.within_range = content->type == STORED_U8 || content->type == STORED_U16;
  if (own.alpha == RSP_ALPHA_SEPARATE && (content->has_no_data || content->no_data_pixel))
    own.alpha = RSP_ALPHA_PREMULTIPLIED;
  if (!content_is_direct (content))
    {
      own.deblock = 0;
      own.sharpen = own.sharpen == RSP_AUTOMATIC ? 0 : own.sharpen;
    }
  if (content->is_classes)
    {
      rsp_options_set_kernel (&own, rsp_kernel_spec ("nearest"));
      rsp_options_only_resample (&own);
    }
  return own;
}

static Meaning
meaning_of (const Content *content, int band)
{
  return content->metadata.scan ? content->metadata.scan->meaning
                                : gdal_meaning (&content->metadata, band);
}

gboolean
place_outside_number (RspOptions *options, const Content *content, RspSample sample, GError **error)
{
  if (options->outside != RSP_OUTSIDE_NUMBER)
    return TRUE;

  const Meaning meaning = meaning_of (content, 0);
  const double number = (options->outside_number - meaning.intercept) / meaning.slope,
               step = stored_top (content->type) / content_stored_top (content);
  guint8 stored[sizeof (double)];

  for (int band = 1; band < content->bands; band++)
    if (band != content->alpha
        && (meaning_of (content, band).slope != meaning.slope
            || meaning_of (content, band).intercept != meaning.intercept))
      return rsp_fail (error, RSP_ERROR_FAILED,
                       _ ("Its bands have different units, so no one number can lie outside"));
  sample_set (content->type, stored, number * step);
  if (!isfinite (number)
      || (!stored_is_float (content->type)
          && fabs (sample_get (content->type, stored) - number * step) > 0.5))
    return rsp_fail (error, RSP_ERROR_FAILED,
                     _ ("Its samples cannot hold %g, which is to lie outside"),
                     options->outside_number);
  options->outside_number =
      number * step
      / (sample == RSP_SAMPLE_FLOAT ? channel_of (&(Part){ 1, { 0 } }, content, 0).unit : 1);
  return TRUE;
}
