/* Moves XMP's regions. Their coordinates are fractions of the stored picture's size. */
#include "files/metadata/regions.h"

#include "files/metadata/xml.h"

/* FALSE if nothing of it is left. */
static gboolean
move_box (const Content *content, RspBox *box)
{
  const RspMatrix matrix = content_moves_in_fractions (content);
  RspPoint corners[4] = { { box->left, box->top },
                          { box->right, box->top },
                          { box->right, box->bottom },
                          { box->left, box->bottom } };

  for (int i = 0; i < 4; i++)
    if (!rsp_matrix_apply (&matrix, corners[i], &corners[i]))
      return FALSE;

  const RspBox all = rsp_box_around (corners, 4);

  *box = (RspBox){ MAX (all.left, 0), MAX (all.top, 0), MIN (all.right, 1), MIN (all.bottom, 1) };
  return box->left <= box->right && box->top <= box->bottom;
}

/* A centre with a width and a height, with a diameter as a share of the shorter side, or alone. */
static gboolean
move_area (const Content *content, xmlNode *area)
{
  const double x = xml_get_number (area, "x", NAN), y = xml_get_number (area, "y", NAN),
               diameter =
                   xml_get_number (area, "d", 0) * MIN (content->original[0], content->original[1]),
               width = xml_get_number (area, "w", diameter / content->original[0]),
               height = xml_get_number (area, "h", diameter / content->original[1]);
  g_autofree char *unit = xml_get (area, "unit");
  RspBox box = { x - width / 2, y - height / 2, x + width / 2, y + height / 2 };

  if (isnan (x + y) || (unit && strcmp (unit, "normalized") != 0) || !move_box (content, &box))
    return FALSE;
  xml_set_number (area, "x", (box.left + box.right) / 2);
  xml_set_number (area, "y", (box.top + box.bottom) / 2);
  xml_update_number (area, "w", box.right - box.left);
  xml_update_number (area, "h", box.bottom - box.top);
  xml_update_number (
      area, "d",
      sqrt ((box.right - box.left) * content->width * (box.bottom - box.top) * content->height)
          / MIN (content->width, content->height));
  return TRUE;
}

/* Microsoft's "left, top, width, height". A person may be named without one. */
static gboolean
move_rectangle (const Content *content, xmlNode *region)
{
  g_autofree char *text = xml_get (region, "Rectangle");
  g_auto (GStrv) words = text ? g_strsplit (text, ",", 0) : NULL;
  double n[4];

  if (!words)
    return TRUE;
  for (int i = 0; i < 4; i++)
    if (!words[i] || !rsp_read_number (words[i], &n[i]))
      return FALSE;

  RspBox box = { n[0], n[1], n[0] + n[2], n[1] + n[3] };

  if (!move_box (content, &box))
    return FALSE;

  g_autofree char *moved =
      g_strjoin (", ", rsp_number_text (box.left).text, rsp_number_text (box.top).text,
                 rsp_number_text (box.right - box.left).text,
                 rsp_number_text (box.bottom - box.top).text, NULL);

  xml_set (region, "Rectangle", moved);
  return TRUE;
}

static gboolean
move_region (const Content *content, xmlNode *region)
{
  static const char *const areas[] = { "Area", "ALGArea", "DLYArea" };

  for (int i = 0; i < RSP_COUNT (areas); i++)
    if (xml_find (region, areas[i]) && !move_area (content, xml_find (region, areas[i])))
      return FALSE;
  return move_rectangle (content, region);
}

void
regions_follow (Content *content, Context *context)
{
  const Blob packet = content->metadata.xmp;
  g_autoptr (xmlDoc) document =
      packet.data && strstr ((const char *) packet.data, ":Regions") ? xml_parse (packet) : NULL;
  g_autoptr (GPtrArray) lists = xml_find_all (xmlDocGetRootElement (document), "Regions");

  for (guint i = 0; i < lists->len; i++)
    {
      xmlNode *size = xml_find (lists->pdata[i], "AppliedToDimensions");
      g_autoptr (GPtrArray) regions = xml_find_all (lists->pdata[i], "li");

      xml_update_number (size, "w", content->width);
      xml_update_number (size, "h", content->height);
      for (guint k = 0; k < regions->len; k++)
        if (!move_region (content, regions->pdata[k]))
          {
            xml_remove (regions->pdata[k]);
            context_note_loss (context, _ ("marked regions that are no longer in the picture"));
          }
    }
  if (lists->len)
    content->metadata.xmp = xml_print (document, FALSE, context);
}
