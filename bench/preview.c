#include "bench/bench.h"
void
time_previews (void)
{
}
