/* XML, by libxml2. */
#include "files/metadata/xml.h"

#include "core/options/text.h"

#include <libxml/parser.h>
#include <libxml/xmlsave.h>

static gpointer
start (gpointer data G_GNUC_UNUSED)
{
  xmlInitParser ();
  return NULL;
}

xmlDoc *
xml_parse (Blob text)
{
  static GOnce once = G_ONCE_INIT;

  g_once (&once, start, NULL);

  g_autoptr (xmlDoc) document =
      text.data
          ? xmlReadMemory ((const char *) text.data,
                           (int) strnlen ((const char *) text.data, MIN (text.size, G_MAXINT)),
                           NULL, NULL, XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING)
          : NULL;

  /* No format of ours declares entities, with which a few bytes can stand for gigabytes. */
  return document && !document->intSubset ? g_steal_pointer (&document) : NULL;
}

Blob
xml_print (xmlDoc *document, gboolean declared, Context *context)
{
  xmlBuffer *buffer = xmlBufferCreate ();
  xmlSaveCtxt *saver =
      buffer ? xmlSaveToBuffer (buffer, "UTF-8", declared ? 0 : XML_SAVE_NO_DECL) : NULL;
  const gboolean written = saver && xmlSaveDoc (saver, document) >= 0;
  const Blob text =
      saver && xmlSaveClose (saver) >= 0 && written
          ? context_copy (context, xmlBufferContent (buffer), xmlBufferLength (buffer))
          : (Blob){ 0 };

  g_clear_pointer (&buffer, xmlBufferFree);
  return text;
}

gboolean
xml_is (const xmlNode *node, const char *name)
{
  return node && strcmp ((const char *) node->name, name) == 0;
}

static void
collect (xmlNode *node, const char *name, GPtrArray *found)
{
  if (xml_is (node, name))
    g_ptr_array_add (found, node);
  else
    for (xmlNode *child = xmlFirstElementChild (node); child; child = xmlNextElementSibling (child))
      collect (child, name, found);
}

GPtrArray *
xml_find_all (xmlNode *top, const char *name)
{
  GPtrArray *found = g_ptr_array_new ();

  collect (top, name, found);
  return found;
}

xmlNode *
xml_find (xmlNode *top, const char *name)
{
  g_autoptr (GPtrArray) found = xml_find_all (top, name);

  return found->len ? found->pdata[0] : NULL;
}

void
xml_remove (xmlNode *node)
{
  xmlUnlinkNode (node);
  xmlFreeNode (node);
}

gboolean
xml_remove_all (xmlNode *top, const char *name)
{
  g_autoptr (GPtrArray) found = xml_is (top, name) ? g_ptr_array_new () : xml_find_all (top, name);

  for (guint i = 0; i < found->len; i++)
    xml_remove (found->pdata[i]);
  return found->len > 0;
}

char *
xml_text (const xmlNode *node)
{
  xmlChar *own = node ? xmlNodeGetContent (node) : NULL;
  char *text = g_strdup ((const char *) own);

  g_clear_pointer (&own, xmlFree);
  return text;
}

void
xml_set_text (xmlNode *node, const char *text)
{
  g_autofree char *escaped = g_markup_escape_text (text, -1);

  xmlNodeSetContent (node, (const xmlChar *) escaped);
}

static xmlNode *
find_field (xmlNode *node, const char *field)
{
  xmlNode *found = node ? (xmlNode *) xmlHasProp (node, (const xmlChar *) field) : NULL;

  for (xmlNode *child = xmlFirstElementChild (node); child && !found;
       child = xmlNextElementSibling (child))
    found = xml_is (child, field)           ? child
            : xml_is (child, "Description") ? find_field (child, field)
                                            : NULL;
  return found;
}

char *
xml_get (xmlNode *node, const char *field)
{
  return xml_text (find_field (node, field));
}

double
xml_get_number (xmlNode *node, const char *field, double otherwise)
{
  g_autofree char *text = xml_get (node, field);
  double value;

  return text && rsp_read_number (text, &value) ? value : otherwise;
}

void
xml_set (xmlNode *node, const char *field, const char *value)
{
  xmlNode *found = find_field (node, field);

  if (found)
    xml_set_text (found, value);
  else
    xmlNewProp (node, (const xmlChar *) field, (const xmlChar *) value);
}

void
xml_set_number (xmlNode *node, const char *field, double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  /* The last digits of a mapped position are noise. */
  xml_set (node, field, g_ascii_formatd (text, sizeof text, "%.14g", value + 0.0));
}

void
xml_update_number (xmlNode *node, const char *field, double value)
{
  if (find_field (node, field))
    xml_set_number (node, field, value);
}
