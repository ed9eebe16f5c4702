/* The model of the preview of More detail: a busy part of the layers at their full size, merged in the
 * background. */
#pragma once

#include "ui/align/aligning.h"

typedef struct
{
  const RspSubject *subject;
  RspPicture merged,
      enlarged; /* the second is the reference's; both are empty until they are ready */
  char *remark;
  RspRunner *runner;
  RspListeners listeners;
} RspBurstSample;

/* It must not be moved. */
void rsp_burst_sample_init (RspBurstSample *self, const RspSubject *subject);
void rsp_burst_sample_clear (RspBurstSample *self);

/* Forgets the result. If all layers have their verdicts and the zoom is not 0, it starts anew. */
void rsp_burst_sample_update (RspBurstSample *self, const RspAligning *aligning, double zoom);
