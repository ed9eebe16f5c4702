/* The regions that XMP marks in a picture, such as faces. */
#pragma once

#include "files/page/content.h"

/* Has those of the Metadata Working Group, of Microsoft and of ACDSee follow the page's moves. A
 * region becomes the upright box around it, and one that leaves the picture is dropped. */
void regions_follow (Content *content, Context *context);
