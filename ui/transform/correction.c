/* What the marked shape becomes. */
#include "ui/transform/correction.h"

enum
{
  AS_SEEN,
  A4,
  LETTER,
  TYPED
};

static void
changed (RspCorrection *self)
{
  const int paper = rsp_combo_get (self->paper);
  const double ratios[] = { [AS_SEEN] = 0,
                            [A4] = 210.0 / 297,
                            [LETTER] = 8.5 / 11,
                            [TYPED] = gtk_adjustment_get_value (self->typed[0])
                                      / gtk_adjustment_get_value (self->typed[1]) };

  self->placing->ratio = ratios[paper];
  self->placing->turns = paper != TYPED;
  rsp_listeners_tell (&self->placing->listeners);
}

static void
show (gpointer data)
{
  static const char *const lines[] = {
    [RSP_FROM_METADATA] = N_ ("1 : %.2f, by the focal length in EXIF"),
    [RSP_FROM_CORNERS] = N_ ("1 : %.2f, by the corners"),
    [RSP_FROM_GUESS] = N_ ("1 : %.2f is a guess; better choose them"),
  };
  const RspCorrection *self = data;
  const RspProportions seen = rsp_placing_proportions (self->placing);
  g_autofree char *line = g_strdup_printf (_ (lines[seen.evidence]), 1 / seen.ratio);

  rsp_widget_reveal (self->box, self->placing->corrective);
  rsp_widget_reveal (self->typed_row, rsp_combo_get (self->paper) == TYPED);
  rsp_widget_reveal (gtk_widget_get_parent (self->evidence),
                     rsp_combo_get (self->paper) == AS_SEEN);
  gtk_label_set_text (GTK_LABEL (self->evidence), isfinite (seen.ratio) ? line : "");
}

static GtkWidget *
add_check (RspCorrection *self, const RspForm *form, const char *label, const char *tooltip,
           gboolean active)
{
  GtkWidget *check = rsp_check_new (label, NULL, active, G_CALLBACK (changed), self);

  rsp_form_add (form, "", tooltip, check);
  return check;
}

void
rsp_correction_add (RspCorrection *self, RspPlacing *placing, const RspForm *panel,
                    gboolean fits_canvas)
{
  static const RspChoice papers[] = { { "", N_ ("From the view") },
                                      { "", N_ ("A4") },
                                      { "", N_ ("US Letter") },
                                      { "", N_ ("As typed") },
                                      { NULL, NULL } };
  const RspForm form = rsp_form_part (panel);

  *self = (RspCorrection){ placing, form.box, .paper = rsp_combo_new (papers),
                           .evidence = rsp_label_new ("", NULL) };
  rsp_form_add (&form, _ ("Proportions"), _ ("Of the rectangle"), self->paper);
  rsp_control_watch (self->paper, G_CALLBACK (changed), self);
  gtk_label_set_ellipsize (GTK_LABEL (self->evidence), PANGO_ELLIPSIZE_END);
  rsp_form_add (&form, "",
                _ ("Where two sides look parallel, the corners do not tell the focal length"),
                self->evidence);
  for (int axis = 0; axis < 2; axis++)
    {
      self->typed[axis] = rsp_adjustment_new (axis ? 2 : 3, 0.01, 1e5, 1);
      rsp_control_watch (self->typed[axis], G_CALLBACK (changed), self);
    }
  self->typed_row = gtk_widget_get_parent (
      rsp_form_add_pair (&form, "", _ ("Width and height, in any unit"), self->typed, 2, ""));
  self->crops =
      add_check (self, &form, _ ("Crop to the rectangle"), _ ("Otherwise the bounds apply"), TRUE);
  self->fits_canvas = add_check (self, &form, _ ("Fit the canvas"),
                                 _ ("The image gets the size of the result"), fits_canvas);
  self->shows_result =
      add_check (self, &form, _ ("Sho_w the result"), _ ("In place of the corners"), FALSE);
  rsp_listeners_add (&placing->listeners, show, self);
}
