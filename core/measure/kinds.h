/* Kinds of picture that another preset suits better than `automatic`. A recogniser may miss, but must not take a
 * photograph for one. Its answer is only ever a suggestion. */
#pragma once

#include "core/measure/survey.h"
#include "core/pixels/image.h"

typedef struct
{
  const char *name;           /* "It looks like …", before translation */
  const char *option, *value; /* what suits it */
  gboolean (*recognises) (const RspSurvey *survey);
} RspPictureKind;

/* The first kind that fits; NULL if none plainly does. */
const RspPictureKind *rsp_recognise (const RspSurvey *survey);
const RspPictureKind *rsp_recognise_image (const RspImage *image);

/* The last of the kinds, which `automatic` suits. */
gboolean rsp_kind_is_photograph (const RspPictureKind *kind);
