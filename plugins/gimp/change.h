/* Scales or transforms a document as one undo step. Everything is computed in the plug-in's own
 * memory first, so a failure, a cancel or a kill until then leaves the image untouched. */
#pragma once

#include "plugins/gimp/document.h"

gboolean scale_document (Document *document, int width, int height, const RspOptions *options,
                         GError **error);

/* The matrix acts on the image's coordinates. */
gboolean transform_document (Document *document, RspMatrix matrix, const RspOptions *options,
                             GError **error);

/* commit.c */

typedef struct
{
  gboolean scales;  /* the frame, border to border */
  RspMatrix matrix; /* on the image's coordinates */
  RspRect frame;    /* the new one */
} Change;

/* Puts the targets' results into the image. */
void commit (const Document *document, const Change *change);

/* generated.c */

/* Transforms the document's generated layers, and these paths. */
void generated_transform (const Document *document, const GArray *paths, const RspMatrix *matrix);
/* To follow GIMP's scaling of the image. */
void generated_put_in_place (const Document *document, const RspMatrix *scale);
