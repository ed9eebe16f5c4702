/* What an image's EXIF says of the lens. */
#pragma once

#include "plugins/gimp/host/host.h"

/* In pixels of a picture of this size. 0 if that is not known, or if the picture has been cropped to
 * other proportions. */
double focal_length_of (HostImage image, RspRect picture);
