/* What a dialog works on. */
#pragma once

#include "plugins/gimp/document/document.h"
#include "ui/dialogs.h"

/* What a dialog shows of a document. */
typedef enum
{
  SHOWS_PICTURE,
  SHOWS_SELECTION, /* and the picture */
  SHOWS_STACK,
  SHOWS_SLICES
} Shows;

/* A dialog's subject, with what it points to. It must not be moved. */
typedef struct
{
  RspSubject ui;
  const Document *document;
  RspBackdrop backdrop;
  char *manual, *notice;
} Subject;

/* The chosen layer, or what can be seen within the document's frame. */
RspPicture document_picture (const Document *document, GError **error);

/* `page` is the manual's. For a document without an image, the subject has no picture. */
gboolean subject_init (Subject *self, const Document *document, const char *title, const char *page,
                       Shows shows, GError **error);
void subject_clear (Subject *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Subject, subject_clear)
