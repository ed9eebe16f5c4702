/* The pages or frames of a picture, read in order and from top to bottom. A file's reader is one of
 * these, and so is each step between it and the writer, so no picture need be whole in memory. */
#pragma once

#include "files/page/content.h"

typedef struct Pages Pages;

typedef struct
{
  /* Sets the content. May be NULL for a single page. */
  gboolean (*turn) (Pages *self, int page, GError **error);
  gboolean (*read) (Pages *self, guint8 *rows, gsize stride, int count, GError **error);
  void (*clear) (Pages *self);
} PagesClass;

struct Pages
{
  const PagesClass *class;
  Context *context;
  const char *name; /* of the file, for messages */
  Pages *source;    /* of a step, which owns it */
  int count;
  const int *delays; /* of an animation's frames, in milliseconds; else NULL */
  int loops;         /* how often that is played; 0 is for ever */

  /* Of a reader that can make one pixel of 2, 4 or 8 each way: does so, if nothing has been read. */
  void (*reduce) (Pages *self, int factor);
  /* Of a reader of drawings: draws the page so many times as large, likewise. */
  gboolean (*draw) (Pages *self, double factor, GError **error);

  int page, row; /* the present page, or -1, and the next row of it */
  Content content;
};

/* These allocate a kind of pages, which is `size` bytes long. */
gpointer pages_new (const PagesClass *class, gsize size, const char *name, Context *context);
gpointer pages_new_step (const PagesClass *class, gsize size, Pages *source);

void pages_free (Pages *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Pages, pages_free)

/* Goes to the present page or a later one. It must come before any reading. */
gboolean pages_turn (Pages *self, int page, GError **error);
gboolean pages_read (Pages *self, guint8 *rows, gsize stride, int count, GError **error);

/* Reads the rest of the present page, and keeps none of it. */
gboolean pages_pass_over (Pages *self, GError **error);

/* As rsp_check_size(), with the name of the file. */
gboolean pages_check_size (const Pages *self, double width, double height, GError **error);

/* "Cannot read NAME: cause". Both give FALSE. */
gboolean cannot_read (const char *name, const char *cause, GError **error);
gboolean cannot_write (const char *name, const char *cause, GError **error);
