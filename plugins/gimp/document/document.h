/* The drawables that a change touches. Nothing here alters the image. */
#pragma once

#include "plugins/gimp/document/pixels.h"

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
  Drawable drawable;   /* as it was before the change */
  gboolean background; /* the image's bottom layer, without alpha, which then gains none */
  gboolean stays;      /* it is only put back as it was: see document_open() */

  RspPlan *plan;
  RspRect new_place;
  RspImage *result;
  HostItem staged; /* without a result: a drawable of that place, which holds it */
} Target;

typedef struct
{
  HostImage image;
  GArray *roots;        /* the chosen layers, or NULL for the whole image */
  const GArray *chosen; /* of a whole image: the drawables that were selected; borrowed */
  RspRect frame;        /* the canvas, or the box around the chosen layers */
  GArray *targets; /* a group's mask follows the group's content, and the selection comes last */
} Document;

/* `drawables` is NULL for the whole image. Layers that are locked are refused.
 *
 * Besides the chosen layers, two things are targets that stay. A group's mask is cropped to every
 * size that its layers pass through; and with a selection, GIMP transforms only what is selected. */
gboolean document_open (Document *self, HostImage image, const GArray *drawables, GError **error);
void document_clear (Document *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Document, document_clear)

/* GIMP stays in use while a plug-in works. This fails if a target is no longer what it was. */
gboolean document_check_unchanged (const Document *self, GError **error);

/* NOLINTBEGIN(bugprone-macro-parentheses): the target is declared here */
#define FOR_TARGETS(target, document)                         \
  for (Target *target = (Target *) (document)->targets->data; \
       target < (Target *) (document)->targets->data + (document)->targets->len; target++)

/* NOLINTEND(bugprone-macro-parentheses) */

RspLayout target_layout (const Target *target);

gboolean check_gimp_size (int width, int height, GError **error);
