/* The procedures: each gets its choice from its arguments, its dialog or the last values. */
#include "plugins/gimp/procedures.h"

#include "core/resample/pyramid.h"
#include "plugins/gimp/change.h"
#include "plugins/gimp/pictures.h"

static gboolean
cancelled (GError **error)
{
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "");
  return FALSE;
}

static gboolean
is_scripted (const Call *call)
{
  return call->mode == GIMP_RUN_NONINTERACTIVE;
}

static gboolean
is_interactive (const Call *call)
{
  return call->mode == GIMP_RUN_INTERACTIVE;
}

/* The kernel and the options are the last two arguments, from `index` on. */
static gboolean
read_options (const Call *call, int index, RspUse use, RspOptions *options, GError **error)
{
  return rsp_options_parse (options, use, call->values[index].text, call->values[index + 1].text,
                            error);
}

static gboolean
open_document (const Call *call, Document *document, GError **error)
{
  return document_open (document, call->image,
                        call->procedure->scope == ACTS_ON_LAYERS ? call->drawables : NULL, error);
}

static gboolean
subject_for (const Call *call, const Document *document, Subject *subject, GError **error)
{
  return subject_init (subject, document, _ (call->procedure->title), error);
}

static gboolean
scale (Call *call, GError **error)
{
  g_auto (Document) document = { 0 };
  g_auto (Subject) subject = { 0 };
  RspScaleChoice choice;

  if (!open_document (call, &document, error))
    return FALSE;
  if (is_scripted (call))
    {
      choice.size = (RspSize){ call->values[0].integer, call->values[1].integer, 0 };
      if (!check_gimp_size (choice.size.width, choice.size.height, error)
          || !read_options (call, 2, RSP_USE_SCALE, &choice.options, error))
        return FALSE;
    }
  else
    choice = rsp_scale_recall ();
  if (is_interactive (call)
      && !(subject_for (call, &document, &subject, error)
           && (rsp_scale_dialog_run (&subject.ui, &choice) || cancelled (error))))
    return FALSE;

  int width = document.frame.width, height = document.frame.height;

  subject_clear (&subject);
  return rsp_size_apply (&choice.size, FALSE, &width, &height, error)
         && scale_document (&document, width, height, &choice.options, error);
}

static gboolean
rotate (Call *call, GError **error)
{
  g_auto (Document) document = { 0 };
  g_auto (Subject) subject = { 0 };
  RspRotateChoice choice = { .degrees = call->values[0].number, .centre = { 0.5, 0.5 } };

  if (!open_document (call, &document, error)
      || (is_scripted (call) && !read_options (call, 1, RSP_USE_WARP, &choice.options, error)))
    return FALSE;
  if (!is_scripted (call))
    choice = rsp_rotate_recall ();
  if (is_interactive (call)
      && !(subject_for (call, &document, &subject, error)
           && (rsp_rotate_dialog_run (&subject.ui, &choice) || cancelled (error))))
    return FALSE;
  subject_clear (&subject);
  return transform_document (&document, rsp_rotate_choice_matrix (&choice, document.frame),
                             &choice.options, error);
}

/* The matrix acts on the layer's own coordinates, as it does on a file's. */
static gboolean
transform (Call *call, GError **error)
{
  g_auto (Document) document = { 0 };
  g_auto (Subject) subject = { 0 };
  RspTransformChoice choice = { .matrix = rsp_matrix_shift (0, 0) };

  if (!open_document (call, &document, error))
    return FALSE;
  if (!is_scripted (call))
    choice = rsp_transform_recall ();
  else if ((*call->values[0].text
            && !rsp_parse_matrix (call->values[0].text, choice.matrix.m, error))
           || !read_options (call, 1, RSP_USE_WARP, &choice.options, error))
    return FALSE;
  if (is_interactive (call)
      && !(subject_for (call, &document, &subject, error)
           && (rsp_transform_dialog_run (&subject.ui, &choice) || cancelled (error))))
    return FALSE;
  subject_clear (&subject);
  return transform_document (
      &document, rsp_matrix_about (choice.matrix, (RspPoint){ document.frame.x, document.frame.y }),
      &choice.options, error);
}

static gboolean
compare (Call *call, GError **error)
{
  g_auto (Document) document = { 0 };
  g_auto (Subject) subject = { 0 };

  if (is_scripted (call))
    return rsp_fail (
        error, RSP_ERROR_INVALID,
        _ ("Compare Kernels needs its dialog; in scripts, use the command 'respline compare'"));
  if (!open_document (call, &document, error) || !subject_for (call, &document, &subject, error))
    return FALSE;
  rsp_compare_dialog_run (&subject.ui);
  return TRUE;
}

static gboolean
pyramid (Call *call, GError **error)
{
  g_auto (Document) document = { 0 };
  g_auto (Subject) subject = { 0 };
  RspPyramidChoice choice = { .levels = call->values[0].integer ? call->values[0].integer
                                                                : RSP_MAX_LEVELS };

  if (!is_scripted (call))
    choice = rsp_pyramid_recall ();
  else if (!rsp_parse_integer (rsp_number_text (choice.levels).text, "levels", 0, RSP_MAX_LEVELS,
                               &choice.levels, error)
           || !read_options (call, 1, RSP_USE_PYRAMID, &choice.options, error))
    return FALSE;
  if (!open_document (call, &document, error) || !subject_for (call, &document, &subject, error)
      || (is_interactive (call) && !rsp_pyramid_dialog_run (&subject.ui, &choice)
          && !cancelled (error)))
    return FALSE;

  const RspPicture *whole = &subject.ui.picture;
  g_autoptr (RspJob) job = progress_job_new (_ ("Halving"));
  g_autoptr (GPtrArray) levels =
      rsp_pyramid_new (&whole->image->source, choice.levels, &choice.options, job, error);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  RspPicture pictures[RSP_MAX_LEVELS + 1];

  if (!levels)
    return FALSE;
  for (guint i = 0; i <= levels->len; i++)
    {
      pictures[i] =
          (RspPicture){ i < levels->len ? levels->pdata[levels->len - 1 - i] : whole->image,
                        whole->format };
      g_ptr_array_add (names,
                       g_strdup_printf ("%d × %d", rsp_image_layout (pictures[i].image)->width,
                                        rsp_image_layout (pictures[i].image)->height));
    }
  call->result =
      image_from_pictures (pictures, (const char *const *) names->pdata, (int) names->len);
  return TRUE;
}

static gboolean
chart (Call *call, GError **error)
{
  g_auto (Subject) subject = { 0 };
  RspChartChoice choice = { RSP_CHART_CHIRP, call->values[1].integer, call->values[2].integer };

  if (!is_scripted (call))
    choice = rsp_chart_recall ();
  else if (!check_gimp_size (choice.width, choice.height, error)
           || (*call->values[0].text
               && !rsp_parse_choice (call->values[0].text, "chart", rsp_charts, &choice.chart,
                                     error)))
    return FALSE;
  if (is_interactive (call)
      && !(subject_for (call, NULL, &subject, error)
           && (rsp_chart_dialog_run (&subject.ui, &choice) || cancelled (error))))
    return FALSE;

  g_auto (RspPicture) picture = { rsp_chart_new (choice.chart, choice.width, choice.height, error),
                                  babl_format ("Y' float") };

  if (picture.image)
    call->result =
        image_from_pictures (&picture, (const char *[]){ _ (rsp_charts[choice.chart].label) }, 1);
  return picture.image != NULL;
}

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
    ACTS_ON_IMAGE, FALSE, scale, { WIDTH, HEIGHT, KERNEL_AND_OPTIONS } },

  { "plug-in-respline-scale-layer", N_("Scale Layer (Respline)…"), N_("Scale Layer (Respline)"),
    N_("Change the size of the layer, with a spline or another chosen kernel"),
    { "<Image>/Layer/Scale", "<Image>/Layer/[Crop]" },
    ACTS_ON_LAYERS, FALSE, scale, { WIDTH, HEIGHT, KERNEL_AND_OPTIONS } },

  { "plug-in-respline-rotate-image", N_("Rotate Image (Respline)…"), N_("Rotate Image (Respline)"),
    N_("Turn or straighten the image, and keep its detail"),
    { "<Image>/Image/Transform/Rotate", "<Image>/Image/Transform/[Rotate]" },
    ACTS_ON_IMAGE, FALSE, rotate, { ANGLE, KERNEL_AND_OPTIONS } },

  { "plug-in-respline-rotate-layer", N_("Rotate Layer (Respline)…"), N_("Rotate Layer (Respline)"),
    N_("Turn or straighten the layer, and keep its detail"),
    { "<Image>/Layer/Transform/Rotate", "<Image>/Layer/Transform/[Rotate]" },
    ACTS_ON_LAYERS, FALSE, rotate, { ANGLE, KERNEL_AND_OPTIONS } },

  { "plug-in-respline-transform-layer", N_("Transform Layer (Respline)…"),
    N_("Transform Layer (Respline)"),
    N_("Scale, turn, shear, shift and put the layer into perspective, in one step"),
    { "<Image>/Layer/Transform/Rotate", "<Image>/Layer/Transform/[Rotate]" },
    ACTS_ON_LAYERS, FALSE, transform,
    { { "matrix", "6 or 9 numbers, row by row, in the layer's own coordinates", G_TYPE_STRING },
      KERNEL_AND_OPTIONS } },

  { "plug-in-respline-compare", N_("Compare Kernels…"), N_("Compare Kernels"),
    N_("Compare kernels side by side on this picture"), IN_FILTERS,
    ACTS_ON_IMAGE, FALSE, compare, { { .name = NULL } } },

  { "plug-in-respline-pyramid", N_("Pyramid…"), N_("Pyramid"),
    N_("Make a new image of least-squares halvings of this one"), IN_FILTERS,
    ACTS_ON_IMAGE, TRUE, pyramid,
    { { "levels", "How many halvings; 0 goes down to one pixel", G_TYPE_INT },
      KERNEL_AND_OPTIONS } },

  { "plug-in-respline-chart", N_("Test Chart…"), N_("Test Chart"),
    N_("Make a chart that shows the faults of resampling"), IN_FILTERS,
    ACTS_ON_NOTHING, TRUE, chart,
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

GimpPDBStatusType
procedure_run (Call *call, GError **error)
{
  g_autoptr (GError) cause = NULL;

  gegl_init (NULL, NULL);
  /* Every tile passes through once, so a large cache would only hold a second copy. */
  g_object_set (gegl_config (), "tile-cache-size", (guint64) 8 << 20, NULL);
  call->result = HOST_NONE;
  if (is_interactive (call) || (call->procedure->run == compare && !is_scripted (call)))
    host_init_ui ();

  if (call->procedure->run (call, &cause))
    {
      if (!is_scripted (call) && call->result != HOST_NONE)
        gimp_display_new (call->result);
      if (!is_scripted (call))
        gimp_displays_flush ();
      return GIMP_PDB_SUCCESS;
    }
  if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return GIMP_PDB_CANCEL;

  const gboolean wrong =
      g_error_matches (cause, RSP_ERROR, RSP_ERROR_INVALID) && is_scripted (call);

  g_propagate_error (error, g_steal_pointer (&cause));
  return wrong ? GIMP_PDB_CALLING_ERROR : GIMP_PDB_EXECUTION_ERROR;
}
