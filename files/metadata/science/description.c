/* Hands a description to its dialect. */
#include "files/metadata/science/description.h"

#include "files/metadata/science/imagej.h"
#include "files/metadata/science/ome.h"
#include "files/metadata/science/shaped.h"

Dialect
description_dialect (Blob text)
{
  const char *words = (const char *) text.data;

  return !words                                   ? DIALECT_NONE
         : g_str_has_prefix (words, "ImageJ=")    ? DIALECT_IMAGEJ
         : strstr (words, "openmicroscopy.org")   ? DIALECT_OME
         : g_str_has_prefix (words, "{\"shape\"") ? DIALECT_SHAPED
                                                  : DIALECT_NONE;
}

void
description_read (Description *self, Blob text, const Content *content)
{
  *self = (Description){ description_dialect (text), (const char *) text.data, .units = { 1, 1, 1 },
                         .between = 1 };
  if (self->dialect == DIALECT_IMAGEJ)
    imagej_read (self, content);
  else if (self->dialect == DIALECT_OME)
    ome_read (self, content);
  self->between = MAX (self->between, 1);
}

void
description_give_up (const char *text, Context *context)
{
  if (text
      && (description_dialect (blob_of_text (text)) != DIALECT_SHAPED || shaped_says_more (text)))
    context_note_loss (context, _ ("the description of the data"));
}

static Blob
unless_lost (Blob result, const char *text, Context *context)
{
  if (!result.data)
    description_give_up (text, context);
  return result;
}

Blob
description_rewrite (const Description *self, const Content *content, const Content *before,
                     Context *context)
{
  return unless_lost (content->bands != before->bands ? (Blob){ 0 }
                      : self->dialect == DIALECT_OME  ? ome_rewrite (self, content, context)
                      : self->dialect == DIALECT_SHAPED
                          ? shaped_rewrite (self->text, content, context)
                          : imagej_rewrite (self, content, before, context),
                      self->text, context);
}

Blob
description_of_stack (const Description *self, Context *context)
{
  const Blob own = self->dialect == DIALECT_OME ? ome_of_stack (self, context) : (Blob){ 0 };

  if (own.data)
    return own;
  if (self->dialect == DIALECT_IMAGEJ)
    return imagej_of_stack (self, context);
  description_give_up (self->text, context);
  return self->spacing[2] > 0 && self->images == self->slices ? imagej_of_stack (self, context)
                                                              : own;
}

Blob
description_of_one_page (Blob text, Context *context)
{
  return unless_lost (description_dialect (text) == DIALECT_IMAGEJ
                          ? imagej_of_one_page ((const char *) text.data, context)
                          : (Blob){ 0 },
                      (const char *) text.data, context);
}
