/* The benchmark: our core and its peers take turns at the same task. */
#pragma once

#include <glib.h>

/* A resize, or, if the angle is not 0, a rotation that keeps the size. */
typedef struct
{
  int width, height, channels, sample_size;
  int new_width, new_height;
  double degrees;
  const char *options;  /* ours */
  int threads;          /* ours */
  gboolean linear;      /* libvips works in linear light, as our default does */
  gboolean cold;        /* the peer must plan anew each time, as ours always does */
  gboolean translucent; /* alpha varies all over the photograph; else it is opaque */
  gboolean black;       /* the photograph is nearly all black */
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

extern const Resampler ours, zimg_lanczos, vips_lanczos, stb_srgb;

/* Debian has it from version 13 on. A job's rivals end where it is missing. */
#if __has_include(<stb/stb_image_resize2.h>) && defined(__x86_64__)
#define HAS_STB
#define STB_RESIZE &stb_srgb
#else
#define STB_RESIZE NULL
#endif

/* Who takes turns with us at a job: a peer, or we ourselves with something changed. */
typedef struct
{
  const Resampler *resampler;
  double target;             /* for the ratio of time per source pixel; 0 if there is none */
  const char *name;          /* if it is not the resampler's own */
  void (*vary) (Task *task); /* or NULL */
} Rival;

#define MOST_RIVALS 6

/* Our time is taken once for all of its rivals. */
typedef struct
{
  const char *name;
  Task task;
  Rival rivals[MOST_RIVALS];
} Job;

/* jobs.c. The last has no name. */
extern const Job jobs[];

/* pictures.c. Both give interleaved pixels, to be released with g_free(). */

gpointer photo_for (const Task *task);
gpointer waves_for (const Task *task);

/* The SNR in dB of a resampler's result for the waves, against their exact values. */
double waves_score (const Task *task, const Resampler *resampler, gpointer state);

/* preview.c: prints how long the dialog's preview takes with each preset. */
void time_previews (void);

/* volume.c: prints the seconds that a reslice of a cube of floats takes on one thread. */
void time_volume (int side, const char *size, const char *angles, const char *options);

/* timing.c; tasks.py does the same for the parts in Python. */

/* Keeps this thread, and those that it starts, on one core, or lets them have all. */
void pin (gboolean pinned);

/* Other work on the machine only ever adds time, so a low quantile is the steadiest measure. */
double low_time (const double *times, int count);

/* The ratio of two low times, and the least and greatest of that and of those that parts of the turns give. */
typedef struct
{
  double value, least, most;
} Ratio;

Ratio ratio_of (const double *times, const double *others, int count);
