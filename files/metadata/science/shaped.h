/* tifffile's description: JSON that gives the shape of an array. */
#pragma once

#include "files/page/content.h"

/* With the content's size. Empty if the shape does not end in the page's. */
Blob shaped_rewrite (const char *text, const Content *content, Context *context);

/* Whether it says more than the pages do. */
gboolean shaped_says_more (const char *text);

/* The planes that the shape states, and how many of them lie along its first axis. Both are 0 for the
 * shape of a single page. */
void shaped_count (const char *text, const Content *page, double *planes, double *outermost);
