/* Parses a reslice. */
#include "core/volume/words.h"

#include "core/geometry/matrix.h"

#define LEAST_SPACING 1e-12
#define MOST_SPACING 1e12

const RspChoice rsp_views[] = {
  { "xy", N_ ("From the top (xy)") },
  { "xz", N_ ("From the front (xz)") },
  { "yz", N_ ("From the side (yz)") },
  { NULL, NULL },
};

const RspChoice rsp_projections[] = {
  { "none", N_ ("None") },
  { "max", N_ ("Maximum") },
  { "mean", N_ ("Mean") },
  { NULL, NULL },
};

void
rsp_reslice_words_clear (RspResliceWords *self)
{
  char *const all[] = { self->size, self->matrix,  self->angles,
                        self->view, self->project, self->spacing };

  for (int i = 0; i < RSP_COUNT (all); i++)
    g_free (all[i]);
}

static gboolean
parse_numbers (const char *text, const char *name, guint count, double min, double max,
               double *values, GError **error)
{
  g_auto (GStrv) numbers =
      text ? g_regex_split_simple ("\\s*,\\s*|(?<=\\S)\\s+(?=\\S)", text, G_REGEX_RAW, 0) : NULL;

  if (numbers && g_strv_length (numbers) != count)
    return rsp_fail (error, RSP_ERROR_INVALID,
                     _ ("%s needs %u numbers, separated by commas, not '%s'"), name, count, text);
  for (guint i = 0; numbers && i < count; i++)
    if (!rsp_parse_number (numbers[i], name, min, max, &values[i], error))
      return FALSE;
  return TRUE;
}

static gboolean
parse_size (const char *text, int size[3], GError **error)
{
  g_auto (GStrv) sides = text ? g_regex_split_simple ("[xX]|×", text, G_REGEX_RAW, 0) : NULL;

  if (sides && g_strv_length (sides) != 3)
    return rsp_fail (
        error, RSP_ERROR_INVALID,
        _ ("'%s' is not a valid size: give WxHxD, and leave out a side that is to stay"), text);
  for (int axis = 0; sides && axis < 3; axis++)
    if (*sides[axis]
        && !rsp_parse_integer (sides[axis], "size", 1, RSP_MAX_SIDE, &size[axis], error))
      return FALSE;
  return TRUE;
}

static gboolean
parse_matrix (const char *text, RspMatrix3 *matrix, GError **error)
{
  double numbers[12];
  RspMatrix3 inverse;

  if (!parse_numbers (text, "matrix", 12, -1e9, 1e9, numbers, error))
    return FALSE;
  memcpy (matrix->m, numbers, sizeof numbers);
  return rsp_matrix3_invert (matrix, &inverse)
         || rsp_fail (error, RSP_ERROR_INVALID, _ ("The matrix flattens the volume"));
}

gboolean
rsp_reslice_parse (RspReslice *self, const RspResliceWords *words, GError **error)
{
  *self = (RspReslice){ .has_matrix = words->matrix != NULL, .isotropic = words->isotropic };
  if (words->size && words->isotropic)
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("Give %s or %s, not both"), "size", "isotropic");
  if (words->matrix && words->angles)
    return rsp_fail (error, RSP_ERROR_INVALID, _ ("Give %s or %s, not both"), "matrix", "angles");
  return parse_size (words->size, self->size, error)
         && (!words->matrix || parse_matrix (words->matrix, &self->matrix, error))
         && parse_numbers (words->angles, "angles", 3, -RSP_MAX_DEGREES, RSP_MAX_DEGREES,
                           self->angles, error)
         && parse_numbers (words->spacing, "spacing", 3, LEAST_SPACING, MOST_SPACING, self->spacing,
                           error)
         && (!words->view || rsp_parse_choice (words->view, "view", rsp_views, &self->view, error))
         && (!words->project
             || rsp_parse_choice (words->project, "project", rsp_projections, &self->projection,
                                  error));
}
