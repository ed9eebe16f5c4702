/* The inner loops in plain C. They define what the vector loops must compute. */
#include "core/simd/definitions.h"

static gboolean
is_alpha (int index, int channels)
{
  return rsp_has_alpha (channels) && index % channels == channels - 1;
}

/* Unlike fminf(), these pass over NaN in `value` only, as the processors' instructions do. */
static float
lesser (float value, float bound)
{
  return value < bound ? value : bound;
}

static float
greater (float value, float bound)
{
  return value > bound ? value : bound;
}

static float
clamp (float value, float low, float high)
{
  return lesser (greater (value, low), high);
}

static gboolean
unpack (float *out, const guint8 *in, RspSample sample, int count, gssize ahead G_GNUC_UNUSED)
{
  gboolean non_finite = FALSE;

  for (int i = 0; i < count; i++, in += rsp_sample_size (sample))
    if (sample == RSP_SAMPLE_U8)
      out[i] = *in * (1.0F / 255);
    else if (sample == RSP_SAMPLE_U16)
      {
        guint16 word;

        memcpy (&word, in, sizeof word);
        out[i] = word * (1.0F / 65535);
      }
    else
      {
        memcpy (&out[i], in, sizeof (float));
        if (!(fabsf (out[i]) <= RSP_HUGE))
          {
            out[i] = 0;
            non_finite = TRUE;
          }
      }
  return non_finite;
}

static void
look_up (float *out, const guint8 *in, const RspByteTable *table, int channels, int count,
         gssize ahead G_GNUC_UNUSED)
{
  for (int i = 0; i < count; i++)
    out[i] = is_alpha (i, channels) ? in[i] * (1.0F / 255) : table->values[in[i]];
}

static void
unpack_srgb (float *out, const guint8 *in, int channels, int count, gssize ahead)
{
  unpack (out, in, RSP_SAMPLE_U16, count, ahead);
  for (int i = 0; i < count; i++)
    if (!is_alpha (i, channels))
      out[i] = (float) rsp_srgb_to_linear (out[i]);
}

static void
pack (guint8 *out, const float *in, RspSample sample, int count, gssize ahead G_GNUC_UNUSED)
{
  for (int i = 0; i < count; i++, out += rsp_sample_size (sample))
    if (sample == RSP_SAMPLE_U8)
      *out = (guint8) rintf (clamp (in[i], 0, 1) * 255);
    else if (sample == RSP_SAMPLE_U16)
      {
        const guint16 word = (guint16) rintf (clamp (in[i], 0, 1) * 65535);

        memcpy (out, &word, sizeof word);
      }
    else
      memcpy (out, &in[i], sizeof (float));
}

static void
curve (float *row, const float *table, int channels, int count)
{
  for (int i = 0; i < count; i++)
    if (!is_alpha (i, channels))
      {
        const float size = clamp (fabsf (row[i]), RSP_CURVE_MIN, RSP_CURVE_MAX);
        gint32 bits;

        memcpy (&bits, &size, sizeof bits);

        const float *entry = &table[(bits - RSP_CURVE_FIRST_BITS) >> RSP_CURVE_SHIFT];
        const float fraction = (float) (bits % (1 << RSP_CURVE_SHIFT)) / (1 << RSP_CURVE_SHIFT);

        row[i] = copysignf (entry[0] + fraction * (entry[1] - entry[0]), row[i]);
      }
}

static void
premultiply (float *row, float *straight, int channels, int count)
{
  for (int i = 0; i < count; i++)
    {
      const float alpha = row[i | (channels - 1)];

      if (straight)
        straight[i] = is_alpha (i, channels) || alpha > 0 ? row[i] : NAN;
      if (!is_alpha (i, channels))
        row[i] *= alpha;
    }
}

static float
bound_excess (float excess, float low, float high, float keep, RspHalos halos)
{
  const float depth = RSP_HALO_DEPTH * fabsf (low),
              texture = high > 1 ? 0 : RSP_TEXTURE_OVERSHOOT * (high - low);

  if (halos.has_highlights)
    excess = clamp (excess,
                    -greater (depth, keep * (RSP_EDGE_OVERSHOOT * clamp (1 - low, 0, 1) + texture)),
                    greater (depth, keep * (RSP_CORNER_OVERSHOOT * clamp (high, 0, 1) + texture)));
  return halos.has_floor ? greater (excess, -depth) : excess;
}

/* `keep` stands in for the halos' own. */
static float
restrain (float value, float low, float high, float keep, RspHalos halos)
{
  const float within = clamp (value, low, high),
              excess = bound_excess (keep * (value - within), low, high, keep, halos);

  return low == high && fabsf (excess) <= RSP_FLAT_NOISE * fabsf (within) + RSP_TINY
             ? within
             : within + excess;
}

static void
resolve_alpha (float *pixel, const float *low, const float *high, RspHalos halos, int a)
{
  const float alpha = pixel[a];
  float keep = halos.keep;

  if (low)
    {
      pixel[a] = restrain (alpha, low[a], high[a], low[a] == high[a] ? 0 : keep, halos);
      /* The fainter a pixel is, the less its quotient can be trusted. */
      keep *= clamp (alpha / greater (high[a], RSP_ALPHA_NOISE), 0, 1);
    }
  pixel[a] = pixel[a] < RSP_ALPHA_NOISE ? 0 : pixel[a] > 1 - RSP_ALPHA_NOISE ? 1 : pixel[a];
  for (int c = 0; c < a; c++)
    {
      const float colour = pixel[c] / greater (alpha, RSP_ALPHA_NOISE);

      pixel[c] = pixel[a] == 0 ? 0 : low ? restrain (colour, low[c], high[c], keep, halos) : colour;
    }
}

static void
resolve (float *row, const float *low, const float *high, RspHalos halos, int channels, int count)
{
  if (rsp_has_alpha (channels))
    for (int i = 0; i < count; i += channels)
      resolve_alpha (row + i, low ? low + i : NULL, low ? high + i : NULL, halos, channels - 1);
  else if (low)
    for (int i = 0; i < count; i++)
      row[i] = restrain (row[i], low[i], high[i], halos.keep, halos);
}

static void
encode_bytes (guint8 *out, const float *in, const RspByteRange *range, gboolean srgb, int channels,
              int count)
{
  for (int i = 0; i < count; i++)
    {
      const gboolean curved = srgb && !is_alpha (i, channels);
      float value = in[i];

      if (range)
        {
          const double low = range->low[i] / 255.0, high = range->high[i] / 255.0;

          value = restrain (value, (float) (curved ? rsp_srgb_to_linear (low) : low),
                            (float) (curved ? rsp_srgb_to_linear (high) : high), range->halos.keep,
                            range->halos);
        }
      if (curved)
        value = (float) rsp_srgb_from_linear (value);
      pack (out + i, &value, RSP_SAMPLE_U8, 1, 0);
    }
}

static float
weighted_sum (const float *const *rows, int at, const float *weights, int taps)
{
  float sum = 0;

  for (int t = 0; t < taps; t++)
    sum += weights[t] * rows[t][at];
  return sum;
}

static void
combine (float *out, const float *const *rows, const float *weights, int taps, int count)
{
  for (int i = 0; i < count; i++)
    out[i] = weighted_sum (rows, i, weights, taps);
}

static void
combine_bytes (const RspSiblings *siblings, const float *const *rows, int taps,
               const RspByteRange *range, int count)
{
  for (int k = 0; k < siblings->count; k++)
    for (int i = 0; i < count; i++)
      encode_bytes (siblings->outs[k] + i,
                    (float[]){ weighted_sum (rows, i, siblings->weights[k], taps) },
                    range ? &(RspByteRange){ range->low + i, range->high + i, range->halos } : NULL,
                    FALSE, 1, 1);
}

static gboolean
read_samples (float *out, const RspSamples *in, int row, int first, int count)
{
  const gboolean non_finite =
      unpack (out, in->rows[row] + first * rsp_sample_size (in->sample), in->sample, count, 0);

  if (!in->decoded && rsp_has_alpha (in->channels))
    premultiply (out, NULL, in->channels, count);
  for (int i = 0; in->srgb && i < count; i++)
    out[i] = (float) rsp_srgb_to_linear (out[i]);
  return non_finite;
}

static gboolean
scatter_block (const RspScatter *steps, int at, const RspSamples *in, int first)
{
  float sums[RSP_SUMS][RSP_BLOCK] = { { 0 } }, values[RSP_BLOCK];
  gboolean non_finite = FALSE;

  for (int slot = 0; slot < RSP_SUMS; slot++)
    if (steps->resumes[slot])
      memcpy (sums[slot], steps->sums[slot].out + at + first, sizeof *sums);
  for (int i = 0, row = 0; i < steps->count; i++)
    {
      for (; row < steps->sums[i].end; row++)
        {
          non_finite |= read_samples (values, in, row, first, RSP_BLOCK);
          for (int slot = 0; slot < RSP_SUMS; slot++)
            for (int k = 0; k < RSP_BLOCK; k++)
              sums[slot][k] += steps->weights[row][slot] * values[k];
        }
      memcpy (steps->sums[i].out + at + first, sums[i % RSP_SUMS], sizeof *sums);
      memset (sums[i % RSP_SUMS], 0, sizeof *sums);
    }
  return non_finite;
}

static gboolean
scatter (const RspScatter *steps, int at, const RspSamples *in, int count,
         const RspWanted *wanted G_GNUC_UNUSED)
{
  gboolean non_finite = FALSE;

  for (int i = 0; i < count; i += RSP_BLOCK)
    non_finite |= scatter_block (steps, at, in, i);
  return non_finite;
}

static void
extremes (float *low, float *high, const float *const *lows, const float *const *highs, int taps,
          gboolean resume, int count)
{
  for (int i = 0; i < count; i++)
    {
      low[i] = resume ? low[i] : INFINITY;
      high[i] = resume ? high[i] : -INFINITY;
      for (int t = 0; t < taps; t++)
        {
          low[i] = lesser (lows[t][i], low[i]);
          high[i] = greater (highs[t][i], high[i]);
        }
    }
}

static void
recurse_one_way (float *value, gssize step, int length, const RspSection *section)
{
  const float first = *value;

  for (int n = 0; n < length; n++)
    {
      float next = section->gain * value[n * step];

      for (int age = section->order; age > 0; age--)
        next += section->feedback[age - 1] * (n >= age ? value[(n - age) * step] : first);
      value[n * step] = fabsf (next) < RSP_TINY ? 0 : next;
    }
}

static void
recurse (float *rows, gssize stride, int length, const RspSection *section, int count)
{
  for (int i = 0; i < count; i++)
    {
      recurse_one_way (rows + i, stride, length, section);
      recurse_one_way (rows + i + (length - 1) * stride, -stride, length, section);
    }
}

static void
cascade (float *out, const float *in, const RspCascade *factors, int count,
         guintptr wanted G_GNUC_UNUSED)
{
  for (int i = 0; i < count; i++)
    {
      float window[2 << RSP_MAX_STAGES] = { 0 };
      int length = 2 * rsp_cascade_reach (factors->stages) + 1;

      memcpy (window, in + i, length * sizeof *window);
      for (int k = 0; k < factors->stages; k++)
        {
          length -= 2 << k;
          for (int n = 0; n < length; n++)
            window[n] =
                window[n + (1 << k)] + factors->sides[k] * (window[n] + window[n + (2 << k)]);
        }
      out[i] = factors->gain * window[0];
    }
}

static gboolean
to_planes (float *planes, gssize plane, const RspSamples *in, int pixels,
           gssize ahead G_GNUC_UNUSED)
{
  gboolean non_finite = FALSE;

  for (int x = 0; x < pixels; x++)
    {
      float pixel[4];

      non_finite |= read_samples (pixel, in, 0, x * in->channels, in->channels);
      for (int c = 0; c < in->channels; c++)
        planes[c * plane + x] = pixel[c];
    }
  return non_finite;
}

static void
to_columns (float *columns, const float *rows, gssize stride, int count)
{
  for (int i = 0; i < count; i++)
    for (int row = 0; row < RSP_BLOCK; row++)
      *columns++ = rows[row * stride + i];
}

static void
to_rows (float *rows, gssize stride, const float *columns, int count)
{
  for (int i = 0; i < count; i++)
    for (int row = 0; row < RSP_BLOCK; row++)
      rows[row * stride + i] = *columns++;
}

static void
band (float *out, const float *in, int origin, const RspBand *matrix, int channels, int pixels)
{
  const gssize size = channels * RSP_BLOCK;

  for (int j = 0; j < pixels; j++)
    for (int i = 0; i < size; i++)
      {
        const float *weights = matrix->weights + (gssize) matrix->phases[j] * matrix->taps;
        double sum = 0;

        for (int t = 0; t < matrix->taps; t++)
          sum += weights[t] * in[(matrix->starts[j] - origin + t) * size + i];
        *out++ = (float) sum;
      }
}

static void
window (float *low, float *high, const float *lows, const float *highs, int origin,
        const RspSpan *windows, int channels, int pixels)
{
  const int size = channels * RSP_BLOCK;

  for (int j = 0; j < pixels; j++)
    for (int t = 0; t < windows[j].length; t++)
      {
        const int at = (windows[j].start - origin + t) * size;

        extremes (low + j * size, high + j * size, &(const float *){ lows + at },
                  &(const float *){ highs + at }, 1, t > 0, size);
      }
}

static float
weight_at (const RspWeights *weights, int tap, float fraction)
{
  float weight = 0;

  if (weights->on_knot && fraction < (float) (2 * RSP_KNOT_SLACK))
    return weights->on_knot[tap];
  if (weights->table)
    {
      const float position = fraction * RSP_WEIGHT_STEPS;
      const float *entry = &weights->table[tap * RSP_WEIGHT_ENTRIES + (int) position];

      return entry[0] + (position - floorf (position)) * (entry[1] - entry[0]);
    }
  for (int power = 0; power <= weights->degree; power++)
    weight = weight * (fraction - 0.5F) + weights->polynomials[tap * (weights->degree + 1) + power];
  return weight;
}

static RspPoint
point_on (const RspLine *line, int i)
{
  const double w = line->start[2] + i * line->step[2];

  return line->x ? (RspPoint){ line->x[i], line->y[i] }
                 : (RspPoint){ (line->start[0] + i * line->step[0]) / w,
                               (line->start[1] + i * line->step[1]) / w };
}

static double
position_in (const RspPatch *patch, int axis, double coordinate)
{
  return fmin (fmax (coordinate * patch->scale[axis] + patch->shift[axis], 0),
               patch->last[axis] + 0.999);
}

/* Fills in the weights along one axis, and gives the first tap. */
static int
locate (const RspPatch *patch, int axis, double coordinate, const RspWeights *weights,
        float *values)
{
  const double position = position_in (patch, axis, coordinate);

  for (int tap = 0; tap < weights->taps; tap++)
    values[tap] = weight_at (weights, tap, (float) (position - floor (position)));
  return (int) position;
}

static void
interpolate_point (float *out, const RspPatch *patch, const RspWeights *weights, RspPoint at)
{
  float across[RSP_MAX_WEIGHT_TAPS], down[RSP_MAX_WEIGHT_TAPS];
  const float *corner = patch->data + locate (patch, 1, at.y, weights, down) * patch->stride
                        + locate (patch, 0, at.x, weights, across);

  for (int c = 0; c < patch->channels; c++, corner += patch->plane)
    {
      double sum = 0;

      for (int row = 0; row < weights->taps; row++)
        for (int column = 0; column < weights->taps; column++)
          sum += down[row] * across[column] * corner[row * patch->stride + column];
      out[c] = (float) sum;
    }
}

static void
interpolate (const RspLine lines[2], const RspPatch *patch, const RspWeights *weights, int pixels)
{
  for (const RspLine *line = lines; line < lines + 2; line++)
    for (int i = 0; i < pixels; i++)
      interpolate_point (line->values + i * patch->channels, patch, weights, point_on (line, i));
}

static void
ranges (float *low, float *high, const RspLine *line, const RspPatch *samples, int pixels)
{
  for (int i = 0; i < pixels * samples->channels; i++)
    {
      const RspPoint at = point_on (line, i / samples->channels);
      const double x = position_in (samples, 0, at.x), y = position_in (samples, 1, at.y);
      const float *channel = samples->data + i % samples->channels;

      low[i] = INFINITY;
      high[i] = -INFINITY;
      for (int row = (int) y; row < y + 1 - 2 * RSP_KNOT_SLACK; row++)
        for (int column = (int) x; column < x + 1 - 2 * RSP_KNOT_SLACK; column++)
          {
            low[i] = fminf (low[i], channel[row * samples->stride + column * samples->channels]);
            high[i] = fmaxf (high[i], channel[row * samples->stride + column * samples->channels]);
          }
    }
}

static void
cast (float *out, const RspRay *ray, const RspLattice *lattice, const RspWeights *weights,
      int pixels)
{
  const RspPatch depths = { .last = { lattice->last[2] }, .scale = { 1 } };
  RspPatch page = { NULL,
                    lattice->stride,
                    lattice->plane,
                    lattice->channels,
                    { lattice->last[0], lattice->last[1] },
                    .scale = { 1, 1 } };

  memset (out, 0, (gsize) pixels * page.channels * sizeof *out);
  for (int i = 0; i < pixels; i++, out += page.channels)
    {
      const RspPoint at = { ray->start[0] + i * ray->step[0], ray->start[1] + i * ray->step[1] };
      float through[RSP_MAX_WEIGHT_TAPS], own[4];
      const int first = locate (&depths, 0, ray->start[2] + i * ray->step[2], weights, through);

      for (int z = 0; z < weights->taps; z++)
        {
          page.data = lattice->data + (first + z) * lattice->page;
          interpolate_point (own, &page, weights, at);
          for (int c = 0; c < page.channels; c++)
            out[c] += through[z] * own[c];
        }
    }
}

const RspLoops rsp_loops_plain = {
  "plain",
  1,
  unpack,
  look_up,
  unpack_srgb,
  rsp_plain_decode_words,
  pack,
  encode_bytes,
  rsp_plain_drop_alpha,
  rsp_plain_add_alpha,
  NULL,
  curve,
  premultiply,
  resolve,
  combine,
  combine_bytes,
  scatter,
  extremes,
  rsp_plain_byte_extremes,
  recurse,
  cascade,
  to_planes,
  to_columns,
  to_rows,
  band,
  window,
  rsp_plain_to_byte_columns,
  rsp_plain_byte_window,
  rsp_plain_to_byte_rows,
  interpolate,
  ranges,
  cast,
  rsp_plain_convolve_planes,
  rsp_plain_convolve,
  rsp_plain_double_row,
};
