/* GIMP's loaders and exporters, without their dialogs. files-2.c and files-3.c implement it. */
#pragma once

#include "plugins/gimp/host/host.h"

#define COMMENT_PARASITE "gimp-comment"

/* Upright, and with every page or frame as a layer. */
HostImage host_load (const char *path);

/* A new image, in which each frame of an animation is whole. */
HostImage host_whole_frames (HostImage image);

/* NULL if the image has none. */
char *host_comment (HostImage image);

typedef struct
{
  const char *extension; /* in lower case, with its dot */
  int quality;           /* 1 to 100 */
  gboolean lossless;     /* where the format has the choice */
  gboolean metadata;     /* the profile is kept either way */
  gboolean animated;
  int plays; /* of an animation; 0 is for ever */
} HostExport;

/* It may flatten the image. */
gboolean host_export (HostImage image, const char *path, const HostExport *how);
