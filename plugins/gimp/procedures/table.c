/* The table of procedures, and the sequence that each of them runs through. */
#include "plugins/gimp/procedures/table.h"

#include "plugins/gimp/document/commit/floating.h"
#include "plugins/gimp/document/commit/new-image.h"
#include "plugins/gimp/document/subject.h"

/* clang-format off */
#define WIDTH { "width", "The new width, in pixels", G_TYPE_INT }
#define HEIGHT { "height", "The new height, in pixels", G_TYPE_INT }
#define ANGLE { "angle", "In degrees, clockwise", G_TYPE_DOUBLE }
#define KERNEL_AND_OPTIONS \
  { "kernel", "Such as omoms:3 or said:0.31,0; empty for the default", G_TYPE_STRING }, \
  { "options", "name=value pairs, separated by spaces; empty for the defaults", G_TYPE_STRING }
#define IN_FILTERS { "<Image>/Filters/Respline", "<Image>/Filters/Respline" }

const Procedure procedures[] = {
  { "plug-in-respline-scale-image", N_("Scale Image (Respline)…"), N_("Scale Image (Respline)"),
    N_("Change the size of the image, with a spline or another chosen kernel"),
    { "<Image>/Image/Scale", "<Image>/Image/[Scale]" },
    ACTS_ON_IMAGE, FALSE, &scale_steps, { WIDTH, HEIGHT, KERNEL_AND_OPTIONS } },

  { "plug-in-respline-scale-layer", N_("Scale Layer (Respline)…"), N_("Scale Layer (Respline)"),
    N_("Change the size of the layer, with a spline or another chosen kernel"),
    { "<Image>/Layer/Scale", "<Image>/Layer/[Crop]" },
    ACTS_ON_LAYERS, FALSE, &scale_steps, { WIDTH, HEIGHT, KERNEL_AND_OPTIONS } },

  { "plug-in-respline-rotate-image", N_("Rotate Image (Respline)…"), N_("Rotate Image (Respline)"),
    N_("Turn or straighten the image, and keep its detail"),
    { "<Image>/Image/Transform/Rotate", "<Image>/Image/Transform/[Rotate]" },
    ACTS_ON_IMAGE, FALSE, &rotate_steps, { ANGLE, KERNEL_AND_OPTIONS } },

  { "plug-in-respline-rotate-layer", N_("Rotate Layer (Respline)…"), N_("Rotate Layer (Respline)"),
    N_("Turn or straighten the layer, and keep its detail"),
    { "<Image>/Layer/Transform/Rotate", "<Image>/Layer/Transform/[Rotate]" },
    ACTS_ON_LAYERS, FALSE, &rotate_steps, { ANGLE, KERNEL_AND_OPTIONS } },

  { "plug-in-respline-transform-layer", N_("Transform Layer (Respline)…"),
    N_("Transform Layer (Respline)"),
    N_("Scale, turn, shear, shift and put the layer into perspective, in one step"),
    { "<Image>/Layer/Transform/Rotate", "<Image>/Layer/Transform/[Rotate]" },
    ACTS_ON_LAYERS, FALSE, &transform_steps,
    { { "matrix", "6 or 9 numbers, row by row, in the layer's own coordinates", G_TYPE_STRING },
      KERNEL_AND_OPTIONS } },

  { "plug-in-respline-align-layers", N_("Align Layers (Respline)…"), N_("Align Layers (Respline)"),
    N_("Line the layers up by what they show, to a fraction of a pixel"),
    { "<Image>/Image/Arrange", "<Image>/Image/[Arrange]" },
    ACTS_ON_IMAGE, FALSE, &align_steps,
    { { "reference", "The name of the layer that stays; empty for the lowest", G_TYPE_STRING },
      KERNEL_AND_OPTIONS } },

  { "plug-in-respline-compare", N_("Compare Kernels…"), N_("Compare Kernels"),
    N_("Compare kernels side by side on this picture"), IN_FILTERS,
    ACTS_ON_IMAGE, FALSE, &compare_steps, { { .name = NULL } } },

  { "plug-in-respline-scale-files", N_("Scale Files…"), N_("Scale Files"),
    N_("Bring many files, or a folder, to one size"), IN_FILTERS,
    ACTS_ON_NOTHING, FALSE, &files_steps, { { .name = NULL } } },

  { "plug-in-respline-reslice", N_("Reslice Stack…"), N_("Reslice Stack"),
    N_("Take the layers as slices of a volume, and cut it anew along any plane"), IN_FILTERS,
    ACTS_ON_IMAGE, TRUE, &reslice_steps, { KERNEL_AND_OPTIONS } },

  { "plug-in-respline-pyramid", N_("Pyramid…"), N_("Pyramid"),
    N_("Make a new image of least-squares halvings of this one"), IN_FILTERS,
    ACTS_ON_IMAGE, TRUE, &pyramid_steps,
    { { "levels", "How many halvings; 0 goes down to one pixel", G_TYPE_INT },
      KERNEL_AND_OPTIONS } },

  { "plug-in-respline-chart", N_("Test Chart…"), N_("Test Chart"),
    N_("Make a chart that shows the faults of resampling"), IN_FILTERS,
    ACTS_ON_NOTHING, TRUE, &chart_steps,
    { { "chart", "chirp, zone-plate, edges or lines", G_TYPE_STRING }, WIDTH, HEIGHT } },

  { .name = NULL },
};
/* clang-format on */

const Procedure *
procedure_find (const char *name)
{
  const Procedure *procedure = procedures;

  while (procedure->name && strcmp (procedure->name, name) != 0)
    procedure++;
  return procedure;
}

static gboolean
is_scripted (const Call *call)
{
  return call->mode == GIMP_RUN_NONINTERACTIVE;
}

/* A procedure that acts on nothing has a document without an image. */
static gboolean
open_document (const Call *call, Document *document, GError **error)
{
  const Scope scope = call->procedure->scope;

  document->image = HOST_NONE;
  if (scope != ACTS_ON_NOTHING
      && !document_open (document, call->image, scope == ACTS_ON_LAYERS ? call->drawables : NULL,
                         error))
    return FALSE;
  document->chosen = call->drawables;
  return TRUE;
}

static gboolean
ask (const Call *call, Choice *choice, GError **error)
{
  g_auto (Document) document = { 0 };
  g_auto (Subject) subject = { 0 };
  const Steps *steps = call->procedure->steps;

  host_init_ui ();
  if (!open_document (call, &document, error)
      || !subject_init (&subject, &document, _ (call->procedure->title),
                        steps->manual ? steps->manual : "dialogs.md", steps->shows, error))
    return FALSE;
  if (steps->ask (&subject.ui, choice))
    return TRUE;
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "");
  return FALSE;
}

static gboolean
deliver (Call *call, const Document *document, const Outcome *outcome, GError **error)
{
  if (outcome->pictures->len == 0)
    return (outcome->floating ? selection_float (
                document, &(Contents){ outcome->change.frame, .pixels = outcome->floating }, error)
                              : commit (document, &outcome->change, error))
           && (is_scripted (call) || check_reply (gimp_displays_flush (), error));

  const HostImage image = image_from_pictures ((const RspPicture *) outcome->pictures->data,
                                               (const char *const *) outcome->names->pdata,
                                               (int) outcome->names->len, document->image, error);

  call->result = call->procedure->makes_image ? image : HOST_NONE;
  return image != HOST_NONE && (is_scripted (call) || show_image (image, error));
}

/* The document is opened anew, since it may have been edited while the dialog was open. */
static gboolean
act (Call *call, const Choice *choice, GError **error)
{
  g_auto (Document) document = { 0 };
  g_auto (Outcome) outcome = outcome_new ();

  return open_document (call, &document, error)
         && call->procedure->steps->compute (&document, choice, &outcome, error)
         && deliver (call, &document, &outcome, error);
}

/* Parse or recall; ask; compute and commit. */
static gboolean
run_steps (Call *call, GError **error)
{
  const Steps *steps = call->procedure->steps;
  const gboolean asks = call->mode == GIMP_RUN_INTERACTIVE || !steps->compute;
  Choice choice;

  if (is_scripted (call) && !steps->parse (call->values, &choice, error))
    return FALSE;
  if (!is_scripted (call) && steps->recall)
    steps->recall (&choice);
  if (asks && !ask (call, &choice, error))
    return FALSE;
  return !steps->compute || act (call, &choice, error);
}

static void
warn (const char *domain G_GNUC_UNUSED, GLogLevelFlags level G_GNUC_UNUSED, const char *message,
      gpointer data G_GNUC_UNUSED)
{
  gimp_message (message);
}

GimpPDBStatusType
procedure_run (Call *call, GError **error)
{
  g_autoptr (GError) cause = NULL;

  g_log_set_handler (G_LOG_DOMAIN, G_LOG_LEVEL_MESSAGE, warn, NULL);
  gegl_init (NULL, NULL);
  /* Every tile passes through once, so a large cache would only hold a second copy. */
  g_object_set (gegl_config (), "tile-cache-size", (guint64) 8 << 20, NULL);
  call->result = HOST_NONE;
  if (run_steps (call, &cause))
    return GIMP_PDB_SUCCESS;
  if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return GIMP_PDB_CANCEL;

  const gboolean wrong =
      g_error_matches (cause, RSP_ERROR, RSP_ERROR_INVALID) && is_scripted (call);

  g_propagate_error (error, g_steal_pointer (&cause));
  return wrong ? GIMP_PDB_CALLING_ERROR : GIMP_PDB_EXECUTION_ERROR;
}
