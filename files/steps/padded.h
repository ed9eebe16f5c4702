/* The step that fills each page up to a size. */
#pragma once

#include "core/options/options.h"
#include "files/page/pages.h"

typedef struct
{
  RspSize size; /* whose frame is filled */
  int colour;   /* in sRGB as 0xrrggbb, or RSP_OUTSIDE_TRANSPARENT */
} Padding;

/* The pages have been scaled to fit inside the size. The padding must outlive the step. */
Pages *padded_new (Pages *source, const Padding *padding);
