/* Numbers, words and matrices as people write them. */
#include "core/options/text.h"

RspNumberText
rsp_number_text (double value)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  RspNumberText number;

  for (int i = 0; i < RSP_COUNT (formats); i++)
    {
      /* Adding zero turns -0 into 0. */
      g_ascii_formatd (number.text, sizeof number.text, formats[i], value + 0.0);
      if (g_ascii_strtod (number.text, NULL) == value)
        break;
    }
  return number;
}

static char *
stripped (const char *text)
{
  return g_strstrip (g_strdup (text));
}

gboolean
rsp_read_number (const char *text, double *value)
{
  g_autofree char *digits = stripped (text);
  char *end = NULL;

  /* strtod() alone would also take hexadecimal numbers, "inf" and "nan". */
  if (!*digits || digits[strspn (digits, "0123456789+-.eE")])
    return FALSE;
  *value = g_ascii_strtod (digits, &end);
  return !*end && isfinite (*value);
}

gboolean
rsp_parse_number (const char *text, const char *name, double min, double max, double *value,
                  GError **error)
{
  double number;

  if (!rsp_read_number (text, &number) || number < min || number > max)
    return rsp_fail (
        error, RSP_ERROR_INVALID,
        _ ("'%s' is not valid for %s: give a number from %s to %s, with a decimal point"), text,
        name, rsp_number_text (min).text, rsp_number_text (max).text);
  *value = number;
  return TRUE;
}

gboolean
rsp_parse_integer (const char *text, const char *name, int min, int max, int *value, GError **error)
{
  double number;

  if (!rsp_read_number (text, &number) || number < min || number > max || number != floor (number))
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("'%s' is not valid for %s: give a whole number from %d to %d"), text, name,
                     min, max);
  *value = (int) number;
  return TRUE;
}

void
rsp_list_append (GString *list, const char *item)
{
  g_string_append_printf (list, "%s%s", list->len ? ", " : "", item);
}

const RspChoice rsp_answers[] = { { "no", NULL }, { "yes", NULL }, { NULL, NULL } };

gboolean
rsp_parse_choice (const char *text, const char *name, const RspChoice *choices, int *index,
                  GError **error)
{
  g_autofree char *word = stripped (text);
  g_autoptr (GString) valid = g_string_new (NULL);

  for (int i = 0; choices[i].name; i++)
    {
      if (g_ascii_strcasecmp (word, choices[i].name) == 0)
        {
          *index = i;
          return TRUE;
        }
      rsp_list_append (valid, choices[i].name);
    }
  return rsp_fail (error, RSP_ERROR_INVALID, _ ("'%s' is not valid for %s: choose from %s"), text,
                   name, valid->str);
}

gboolean
rsp_parse_matrix (const char *text, double matrix[9], GError **error)
{
  g_auto (GStrv) numbers = g_strsplit (text, ",", 0);
  const int count = (int) g_strv_length (numbers);

  if (count != 6 && count != 9)
    return rsp_fail (
        error, RSP_ERROR_INVALID,
        _ ("'%s' is not a valid matrix: give 6 or 9 numbers, row by row, separated by commas"),
        text);
  matrix[6] = matrix[7] = 0;
  matrix[8] = 1;
  for (int i = 0; i < count; i++)
    if (!rsp_read_number (numbers[i], &matrix[i]))
      return rsp_fail (error, RSP_ERROR_INVALID, _ ("'%s' in the matrix is not a finite number"),
                       numbers[i]);
  return TRUE;
}

gboolean
rsp_read_colour (const char *text, int *colour)
{
  if (text[0] != '#' || strspn (text + 1, "0123456789abcdefABCDEF") != 6 || text[7])
    return FALSE;
  *colour = (int) g_ascii_strtoll (text + 1, NULL, 16);
  return TRUE;
}
