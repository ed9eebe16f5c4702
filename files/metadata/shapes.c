/* Moves a shape's own coordinates where they can say the result, and else gives it a transform. */
#include "files/metadata/shapes.h"

static RspPoint
move_point (xmlNode *shape, const char *x, const char *y, const RspMatrix *moved)
{
  RspPoint point = { xml_get_number (shape, x, 0), xml_get_number (shape, y, 0) };

  rsp_matrix_apply (moved, point, &point);
  xml_update_number (shape, x, point.x);
  xml_update_number (shape, y, point.y);
  return point;
}

/* "x,y x,y ...". OMERO also puts commas between the points, and once wrote "points[x,y, x,y] points1[...]". */
static gboolean
move_points (xmlNode *shape, const RspMatrix *moved)
{
  g_autofree char *text = xml_get (shape, "Points");
  g_autoptr (GString) result = g_string_new (NULL);
  char *next = text && g_str_has_prefix (text, "points[") ? strchr (text, '[') + 1 : text;

  while (next && *(next += strspn (next, ", \t\r\n")) && *next != ']')
    {
      char *middle, *end;
      RspPoint point = { g_ascii_strtod (next, &middle), 0 };
      char *second = middle + strspn (middle, ", ");

      point.y = g_ascii_strtod (second, &end);
      if (middle == next || end == second)
        return FALSE;
      rsp_matrix_apply (moved, point, &point);
      g_string_append_printf (result, "%s%s,%s", result->len ? " " : "",
                              rsp_number_text (point.x).text, rsp_number_text (point.y).text);
      next = end;
    }
  xml_set (shape, "Points", result->str);
  return TRUE;
}

/* The matrix keeps the axes, or swaps them. */
static void
move_upright (xmlNode *shape, const char *const sides[2], const RspMatrix *moved)
{
  const double *m = moved->m, width = xml_get_number (shape, sides[0], 0),
               height = xml_get_number (shape, sides[1], 0);
  const RspPoint reach = { (m[0] * width + m[1] * height) / m[8],
                           (m[3] * width + m[4] * height) / m[8] },
                 corner = move_point (shape, "X", "Y", moved);

  xml_set_number (shape, sides[0], fabs (reach.x));
  xml_set_number (shape, sides[1], fabs (reach.y));
  if (xml_is (shape, "Ellipse"))
    return;
  xml_set_number (shape, "X", corner.x + MIN (reach.x, 0));
  xml_set_number (shape, "Y", corner.y + MIN (reach.y, 0));
}

static void
add_transform (xmlNode *shape, const RspMatrix *moved)
{
  static const char *const keys[] = { "A00", "A01", "A02", "A10", "A11", "A12" };
  xmlNode *transform = xml_find (shape, "Transform"), *first = xmlFirstElementChild (shape);
  RspMatrix matrix = rsp_matrix_shift (0, 0);

  for (int i = 0; i < 6; i++)
    matrix.m[i] = xml_get_number (transform, keys[i], matrix.m[i]);
  matrix = rsp_matrix_then (matrix, *moved);
  if (!transform)
    {
      transform = xmlNewChild (shape, shape->ns, (const xmlChar *) "Transform", NULL);
      if (first)
        xmlAddPrevSibling (first, transform);
    }
  for (int i = 0; i < 6; i++)
    xml_set_number (transform, keys[i], matrix.m[i] / matrix.m[8]);
}

static gboolean
move_coordinates (xmlNode *shape, const RspMatrix *moved)
{
  const double *m = moved->m;
  const gboolean upright = (m[1] == 0 && m[3] == 0) || (m[0] == 0 && m[4] == 0);

  if (xml_is (shape, "Point") || xml_is (shape, "Label"))
    move_point (shape, "X", "Y", moved);
  else if (xml_is (shape, "Line"))
    {
      move_point (shape, "X1", "Y1", moved);
      move_point (shape, "X2", "Y2", moved);
    }
  else if (xml_is (shape, "Polygon") || xml_is (shape, "Polyline"))
    return move_points (shape, moved);
  else if (xml_is (shape, "Rectangle") && upright)
    move_upright (shape, (const char *[]){ "Width", "Height" }, moved);
  else if (xml_is (shape, "Ellipse") && upright)
    move_upright (shape, (const char *[]){ "RadiusX", "RadiusY" }, moved);
  else
    return FALSE;
  return TRUE;
}

/* Older schemas wrap each figure in a Shape, which then holds the transform. */
static void
follow_shape (xmlNode *shape, const RspMatrix *moved)
{
  xmlNode *figure = xml_is (shape, "Shape") ? xmlFirstElementChild (shape) : shape;

  if (xml_find (shape, "Transform") || !move_coordinates (figure, moved))
    add_transform (shape, moved);
}

void
shapes_follow (xmlNode *root, const RspMatrix *moved)
{
  g_autoptr (GPtrArray) unions = xml_find_all (root, "Union");

  for (guint i = 0; i < unions->len; i++)
    for (xmlNode *shape = xmlFirstElementChild (unions->pdata[i]); shape;
         shape = xmlNextElementSibling (shape))
      follow_shape (shape, moved);
}
