/* Parts pixels that the core cannot take whole: other types, inks, independent bands, and samples
 * that are missing. */
#pragma once

#include "core/options/options.h"
#include "files/page/content.h"

/* Bands that go through a plan together. */
typedef struct
{
  int channels;
  int bands[4]; /* VALIDITY stands for an alpha that is 0 where the first has no data */
} Part;

#define VALIDITY (-1)

/* One for a plain content. Else one for each band but alpha, with that alpha if it is a colour. */
GArray *parts_of (const Content *content);

/* Whether the core takes the content's pixels as they are. */
static inline gboolean
content_is_direct (const Content *content)
{
  return content_is_plain (content) && content->type <= STORED_FLOAT;
}

/* Between stored pixels and a part's floats. Inks count down from white paper. */
void part_gather (const Part *self, const Content *content, const guint8 *pixels, float *floats,
                  int count);
void part_scatter (const Part *self, const Content *content, const float *floats, guint8 *pixels,
                   int count);

/* Classes are never mixed, whatever the options say. */
RspOptions options_for_content (const RspOptions *options, const Content *content);

/* Turns a number for `outside` from the file's physical units into those of a plan for this type of sample. It
 * fails if the file cannot store it. */
gboolean place_outside_number (RspOptions *options, const Content *content, RspSample sample,
                               GError **error);

/* Sets a sample to the no-data value, or else moves it off that if it has landed there by chance. */
void sample_mark (const Content *content, guint8 *sample, gboolean missing);
