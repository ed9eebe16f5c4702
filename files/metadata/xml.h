/* The little that metadata need of libxml2. Elements are found by their names without a prefix. */
#pragma once

#include "files/page/context.h"

#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)

/* NULL unless it is well formed. Nothing outside the text is ever read. */
xmlDoc *xml_parse (Blob text);
Blob xml_print (xmlDoc *document, gboolean declared, Context *context);

gboolean xml_is (const xmlNode *node, const char *name);
/* All such elements in a subtree, its top included, in order. None lies within another. */
GPtrArray *xml_find_all (xmlNode *top, const char *name);
/* The first, or NULL. `top` may be NULL. */
xmlNode *xml_find (xmlNode *top, const char *name);
void xml_remove (xmlNode *node);
/* Gives whether there were any. */
gboolean xml_remove_all (xmlNode *top, const char *name);

/* A field is an attribute or, as RDF also allows, a child element. NULL if there is none. */
char *xml_get (xmlNode *node, const char *field);
double xml_get_number (xmlNode *node, const char *field, double otherwise);
/* A missing field becomes an attribute. */
void xml_set (xmlNode *node, const char *field, const char *value);
void xml_set_number (xmlNode *node, const char *field, double value);
/* Leaves a missing field missing. */
void xml_update_number (xmlNode *node, const char *field, double value);

/* An element's own text. */
char *xml_text (const xmlNode *node);
void xml_set_text (xmlNode *node, const char *text);
