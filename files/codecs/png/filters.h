/* PNG's filters, which store each byte as its difference from a prediction. */
#pragma once

#include <glib.h>

/* Writes the number of the filter that leaves the least sum of magnitudes, and then the `size`
 * filtered bytes. `step` is the size of a pixel. */
void filter_row (guint8 *out, const guint8 *row, const guint8 *above, gsize size, gsize step);
