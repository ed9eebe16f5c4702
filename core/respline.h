/* librespline: faithful and fast image resampling.
 *
 * This is the whole public interface. Describe pixels as a source, make a plan for what is to be
 * done to them, then render any rectangle of the result:
 *
 *   source = rsp_source_new_from_memory (6000, 4000, 3, RSP_SAMPLE_U8, pixels, 6000 * 3);
 *   plan = rsp_plan_new_resize (source, 1920, 1280, "kernel=omoms:5", &error);
 *   rsp_plan_render (plan, source, 0, 0, 1920, 1280, result, 1920 * 3, NULL, &error);
 *
 * SPDX-License-Identifier: GPL-3.0-or-later
 */
#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#define RSP_MAJOR_VERSION 1
#define RSP_MINOR_VERSION 2
#define RSP_MICRO_VERSION 0

/* Whether this header is of that version or a later one. Before 1.2 it is not defined. */
#define RSP_CHECK_VERSION(major, minor, micro)                                \
  (RSP_MAJOR_VERSION * 1000000 + RSP_MINOR_VERSION * 1000 + RSP_MICRO_VERSION \
   >= (major) *1000000 + (minor) *1000 + (micro))

#define RSP_ERROR (rsp_error_quark ())
GQuark rsp_error_quark (void);

typedef enum
{
  RSP_ERROR_INVALID,   /* a size, kernel, option or matrix is wrong */
  RSP_ERROR_TOO_LARGE, /* beyond the stated limits, or beyond the memory at hand */
  RSP_ERROR_FAILED,    /* anything else, such as a damaged file */
  RSP_ERROR_NO_MATCH   /* two pictures could not be aligned */
} RspError;

/* Unless a source says otherwise, integer samples follow the sRGB curve, and float samples are linear. */
typedef enum
{
  RSP_SAMPLE_U8,
  RSP_SAMPLE_U16,
  RSP_SAMPLE_FLOAT
} RspSample;

/* A source supplies interleaved pixels of 1 to 4 channels: grey, grey and alpha, RGB, or RGB and
 * alpha. Strides are in bytes; one that is shorter than a row is refused when it is used. */
typedef struct RspSource RspSource;

/* Copies a rectangle, which lies inside the image, to `pixels`. Several threads may call it at
 * once, unless the job is limited to one. */
typedef gboolean (*RspReadFunc) (int x, int y, int width, int height, gpointer pixels, gsize stride,
                                 gpointer user_data, GError **error);

RspSource *rsp_source_new (int width, int height, int channels, RspSample sample, RspReadFunc read,
                           gpointer user_data);
/* The pixels are borrowed, and must outlive the source. */
RspSource *rsp_source_new_from_memory (int width, int height, int channels, RspSample sample,
                                       gconstpointer pixels, gsize stride);
/* These two say what the samples mean, before a plan is made. Its result means the same. Since 1.2. */
void rsp_source_set_linear (RspSource *source, gboolean linear);
/* The stored colours are multiplied by alpha, as in Cairo; so there is none where alpha is 0. */
void rsp_source_set_premultiplied (RspSource *source, gboolean premultiplied);
/* rsp_source_free() will call it with `data`, to release the pixels or the user's data. Since 1.2. */
void rsp_source_set_destroy_notify (RspSource *source, GDestroyNotify destroy, gpointer data);
void rsp_source_free (RspSource *source);

/* A job says how renders are run. It serves one render at a time. */
typedef struct RspJob RspJob;

/* Called on the thread that called rsp_plan_render(), with a fraction that rises to 1. */
typedef void (*RspProgressFunc) (double fraction, gpointer user_data);

RspJob *rsp_job_new (void);
/* 0, the default, is one thread for each processor. The number changes no bit of the result. */
void rsp_job_set_threads (RspJob *job, int threads);
void rsp_job_set_progress (RspJob *job, RspProgressFunc progress, gpointer user_data);
/* A cancelled render fails with G_IO_ERROR_CANCELLED. */
void rsp_job_set_cancellable (RspJob *job, GCancellable *cancellable);
/* Whether a render of this job met NaN or infinite samples, which are read as 0. */
gboolean rsp_job_met_non_finite (const RspJob *job);
void rsp_job_free (RspJob *job);

/* A plan is immutable, so threads may share it. It serves every source of the size and format of
 * the one that it was made for. But an adaptive enlargement with `sharpen`, `noise` or `deblock` is fitted
 * to that one's blur, noise and blocks, so make a plan for each picture. `options` holds name=value pairs
 * separated by spaces; NULL means the defaults. */
typedef struct RspPlan RspPlan;

RspPlan *rsp_plan_new_resize (const RspSource *source, int width, int height, const char *options,
                              GError **error);
/* Turns clockwise about the centre. */
RspPlan *rsp_plan_new_rotate (const RspSource *source, double degrees, const char *options,
                              GError **error);
/* The matrix is given row by row, and maps source to result. Pixel i covers [i, i + 1). */
RspPlan *rsp_plan_new_transform (const RspSource *source, const double matrix[9],
                                 const char *options, GError **error);

int rsp_plan_get_width (const RspPlan *plan);
int rsp_plan_get_height (const RspPlan *plan);
/* The source's channels, plus alpha if a warp leaves part of the result transparent. */
int rsp_plan_get_channels (const RspPlan *plan);

/* A rectangle of the source that holds all that rendering this one of the result reads: its x, y, width and
 * height. FALSE if nothing is read. Since 1.2. */
gboolean rsp_plan_get_source_rect (const RspPlan *plan, int x, int y, int width, int height,
                                   int rect[4]);

/* Writes a rectangle of the result to `pixels`, in the source's type of sample. `job` may be
 * NULL. After a failure the rectangle's content is undefined. */
gboolean rsp_plan_render (const RspPlan *plan, const RspSource *source, int x, int y, int width,
                          int height, gpointer pixels, gsize stride, RspJob *job, GError **error);
void rsp_plan_free (RspPlan *plan);

/* How one picture lies on another. Their sizes and formats may differ. */
typedef struct RspAlignment RspAlignment;

/* The options are `model`, `metric` and `stiffness`. `job` may be NULL. A result that cannot be
 * trusted is the error RSP_ERROR_NO_MATCH. */
RspAlignment *rsp_alignment_new (const RspSource *reference, const RspSource *moving,
                                 const char *options, RspJob *job, GError **error);
/* From the moving picture to the reference. Of an elastic alignment, it is the affine part. */
void rsp_alignment_get_matrix (const RspAlignment *alignment, double matrix[9]);
/* How well the directions of their edges then agree, up to 1. */
double rsp_alignment_get_score (const RspAlignment *alignment);
/* Takes the moving picture to the reference's frame. The options are those of a transform. */
RspPlan *rsp_plan_new_aligned (const RspSource *moving, const RspAlignment *alignment,
                               const char *options, GError **error);
void rsp_alignment_free (RspAlignment *alignment);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspAlignment, rsp_alignment_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspSource, rsp_source_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspJob, rsp_job_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (RspPlan, rsp_plan_free)

G_END_DECLS
