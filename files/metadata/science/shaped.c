/* Reads and edits tifffile's JSON, with JSON-GLib. */
#include "files/metadata/science/shaped.h"

#include <json-glib/json-glib.h>

/* The parser calls itself for each bracket that is open. */
#define MOST_BRACKETS 1000

static JsonNode *
parse (const char *text)
{
  int open = 0;

  for (const char *c = text; *c && open < MOST_BRACKETS; c++)
    open += (*c == '[' || *c == '{') - (open > 0 && (*c == ']' || *c == '}'));

  g_autoptr (JsonNode) root = open < MOST_BRACKETS && g_utf8_validate (text, -1, NULL)
                                  ? json_from_string (text, NULL)
                                  : NULL;

  return root && JSON_NODE_HOLDS_OBJECT (root) ? g_steal_pointer (&root) : NULL;
}

/* NULL unless it is an array of whole numbers. */
static JsonArray *
shape_of (JsonNode *root)
{
  JsonNode *node = root ? json_object_get_member (json_node_get_object (root), "shape") : NULL;
  JsonArray *shape = node && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;

  for (guint i = 0; shape && i < json_array_get_length (shape); i++)
    if (json_node_get_value_type (json_array_get_element (shape, i)) != G_TYPE_INT64)
      return NULL;
  return shape;
}

static gboolean
has_side (JsonArray *shape, int index, int side)
{
  return index >= 0 && json_array_get_int_element (shape, index) == side;
}

/* Height and width come last in the shape, or before the bands. A shape that has its bands first
 * described planes, which are not written. */
Blob
shaped_rewrite (const char *text, const Content *content, Context *context)
{
  g_autoptr (JsonNode) root = parse (text);
  JsonArray *shape = shape_of (root);

  for (int last = shape ? (int) json_array_get_length (shape) - 1 : -1; last > 0; last--)
    {
      const int width = last - (content->bands > 1);

      if ((content->bands == 1 || has_side (shape, last, content->bands))
          && has_side (shape, width, content->original[0])
          && has_side (shape, width - 1, content->original[1]))
        {
          json_node_set_int (json_array_get_element (shape, width), content->width);
          json_node_set_int (json_array_get_element (shape, width - 1), content->height);
          return blob_of_text (context_keep (context, json_to_string (root, FALSE)));
        }
      if (!has_side (shape, last, 1))
        break;
    }
  return (Blob){ 0 };
}

gboolean
shaped_says_more (const char *text)
{
  g_autoptr (JsonNode) root = parse (text);

  return !root || json_object_get_size (json_node_get_object (root)) > 1;
}

void
shaped_count (const char *text, const Content *page, double *planes, double *outermost)
{
  g_autoptr (JsonNode) root = parse (text);
  JsonArray *shape = shape_of (root);
  double samples = 1;

  *outermost = 1;
  for (guint i = 0; shape && i < json_array_get_length (shape); i++)
    {
      const double side = (double) json_array_get_int_element (shape, i);

      samples *= side;
      *outermost = *outermost > 1 ? *outermost : side;
    }
  *planes = floor (samples / page->width / page->height / page->bands);
  if (!(*planes > 1))
    *planes = *outermost = 0;
}
