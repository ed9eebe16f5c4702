/* Both kinds of mark are told from the subject by being sharper than any lens. */
#include "core/align/sensor.h"

#include "core/align/constants.h"

/* So many pixels of each line are enough to tell whether there are stripes. */
#define SAMPLES 64

static inline gboolean
stands_out (float value, float low, float high)
{
  return fabsf (2 * value - low - high) > (2 * SPIKE + 1) * fabsf (high - low);
}

static void
remove_spikes (RspImage *grey)
{
  const RspLayout *layout = rsp_image_layout (grey);
  const gssize across = layout->channels, down = across * layout->width;

  for (int y = 1; y + 1 < layout->height; y++)
    for (float *row = rsp_image_row (grey, y), *own = row + across; own + across < row + down;
         own += across)
      if (stands_out (*own, own[-across], own[across]) + stands_out (*own, own[-down], own[down])
          == 2)
        {
          float low = own[across], high = low;

          for (int i = 0; i < 9; i++)
            if (i != 4)
              {
                low = MIN (low, own[(i % 3 - 1) * across + (i / 3 - 1) * down]);
                high = MAX (high, own[(i % 3 - 1) * across + (i / 3 - 1) * down]);
              }
          *own = stands_out (*own, low, high) ? (low + high) / 2 : *own;
        }
}

/* The columns of a picture, or its rows. */
typedef struct
{
  float *values;
  int count, length;
  gssize apart, along; /* from line to line, and from pixel to pixel */
} Lines;

/* The mean step from each line to the next, over every `stride`-th pixel from `first` to before `end`. The
 * subject's edges are cut to the usual size of a step. */
static float *
mean_steps (const Lines *self, int first, int end, int stride)
{
  float *steps = g_new0 (float, self->count);
  const int count = rsp_divide_up (end - first, stride);

  for (int i = first; i < end; i += stride)
    {
      const float *in = self->values + i * self->along;
      float usual = 0;

      for (int line = 1; line < self->count; line++)
        usual += fabsf (in[line * self->apart] - in[(line - 1) * self->apart]);
      usual *= 3 / (float) self->count;
      for (int line = 1; line < self->count; line++)
        steps[line] += CLAMP (in[line * self->apart] - in[(line - 1) * self->apart], -usual, usual)
                       / (float) count;
    }
  return steps;
}

static gboolean
are_striped (const Lines *self)
{
  const int half = self->length / 2, stride = MAX (self->length / SAMPLES, 1);
  g_autofree float *first = mean_steps (self, 0, half, stride),
                   *second = mean_steps (self, half, self->length, stride);
  int lasting = 0, turning = 0;

  for (int line = 1; line < self->count; line++)
    {
      lasting += first[line] * second[line] > 0;
      turning += first[line] * second[line - 1] < 0;
    }
  return lasting > LASTING_STRIPES * self->count && turning > TURNING_STRIPES * self->count;
}

/* Adding up the steps would add up the subject's slopes too, so the sum forgets. It is taken in both
 * directions, which shifts nothing. */
static void
remove_stripes (const Lines *self)
{
  if (MIN (self->count, self->length) < SAMPLES || !are_striped (self))
    return;

  g_autofree float *steps = mean_steps (self, 0, self->length, MAX (self->length / SAMPLES / 8, 1)),
                   *offsets = g_new0 (float, self->count);
  float forwards = 0, backwards = 0;

  for (int line = 1, mirrored = self->count - 1; line < self->count; line++, mirrored--)
    {
      offsets[line] += forwards = STRIPES_MEMORY * (forwards + steps[line] / 2);
      offsets[mirrored - 1] += backwards = STRIPES_MEMORY * (backwards - steps[mirrored] / 2);
    }
  for (int i = 0; i < self->length; i++)
    for (int line = 0; line < self->count; line++)
      self->values[i * self->along + line * self->apart] -= offsets[line];
}

void
rsp_remove_sensor_marks (RspImage *grey)
{
  const RspLayout *layout = rsp_image_layout (grey);
  const gssize across = layout->channels, down = across * layout->width;
  float *values = rsp_image_row (grey, 0);

  remove_spikes (grey);
  remove_stripes (&(Lines){ values, layout->width, layout->height, across, down });
  remove_stripes (&(Lines){ values, layout->height, layout->width, down, across });
}
