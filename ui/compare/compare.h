/* Compare Kernels, as the other dialogs reach it. */
#pragma once

#include "draw/scene.h"
#include "ui/dialogs/window.h"

/* Opens over `parent`, on the experiment that suits the scene, and with `options` in the first pane.
 * If "Use this kernel" closes it, gives TRUE and the chosen options. */
gboolean rsp_compare_from (const RspSubject *subject, GtkWidget *parent, const RspScene *scene,
                           RspOptions *options);
