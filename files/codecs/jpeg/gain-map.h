/* Takes a gain map through its picture's moves. */
#pragma once

#include "files/codecs/jpeg/jpeg.h"

/* The map for the content as it is now, with the old one's own description. None if that is damaged. */
Blob gain_map_follow (const Content *content, Context *context);
