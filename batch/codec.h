/* Another program that reads and writes what the command cannot. TIFFs go between the two. */
#pragma once

#include "core/base.h"

typedef struct
{
  const char *const *extensions; /* of the files that are always its business */
  /* `losses` may be set to what the TIFF lacks. */
  gboolean (*decode) (const char *path, const char *tiff, char **losses, GError **error);
  /* The format is that of the path's extension. `quality` is for lossy ones. */
  gboolean (*encode) (const char *tiff, const char *path, int quality, GError **error);
} RspCodec;
