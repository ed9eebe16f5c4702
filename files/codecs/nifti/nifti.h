/* What reading and writing NIfTI share. */
#pragma once

#include "files/codecs/codecs.h"

#ifdef HAVE_NIFTI

#define HAVE_ZLIB
#include <nifti2_io.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (nifti_image, nifti_image_free)

/* For each type that is stored. */
static const int nifti_types[] = { DT_UINT8, DT_UINT16, DT_FLOAT32, DT_FLOAT64,
                                   DT_INT8,  DT_INT16,  DT_INT32,   DT_UINT32 };

#else

#define NO_NIFTI _ ("this Respline was built without the NIfTI library")

#endif
