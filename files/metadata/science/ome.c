/* Reads and edits OME-XML, after its schema of June 2016. */
#include "files/metadata/science/ome.h"

#include "files/metadata/shapes.h"

static const char *const size_keys[] = { "PhysicalSizeX", "PhysicalSizeY", "PhysicalSizeZ" };

static char *
unit_of (xmlNode *pixels, int axis)
{
  g_autofree char *key = g_strconcat (size_keys[axis], "Unit", NULL);
  char *name = xml_get (pixels, key);

  return name ? name : g_strdup ("µm");
}

void
ome_read (Description *self, const Content *content)
{
  g_autoptr (xmlDoc) document = xml_parse (blob_of_text (self->text));
  xmlNode *pixels = xml_find (xmlDocGetRootElement (document), "Pixels");
  g_autofree char *order = xml_get (pixels, "DimensionOrder");
  g_autofree char *first_unit = unit_of (pixels, 0);

  self->channels = description_count (xml_get_number (pixels, "SizeC", 0)) / content->bands;
  self->slices = description_count (xml_get_number (pixels, "SizeZ", 0));
  self->frames = description_count (xml_get_number (pixels, "SizeT", 0));
  self->micrometres = description_unit (first_unit);
  for (const char *axis = order; axis && *axis && *axis != 'Z'; axis++)
    self->between = description_count ((double) self->between
                                       * MAX (*axis == 'C'   ? self->channels
                                              : *axis == 'T' ? self->frames
                                                             : 1,
                                              1));
  for (int axis = 0; axis < 3; axis++)
    {
      g_autofree char *unit = unit_of (pixels, axis);

      self->spacing[axis] = xml_get_number (pixels, size_keys[axis], 0);
      self->units[axis] = description_length (unit, 1) / description_length (first_unit, 1);
    }
}

/* Planes that name no file are in the one that they are read from. FALSE if some are in another. */
static gboolean
forget_file (xmlNode *root)
{
  g_autoptr (GPtrArray) references = xml_find_all (xml_find (root, "Pixels"), "UUID");
  g_autofree char *first = references->len ? xml_text (references->pdata[0]) : NULL;
  gboolean one_file = TRUE;

  for (guint i = 0; i < references->len; i++)
    {
      g_autofree char *identity = xml_text (references->pdata[i]);

      one_file &= g_strcmp0 (identity, first) == 0;
      xml_remove (references->pdata[i]);
    }
  xmlUnsetProp (root, (const xmlChar *) "UUID");
  return one_file;
}

/* A file may hold several images, but only one is described here. NULL then. */
static xmlNode *
only_pixels (xmlDoc *document)
{
  xmlNode *root = xmlDocGetRootElement (document);
  g_autoptr (GPtrArray) all = xml_find_all (root, "Pixels");

  return all->len == 1 && all->pdata[0] != root && forget_file (root) ? all->pdata[0] : NULL;
}

Blob
ome_rewrite (const Description *self, const Content *content, Context *context)
{
  static const char *const types[] = { "uint8", "uint16", "float", "double",
                                       "int8",  "int16",  "int32", "uint32" };
  g_autoptr (xmlDoc) document = xml_parse (blob_of_text (self->text));
  xmlNode *pixels = only_pixels (document);

  if (!pixels)
    return (Blob){ 0 };
  xml_set_number (pixels, "SizeX", content->width);
  xml_set_number (pixels, "SizeY", content->height);
  for (int axis = 0; axis < 2; axis++)
    xml_update_number (pixels, size_keys[axis], self->spacing[axis]);
  /* Mixed samples may overshoot the bits that the camera had. */
  if (!content->origin)
    xml_update_number (pixels, "SignificantBits",
                       content->packing.bits ? content->packing.bits
                                             : 8 * stored_size (content->type));
  xml_set (pixels, "Type", types[content->type]);
  shapes_follow (xmlDocGetRootElement (document), &content->moved);
  return xml_print (document, TRUE, context);
}

/* What was said of single planes no longer holds. A TiffData without attributes stands for all the
 * pages, in order. */
Blob
ome_of_stack (const Description *self, Context *context)
{
  g_autoptr (xmlDoc) document = xml_parse (blob_of_text (self->text));
  xmlNode *pixels = only_pixels (document), *root = xmlDocGetRootElement (document);

  if (!pixels)
    return (Blob){ 0 };
  xml_set_number (pixels, "SizeZ", self->slices);
  for (int axis = 0; axis < 3 && self->spacing[axis] > 0; axis++)
    xml_set_number (pixels, size_keys[axis], self->spacing[axis]);
  if (xml_remove_all (pixels, "Plane"))
    context_note_loss (context, _ ("what was said of single planes"));
  xml_remove_all (pixels, "TiffData");
  xmlNewChild (pixels, pixels->ns, (const xmlChar *) "TiffData", NULL);
  xml_remove_all (root, "ROIRef");
  if (xml_remove_all (root, "ROI"))
    context_note_loss (context, _ ("the marked regions"));
  return xml_print (document, TRUE, context);
}
