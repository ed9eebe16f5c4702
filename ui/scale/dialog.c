/* The Scale dialog. */
#include "ui/dialogs/tool.h"
#include "ui/scale/framing.h"
#include "ui/scale/size-form.h"

#define NAME "scale"

typedef struct
{
  RspTool tool;
  RspScaleChoice *choice;
  RspSizing sizing;
  RspSizeForm *form;
  RspFraming framing;
  GtkWidget *summary, *offer, *warning;
} Scale;

static int
pad_of (RspShape shape, int colour)
{
  return shape == RSP_SHAPE_PAD ? colour : RSP_OUTSIDE_TRANSPARENT;
}

RspScaleChoice
rsp_scale_recall (void)
{
  g_autofree char *size = rsp_setting_get (NAME, "size", "");
  RspStatedSize stated;

  if (!rsp_stated_size_parse (size, &stated))
    stated = (RspStatedSize){ .size = rsp_size_percent (100) };
  return (
      RspScaleChoice){ rsp_setting_get_options (NAME, "options", rsp_first_options (RSP_USE_SCALE)),
                       stated.size, stated.resolution, pad_of (stated.shape, stated.colour) };
}

static void
take_shape (Scale *self, RspShape shape)
{
  rsp_sizing_set_shape (&self->sizing, shape);
  gtk_widget_grab_focus (rsp_size_form_first (self->form));
}

static void
crop (Scale *self)
{
  take_shape (self, RSP_SHAPE_COVER);
}

static void
pad (Scale *self)
{
  take_shape (self, RSP_SHAPE_PAD);
}

static void
add_offer (Scale *self, const RspForm *panel)
{
  GtkWidget *label = rsp_label_new (_ ("To get both sides that you typed:"), NULL);

  self->offer = rsp_pack (panel->box, rsp_hbox_new ());
  gtk_label_set_ellipsize (GTK_LABEL (rsp_pack_wide (self->offer, label)), PANGO_ELLIPSIZE_END);
  gimp_label_set_attributes (GTK_LABEL (label), PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD, -1);
  rsp_pack (self->offer, rsp_button_new (_ ("Crop"), _ (rsp_shapes[RSP_SHAPE_COVER].label),
                                         G_CALLBACK (crop), self));
  rsp_pack (self->offer, rsp_button_new (_ ("Pad"), _ (rsp_shapes[RSP_SHAPE_PAD].label),
                                         G_CALLBACK (pad), self));
  rsp_widget_reveal (self->offer, FALSE);
}

static GtkWidget *
build (RspTool *tool)
{
  Scale *self = (Scale *) tool;
  const RspForm *panel = &tool->window.panel;

  self->sizing = rsp_sizing_new (tool->frame.width, tool->frame.height, tool->subject->resolution);
  self->form = rsp_size_form_add (&self->sizing, panel, tool->subject->is_image);
  self->summary = rsp_label_new ("", NULL);
  gtk_label_set_ellipsize (GTK_LABEL (self->summary), PANGO_ELLIPSIZE_END);
  rsp_form_add (panel, _ ("Result"), NULL, self->summary);
  add_offer (self, panel);
  self->warning = rsp_pack (panel->box, rsp_note_new ());
  self->framing = (RspFraming){ &self->sizing, .viewport = &tool->viewport };
  rsp_preview_set_overlay (tool->preview, rsp_framing_overlay (&self->framing));
  rsp_listeners_add (&self->sizing.listeners, (RspChangedFunc) rsp_tool_update, tool);
  rsp_sizing_reset (&self->sizing);
  return rsp_size_form_first (self->form);
}

static double
bytes_of (const Scale *self)
{
  const RspTool *tool = &self->tool;

  return tool->subject->bytes * self->framing.kept.width * self->framing.kept.height
         / tool->frame.width / tool->frame.height;
}

/* As GIMP's own Scale, it warns only of what grows. NULL if there is nothing to warn of. */
static char *
warning_of (const Scale *self)
{
  const RspSubject *subject = self->tool.subject;
  g_autofree char *size = g_format_size ((guint64) bytes_of (self));
  g_autofree char *limit = g_format_size ((guint64) subject->most_bytes);

  if (bytes_of (self) <= MAX (subject->bytes, subject->most_bytes))
    return NULL;
  return g_strdup_printf (
      _ ("The result needs %s, more than the maximum new image size in GIMP's preferences (%s)."),
      size, limit);
}

static void
sum_up (const Scale *self, RspRect scaled)
{
  const RspRect from = self->tool.frame, to = self->framing.kept;
  const double across = 100.0 * scaled.width / from.width,
               down = 100.0 * scaled.height / from.height;
  g_autofree char *percent = self->sizing.shape != RSP_SHAPE_STRETCH
                                 ? g_strdup_printf ("%.4g%%", across)
                                 : g_strdup_printf ("%.4g%% × %.4g%%", across, down);
  g_autofree char *memory = g_format_size ((guint64) bytes_of (self));
  g_autofree char *text =
      g_strdup_printf (_ ("%d × %d, from %d × %d\n%s, %.1f megapixels, %s"), to.width, to.height,
                       from.width, from.height, percent, 1e-6 * to.width * to.height, memory);
  g_autofree char *warning = warning_of (self);

  gtk_label_set_text (GTK_LABEL (self->summary), text);
  rsp_note_set (self->warning, warning);
}

static gboolean
describe (RspTool *tool, RspScene *scene, RspRect *extent, GError **error)
{
  Scale *self = (Scale *) tool;

  scene->scales = TRUE;
  rsp_widget_reveal (self->offer, rsp_sizing_has_conflict (&self->sizing));
  if (!rsp_framing_update (&self->framing, error))
    return FALSE;
  scene->result = self->framing.scaled;
  *extent = rsp_rect_union (scene->result, self->framing.kept);
  sum_up (self, scene->result);
  tool->situation = rsp_scene_situation (scene, self->framing.kept);
  return TRUE;
}

static void
reset (RspTool *tool)
{
  rsp_sizing_reset (&((Scale *) tool)->sizing);
}

static gboolean
is_meant (const Scale *self)
{
  g_autofree char *warning = warning_of (self);
  GtkWidget *note = warning ? rsp_note_new () : NULL;

  if (!note)
    return TRUE;
  rsp_note_set (note, warning);
  return rsp_ask (self->warning, _ ("Confirm Scaling"), _ ("_Scale"), note);
}

static gboolean
confirm (RspTool *tool)
{
  Scale *self = (Scale *) tool;

  if (!is_meant (self))
    return FALSE;
  *self->choice = (RspScaleChoice){ tool->tuning.options, rsp_sizing_size (&self->sizing),
                                    rsp_sizing_new_resolution (&self->sizing),
                                    pad_of (self->sizing.shape, self->sizing.colour) };
  rsp_size_form_remember (self->form);
  return TRUE;
}

gboolean
rsp_scale_dialog_run (const RspSubject *subject, RspScaleChoice *choice)
{
  static const RspToolClass class = { NAME, N_ ("_Scale"), build, describe, reset, confirm };
  Scale self = { .choice = choice };

  return rsp_tool_run (&self.tool, &class, subject, &choice->options);
}
