/* ImageJ's description: lines of key=value. description.h says what each function is for. */
#pragma once

#include "files/metadata/science/layout.h"

void imagej_read (Description *self, const Content *content);
Blob imagej_rewrite (const Description *self, const Content *content, const Content *before,
                     Context *context);
/* A description of another dialect is replaced. */
Blob imagej_of_stack (const Description *self, Context *context);
Blob imagej_of_one_page (const char *text, Context *context);

/* The kinds of ImageJ's binary metadata, which are four letters each. */
enum
{
  IMAGEJ_INFO = 0x696e666f,
  IMAGEJ_PROPERTIES = 0x70726f70,
  IMAGEJ_LABELS = 0x6c61626c,
  IMAGEJ_RANGES = 0x72616e67,
  IMAGEJ_LUTS = 0x6c757473
};

/* Leaves out the entries of one kind, and gives whether there were any. */
gboolean imagej_remove (Metadata *metadata, int kind, Context *context);
