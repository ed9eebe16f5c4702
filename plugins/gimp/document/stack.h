/* The layers of an image, taken as a stack of pictures. */
#pragma once

#include "plugins/gimp/document/document.h"
#include "ui/dialogs.h"

/* Of a whole image's document, from the bottom up: the selected layers if there are several, and else
 * the visible ones or, with `all`, every one. It fails unless there are two. */
GPtrArray *stack_targets (const Document *document, gboolean all, GError **error);

/* Why a layer cannot be changed, or NULL. */
const char *stack_refusal (const Target *layer);

/* The selection; NULL, without an error, if there is none. */
RspImage *stack_region (const Document *document, GError **error);

/* Reads them one by one, and keeps small copies. */
gboolean stack_read (RspStack *stack, const Document *document, GError **error);
void stack_clear (RspStack *stack);

/* See RspSubject's part_of_layer(). */
RspPicture stack_read_part (const Document *document, int layer, RspRect *rect, GError **error);
