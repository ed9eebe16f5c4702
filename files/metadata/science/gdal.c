/* Edits GDAL's items. A band's value is its sample times the scale, plus the offset. */
#include "files/metadata/science/gdal.h"

#include "files/metadata/xml.h"

#define TIFF_TEXT 2
#define NO_DATA_PIXEL "NODATA_VALUES"

static Blob
text_of (const Metadata *metadata)
{
  for (int i = 0; i < metadata->geo_count; i++)
    if (metadata->geo[i].id == TAG_GDAL_METADATA)
      return metadata->geo[i].value;
  return (Blob){ 0 };
}

static gboolean
has_field (xmlNode *item, const char *field, const char *value)
{
  g_autofree char *own = xml_get (item, field);

  return g_strcmp0 (own, value) == 0;
}

gboolean
gdal_scales_values (const Metadata *metadata)
{
  g_autoptr (xmlDoc) document = xml_parse (text_of (metadata));
  g_autoptr (GPtrArray) items = xml_find_all (xmlDocGetRootElement (document), "Item");

  for (guint i = 0; i < items->len; i++)
    if (has_field (items->pdata[i], "role", "scale")
        || has_field (items->pdata[i], "role", "offset"))
      return TRUE;
  return FALSE;
}

static xmlNode *
find_item (xmlNode *root, const char *field, const char *value, int band)
{
  g_autoptr (GPtrArray) items = xml_find_all (root, "Item");

  for (guint i = 0; i < items->len; i++)
    if (has_field (items->pdata[i], field, value)
        && xml_get_number (items->pdata[i], "sample", 0) == band)
      return items->pdata[i];
  return NULL;
}

const double *
gdal_no_data_pixel (const Content *content, Context *context)
{
  g_autoptr (xmlDoc) document = xml_parse (text_of (&content->metadata));
  g_autofree char *text =
      xml_text (find_item (xmlDocGetRootElement (document), "name", NO_DATA_PIXEL, 0));
  g_auto (GStrv) words = text ? g_regex_split_simple ("\\s+", g_strstrip (text), 0, 0) : NULL;

  if (!words || (int) g_strv_length (words) != content->bands)
    return NULL;

  double *values = context_keep (context, g_new (double, content->bands));

  for (int band = 0; band < content->bands; band++)
    {
      if (!rsp_read_number (words[band], &values[band]))
        return NULL;
      values[band] = content->type == STORED_FLOAT ? (float) values[band] : values[band];
    }
  return values;
}

static void
state_no_data_pixel (xmlNode *root, const Content *content)
{
  xmlNode *item = find_item (root, "name", NO_DATA_PIXEL, 0);
  g_autoptr (GString) text = g_string_new (NULL);

  for (int band = 0; content->no_data_pixel && band < content->bands; band++)
    g_string_append_printf (text, "%s%s", band ? " " : "",
                            rsp_number_text (content->no_data_pixel[band]).text);
  if (item && text->len)
    xml_set_text (item, text->str);
}

static double
number_of (xmlNode *root, const char *role, int band, double otherwise)
{
  g_autofree char *text = xml_text (find_item (root, "role", role, band));
  double number;

  return text && rsp_read_number (text, &number) ? number : otherwise;
}

static Meaning
meaning_in (xmlNode *root, int band)
{
  return (Meaning){ number_of (root, "scale", band, 1), number_of (root, "offset", band, 0) };
}

Meaning
gdal_meaning (const Metadata *metadata, int band)
{
  g_autoptr (xmlDoc) document = xml_parse (text_of (metadata));

  return meaning_in (xmlDocGetRootElement (document), band);
}

static void
set_number (xmlNode *root, const char *role, int band, double number)
{
  g_autofree char *name = g_ascii_strup (role, -1);
  xmlNode *item = find_item (root, "role", role, band);

  if (!item)
    {
      item = xmlNewChild (root, NULL, (const xmlChar *) "Item", NULL);
      xml_set (item, "name", name);
      xml_set_number (item, "sample", band);
      xml_set (item, "role", role);
    }
  xml_set_text (item, rsp_number_text (number).text);
}

static void
follow_values (xmlNode *root, int band, const Content *content)
{
  const Meaning old = meaning_in (root, band), new = content_follow_meaning (content, old);

  if (new.slope != old.slope)
    set_number (root, "scale", band, new.slope);
  if (new.intercept != old.intercept)
    set_number (root, "offset", band, new.intercept);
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
  const gboolean rescales = (content->coarsened && (metadata->geo_count || content->has_no_data))
                            || (content->derivative.taken && gdal_scales_values (metadata));

  if (!given.data && !rescales)
    return;

  g_autoptr (xmlDoc) document = xml_parse (given.data ? given : blob_of_text ("<GDALMetadata/>"));
  xmlNode *root = xmlDocGetRootElement (document);

  remove_statistics (root);
  state_no_data_pixel (root, content);
  for (int band = 0; root && rescales && band < content->bands; band++)
    if (!band || band != content->alpha)
      follow_values (root, band, content);
  if (!root)
    context_note_loss (context, _ ("GDAL's damaged metadata"));
  replace_tag (metadata, root ? xml_print (document, FALSE, context) : (Blob){ 0 }, context);
}
