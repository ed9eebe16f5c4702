/* The mean or the median of pictures of one size. What is transparent does not count. */
#pragma once

#include "core/pixels/image.h"

typedef struct
{
  gboolean median;
  RspLayout layout;  /* of the result, to whose colours and curve the pictures are converted */
  RspImage *sums;    /* for the mean */
  GPtrArray *images; /* for the median */
} RspAverage;

gboolean rsp_average_add (RspAverage *self, RspImage *image, GError **error);
/* At least one picture has been added. */
RspImage *rsp_average_finish (const RspAverage *self, GError **error);

void rsp_average_clear (RspAverage *self);
