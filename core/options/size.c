/* Reads sizes, and applies them. */
#include "core/options/size.h"

/* Removes a suffix, in any letter case, and the spaces before it. */
static gboolean
take_suffix (char *text, const char *suffix)
{
  const gssize start = (gssize) strlen (text) - (gssize) strlen (suffix);

  if (start < 0 || g_ascii_strcasecmp (text + start, suffix) != 0)
    return FALSE;
  text[start] = '\0';
  g_strchomp (text);
  return TRUE;
}

/* Like ImageMagick's, > and < keep the proportions unless ! says otherwise. */
static void
take_marks (char *text, RspSize *size)
{
  gboolean exact = FALSE, around = FALSE;

  for (;;)
    if (!size->way && take_suffix (text, ">"))
      size->way = RSP_ONLY_SHRINK;
    else if (!size->way && take_suffix (text, "<"))
      size->way = RSP_ONLY_ENLARGE;
    else if (!exact && !around && take_suffix (text, "^"))
      around = TRUE;
    else if (!exact && !around && take_suffix (text, "!"))
      exact = TRUE;
    else
      break;
  size->fit = around ? RSP_FIT_AROUND : size->way && !exact ? RSP_FIT_INSIDE : RSP_FIT_EXACT;
}

static gboolean
read_positive (const char *text, double *value)
{
  return rsp_read_number (text, value) && *value > 0;
}

/* Units to the inch, or 0 if the text ends in no unit of length. */
static double
take_unit (char *text)
{
  return take_suffix (text, "in")   ? 1
         : take_suffix (text, "cm") ? 2.54
         : take_suffix (text, "mm") ? 25.4
                                    : 0;
}

/* `scale` is the pixels to a unit of length, or 0 if the side is in pixels. */
static gboolean
read_side (const char *text, double scale, int *side)
{
  double length;

  if (!*text)
    return TRUE;
  if (scale == 0)
    return rsp_parse_integer (text, "", 1, RSP_MAX_SIDE, side, NULL);
  if (!read_positive (text, &length) || length * scale > RSP_MAX_SIDE)
    return FALSE;
  *side = MAX (1, (int) round (length * scale));
  return TRUE;
}

static gboolean
read_percentages (char *across, char *down, RspSize *size)
{
  if (down)
    take_suffix (across, "%");
  size->fit = RSP_FIT_EXACT;
  return read_positive (across, &size->percent[0])
         && read_positive (down ? down : across, &size->percent[1]);
}

gboolean
rsp_parse_size (const char *text, double resolution, RspSize *size, GError **error)
{
  g_autoptr (GString) copy = g_string_new (text);

  *size = (RspSize){ 0 };
  g_string_replace (copy, "×", "x", 0);

  char *across = g_strstrip (copy->str);

  take_marks (across, size);

  const gboolean area = take_suffix (across, "MP"), relative = !area && take_suffix (across, "%");
  char *down = strpbrk (across, "xX");
  gboolean valid = FALSE;

  if (down)
    *down++ = '\0';
  if (area)
    valid = !down && read_positive (across, &size->megapixels);
  else if (relative)
    valid = read_percentages (g_strchomp (across), down, size);
  else if (down)
    {
      const double own = take_unit (g_strchomp (across)), second = take_unit (down),
                   unit = second ? second : own;

      if (unit && resolution <= 0)
        return rsp_fail (error, RSP_ERROR_INVALID,
                         _ ("The size '%s' needs a resolution, such as --dpi 300"), text);
      valid = read_side (across, unit ? resolution / (own ? own : unit) : 0, &size->width)
              && read_side (down, unit ? resolution / unit : 0, &size->height)
              && (size->width || size->height);
    }
  return valid
         || rsp_fail (
             error, RSP_ERROR_INVALID,
             _ ("'%s' is not a valid size: write 800x600, 800x, x600, 50%%, 2MP or 15x10cm, with sides from 1 to %d pixels"),
             text, RSP_MAX_SIDE);
}

gboolean
rsp_parse_anchor (const char *text, RspSize *size, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ",", 0);

  for (int axis = 0; axis < 2; axis++)
    {
      if (g_strv_length (parts) != 2
          || !rsp_parse_number (parts[axis], "", 0, 1, &size->anchor[axis], NULL))
        return rsp_fail (
            error, RSP_ERROR_INVALID,
            _ ("'%s' is not a valid anchor: write two fractions from 0 to 1, such as 0.5,0"), text);
      size->anchor[axis] -= 0.5;
    }
  return TRUE;
}

static RspSize
turned_for (const RspSize *size, int width, int height)
{
  RspSize turned = *size;

  if (size->turns && (gint64) (size->width - size->height) * (width - height) < 0)
    {
      turned.width = size->height;
      turned.height = size->width;
    }
  return turned;
}

static RspPoint
factors_of (const RspSize *size, double width, double height)
{
  RspPoint factors = { size->percent[0] / 100, size->percent[1] / 100 };

  if (size->megapixels > 0)
    factors.x = factors.y = sqrt (size->megapixels * 1e6 / width / height);
  else if (size->percent[0] == 0)
    {
      factors.x = size->width ? size->width / width : size->height / height;
      factors.y = size->height ? size->height / height : factors.x;
    }
  if (size->fit != RSP_FIT_EXACT)
    factors.x = factors.y =
        (size->fit == RSP_FIT_INSIDE || size->fit == RSP_FIT_PAD ? fmin : fmax) (factors.x,
                                                                                 factors.y);
  if (size->way == RSP_ONLY_SHRINK)
    return (RspPoint){ MIN (factors.x, 1), MIN (factors.y, 1) };
  if (size->way == RSP_ONLY_ENLARGE)
    return (RspPoint){ MAX (factors.x, 1), MAX (factors.y, 1) };
  return factors;
}

gboolean
rsp_size_apply (const RspSize *size, int *width, int *height, GError **error)
{
  const RspSize turned = turned_for (size, *width, *height);
  const RspPoint factors = factors_of (&turned, *width, *height);
  const double new_width = MAX (1, round (*width * factors.x));
  const double new_height = MAX (1, round (*height * factors.y));

  if (!rsp_check_size (new_width, new_height, error))
    return FALSE;
  *width = (int) new_width;
  *height = (int) new_height;
  return TRUE;
}

static RspSpan
frame_along (RspFit fit, int wanted, int scaled, double anchor)
{
  const int length = !wanted                ? scaled
                     : fit == RSP_FIT_COVER ? MIN (wanted, scaled)
                     : fit == RSP_FIT_PAD   ? MAX (wanted, scaled)
                                            : scaled;

  return (RspSpan){ (int) ((scaled - length) * (0.5 + anchor)), length };
}

gboolean
rsp_size_lay_out (const RspSize *size, int width, int height, RspRect *scaled, RspRect *frame,
                  GError **error)
{
  const RspSize turned = turned_for (size, width, height);

  *scaled = (RspRect){ 0, 0, width, height };
  if (!rsp_size_apply (size, &scaled->width, &scaled->height, error))
    return FALSE;
  *frame =
      rsp_rect_from_spans (frame_along (size->fit, turned.width, scaled->width, size->anchor[0]),
                           frame_along (size->fit, turned.height, scaled->height, size->anchor[1]));
  return rsp_check_size (frame->width, frame->height, error);
}
