/* Pictures for the dialogs, and new images made of pictures. */
#pragma once

#include "plugins/gimp/document.h"
#include "ui/dialogs.h"

/* A dialog's subject, with what it points to. It must not be moved. */
typedef struct
{
  RspSubject ui;
  RspBackdrop backdrop;
  char *manual;
} Subject;

/* The picture is the chosen layer, or what can be seen within the document's frame. Without a
 * document there is none. */
gboolean subject_init (Subject *self, const Document *document, const char *title, GError **error);
void subject_clear (Subject *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Subject, subject_clear)

/* A new image with a layer for each picture, the first on top. The last sets its size. */
HostImage image_from_pictures (const RspPicture *pictures, const char *const *names, int count);
