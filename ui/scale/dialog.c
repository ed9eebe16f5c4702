/* The Scale dialog. */
#include "ui/dialogs/tool.h"
#include "ui/scale/size-form.h"

#define NAME "scale"

typedef struct
{
  RspTool tool;
  RspScaleChoice *choice;
  RspSizing sizing;
  RspSizeForm *form;
  GtkWidget *summary, *warning;
  RspRect kept;
} Scale;

RspScaleChoice
rsp_scale_recall (void)
{
  g_autofree char *size = rsp_setting_get (NAME, "size", "");
  RspScaleChoice choice = { .options = rsp_setting_get_options (
                                NAME, "options", rsp_first_options (RSP_USE_SCALE)) };
  RspShape shape;

  if (!rsp_size_of_text (size, &choice.size, &shape, &choice.resolution))
    choice.size = rsp_size_percent (100);
  return choice;
}

static void
draw (const RspCanvas *canvas, gpointer data)
{
  const Scale *self = data;
  const RspTool *tool = &self->tool;

  if (!rsp_rect_equal (self->kept, tool->scene.result))
    rsp_draw_crop (canvas->cr, rsp_viewport_rect_to_screen (&tool->viewport, tool->scene.result),
                   rsp_viewport_rect_to_screen (&tool->viewport, self->kept));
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
  self->warning = rsp_pack (panel->box, rsp_note_new ());
  rsp_preview_set_overlay (tool->preview, (RspOverlay){ draw, NULL, self });
  rsp_listeners_add (&self->sizing.listeners, (RspChangedFunc) rsp_tool_update, tool);
  rsp_sizing_reset (&self->sizing);
  return rsp_size_form_first (self->form);
}

static double
bytes_of (const Scale *self)
{
  const RspTool *tool = &self->tool;

  return tool->subject->bytes * self->kept.width * self->kept.height / tool->frame.width
         / tool->frame.height;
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
  const RspRect from = self->tool.frame, to = self->kept;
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
describe (RspTool *tool, RspScene *scene, RspRect *extent G_GNUC_UNUSED, GError **error)
{
  Scale *self = (Scale *) tool;

  scene->scales = TRUE;
  if (!rsp_sizing_result (&self->sizing, &scene->result, &self->kept, error))
    return FALSE;
  sum_up (self, scene->result);
  tool->situation = rsp_scene_situation (scene, self->kept);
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
                                    rsp_sizing_new_resolution (&self->sizing) };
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
