/* Keeps what a file says about its pixels true when the pixels change. */
#pragma once

#include "files/page/content.h"

/* Has the resolution and the metadata follow the page's moves, and its change of type or bands since
 * `before`. A `dpi` above 0 replaces the resolution. What cannot be made true is dropped. */
void metadata_follow (Content *content, const Content *before, double dpi, gboolean hides_location,
                      Context *context);

/* For a change that no matrix of the plane describes: drops the regions and the paths. */
void metadata_drop_positions (Metadata *metadata, Context *context);
void metadata_drop_gain_map (Metadata *metadata, Context *context);
