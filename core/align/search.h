/* Finds first estimates, by correlating the orientation field of small copies at every shift. */
#pragma once

#include "core/align/matches.h"

typedef struct
{
  RspMatrix back;
  double score;
} RspPeak;

/* Appends the best peak for each angle up to `degrees` either way. At this scale, a pixel of the
 * reference spans so many of the moving picture. */
void rsp_search (const RspPair *pair, int degrees, double scale, GArray *peaks);

/* Keeps the best so many that lie apart. */
void rsp_peaks_choose (GArray *peaks, RspRect frame, guint most);

/* The shifts, in different directions, at which the reference's middle is much like itself, on a
 * grid of this spacing. Gives their number. */
int rsp_find_periods (const RspPair *pair, double spacing, RspPoint periods[2]);
