/* The Pyramid dialog. It previews the first halving. */
#include "core/resample/pyramid.h"
#include "ui/dialogs/tool.h"

#define NAME "pyramid"

typedef struct
{
  RspTool tool;
  RspPyramidChoice *choice;
  GtkAdjustment *levels;
} Pyramid;

RspPyramidChoice
rsp_pyramid_recall (void)
{
  return (RspPyramidChoice){
    rsp_setting_get_options (NAME, "options", rsp_first_options (RSP_USE_PYRAMID)),
    (int) rsp_setting_get_number (NAME, "levels", 1, RSP_MAX_LEVELS, RSP_MAX_LEVELS)
  };
}

static GtkWidget *
build (RspTool *tool)
{
  Pyramid *self = (Pyramid *) tool;
  const double most = MAX (1, ceil (log2 (MAX (tool->frame.width, tool->frame.height))));

  self->levels = rsp_adjustment_new (MIN (self->choice->levels, most), 1, most, 1);

  GtkWidget *number = rsp_spin_new (self->levels, 0);

  rsp_form_add (&tool->window.panel, _ ("Halvi_ngs"),
                _ ("Each becomes a layer of a new image, above the picture at its full size"),
                number);
  return number;
}

static gboolean
describe (RspTool *tool, RspScene *scene, RspRect *extent G_GNUC_UNUSED,
          GError **error G_GNUC_UNUSED)
{
  scene->scales = TRUE;
  scene->result = (RspRect){ 0, 0, (tool->frame.width + 1) / 2, (tool->frame.height + 1) / 2 };
  tool->situation = rsp_scene_situation (scene, scene->result);
  return TRUE;
}

static void
reset (RspTool *tool)
{
  gtk_adjustment_set_value (((Pyramid *) tool)->levels, RSP_MAX_LEVELS);
}

static gboolean
confirm (RspTool *tool)
{
  Pyramid *self = (Pyramid *) tool;
  const double levels = gtk_adjustment_get_value (self->levels);

  self->choice->levels =
      levels == gtk_adjustment_get_upper (self->levels) ? RSP_MAX_LEVELS : (int) levels;
  rsp_setting_set_number (NAME, "levels", self->choice->levels);
  self->choice->options = tool->tuning.options;
  return TRUE;
}

gboolean
rsp_pyramid_dialog_run (const RspSubject *subject, RspPyramidChoice *choice)
{
  static const RspToolClass class = { NAME, N_ ("Cr_eate"), build, describe, reset, confirm };
  Pyramid self = { .choice = choice };

  return rsp_tool_run (&self.tool, &class, subject, &choice->options);
}
