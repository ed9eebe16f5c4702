/* What a sensor adds to all its pictures would hold them in their place. */
#pragma once

#include "core/pixels/image.h"

/* Takes hot and dead pixels, and the offsets of columns and rows, from the first channel of floats. */
void rsp_remove_sensor_marks (RspImage *grey);
