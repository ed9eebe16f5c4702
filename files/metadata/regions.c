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

/* IPTC's shapes may be in pixels. These are what turns them into fractions, before and after. */
typedef struct
{
  RspPoint old, new;
} Units;

static gboolean
move_vertex (const Content *content, xmlNode *vertex, Units units)
{
  const RspMatrix matrix = content_moves_in_fractions (content);
  RspPoint point = { xml_get_number (vertex, "rbX", NAN) / units.old.x,
                     xml_get_number (vertex, "rbY", NAN) / units.old.y };

  if (isnan (point.x + point.y) || !rsp_matrix_apply (&matrix, point, &point))
    return FALSE;
  xml_set_number (vertex, "rbX", point.x * units.new.x);
  xml_set_number (vertex, "rbY", point.y * units.new.y);
  return TRUE;
}

/* A rectangle from its corner, a circle whose radius counts as x does, or a polygon. */
static gboolean
move_boundary (const Content *content, xmlNode *boundary)
{
  g_autofree char *unit = xml_get (boundary, "rbUnit");
  g_autoptr (GPtrArray) vertices = xml_find_all (boundary, "li");
  const Units units = g_strcmp0 (unit, "pixel") == 0
                          ? (Units){ { content->original[0], content->original[1] },
                                     { content->width, content->height } }
                          : (Units){ { 1, 1 }, { 1, 1 } };
  const double x = xml_get_number (boundary, "rbX", NAN) / units.old.x,
               y = xml_get_number (boundary, "rbY", NAN) / units.old.y,
               across = xml_get_number (boundary, "rbRx", 0) / units.old.x,
               down = across * content->original[0] / content->original[1];
  RspBox box = { x - across, y - down,
                 x + across + xml_get_number (boundary, "rbW", 0) / units.old.x,
                 y + down + xml_get_number (boundary, "rbH", 0) / units.old.y };
  gboolean moved = TRUE;

  for (guint i = 0; i < vertices->len; i++)
    moved &= move_vertex (content, vertices->pdata[i], units);
  if (vertices->len || isnan (x + y) || !move_box (content, &box))
    return vertices->len && moved;
  xml_set_number (boundary, "rbX",
                  units.new.x *(across > 0 ? (box.left + box.right) / 2 : box.left));
  xml_set_number (boundary, "rbY",
                  units.new.y *(across > 0 ? (box.top + box.bottom) / 2 : box.top));
  xml_update_number (boundary, "rbW", units.new.x *(box.right - box.left));
  xml_update_number (boundary, "rbH", units.new.y *(box.bottom - box.top));
  xml_update_number (boundary, "rbRx",
                     units.new.x / 2
                         * sqrt ((box.right - box.left) * (box.bottom - box.top) * content->height
                                 / content->width));
  return TRUE;
}

static gboolean
move_region (const Content *content, xmlNode *region)
{
  static const char *const areas[] = { "Area", "ALGArea", "DLYArea" };

  for (int i = 0; i < RSP_COUNT (areas); i++)
    if (xml_find (region, areas[i]) && !move_area (content, xml_find (region, areas[i])))
      return FALSE;
  return xml_find (region, "RegionBoundary")
             ? move_boundary (content, xml_find (region, "RegionBoundary"))
             : move_rectangle (content, region);
}

/* Gives whether there is any list of this name. */
static gboolean
move_lists (const Content *content, xmlNode *root, const char *name, Context *context)
{
  g_autoptr (GPtrArray) lists = xml_find_all (root, name);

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
  return lists->len > 0;
}

void
regions_follow (Content *content, Context *context)
{
  const Blob packet = content->metadata.xmp;
  g_autoptr (xmlDoc) document =
      packet.data && strstr ((const char *) packet.data, "Region") ? xml_parse (packet) : NULL;
  xmlNode *root = xmlDocGetRootElement (document);

  if (move_lists (content, root, "Regions", context)
      + move_lists (content, root, "ImageRegion", context))
    content->metadata.xmp = xml_print (document, FALSE, context);
}
