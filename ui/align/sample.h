/* The model of the merged layer's preview, which is made in the background: of the reduced layers, or for More
 * detail of a busy part of them at their full size. */
#pragma once

#include "core/merge/merge.h"
#include "ui/align/aligning.h"

typedef struct
{
  const RspSubject *subject;
  RspPicture merged,
      single; /* the second is the reference's, as large; both are empty until they are ready */
  char *remark;
  RspRunner *runner;
  RspListeners listeners;
} RspBurstSample;

/* It must not be moved. */
void rsp_burst_sample_init (RspBurstSample *self, const RspSubject *subject);
void rsp_burst_sample_clear (RspBurstSample *self);

/* Forgets the result. If all layers have their verdicts and a merger is wanted, it starts anew. */
void rsp_burst_sample_update (RspBurstSample *self, const RspAligning *aligning, RspMerge kind,
                              double zoom);
