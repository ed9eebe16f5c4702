/* A size is typed as the command takes it, in two fields and a unit. */
#include "ui/files/size-rows.h"

#include "ui/scale/stated-size.h"

#define USUAL_RESOLUTION 300

enum
{
  PIXELS,
  PERCENT,
  MEGAPIXELS,
  FIRST_LENGTH
};

/* The names are the suffixes of a size. */
static const RspChoice units[] = { { "", N_ ("px") }, { "%", "%" },   { "MP", N_ ("MP") },
                                   { "cm", "cm" },    { "mm", "mm" }, { "in", "in" },
                                   { NULL, NULL } };

struct RspSizeRows
{
  GtkWidget *sides[2], *unit, *usual, *shape, *colour, *turns, *enlarges, *resolution_row,
      *anchor_row;
  GtkAdjustment *resolution, *anchor[2];
};

static const char *
side_of (const RspSizeRows *self, int axis)
{
  return gtk_entry_get_text (GTK_ENTRY (self->sides[axis]));
}

/* Gives the marks that it has taken off. */
static char *
show_size (const RspSizeRows *self, const char *size)
{
  const gsize length = strcspn (size, "<>^!");
  g_autofree char *text = g_strndup (size, length);
  g_auto (GStrv) sides = g_regex_split_simple ("[xX×]", text, 0, 0);
  int unit = PIXELS;

  for (int i = PERCENT; units[i].name; i++)
    unit = g_regex_match_simple (units[i].name, text, G_REGEX_CASELESS, 0) ? i : unit;
  rsp_combo_set (self->unit, unit);
  for (guint axis = 0; axis < 2; axis++)
    {
      const char *side = axis < g_strv_length (sides) ? g_strstrip (sides[axis]) : "";
      g_autofree char *number = g_strndup (side, strspn (side, "0123456789."));

      gtk_entry_set_text (GTK_ENTRY (self->sides[axis]), number);
    }
  return g_strdup (size + length);
}

void
rsp_size_rows_show (RspSizeRows *self, RspExport *export)
{
  const char *size = rsp_export_get (export, "size"), *pad = rsp_export_get (export, "pad"),
             *dpi = rsp_export_get (export, "dpi"), *anchor = rsp_export_get (export, "anchor");
  g_autofree char *marks = show_size (self, size ? size : "");
  const gboolean shrinks = strchr (marks, '>') != NULL,
                 stretches = *side_of (self, 0) && *side_of (self, 1)
                             && !rsp_export_is_on (export, "fit")
                             && (!shrinks || strchr (marks, '!'));
  RspSize placed = { 0 };
  int colour = 0xffffff;

  rsp_combo_set (self->shape,
                 pad ? (rsp_read_colour (pad, &colour) ? RSP_SHAPE_PAD : RSP_SHAPE_PAD_CLEAR)
                 : rsp_export_is_on (export, "cover") ? RSP_SHAPE_COVER
                 : stretches                          ? RSP_SHAPE_STRETCH
                                                      : RSP_SHAPE_INSIDE);
  rsp_colour_button_set (self->colour, rsp_colour_of_code (colour));
  rsp_set_checked (self->enlarges, !shrinks);
  rsp_set_checked (self->turns, rsp_export_is_on (export, "match-orientation"));
  gtk_adjustment_set_value (self->resolution, dpi ? g_ascii_strtod (dpi, NULL) : USUAL_RESOLUTION);
  if (anchor)
    rsp_parse_anchor (anchor, &placed, NULL);
  rsp_size_rows_set_anchor (self, (RspPoint){ placed.anchor[0] + 0.5, placed.anchor[1] + 0.5 });
}

static char *
size_of (const RspSizeRows *self, int unit, const char *marks)
{
  const gboolean has_two = unit != MEGAPIXELS && (unit != PERCENT || *side_of (self, 1));

  return g_strdelimit (g_strconcat (side_of (self, 0), has_two ? "x" : "",
                                    has_two ? side_of (self, 1) : "", units[unit].name, marks,
                                    NULL),
                       ",", '.');
}

void
rsp_size_rows_read (const RspSizeRows *self, RspExport *export)
{
  const int unit = rsp_combo_get (self->unit);
  const gboolean has_sides = unit != PERCENT && unit != MEGAPIXELS,
                 has_box = has_sides && *side_of (self, 0) && *side_of (self, 1),
                 shrinks = unit != PERCENT && !rsp_is_checked (self->enlarges);
  const int shape = has_box ? rsp_combo_get (self->shape) : -1;
  const gboolean is_placed = has_box && rsp_shape_has_anchor (shape);
  g_autofree char
      *size = size_of (self, unit,
                       !shrinks                     ? ""
                       : shape == RSP_SHAPE_STRETCH ? "!>"
                                                    : ">"),
      *colour = g_strdup_printf ("#%06x", (guint) rsp_colour_button_get_code (self->colour)),
      *anchor = g_strjoin (
          ",", rsp_number_text (round (gtk_adjustment_get_value (self->anchor[0])) / 100).text,
          rsp_number_text (round (gtk_adjustment_get_value (self->anchor[1])) / 100).text, NULL);

  rsp_export_set (export, "size", size);
  rsp_export_set (export, "fit", shape == RSP_SHAPE_INSIDE ? "yes" : NULL);
  rsp_export_set (export, "cover", shape == RSP_SHAPE_COVER ? "yes" : NULL);
  rsp_export_set (export, "pad",
                  shape == RSP_SHAPE_PAD         ? colour
                  : shape == RSP_SHAPE_PAD_CLEAR ? "transparent"
                                                 : NULL);
  rsp_export_set (export, "anchor", is_placed ? anchor : NULL);
  rsp_export_set (export, "match-orientation",
                  has_sides && rsp_is_checked (self->turns)
                          && strcmp (side_of (self, 0), side_of (self, 1)) != 0
                      ? "yes"
                      : NULL);
  rsp_export_set (export, "dpi",
                  unit >= FIRST_LENGTH
                      ? rsp_number_text (gtk_adjustment_get_value (self->resolution)).text
                      : NULL);
  gtk_widget_set_sensitive (self->sides[1], unit != MEGAPIXELS);
  gtk_widget_set_sensitive (self->shape, has_box);
  gtk_widget_set_sensitive (self->colour, shape == RSP_SHAPE_PAD);
  gtk_widget_set_sensitive (self->turns, has_sides);
  gtk_widget_set_sensitive (self->enlarges, unit != PERCENT);
  gtk_widget_set_sensitive (self->resolution_row, unit >= FIRST_LENGTH);
  gtk_widget_set_sensitive (self->anchor_row, is_placed);
}

void
rsp_size_rows_set_anchor (const RspSizeRows *self, RspPoint anchor)
{
  gtk_adjustment_set_value (self->anchor[0], 100 * anchor.x);
  gtk_adjustment_set_value (self->anchor[1], 100 * anchor.y);
}

GtkWidget *
rsp_size_rows_first (const RspSizeRows *self)
{
  return self->sides[0];
}

/* A print is turned to lie as each picture does, and filled also by a small one. The list keeps its title. */
static void
take_usual (const RspSizeRows *self)
{
  const int index = rsp_combo_get (self->usual) - 1;
  g_auto (GStrv) words = index >= 0 ? g_strsplit (rsp_usual_sizes[index].name, " ", 0) : NULL;
  int shape = RSP_SHAPE_INSIDE;

  if (!words)
    return;
  g_free (show_size (self, words[0]));
  rsp_parse_choice (words[1], "", rsp_shapes, &shape, NULL);
  rsp_combo_set (self->shape, shape == RSP_SHAPE_KEEP ? RSP_SHAPE_INSIDE : shape);
  if (!words[2])
    return;
  gtk_adjustment_set_value (self->resolution, g_ascii_strtod (words[2], NULL));
  rsp_set_checked (self->turns, TRUE);
  rsp_set_checked (self->enlarges, TRUE);
}

static gboolean
forget_usual (const RspSizeRows *self)
{
  rsp_combo_set (self->usual, 0);
  return FALSE;
}

static void
add_size (RspSizeRows *self, const RspForm *form)
{
  for (int axis = 0; axis < 2; axis++)
    {
      self->sides[axis] =
          g_object_new (GTK_TYPE_ENTRY, "width-chars", 6, "activates-default", TRUE, NULL);
      atk_object_set_name (gtk_widget_get_accessible (self->sides[axis]),
                           axis ? _ ("Height") : _ ("Width"));
      g_signal_connect_swapped (self->sides[axis], "key-press-event", G_CALLBACK (forget_usual),
                                self);
    }

  GtkWidget *row = rsp_form_add (form, _ ("Si_ze"),
                                 _ ("Width and height. Leave one empty, and it follows the other"),
                                 self->sides[0]);

  rsp_pack (row, gtk_label_new ("×"));
  rsp_pack_wide (row, self->sides[1]);
  self->unit = rsp_pack (row, rsp_combo_new (NULL));
  for (const RspChoice *unit = units; unit->name; unit++)
    rsp_combo_append (self->unit, _ (unit->label));
  self->shape = rsp_combo_new (NULL);
  for (int shape = 0; shape < RSP_SHAPE_KEEP; shape++)
    rsp_combo_append (self->shape, _ (rsp_shapes[shape].label));
  self->colour = rsp_pack (
      rsp_form_add (form, _ ("Shape"),
                    _ ("What happens where the size has other proportions than the picture"),
                    self->shape),
      gtk_color_button_new ());
  self->turns = rsp_check_new (_ ("Turn the size for portraits"), NULL, FALSE, NULL, NULL);
  rsp_form_add (form, "",
                _ ("The longer side of the size goes with the longer side of each picture"),
                self->turns);
  self->usual = rsp_combo_new (NULL);
  rsp_combo_shorten (self->usual);
  rsp_combo_append (self->usual, _ ("Common sizes…"));
  for (const RspChoice *size = rsp_usual_sizes; size->name; size++)
    rsp_combo_append (self->usual, _ (size->label));
  rsp_combo_set (self->usual, 0);
  rsp_form_add (form, _ ("_Usual"), NULL, self->usual);
  g_signal_connect_swapped (self->usual, "changed", G_CALLBACK (take_usual), self);
}

RspSizeRows *
rsp_size_rows_add (const RspForm *form, const RspForm *more, RspChangedFunc changed, gpointer data)
{
  RspSizeRows *self = rsp_widget_state (form->box, sizeof (RspSizeRows));

  add_size (self, form);
  self->enlarges = rsp_check_new (_ ("Enlarge smaller pictures"), NULL, FALSE, NULL, NULL);
  rsp_form_add (more, "", _ ("Otherwise they keep their size"), self->enlarges);
  self->resolution = rsp_adjustment_new (USUAL_RESOLUTION, 1, G_MAXUINT16, 1);
  self->resolution_row = rsp_form_add (more, _ ("Resolution"), _ ("Of a size on paper"),
                                       rsp_spin_new (self->resolution, 0));
  rsp_pack (self->resolution_row, gtk_label_new (_ ("ppi")));
  for (int axis = 0; axis < 2; axis++)
    self->anchor[axis] = rsp_adjustment_new (50, 0, 100, 5);
  self->anchor_row = gtk_widget_get_parent (rsp_form_add_pair (
      more, _ ("Anchor"),
      _ ("Where the crop or the picture lies, from the left and from the top; or drag it in the preview"),
      self->anchor, 0, "%"));

  const gpointer controls[] = { self->sides[0],  self->sides[1], self->unit,     self->shape,
                                self->colour,    self->turns,    self->enlarges, self->resolution,
                                self->anchor[0], self->anchor[1] };

  for (int i = 0; i < RSP_COUNT (controls); i++)
    rsp_control_watch (controls[i], G_CALLBACK (changed), data);
  return self;
}
