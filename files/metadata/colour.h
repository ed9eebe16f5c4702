/* Colour encodings: tags as profiles, profiles as curves, and conversions. Little CMS does it. */
#pragma once

#include "core/pixels/curve.h"
#include "files/page/content.h"

/* x and y of white, red, green and blue. */
typedef struct
{
  double xy[4][2];
} Primaries;

/* Readers state a file's tags with these. A profile that the file has itself comes first. Without
 * `primaries` they are sRGB's, and so is the curve with a `gamma` of 0. */
void colour_state_gamma (Content *content, const Primaries *primaries, double gamma,
                         Context *context);
void colour_state_adobe_rgb (Content *content, Context *context);
void colour_state_cicp (Content *content, int primaries, int transfer, Context *context);

/* Drops a profile that is damaged, or made for other bands. */
void colour_check (Content *content, Context *context);

static inline gboolean
colour_is_high_range (const Colour *colour)
{
  return colour->cicp[1] == TRANSFER_PQ || colour->cicp[1] == TRANSFER_HLG;
}

/* NULL if the values are linear, or are no light. */
const RspCurve *colour_curve (const Content *content, Context *context);

/* An RGB profile under which equal channels show a grey profile's tones. */
Blob colour_grey_as_rgb (Blob profile, Context *context);

/* The first 256 colours of a content's map, as RGBA bytes. The entry `clear` is transparent. */
Blob colour_map_as_palette (Blob map, int clear, Context *context);

/* What pixels are that have been converted into a profile. 0 if none can be. */
Model colour_model_of (Blob profile);

/* Converts floats of one model in a content's colours to those of another, with the relative colorimetric
 * intent. */
typedef struct Converter Converter;

Converter *converter_new (const Content *from, Model given, const Content *to, Model wanted);
/* It may overwrite `in`. */
void converter_run (const Converter *self, float *in, float *out, int pixels);
void converter_free (Converter *self);

/* Whether converting the content to sRGB would move no colour by half a level of 255. */
gboolean colour_is_srgb (const Content *content);
