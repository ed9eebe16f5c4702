/* New images, made of pictures. */
#pragma once

#include "plugins/gimp/document/pixels.h"

/* An image with a layer for each picture, the first on top. The last sets its size. It takes the
 * profile and the resolution of the image that the pictures came from, which may be HOST_NONE. */
HostImage image_from_pictures (const RspPicture *pictures, const char *const *names, int count,
                               HostImage origin, GError **error);

gboolean show_image (HostImage image, GError **error);
