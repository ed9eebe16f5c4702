/* A frame differs from the reference by noise and by aliasing, which is the detail that is wanted. Aliasing is a
 * part of the local contrast. Where the difference is more than that, something has moved, and the frame does not
 * count (Wronski and others, 2019). */
#include "core/merge/mask.h"

/* The window's reach. The distrust spreads one pixel further. */
#define WINDOW (RSP_MASK_REACH - 1)
/* A frame has half its weight where its mean squared difference is this share of the reference's variance,
 * plus so many variances of the noise. */
#define ALIASING 0.45F
#define NOISE 4.0F

/* What falls into a pixel of the reference, or into the window around it. */
enum
{
  COUNT,
  SUM,
  SQUARES,
  ERRORS
};

RspMask
rsp_mask_take (int width, int height, RspWorker *worker)
{
  RspMask self = { width, height,
                   .trust = rsp_worker_take (worker, (gsize) width * height, sizeof (float)) };

  for (int i = 0; i < RSP_COUNT (self.sums); i++)
    self.sums[i] = rsp_worker_take (worker, (gsize) width * height, sizeof (RspFour));
  return self;
}

void
rsp_mask_begin (const RspMask *self, gboolean is_reference)
{
  memset (self->sums[!is_reference], 0, (gsize) self->width * self->height * sizeof (RspFour));
}

/* Each becomes the sum of those within the window, `step` apart. Near the mask's sides, rows run into each other. */
static void
sum_windows (RspFour *out, const RspFour *in, gssize count, gssize step)
{
  for (gssize i = 0; i < count; i++)
    out[i] = i < WINDOW * step || i + WINDOW * step >= count
                 ? in[i] * (2 * WINDOW + 1)
                 : in[i - 2 * step] + in[i - step] + in[i] + in[i + step] + in[i + 2 * step];
}

static void
spread_least (float *out, const float *in, gssize count, gssize step)
{
  for (gssize i = 0; i < count; i++)
    out[i] = i < step || i + step >= count ? in[i] : MIN (MIN (in[i - step], in[i + step]), in[i]);
}

void
rsp_mask_end (const RspMask *self, gboolean is_reference, const RspBurstFrame *frame)
{
  const gssize count = (gssize) self->width * self->height;
  RspFour *sums = self->sums[!is_reference];

  G_STATIC_ASSERT (WINDOW == 2);
  sum_windows (self->sums[2], sums, count, 1);
  sum_windows (sums, self->sums[2], count, self->width);
  for (gssize i = 0; i < count; i++)
    {
      const RspFour reference = self->sums[0][i] / MAX (self->sums[0][i][COUNT], 1);
      const float allowed = ALIASING * fabsf (reference[SQUARES] - reference[SUM] * reference[SUM])
                            + NOISE * frame->noise * frame->noise,
                  excess = is_reference || reference[COUNT] == 0
                               ? 0
                               : MIN (sums[i][ERRORS] / (MAX (sums[i][COUNT], 1) * allowed), 100),
                  square = excess * excess;

      self->trust[i] = frame->weight / (1 + square * square * square);
    }
  spread_least ((float *) self->sums[2], self->trust, count, 1);
  spread_least (self->trust, (float *) self->sums[2], count, self->width);
}
