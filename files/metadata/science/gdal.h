/* GDAL's metadata, a TIFF tag of XML. It says what a band's numbers stand for. */
#pragma once

#include "files/page/content.h"

#define TAG_GDAL_METADATA 42112

/* Whether it gives the values a scale or an offset. */
gboolean gdal_scales_values (const Metadata *metadata);

Meaning gdal_meaning (const Metadata *metadata, int band);

/* The values of NODATA_VALUES, if it has one for each band; else NULL. */
const double *gdal_no_data_pixel (const Content *content, Context *context);

/* Has the scale, the offset and that pixel follow the values, and drops the statistics of the old pixels. */
void gdal_follow (Content *content, Context *context);
