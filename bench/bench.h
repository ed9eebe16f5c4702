/* The benchmark: our core and its peers take turns at the same task. */
#pragma once

#include <glib.h>

/* A resize, or, if the angle is not 0, a rotation that keeps the size. */
typedef struct
{
  int width, height, channels, sample_size;
  int new_width, new_height;
  double degrees;
  const char *options; /* ours */
  int threads;         /* ours */
  gboolean linear;     /* libvips works in linear light, as our default does */
  gboolean cold;       /* the peer must plan anew each time, as ours always does */
} Task;

/* Each gets the pixels in the layout that it likes best before the clock starts. */
typedef struct
{
  const char *name;
  gpointer (*prepare) (const Task *task, gconstpointer pixels);
  void (*run) (gpointer state);
  /* Where the first sample of a pixel of the result is. */
  gconstpointer (*result) (gpointer state, int x, int y);
  void (*release) (gpointer state);
} Resampler;

extern const Resampler ours, zimg_lanczos, vips_lanczos;

/* pictures.c. Both give interleaved pixels, to be released with g_free(). */

gpointer photo_for (const Task *task);
gpointer waves_for (const Task *task);

/* The SNR in dB of a resampler's result for the waves, against their exact values. */
double waves_score (const Task *task, const Resampler *resampler, gpointer state);

/* preview.c: prints how long the dialog's preview takes with each preset. */
void time_previews (void);

/* volume.c: prints the seconds that a reslice of a cube of floats takes on one thread. */
void time_volume (int side, const char *size, const char *angles, const char *options);

/* timing.c */
double median_of (double *values, int count);
