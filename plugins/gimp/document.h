/* The drawables that a change touches, and their pixels. Nothing here alters the image. */
#pragma once

#include "core/plan/plan.h"
#include "core/warp/warp.h"
#include "plugins/gimp/host.h"

typedef enum
{
  TARGET_LAYER,
  TARGET_GENERATED, /* a layer that GIMP redraws itself */
  TARGET_MASK,      /* of the layer just before it */
  TARGET_GROUP_MASK,
  TARGET_CHANNEL,
  TARGET_SELECTION
} TargetKind;

typedef struct
{
  TargetKind kind;
  HostItem drawable;
  RspRect place;
  gboolean background; /* the image's bottom layer, without alpha, which then gains none */
  gboolean stays;      /* a selection that is only put back as it was */

  RspPlan *plan;
  RspRect new_place;
  RspImage *result;
} Target;

typedef struct
{
  HostImage image;
  GArray *roots;   /* the chosen layers, or NULL for the whole image */
  RspRect frame;   /* the canvas, or the box around the chosen layers */
  GArray *targets; /* a group's mask follows the group's content */
  GArray *items;   /* every layer, group and channel among them */
} Document;

/* `drawables` is NULL for the whole image. Layers that are locked are refused. */
gboolean document_open (Document *self, HostImage image, const GArray *drawables, GError **error);
void document_clear (Document *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Document, document_clear)

/* NOLINTBEGIN(bugprone-macro-parentheses): the target is declared here */
#define FOR_TARGETS(target, document)                         \
  for (Target *target = (Target *) (document)->targets->data; \
       target < (Target *) (document)->targets->data + (document)->targets->len; target++)

/* NOLINTEND(bugprone-macro-parentheses) */

gboolean check_gimp_size (int width, int height, GError **error);

/* pixels.c */

RspRect drawable_place (HostItem drawable);

/* What the values mean, in a format that the core can work in. */
const Babl *drawable_format (HostImage image, HostItem drawable);
RspLayout target_layout (const Document *document, const Target *target);
RspBackdrop background_of (const Babl *format);

/* Reading is most of the work, so it reports the job's present share of progress. */
RspImage *drawable_read (HostItem drawable, const RspLayout *layout, const RspJob *job,
                         GError **error);

/* `place` is where the pixels lie in the image. Without `through_shadow`, no undo is recorded. */
void drawable_write (HostItem drawable, const RspImage *pixels, RspRect place,
                     gboolean through_shadow);

/* Starts GIMP's progress bar, and gives a job that moves it. */
RspJob *progress_job_new (const char *text);
