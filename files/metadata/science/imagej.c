/* Reads and edits ImageJ's lines. Only values are replaced, so all else in them stays. */
#include "files/metadata/science/imagej.h"

typedef GPtrArray Lines;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Lines, g_ptr_array_unref)

static Lines *
lines_of (const char *text)
{
  Lines *self = g_ptr_array_new_with_free_func (g_free);
  g_autofree char **lines = g_strsplit (text, "\n", 0);

  for (char **line = lines; *line; line++)
    g_ptr_array_add (self, *line);
  return self;
}

static Blob
text_of (const Lines *self, Context *context)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < self->len; i++)
    if (*(const char *) self->pdata[i])
      g_string_append_printf (text, "%s\n", (const char *) self->pdata[i]);
  return context_copy (context, text->str, text->len);
}

static char **
find (const Lines *self, const char *key)
{
  for (char **line = (char **) self->pdata; line < (char **) self->pdata + self->len; line++)
    if (g_str_has_prefix (*line, key) && (*line)[strlen (key)] == '=')
      return line;
  return NULL;
}

static const char *
value_of (const Lines *self, const char *key)
{
  return find (self, key) ? *find (self, key) + strlen (key) + 1 : NULL;
}

static double
number_of (const Lines *self, const char *key)
{
  double value;

  return find (self, key) && rsp_read_number (value_of (self, key), &value) ? value : 0;
}

static void
put (Lines *self, const char *key, const char *value)
{
  char **line = find (self, key), *text = g_strconcat (key, "=", value, NULL);

  if (!line)
    {
      g_ptr_array_add (self, text);
      return;
    }
  g_free (*line);
  *line = text;
}

static void
put_number (Lines *self, const char *key, double value)
{
  put (self, key, rsp_number_text (value).text);
}

static void
update_number (Lines *self, const char *key, double value)
{
  if (find (self, key))
    put_number (self, key, value);
}

/* `keys` are separated by spaces. Gives whether there were any. */
static gboolean
remove_keys (Lines *self, const char *keys)
{
  g_auto (GStrv) each = g_strsplit (keys, " ", 0);
  gboolean any = FALSE;

  for (char **key = each, **line; *key; key++)
    while ((line = find (self, *key)))
      {
        **line = '\0';
        any = TRUE;
      }
  return any;
}

void
imagej_read (Description *self, const Content *content)
{
  g_autoptr (Lines) lines = lines_of (self->text);
  const double unit = description_length (value_of (lines, "unit"), 0);

  self->images = description_count (number_of (lines, "images"));
  self->between = self->channels = description_count (number_of (lines, "channels"));
  self->slices = description_count (number_of (lines, "slices"));
  self->frames = description_count (number_of (lines, "frames"));
  self->interval = find (lines, "tunit") ? 0 : number_of (lines, "finterval");
  for (int axis = 0; axis < 2 && content->resolution[axis] > 0; axis++)
    self->spacing[axis] = 1 / content->resolution[axis];
  self->spacing[2] = fabs (number_of (lines, "spacing"));
  self->origin = (RspPoint){ number_of (lines, "xorigin"), number_of (lines, "yorigin") };
  if (unit == 0)
    return;
  self->micrometres = description_unit (value_of (lines, "unit"));
  /* ImageJ leaves out a spacing of 1. */
  self->spacing[2] += self->spacing[2] == 0;
  self->units[1] = description_length (value_of (lines, "yunit"), unit) / unit;
  self->units[2] = description_length (value_of (lines, "zunit"), unit) / unit;
}

/* The range that is shown, and the function that calibrates the values. Function 0 is the straight
 * line c0 + c1 x, which ImageJ applies to no floats. */
static void
follow_values (Lines *lines, const Content *content, Context *context)
{
  const gboolean straight = find (lines, "cf") && number_of (lines, "cf") == 0;

  remove_keys (lines, "min max");
  if (straight && content->is_data && !stored_is_float (content->type))
    update_number (lines, "c1",
                   number_of (lines, "c1") * (content->coarsened ? content->coarsened : 1));
  else if (remove_keys (lines, "cf c0 c1 c2 c3 c4 c5 c6 c7 c8 c9"))
    {
      remove_keys (lines, "vunit");
      context_note_loss (context, _ ("the calibration of the values"));
    }
}

Blob
imagej_rewrite (const Description *self, const Content *content, const Content *before,
                Context *context)
{
  g_autoptr (Lines) lines = lines_of (self->text);

  update_number (lines, "xorigin", self->origin.x);
  update_number (lines, "yorigin", self->origin.y);
  if (content->type != before->type)
    follow_values (lines, content, context);
  return text_of (lines, context);
}

Blob
imagej_of_stack (const Description *self, Context *context)
{
  g_autoptr (Lines) lines =
      lines_of (self->dialect == DIALECT_IMAGEJ ? self->text : "ImageJ=1.11a");

  if (remove_keys (lines, "xorigin yorigin zorigin"))
    context_note_loss (context, _ ("the position of the origin"));
  put_number (lines, "images", self->images);
  put_number (lines, "slices", self->slices);
  if (self->spacing[2] > 0)
    put_number (lines, "spacing", self->spacing[2]);
  /* Without a unit, ImageJ would ignore the resolution. */
  if (self->spacing[2] > 0 && !find (lines, "unit"))
    put (lines, "unit", "unit");
  return text_of (lines, context);
}

Blob
imagej_of_one_page (const char *text, Context *context)
{
  g_autoptr (Lines) lines = lines_of (text);

  remove_keys (lines, "images channels slices frames hyperstack mode");
  return text_of (lines, context);
}

gboolean
imagej_remove (Metadata *metadata, int kind, Context *context)
{
  Tag *kept = context_keep (context, g_new (Tag, metadata->imagej_count));
  const int before = metadata->imagej_count;

  metadata->imagej_count = 0;
  for (int i = 0; i < before; i++)
    if (metadata->imagej[i].id != kind)
      kept[metadata->imagej_count++] = metadata->imagej[i];
  metadata->imagej = kept;
  return metadata->imagej_count < before;
}
