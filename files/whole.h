/* Pictures that are whole in memory, as the core's images. */
#pragma once

#include "core/pixels/image.h"
#include "files/page/pages.h"

/* The one page of a file, which must be plain. Types that the core does not have become floats.
 * `content` gets what the page held. */
RspImage *whole_read (const char *name, int page, Context *context, Content *content,
                      GError **error);

/* A page that shows an image. `like`, which may be NULL, is what the image was scaled from. */
Pages *whole_as_pages (RspImage *image, const Content *like, const char *name, Context *context);
