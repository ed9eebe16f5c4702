/* Edits GDAL's items. A band's value is its sample times the scale, plus the offset. */
#include "files/metadata/gdal.h"

#include "files/metadata/xml.h"

#define TIFF_TEXT 2

static Blob
text_of (const Metadata *metadata)
{
  for (int i = 0; i < metadata->geo_count; i++)
    if (metadata->geo[i].id == TAG_GDAL_METADATA)
      return metadata->geo[i].value;
  return (Blob){ 0 };
}

static gboolean
has_role (xmlNode *item, const char *role)
{
  g_autofree char *own = xml_get (item, "role");

  return g_strcmp0 (own, role) == 0;
}

gboolean
gdal_scales_values (const Metadata *metadata)
{
  g_autoptr (xmlDoc) document = xml_parse (text_of (metadata));
  g_autoptr (GPtrArray) items = xml_find_all (xmlDocGetRootElement (document), "Item");

  for (guint i = 0; i < items->len; i++)
    if (has_role (items->pdata[i], "scale") || has_role (items->pdata[i], "offset"))
      return TRUE;
  return FALSE;
}

static void
multiply_scale (xmlNode *root, int band, double factor)
{
  g_autoptr (GPtrArray) items = xml_find_all (root, "Item");
  xmlNode *item = NULL;
  double scale = 1;

  for (guint i = 0; i < items->len; i++)
    if (has_role (items->pdata[i], "scale")
        && xml_get_number (items->pdata[i], "sample", 0) == band)
      item = items->pdata[i];

  g_autofree char *text = xml_text (item);

  if (text && !rsp_read_number (text, &scale))
    return;
  if (!item)
    {
      item = xmlNewChild (root, NULL, (const xmlChar *) "Item", NULL);
      xml_set (item, "name", "SCALE");
      xml_set_number (item, "sample", band);
      xml_set (item, "role", "scale");
    }
  xml_set_text (item, rsp_number_text (scale * factor).text);
}

static void
remove_statistics (xmlNode *root)
{
  g_autoptr (GPtrArray) items = xml_find_all (root, "Item");

  for (guint i = 0; i < items->len; i++)
    {
      g_autofree char *name = xml_get (items->pdata[i], "name");

      if (name && g_str_has_prefix (name, "STATISTICS_") && items->pdata[i] != root)
        xml_remove (items->pdata[i]);
    }
}

static void
replace_tag (Metadata *metadata, Blob text, Context *context)
{
  Tag *tags = context_keep (context, g_new (Tag, metadata->geo_count + 1));
  int count = 0;

  for (int i = 0; i < metadata->geo_count; i++)
    if (metadata->geo[i].id != TAG_GDAL_METADATA)
      tags[count++] = metadata->geo[i];
  if (text.data)
    tags[count++] = (Tag){ TAG_GDAL_METADATA, TIFF_TEXT, (guint32) text.size + 1, text };
  metadata->geo = tags;
  metadata->geo_count = count;
}

void
gdal_follow (Content *content, Context *context)
{
  Metadata *metadata = &content->metadata;
  const Blob given = text_of (metadata);
  const gboolean rescales = content->coarsened && (metadata->geo_count || content->has_no_data);

  if (!given.data && !rescales)
    return;

  g_autoptr (xmlDoc) document = xml_parse (given.data ? given : blob_of_text ("<GDALMetadata/>"));
  xmlNode *root = xmlDocGetRootElement (document);

  remove_statistics (root);
  for (int band = 0; root && rescales && band < content->bands; band++)
    if (!band || band != content->alpha)
      multiply_scale (root, band, content->coarsened);
  if (!root)
    context_note_loss (context, _ ("GDAL's damaged metadata"));
  replace_tag (metadata, root ? xml_print (document, FALSE, context) : (Blob){ 0 }, context);
}
