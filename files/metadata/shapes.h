/* The shapes of OME's regions of interest, whose coordinates are pixels. */
#pragma once

#include "core/geometry/matrix.h"
#include "files/metadata/xml.h"

/* Has all of them follow an affine matrix. */
void shapes_follow (xmlNode *root, const RspMatrix *moved);
