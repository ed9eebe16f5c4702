/* Prints an array of JSON objects. */
#pragma once

#include <json-glib/json-glib.h>

JsonBuilder *json_list_new (void);
void json_add_string (JsonBuilder *list, const char *name, const char *value);
void json_add_integer (JsonBuilder *list, const char *name, int value);
/* JSON has no infinity, so that becomes null. */
void json_add_number (JsonBuilder *list, const char *name, double value);
/* An array, or null for NULL. */
void json_add_numbers (JsonBuilder *list, const char *name, const double *values, int count);
void json_list_print (JsonBuilder *list);
