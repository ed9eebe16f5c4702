/* The preview of one file, with its crop or its pad. */
#pragma once

#include "ui/area.h"
#include "ui/files/exporting.h"

typedef struct RspThumbnail RspThumbnail;

/* `move_anchor` is called while the crop is dragged, with fractions. */
RspThumbnail *rsp_file_thumbnail_add (RspExporting *exporting, GtkWidget *box,
                                      RspPointFunc move_anchor, gpointer data);
void rsp_file_thumbnail_free (RspThumbnail *self);

/* NULL for none. */
void rsp_file_thumbnail_show (RspThumbnail *self, const char *path);
