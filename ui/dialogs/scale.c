/* The Scale dialog. */
#include "ui/dialogs/tool.h"

#define NAME "scale"

typedef struct
{
  RspTool tool;
  GtkWidget *entry;
  RspScaleChoice *choice;
} Scale;

RspScaleChoice
rsp_scale_recall (void)
{
  g_autofree char *size = rsp_setting_get (NAME, "size", "100%");
  RspScaleChoice choice = { .options = rsp_setting_get_options (
                                NAME, "options", rsp_first_options (RSP_USE_SCALE)) };

  if (!rsp_parse_size (size, 0, &choice.size, NULL))
    choice.size = rsp_size_percent (100);
  return choice;
}

static int
side (const Scale *self, int index)
{
  return (int) MAX (1, round (gimp_size_entry_get_refval (GIMP_SIZE_ENTRY (self->entry), index)));
}

static GimpChainButton *
chain_of (const Scale *self)
{
  return GIMP_CHAIN_BUTTON (GIMP_COORDINATES_CHAINBUTTON (self->entry));
}

static GtkWidget *
build (RspTool *tool)
{
  Scale *self = (Scale *) tool;
  const double *resolution = tool->subject->resolution, width = tool->frame.width,
               height = tool->frame.height;

  self->entry = gimp_coordinates_new (
      RSP_UNIT_PIXEL, "%a", TRUE, TRUE, 9, GIMP_SIZE_ENTRY_UPDATE_SIZE, TRUE, TRUE, _ ("_Width"),
      width, resolution[0], 1, GIMP_MAX_IMAGE_SIZE, 0, width, _ ("He_ight"), height, resolution[1],
      1, GIMP_MAX_IMAGE_SIZE, 0, height);
  rsp_pack (rsp_pack (tool->window.panel.box, rsp_hbox_new ()), self->entry);
  gtk_widget_set_tooltip_text (GTK_WIDGET (chain_of (self)), _ ("Keep the proportions"));
  g_signal_connect_swapped (self->entry, "value-changed", G_CALLBACK (rsp_tool_update), tool);

  GList *children = gtk_container_get_children (GTK_CONTAINER (self->entry));

  for (GList *child = children; child; child = child->next)
    if (GTK_IS_LABEL (child->data))
      gtk_size_group_add_widget (tool->window.panel.labels, child->data);
    else if (GTK_IS_ENTRY (child->data))
      gtk_entry_set_activates_default (child->data, TRUE);
  g_list_free (children);
  return gimp_size_entry_get_help_widget (GIMP_SIZE_ENTRY (self->entry), 0);
}

static gboolean
describe (RspTool *tool, RspScene *scene, RspRect *extent G_GNUC_UNUSED, GError **error)
{
  scene->scales = TRUE;
  scene->result = (RspRect){ 0, 0, side ((Scale *) tool, 0), side ((Scale *) tool, 1) };
  return rsp_check_size (scene->result.width, scene->result.height, error);
}

static void
reset (RspTool *tool)
{
  Scale *self = (Scale *) tool;
  GimpSizeEntry *entry = GIMP_SIZE_ENTRY (self->entry);

  gimp_chain_button_set_active (chain_of (self), FALSE);
  gimp_size_entry_set_unit (entry, RSP_UNIT_PIXEL);
  gimp_size_entry_set_refval (entry, 0, tool->frame.width);
  gimp_size_entry_set_refval (entry, 1, tool->frame.height);
  gimp_chain_button_set_active (chain_of (self), TRUE);
  g_signal_emit_by_name (chain_of (self), "toggled");
}

/* What is remembered is what was meant, so that repeating it does not distort another picture. */
static void
confirm (RspTool *tool)
{
  Scale *self = (Scale *) tool;
  GimpSizeEntry *entry = GIMP_SIZE_ENTRY (self->entry);
  const RspSize size = { side (self, 0), side (self, 1), .fit = RSP_FIT_EXACT };
  const gboolean proportional =
      gimp_chain_button_get_active (chain_of (self))
      && fabs (size.height - (double) size.width * tool->frame.height / tool->frame.width) <= 1;
  g_autofree char *text =
      !proportional ? g_strdup_printf ("%dx%d", size.width, size.height)
      : gimp_size_entry_get_unit (entry) == RSP_UNIT_PERCENT
          ? g_strconcat (rsp_number_text (gimp_size_entry_get_value (entry, 0)).text, "%", NULL)
          : g_strdup_printf ("%dx", size.width);

  self->choice->size = size;
  rsp_setting_set (NAME, "size", text);
}

gboolean
rsp_scale_dialog_run (const RspSubject *subject, RspScaleChoice *choice)
{
  static const RspToolClass class = { NAME, N_ ("_Scale"), build, describe, reset, confirm };
  Scale self = { .choice = choice };

  return rsp_tool_run (&self.tool, &class, subject, &choice->options);
}
