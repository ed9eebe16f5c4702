/* GeoTIFF's tags, which tie the pixels to the ground. */
#pragma once

#include "files/page/content.h"

/* Those that readers collect: the three that place the grid, the keys with their parameters, and
 * GDAL's metadata. The types are TIFF's. */
extern const Tag geo_tags[7];

/* Has them follow the page's moves. */
void geo_follow (Content *content, Context *context);
