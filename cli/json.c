/* Prints an array of JSON objects. */
#include "cli/json.h"

#include <math.h>
#include <stdio.h>

JsonBuilder *
json_list_new (void)
{
  return json_builder_begin_array (json_builder_new ());
}

void
json_add_string (JsonBuilder *list, const char *name, const char *value)
{
  json_builder_add_string_value (json_builder_set_member_name (list, name), value);
}

void
json_add_integer (JsonBuilder *list, const char *name, int value)
{
  json_builder_add_int_value (json_builder_set_member_name (list, name), value);
}

void
json_add_number (JsonBuilder *list, const char *name, double value)
{
  json_builder_set_member_name (list, name);
  if (isfinite (value))
    json_builder_add_double_value (list, value);
  else
    json_builder_add_null_value (list);
}

void
json_add_numbers (JsonBuilder *list, const char *name, const double *values, int count)
{
  json_builder_set_member_name (list, name);
  if (!values)
    {
      json_builder_add_null_value (list);
      return;
    }
  json_builder_begin_array (list);
  for (int i = 0; i < count; i++)
    json_builder_add_double_value (list, values[i]);
  json_builder_end_array (list);
}

void
json_list_print (JsonBuilder *list)
{
  g_autoptr (JsonNode) root = json_builder_get_root (json_builder_end_array (list));
  g_autofree char *text = json_to_string (root, TRUE);

  puts (text);
}
