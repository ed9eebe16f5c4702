/* The mean or the median of pictures of one size. What is transparent does not count. */
#pragma once

#include "core/options/text.h"
#include "core/pixels/image.h"

typedef enum
{
  RSP_MERGE_NONE,
  RSP_MERGE_MEAN,
  RSP_MERGE_MEDIAN
} RspMerge;

extern const RspChoice rsp_merges[];

typedef struct
{
  RspMerge kind;
  RspLayout layout;  /* of the result, to whose colours and curve the pictures are converted */
  RspImage *sums;    /* for the mean */
  GPtrArray *images; /* for the median */
} RspMerger;

gboolean rsp_merger_add (RspMerger *self, RspImage *image, GError **error);
/* At least one picture has been added. */
RspImage *rsp_merger_finish (const RspMerger *self, GError **error);

void rsp_merger_clear (RspMerger *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (RspMerger, rsp_merger_clear)
