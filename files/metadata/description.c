/* Reads and edits descriptions. Only values are replaced, so all else in them stays. */
#include "files/metadata/description.h"

Dialect
description_dialect (Blob text)
{
  const char *words = (const char *) text.data;

  return !words                                   ? DIALECT_NONE
         : g_str_has_prefix (words, "ImageJ=")    ? DIALECT_IMAGEJ
         : strstr (words, "openmicroscopy.org")   ? DIALECT_OME
         : g_str_has_prefix (words, "{\"shape\"") ? DIALECT_SHAPED
                                                  : DIALECT_NONE;
}

/* Matches a key's value, and nothing around it. */
static GRegex *
regex_for (Dialect dialect, const char *key)
{
  g_autofree char *pattern = dialect == DIALECT_OME
                                 ? g_strdup_printf ("[:<]Pixels\\b[^>]*\\s%s=[\"']\\K[^\"']*", key)
                                 : g_strdup_printf ("^%s=\\K.*", key);

  return g_regex_new (pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
}

static char *
text_of (const Description *self, const char *key)
{
  g_autoptr (GRegex) regex = regex_for (self->dialect, key);
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (regex, self->text, 0, &match) ? g_match_info_fetch (match, 0) : NULL;
}

static double
number_of (const Description *self, const char *key)
{
  g_autofree char *text = text_of (self, key);
  double value;

  return text && rsp_read_number (text, &value) ? value : 0;
}

/* In micrometres. Any other word is one of their many spellings, or stands for all axes. */
static double
unit_of (const Description *self, const char *key, double otherwise)
{
  static const struct
  {
    const char *name;
    double length;
  } units[] = { { "pm", 1e-6 }, { "Å", 1e-4 }, { "nm", 1e-3 },
                { "mm", 1e3 },  { "cm", 1e4 }, { "m", 1e6 } };
  g_autofree char *name = text_of (self, key);

  for (int i = 0; name && i < RSP_COUNT (units); i++)
    if (strcmp (name, units[i].name) == 0)
      return units[i].length;
  return name ? 1 : otherwise;
}

static int
count_of (const Description *self, const char *key)
{
  return (int) CLAMP (number_of (self, key), 0, RSP_MAX_SIDE);
}

static void
read_imagej (Description *self, const Content *content)
{
  const double unit = unit_of (self, "unit", 0);

  self->images = count_of (self, "images");
  self->between = self->channels = count_of (self, "channels");
  self->slices = count_of (self, "slices");
  self->frames = count_of (self, "frames");
  for (int axis = 0; axis < 2 && content->resolution[axis] > 0; axis++)
    self->spacing[axis] = 1 / content->resolution[axis];
  self->spacing[2] = fabs (number_of (self, "spacing"));
  self->origin = (RspPoint){ number_of (self, "xorigin"), number_of (self, "yorigin") };
  if (unit == 0)
    return;
  /* ImageJ leaves out a spacing of 1. */
  self->spacing[2] += self->spacing[2] == 0;
  self->units[1] = unit_of (self, "yunit", unit) / unit;
  self->units[2] = unit_of (self, "zunit", unit) / unit;
}

static void
read_ome (Description *self, const Content *content)
{
  g_autofree char *order = text_of (self, "DimensionOrder");

  self->channels = count_of (self, "SizeC") / content->bands;
  self->slices = count_of (self, "SizeZ");
  self->frames = count_of (self, "SizeT");
  for (const char *axis = order; axis && *axis && *axis != 'Z'; axis++)
    self->between = (int) CLAMP ((double) self->between
                                     * (*axis == 'C'   ? self->channels
                                        : *axis == 'T' ? self->frames
                                                       : 1),
                                 self->between, RSP_MAX_SIDE);
  for (int axis = 0; axis < 3; axis++)
    {
      g_autofree char *size = g_strdup_printf ("PhysicalSize%c", 'X' + axis);
      g_autofree char *unit = g_strconcat (size, "Unit", NULL);

      self->spacing[axis] = number_of (self, size);
      self->units[axis] = unit_of (self, unit, 1) / unit_of (self, "PhysicalSizeXUnit", 1);
    }
}

void
description_read (Description *self, Blob text, const Content *content)
{
  *self = (Description){ description_dialect (text), (const char *) text.data, .units = { 1, 1, 1 },
                         .between = 1 };
  if (self->dialect == DIALECT_IMAGEJ)
    read_imagej (self, content);
  else if (self->dialect == DIALECT_OME)
    read_ome (self, content);
  self->between = MAX (self->between, 1);
}

static void
replace (char **text, const GRegex *regex, const char *value)
{
  char *replaced = g_regex_replace_literal (regex, *text, -1, 0, value, 0, NULL);

  if (replaced)
    g_free (g_steal_pointer (text));
  *text = replaced ? replaced : *text;
}

static void
set_text (char **text, Dialect dialect, const char *key, const char *value)
{
  g_autoptr (GRegex) regex = regex_for (dialect, key);

  replace (text, regex, value);
}

static void
set_number (char **text, Dialect dialect, const char *key, double value)
{
  set_text (text, dialect, key, rsp_number_text (value).text);
}

static void
replace_all (char **text, const char *pattern, const char *value)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);

  replace (text, regex, value);
}

static void
remove_lines (char **text, const char *keys)
{
  g_autofree char *pattern = g_strdup_printf ("^(%s)=.*\n?", keys);

  replace_all (text, pattern, "");
}

/* Adds the key if it is missing. */
static void
put_number (char **text, Dialect dialect, const char *key, double value)
{
  g_autoptr (GRegex) regex = regex_for (dialect, key);
  g_autofree char *entry = g_strdup_printf (dialect == DIALECT_OME ? " %s=\"\"" : "\n%s=", key);

  if (!g_regex_match (regex, *text, 0, NULL))
    replace_all (text, dialect == DIALECT_OME ? "<(\\w+:)?Pixels\\b\\K" : "^ImageJ=.*\\K", entry);
  set_number (text, dialect, key, value);
}

/* One file may hold several images, but only the first is described here. */
static gboolean
rewrite_ome (char **text, const Description *self, const Content *content)
{
  static const char *const types[] = { "uint8", "uint16", "float", "double",
                                       "int8",  "int16",  "int32", "uint32" };

  if (g_regex_match_simple ("(?s)<(\\w+:)?Pixels\\b.*<(\\w+:)?Pixels\\b", *text, G_REGEX_RAW, 0))
    return FALSE;
  set_number (text, DIALECT_OME, "SizeX", content->width);
  set_number (text, DIALECT_OME, "SizeY", content->height);
  set_number (text, DIALECT_OME, "PhysicalSizeX", self->spacing[0]);
  set_number (text, DIALECT_OME, "PhysicalSizeY", self->spacing[1]);
  set_number (text, DIALECT_OME, "SignificantBits", 8 * stored_size (content->type));
  set_text (text, DIALECT_OME, "Type", types[content->type]);
  return TRUE;
}

/* Height and width come last in the shape, or before the bands. A shape that has its bands first
 * described planes, which are not written. */
static gboolean
rewrite_shape (char **text, const Content *content)
{
  g_autofree char *tail = content->bands > 1 ? g_strdup_printf (", %d", content->bands) : NULL;
  g_autofree char *pattern =
      g_strdup_printf ("^\\{\"shape\": \\[(\\d+, )*\\K%d, %d(?=%s(, 1)*\\])", content->original[1],
                       content->original[0], tail ? tail : "");
  g_autofree char *sides = g_strdup_printf ("%d, %d", content->height, content->width);
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_RAW, 0, NULL);

  if (!g_regex_match (regex, *text, 0, NULL))
    return FALSE;
  replace (text, regex, sides);
  return TRUE;
}

static Blob
keep_text (char *text, Context *context)
{
  return (Blob){ context_keep (context, text), strlen (text) };
}

/* A shape alone says nothing that the pages do not. */
static Blob
give_up (const char *text, Context *context)
{
  if (!g_regex_match_simple ("^\\{\"shape\": [^:]*$", text, G_REGEX_RAW, 0))
    context_note_loss (context, _ ("the description of the data"));
  return (Blob){ 0 };
}

Blob
description_rewrite (const Description *self, const Content *content, const Content *before,
                     Context *context)
{
  g_autofree char *text = g_strdup (self->text);
  gboolean stays_true = content->bands == before->bands;

  if (self->dialect == DIALECT_OME)
    stays_true &= rewrite_ome (&text, self, content);
  else if (self->dialect == DIALECT_SHAPED)
    stays_true &= rewrite_shape (&text, content);
  else
    {
      set_number (&text, DIALECT_IMAGEJ, "xorigin", self->origin.x);
      set_number (&text, DIALECT_IMAGEJ, "yorigin", self->origin.y);
      /* The range that is shown, and the function that calibrates the values. */
      if (content->type != before->type)
        remove_lines (&text, "min|max|cf|c\\d|vunit");
    }
  return stays_true ? keep_text (g_steal_pointer (&text), context) : give_up (self->text, context);
}

/* What was said of single planes no longer holds. A TiffData without attributes stands for all the
 * pages, in order. */
static void
restack_ome (char **text, const Description *self)
{
  static const char *const keys[] = { "PhysicalSizeX", "PhysicalSizeY", "PhysicalSizeZ" };

  set_number (text, DIALECT_OME, "SizeZ", self->slices);
  for (int axis = 0; axis < 3 && self->spacing[axis] > 0; axis++)
    put_number (text, DIALECT_OME, keys[axis], self->spacing[axis]);
  replace_all (text, "(?s)<((?:\\w+:)?Plane)\\b([^>]*/>|.*?</\\1>)", "");
  replace_all (text, "(?s)<((?:\\w+:)?TiffData)\\b([^>]*/>|.*?</\\1>)(?=\\s*<\\1\\b)", "");
  replace_all (text, "(?s)<((?:\\w+:)?TiffData)\\b\\K([^>]*/>|.*?</\\1>)", "/>");
}

Blob
description_of_stack (const Description *self, Context *context)
{
  const gboolean own = self->dialect == DIALECT_IMAGEJ || self->dialect == DIALECT_OME;

  if (!own && self->spacing[2] == 0)
    return self->dialect == DIALECT_SHAPED
               ? give_up (self->text, context)
               : (Blob){ (const guint8 *) self->text, self->text ? strlen (self->text) : 0 };
  if (!own && self->text)
    give_up (self->text, context);

  char *text = g_strdup (own ? self->text : "ImageJ=1.11a\n");

  if (self->dialect == DIALECT_OME)
    {
      restack_ome (&text, self);
      return keep_text (text, context);
    }
  remove_lines (&text, "[xyz]origin");
  put_number (&text, DIALECT_IMAGEJ, "slices", self->slices);
  put_number (&text, DIALECT_IMAGEJ, "images", self->images);
  if (self->spacing[2] > 0)
    put_number (&text, DIALECT_IMAGEJ, "spacing", self->spacing[2]);
  /* Without a unit, ImageJ would ignore the resolution. */
  if (self->spacing[2] > 0 && !strstr (text, "\nunit="))
    replace_all (&text, "^ImageJ=.*\\K", "\nunit=unit");
  return keep_text (text, context);
}

Blob
description_of_one_page (Blob text, Context *context)
{
  if (!text.data)
    return text;
  if (description_dialect (text) != DIALECT_IMAGEJ)
    return give_up ((const char *) text.data, context);

  char *own = g_strdup ((const char *) text.data);

  remove_lines (&own, "images|channels|slices|frames|hyperstack|mode");
  return keep_text (own, context);
}
