/* Reads and names stated sizes. */
#include "ui/scale/stated-size.h"

const RspChoice rsp_shapes[] = {
  { "inside", N_ ("Fit inside the size") },
  { "cover", N_ ("Cover the size, and crop") },
  { "stretch", N_ ("Stretch to the size") },
  { "pad", N_ ("Pad with a colour") },
  { "clear", N_ ("Pad with transparency") },
  { "keep", N_ ("Keep the proportions") },
  { NULL, NULL },
};

const char *const rsp_size_suffixes[] = { "", "%", "cm", "mm", "in" };

const RspChoice rsp_usual_sizes[] = {
  { "50% keep", N_ ("Half") },
  { "200% keep", N_ ("Double") },
  { "1200x1200 inside", N_ ("Web, within 1200 × 1200") },
  { "1920x1080 inside", N_ ("Full HD, within 1920 × 1080") },
  { "3840x2160 inside", N_ ("4K, within 3840 × 2160") },
  { "1080x1080 cover", N_ ("Square, 1080 × 1080") },
  { "10x15cm cover 300", N_ ("Print, 10 × 15 cm at 300 ppi") },
  { "20x30cm cover 300", N_ ("Print, 20 × 30 cm at 300 ppi") },
  { "8x10in cover 300", N_ ("Print, 8 × 10 in at 300 ppi") },
  { "210x297mm inside 300", N_ ("Within A4 at 300 ppi") },
  { NULL, NULL },
};

RspFit
rsp_shape_fit (RspShape shape)
{
  static const RspFit fits[] = {
    [RSP_SHAPE_INSIDE] = RSP_FIT_INSIDE, [RSP_SHAPE_COVER] = RSP_FIT_COVER,
    [RSP_SHAPE_STRETCH] = RSP_FIT_EXACT, [RSP_SHAPE_PAD] = RSP_FIT_PAD,
    [RSP_SHAPE_PAD_CLEAR] = RSP_FIT_PAD, [RSP_SHAPE_KEEP] = RSP_FIT_EXACT
  };

  return fits[shape];
}

/* Any word after the shape. */
static gboolean
read_detail (const char *word, RspStatedSize *stated, RspSize *placed)
{
  if (g_str_has_prefix (word, "anchor="))
    return rsp_parse_anchor (strchr (word, '=') + 1, placed, NULL);
  if (g_str_has_prefix (word, "pad="))
    return rsp_read_colour (strchr (word, '=') + 1, &stated->colour);
  return rsp_parse_number (word, "", RSP_MIN_RESOLUTION, RSP_MAX_RESOLUTION, &stated->resolution,
                           NULL);
}

gboolean
rsp_stated_size_parse (const char *text, RspStatedSize *stated)
{
  g_auto (GStrv) words = g_strsplit (text, " ", 0);
  const guint count = g_strv_length (words);
  int shape = RSP_SHAPE_STRETCH;
  RspSize placed = { 0 };

  *stated = (RspStatedSize){ .colour = 0xffffff };
  if (count == 0 || (count > 1 && !rsp_parse_choice (words[1], "", rsp_shapes, &shape, NULL)))
    return FALSE;
  for (guint i = 2; i < count; i++)
    if (!read_detail (words[i], stated, &placed))
      return FALSE;
  if (!rsp_parse_size (words[0], stated->resolution, &stated->size, NULL))
    return FALSE;
  for (RspSizeUnit unit = RSP_IN_PERCENT; unit < RSP_SIZE_UNITS; unit++)
    if (strstr (words[0], rsp_size_suffixes[unit]))
      stated->unit = unit;
  stated->shape = shape;
  stated->size.fit = rsp_shape_fit (stated->shape);
  memcpy (stated->size.anchor, placed.anchor, sizeof placed.anchor);
  return TRUE;
}

char *
rsp_stated_size_label (const char *text)
{
  RspStatedSize stated;

  if (!rsp_stated_size_parse (text, &stated))
    return NULL;

  const char *unit = stated.unit == RSP_IN_PIXELS ? _ ("px") : rsp_size_suffixes[stated.unit],
             *second = strchr (text, 'x');
  const double width = g_ascii_strtod (text, NULL),
               height = second ? g_ascii_strtod (second + 1, NULL) : 0;
  GString *label = g_string_new (NULL);

  if (stated.unit == RSP_IN_PERCENT)
    g_string_printf (label, "%g%%", width);
  else if (stated.size.width && stated.size.height)
    g_string_printf (label, "%g × %g %s, %s", width, height, unit,
                     _ (rsp_shapes[stated.shape].label));
  else
    g_string_printf (label, stated.size.width ? _ ("%g %s wide") : _ ("%g %s high"),
                     stated.size.width ? width : height, unit);
  if (stated.resolution > 0)
    g_string_append_printf (label, ", %g %s", stated.resolution, _ ("ppi"));
  return g_string_free (label, FALSE);
}
