/* The Open Microscopy Environment's XML. description.h says what each function is for. A result is
 * empty if the description cannot be made true. */
#pragma once

#include "files/metadata/science/layout.h"

void ome_read (Description *self, const Content *content);
Blob ome_rewrite (const Description *self, const Content *content, Context *context);
Blob ome_of_stack (const Description *self, Context *context);
